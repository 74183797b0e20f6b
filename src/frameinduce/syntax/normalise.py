"""Rewrites a sentence as the treebanks write theirs, keeping the way back.

They have full-width letters and digits, composed kana, and no asides in round brackets.
"""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from frameinduce.syntax.tree import Span

_PLAIN = "\u3000-\u3029\u3030-\u303f\u3041-\u3096\u309f-\u30ff\u4e00-\u9fff！-＇）-＋－／-～‐-‧←-⋿①-➿×"
_ONE_FOR_ONE = _PLAIN + " -')-~，．ゝゞ"
_MARKS = "\u0300-\u036f\u3099-\u309cﾞﾟ"
_NOT_PLAIN, _NOT_ONE_FOR_ONE = re.compile(f"[^{_PLAIN}]"), re.compile(f"[^{_ONE_FOR_ONE}]")

_ASIDE = "[(（](?:[^(（)）]++|{})*+[)）]"
_RUN_OR_CHARACTER = f"(?P<run>[{_ONE_FOR_ONE}]+(?![{_MARKS}]))|(?P<character>.[{_MARKS}]{{0,4}})"
_PIECE = re.compile(_RUN_OR_CHARACTER, re.S)
_ASIDE_OR_PIECE = re.compile(_ASIDE.format(_ASIDE.format(_ASIDE.format("(?!)"))) + "|" + _RUN_OR_CHARACTER, re.S)
_LETTER = re.compile(r"\w")

_ASCII, _WIDE = re.compile("[!-~]+"), {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
# ．and ，are punctuation, except inside a number or a Latin name.
_COMMA = re.compile("(?<![０-９])，|，(?![０-９])")
_STOP = re.compile("(?<![０-９Ａ-Ｚａ-ｚ．])．(?![０-９Ａ-Ｚａ-ｚ．])|．$")
_ITERATION = re.compile("([ぁ-ゖ])([ゝゞ])")  # たゞ is ただ
_VOICING_MARKS = {0x309B: 0x3099, 0x309C: 0x309A}
_FOLDED = re.compile("[\u2e80-\u2fdf\uff61-\uffdc]")  # radicals that PDFs use as kanji, and half-width kana
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff\U000e0000-\U000e01ef]")
_UNTAGGABLE = re.compile("[\u00d0\ud800-\udfff\uffff]")  # MeCab takes Ð for a space, and surrogates are not UTF-8


class Shift(NamedTuple):
    """From the character at `position` on, add these to a word's start and stop."""

    position: int
    start: int
    stop: int


NO_SHIFT = Shift(0, 0, 0)


def normalise(text: str) -> tuple[str, Sequence[Shift]]:
    """The text to tag, and how its offsets differ from the original's."""
    shifts: Sequence[Shift] = ()
    if not _NOT_PLAIN.search(text):
        return text, shifts
    if _NOT_ONE_FOR_ONE.search(text):
        rewritten = _rewrite(text, _ASIDE_OR_PIECE)
        text, shifts = rewritten if _LETTER.search(rewritten[0]) else _rewrite(text, _PIECE)
    text = _ASCII.sub(lambda run: run[0].translate(_WIDE), text)
    if "，" in text or "．" in text:
        text = _STOP.sub("。", _COMMA.sub("、", text))
    return _ITERATION.sub(_repeated, text), shifts


def unspaced(text: str) -> tuple[str, list[Span]]:
    """The normalised text without its spaces, and the span in `text` of each of its characters."""
    normalised, shifts = normalise(text)
    changes, shift, places = {shift.position: shift for shift in shifts}, NO_SHIFT, []
    for position, character in enumerate(normalised):
        shift = changes.get(position, shift)
        if character != " ":
            places.append((position + shift.start, position + 1 + shift.stop))
    return normalised.replace(" ", ""), places


def _repeated(mark: re.Match[str]) -> str:
    voiced = unicodedata.normalize("NFC", mark[1] + "\u3099")
    return mark[1] + (voiced if mark[2] == "ゞ" and len(voiced) == 1 else mark[1])


def _rewrite(text: str, pattern: re.Pattern[str]) -> tuple[str, list[Shift]]:
    pieces, shifts, position = [], [], 0
    for match in pattern.finditer(text):
        start, stop = match.span()
        if match.lastgroup == "run":
            pieces.append(match[0])
            shifts.append(Shift(position, start - position, start - position))
            position += stop - start
        elif match.lastgroup == "character":
            pieces.append(_character(match[0]))
            for _ in pieces[-1]:
                shifts.append(Shift(position, start - position, stop - position - 1))
                position += 1
    return "".join(pieces), shifts


def _character(cluster: str) -> str:
    """The standard form of one character with its combining marks. A space separates words, and is no word."""
    if _INVISIBLE.match(cluster):
        return ""
    if cluster[0].isspace() or unicodedata.category(cluster[0]) == "Cc":
        return " "
    cluster = cluster.translate(_VOICING_MARKS)
    composed = unicodedata.normalize("NFKC" if _FOLDED.search(cluster) else "NFC", cluster)
    return _UNTAGGABLE.sub("〓", composed)
