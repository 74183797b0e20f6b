"""Every word that a stretch of the input may stand for."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from frameinduce.analysis.convert.model import SpellingModel
from frameinduce.analysis.convert.words import (
    DIGITS,
    HAS_KANJI,
    IN_KATAKANA,
    LETTERS,
    READING,
    Word,
    hiragana,
)  # fmt: skip
from frameinduce.text.script import HALF_WIDTH_KANA, HIRAGANA

LONGEST_WORD = 16  # characters
_AS_TYPED = 20.0  # the cost of a character that is left alone for want of a word
_NEVER_FIRST = frozenset("ぁぃぅぇぉっゃゅょゎんーを")
_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {ord("｡"): ord("。"), ord("､"): ord("、")}
_COMPOSABLE = re.compile(f"[{HALF_WIDTH_KANA}]+|[ぁ-ヺ][\u3099-\u309c]")
_HIRAGANA, _SPACES = re.compile(f"[{HIRAGANA}]"), re.compile(r"\s*")


class Edge(NamedTuple):
    """`text` is what it writes: the word, or what was typed, with any spaces after it."""

    start: int
    stop: int
    text: str
    word: Word


Lattice = list[list[Edge]]  # by start; a path can be finished from wherever an edge stops


def prepared(text: str) -> str:
    """With composed, full-width kana. Katakana are readings only in a text that has no hiragana and no kanji."""
    text = _COMPOSABLE.sub(lambda kana: _composed(kana[0]), text.strip())
    return text if _HIRAGANA.search(text) or HAS_KANJI.search(text) else hiragana(text)


def _composed(kana: str) -> str:
    return unicodedata.normalize("NFKC", kana.replace("゛", "\u3099").replace("゜", "\u309a"))


def build_lattice(text: str, model: SpellingModel) -> Lattice:
    """Only hiragana change. A space ends a word."""
    wide = text.translate(_WIDE)
    lattice: Lattice = [[] for _ in text]
    reached = {0}
    for start in range(len(text)):
        if start not in reached:
            continue
        for stop, word, as_typed in _words(wide, start, model):
            end = _SPACES.match(text, stop).end()  # type: ignore[union-attr]
            lattice[start].append(
                Edge(start, end, text[start:end] if as_typed else word.surface + text[stop:end], word)
            )
            reached.add(end)
    return lattice


def _words(text: str, start: int, model: SpellingModel) -> Iterator[tuple[int, Word, bool]]:
    """The words that begin at `start`: where each stops, and whether it is written as it was typed."""
    for pattern, word in ((DIGITS, model.number), (LETTERS, model.latin)):
        if run := pattern.match(text, start):
            yield run.end(), word, True
            return
    kana = READING.match(text, start, start + LONGEST_WORD)
    for stop in range(start + 1, min(start + LONGEST_WORD, len(text)) + 1):
        piece = text[start:stop]
        if kana and stop <= kana.end():
            yield from ((stop, word, False) for word in model.read_as(piece))
            if len(piece) > 1 and piece[0] not in _NEVER_FIRST and "を" not in piece:
                yield stop, model.loan(piece), False
        else:
            words = model.written_as(piece) + ([] if kana else model.read_as(piece))
            yield from ((stop, word, True) for word in words if word.surface == piece)
    if run := IN_KATAKANA.match(text, start, start + LONGEST_WORD):
        yield run.end(), model.loan(run[0]), True
    unlisted = model.loan("") if text[start].isalpha() else model.symbol
    yield start + 1, Word(text[start], -1, unlisted.group, _AS_TYPED), True
