"""Paragraphs to sentences. One regular expression does it, a block of text at a time."""

import re
import unicodedata

from frameinduce.text.script import HIRAGANA, JAPANESE_LETTERS

BREAKS = "\n\r\v\f\x85\u2028\u2029"
FULL_STOPS = "。｡"
MARKS = "！？!?‼⁇⁈⁉"
DOTS = "．."  # stops after Japanese, but not in 3.5, U.S. or an ellipsis
QUOTES = ("「」", "『』", "｢｣", "“”")
PARENTHESES = ("（）", "()", "【】", "〔〕", "［］", "〈〉", "《》")
MAX_BRACKETED = 200  # a bracket left open for longer no longer holds its sentence together

# The sentence goes on when one of these follows ！ or ？, as in 雨か？と思った.
QUOTATIVES = "、|，|,|と|を|って|っと|なんて|など|みたいな"
# After a quotation it also goes on with any particle or the copula.
PARTICLES = "が|の|は|に|も|で|や|へ|だ|か|より|まで|じゃ|くらい|ぐらい|なら|なの|（|("
# Words that look like those, but begin a sentence.
OPENING_WORDS = (
    "ところが|ところで|とても|とっても|とにかく|ともかく|とりあえず|とうとう|ときどき|とくに|となり|とんでも|とはいえ"
    "|でも|では|だが|だから|だけど|だって|やがて|やっと|やはり|やっぱり|もう|もし|もちろん|もっと|はじめ|はい|かれ|かの|じゃあ"
)

OPENERS, CLOSERS = ("".join(side) for side in zip(*QUOTES, *PARENTHESES, strict=True))


def _bracketed(pair: str, without: str = "") -> str:
    left, right = map(re.escape, pair)
    inside = f"[^{pair}{without}{BREAKS}]{{0,{MAX_BRACKETED}}}+"
    return f"{left}{inside}(?:{left}{inside}{right}{inside}){{0,4}}{right}"


def _in_both_forms(words: str) -> str:
    """Text from macOS may spell が as か and a combining mark."""
    return "|".join(map(re.escape, dict.fromkeys(f"{words}|{unicodedata.normalize('NFD', words)}".split("|"))))


def _sentence_pattern() -> re.Pattern[str]:
    stops = FULL_STOPS + MARKS + DOTS
    opening, quotative, particle = map(_in_both_forms, (OPENING_WORDS, QUOTATIVES, PARTICLES))
    quoting = f"(?={quotative})(?!{opening})"
    going_on = f"(?={quotative}|{particle})(?!{opening})"
    parts = [
        *(_bracketed(pair) for pair in PARENTHESES),
        *(_bracketed(pair, without=FULL_STOPS + "．") for pair in QUOTES),
        # A quotation of whole sentences stays in one piece only when a sentence is built around it.
        *(_bracketed(pair) + going_on for pair in QUOTES),
        f"[{OPENERS}]",
        f"[{stops}]{{1,20}}+[{CLOSERS}]++{going_on}",
        f"[{MARKS}]{{1,20}}+[ 　]?{quoting}",
        "(?<=[!-~])[!?](?![!?\\s])",  # Yahoo!ニュース, and addresses
        f"(?<![{JAPANESE_LETTERS}{CLOSERS}%％])[{DOTS}]",
        f"[{DOTS}]{{2,}}+",
        f"(?<![{HIRAGANA}])\\.(?=[0-9A-Za-z])",
    ]
    plain = f"[^{stops}{OPENERS}{BREAKS}]*+"
    remark = "|".join(_bracketed(pair, without=FULL_STOPS if pair in QUOTES else "") for pair in ("「」", "（）", "()"))
    finished = f"(?<=[{FULL_STOPS}{MARKS}．].)(?![{stops}]|{going_on})"
    answered = f"(?<=[{HIRAGANA}…―・]」)(?=「)"  # dialogue, unlike a list of quoted nouns
    may_be_part = f"(?=[{OPENERS}{MARKS}{DOTS}]|.[{stops}{CLOSERS}])"  # spares most full stops the alternatives
    body = f"{plain}(?:{may_be_part}(?:{'|'.join(parts)}){plain})*"
    ending = f'[{stops}]++[{CLOSERS}]*+(?:"(?!\\S))?[{FULL_STOPS}]*+'
    return re.compile(f"(?=\\S)(?:(?=[「（(])(?:{remark})(?:{finished}|{answered})|{body}(?:{ending})?)")


SENTENCE = _sentence_pattern()


def split_sentences(text: str) -> list[str]:
    """The sentences as they were written, without the space between them. A line end always ends one."""
    return list(map(str.rstrip, SENTENCE.findall(text)))
