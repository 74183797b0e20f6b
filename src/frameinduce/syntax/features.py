"""What the network is told about a word."""

import re
from enum import IntFlag
from functools import lru_cache

from frameinduce.syntax.tree import Morpheme

FEATURES_PER_WORD = 12
LEXICAL_FEATURES = 2  # the first ones, which name the word itself
LEMMA = 1  # the place of `lemma_feature`

_NOTE = re.compile(
    "カテゴリ:[^ ;]+|自他動詞:.|補文ト|可能動詞|付属動詞候補...|..?末尾|修飾（.格）|自動獲得|"
    "弱時相名詞|数量修飾|相対名詞修飾"
)
_SCRIPTS = (("ぁ", "ゟ", "あ"), ("ァ", "ヿ", "ア"), ("一", "鿿", "亜"), ("０", "９", "0"), ("Ａ", "ｚ", "A"))
_FUNCTION_WORDS = {"助詞", "助動詞", "判定詞", "特殊", "動詞性接尾辞", "形容詞性述語接尾辞"}


class Trait(IntFlag):
    SYMBOL = 1
    FUNCTION = 2
    COMMA = 4
    OPENS = 8
    CLOSES = 16
    PREDICATE = 32
    TOPIC = 64
    CASE = 128


_TRAITS = {
    "特殊": Trait.SYMBOL,
    "読点": Trait.COMMA,
    "括弧始": Trait.OPENS,
    "括弧終": Trait.CLOSES,
    "動詞": Trait.PREDICATE,
    "形容詞": Trait.PREDICATE,
    "判定詞": Trait.PREDICATE,
}


def features(word: Morpheme) -> list[str]:
    """Names of the embeddings whose sum stands for the word."""
    surface, _, _, pos, subpos, conjugation, form, _, semantics, known = word
    return [
        f"w {surface} {pos}",
        lemma_feature(word),
        f"p {pos} {subpos} {known:d}",
        f"f {form}",
        f"c {conjugation} {pos}",
        f"< {surface[0]}",
        f"> {surface[-1]}",
        f"s {_script(surface[0])}{_script(surface[-1])}{min(len(surface), 5)}",
        *_NOTE.findall(semantics)[: FEATURES_PER_WORD - 8],
    ]


def lemma_feature(word: Morpheme) -> str:
    return f"l {word.lemma} {word.pos}"


def traits(word: Morpheme) -> int:
    bits = int(_TRAITS.get(word.pos, 0)) + int(_TRAITS.get(word.subpos, 0))
    if word.pos in _FUNCTION_WORDS or word.subpos in _FUNCTION_WORDS:
        bits += Trait.FUNCTION
    if word.surface == "は" and word.pos == "助詞":
        bits += Trait.TOPIC
    if word.subpos == "格助詞" and word.surface != "の":
        bits += Trait.CASE
    return bits


@lru_cache(maxsize=1 << 13)
def _script(character: str) -> str:
    for low, high, name in _SCRIPTS:
        if low <= character <= high:
            return name
    return "?"
