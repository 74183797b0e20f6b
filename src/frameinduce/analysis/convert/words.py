"""The words of the spelling model: a surface and a class, with any number of readings."""

import re
from functools import cache
from typing import NamedTuple

from frameinduce.syntax.tree import Morpheme
from frameinduce.text.script import KANJI, KATAKANA

Key = tuple[str, str]  # (surface, class)

NUMBER: Key = ("０", "名詞 数詞")
LATIN: Key = ("Ａ", "名詞 普通名詞")
LOAN: Key = ("<カタカナ>", "名詞 普通名詞")  # katakana that the dictionary lacks
STOP: Key = ("。", "特殊 句点")  # it also stands before and after each sentence
SYMBOL: Key = ("・", "特殊 記号")

READING = re.compile("[ぁ-ゖー]+")
HAS_KANJI = re.compile(f"[{KANJI}]")
IN_KATAKANA = re.compile(f"[{KATAKANA}]+")
DIGITS, LETTERS = re.compile("[０-９]+(?:[，．][０-９]+)*"), re.compile("[Ａ-Ｚａ-ｚ][０-９Ａ-Ｚａ-ｚ]*")

# Each word of these has a class of its own, since it decides what may come before and after it.
_CLOSED_CLASSES = {"助詞", "助動詞", "判定詞", "形式名詞", "動詞性接尾辞", "形容詞性述語接尾辞"}
_LIGHT_WORDS = {"する", "ある", "なる", "できる", "出来る", "ない"}
# Conjugations that take other endings than the rest of their part of speech: 見+られる, but 読ま+れる.
_CONJUGATIONS = ("母音動詞", "サ変動詞", "カ変動詞", "イ形容詞", "ナノ形容詞", "タル形容詞")
_COMPOUNDING = (
    "名詞 普通",
    "名詞 サ変",
    "名詞 数詞",
    "名詞 地名",
    "名詞 人名",
    "名詞 組織",
    "接尾辞 名詞性名詞",
    "接頭辞",
)
_CONTENT = ("名詞 普通", "名詞 サ変", "名詞 時相", "動詞", "形容詞")

_TO_HIRAGANA = {code + 0x60: code for code in range(ord("ぁ"), ord("ゖ") + 1)}
_TO_KATAKANA = {hiragana: katakana for katakana, hiragana in _TO_HIRAGANA.items()}


class Word(NamedTuple):
    """A word under one reading. Costs are negative natural logarithms."""

    surface: str
    number: int  # among the counted words, or -1
    group: int  # the number of its class
    cost: float  # of the word, given its class
    alone: float = 0.0  # of the reading, given the word
    joined: float = 0.0  # the same after a noun, as in a compound
    spelling: str = ""  # the lexicon's name for a content word, unless it is in hiragana and could be several


def key_of(word: Morpheme) -> Key:
    if word.surface >= "０":  # after all kana and kanji
        if DIGITS.fullmatch(word.surface):
            return NUMBER
        if LETTERS.fullmatch(word.surface):
            return LATIN
    return word.surface, class_of(word)


def class_of(word: Morpheme) -> str:
    closed = word.pos in _CLOSED_CLASSES or word.subpos in _CLOSED_CLASSES or word.lemma in _LIGHT_WORDS
    name = _open_class(word.pos, word.subpos, word.conjugation, word.form)
    return f"{name} ={word.lemma}" if closed else name


@cache
def _open_class(pos: str, subpos: str, conjugation: str, form: str) -> str:
    kind = next((name for name in _CONJUGATIONS if conjugation.startswith(name)), "*")
    return " ".join(part for part in (pos, subpos, kind, form) if part != "*")


def starts_compound(name: str) -> bool:
    """Whether a word after one of this class is read as in a compound."""
    return name.startswith(_COMPOUNDING)


def is_content(name: str) -> bool:
    return name.startswith(_CONTENT) and "=" not in name


def hiragana(text: str) -> str:
    return text.translate(_TO_HIRAGANA)


def katakana(text: str) -> str:
    return text.translate(_TO_KATAKANA)


def reading_of(word: Morpheme) -> str:
    """In hiragana, or as written if it has none. JUMAN lists alternatives after a slash."""
    if READING.fullmatch(word.reading) and word.pos != "特殊":
        return word.reading
    reading = hiragana(word.reading.partition("/")[0])
    return reading if word.pos != "特殊" and READING.fullmatch(reading) else hiragana(word.surface)
