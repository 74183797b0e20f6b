"""Aozora Bunko (青空文庫) files, without their title, legend, ruby, notes and colophon."""

import re
from collections.abc import Iterable, Iterator

from frameinduce.text.script import HIRAGANA, KANJI, KATAKANA

UNKNOWN_CHARACTER = "〓"
_MAX_COLOPHON = 20_000
_MAX_NESTING = 4

_RULE = r"-{10,} *\n"
_LEGEND = rf"{_RULE}\s{{0,9}}.{{0,3}}(?:テキスト中に|表記について|《》|［＃).*\n(?:.*\n){{0,60}}?{_RULE}"
_TITLE = r"(?:[^\n。「　］][^\n。］]{0,59}\n){1,6}\n"
_FRONT = rf"\n*+(?:(?:.{{0,80}}\n){{0,12}}?{_LEGEND}|{_TITLE})"
_FRONT_MATTER = re.compile(_FRONT)
_COLOPHON_START = re.compile(r"^(?:(?:翻訳の)?底本[：:]|［＃本文終わり］)", re.MULTILINE)
_CREDIT = r"(?:.*\n){1,300}?このファイルは、インターネットの図書館.*\n"
# Joined files have the next work's front matter after the credit.
_COLOPHON = re.compile(rf"{_COLOPHON_START.pattern}(?:{_CREDIT}(?:{_FRONT})?|(?:.*\n){{1,60}}\s*\Z)", re.MULTILINE)
_SIGNS = re.compile(
    r"【テキスト中に現れる記号について】|［＃[^\n］]{1,200}］|\n青空文庫作成ファイル：|\n底本：.*\n(?:.*\n){0,20}入力："
)

_RUBY = re.compile(r"《[^《》\n]{0,200}》|｜")
_KANA_RUBY = re.compile(rf"[｜|]([^｜|《\n]{{1,30}})《[^《》\n]{{1,40}}》|《(?<=[{KANJI}]《)[{HIRAGANA}{KATAKANA}]+》")
_NOTE = re.compile(r"(※?)［＃((?:[^［］\n]|［(?!＃)[^［］\n]{0,50}］){0,500})］")
_JIS_CODE = re.compile(r"(?:水準|、|^)([12])-([0-9]{1,2})-([0-9]{1,2})(?![0-9])")
_UNICODE = re.compile(r"U\+([0-9A-Fa-f]{4,5})")


def is_aozora(head: str) -> bool:
    return bool(_SIGNS.search(head))


def has_ruby(head: str) -> bool:
    """Excerpts and web novels use the same ruby. Elsewhere 《》 is a rare bracket for titles, and stays."""
    return len(_KANA_RUBY.findall(head)) * 1000 > len(head)


def without_ruby(text: str) -> str:
    return _KANA_RUBY.sub(r"\1", text)


def aozora_body(blocks: Iterable[str]) -> Iterator[str]:
    held = ""
    for number, block in enumerate(blocks):
        if number == 0 and (front := _FRONT_MATTER.match(block)):
            block = block[front.end() :]
        text = held + block
        colophon = _COLOPHON_START.search(text, max(len(text) - _MAX_COLOPHON, 0))
        cut = colophon.start() if colophon else len(text)  # it may go on in the next block
        yield without_markup(_COLOPHON.sub("", text[:cut]))
        held = text[cut:]
    yield without_markup(_COLOPHON.sub("", held))


def without_markup(text: str) -> str:
    text = _RUBY.sub("", text)  # first, as notes can stand for a literal 《 or ｜
    for _ in range(_MAX_NESTING):
        text, notes = _NOTE.subn(_note_text, text)
        if not notes:
            break
    return text.replace("／″＼", "〴〵").replace("／＼", "〳〵")


def _note_text(note: re.Match[str]) -> str:
    """A note after ※ names a character that Shift_JIS lacks (外字). Any other note is about layout or the source."""
    if not note[1]:
        return ""
    try:
        if code := _UNICODE.search(note[2]):
            character = chr(int(code[1], 16))
            return character if character.isprintable() else UNKNOWN_CHARACTER
        if code := _JIS_CODE.search(note[2]):
            plane, row, cell = map(int, code.groups())
            return (b"\x8f" * (plane - 1) + bytes([0xA0 + row, 0xA0 + cell])).decode("euc_jis_2004")
    except ValueError:
        pass
    return UNKNOWN_CHARACTER
