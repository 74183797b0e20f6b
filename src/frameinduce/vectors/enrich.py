"""Adds what the dictionary and the spelling say about a word to what the corpus says."""

import hashlib
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from frameinduce.syntax.tagger import Tagger
from frameinduce.syntax.tree import Morpheme
from frameinduce.vectors.space import WordVectors, unit_rows

CATEGORY_SHARE, KANJI_SHARE = 0.07, 0.14  # of a cosine
BROADER_WEIGHT = 0.7  # of 人工物 beside 人工物-乗り物, and of a kanji that does not end the word
UNTRUSTED_SHARE = 0.5  # below 1, so that the less the corpus says, the more the dictionary counts
WORDS_AT_ONCE = 5000

_CATEGORIES = re.compile(r"カテゴリ:(\S+)")
_KANJI = re.compile("[一-鿿]")


def centred(rows: NDArray[np.float32], weights: NDArray[np.floating]) -> NDArray[np.float32]:
    """Unit rows without the direction that all words share. Zero rows stay zero."""
    known = np.asarray(rows.any(axis=1))
    if known.sum() < 2:
        return rows
    weights = (weights * known).astype(np.float32)
    return unit_rows(rows - weights @ rows / weights.sum()) * known[:, None]


def enriched(words: list[str], rows: NDArray[np.float32], trust: NDArray[np.floating]) -> WordVectors:
    """Each category and each kanji has a fixed random direction, so it needs no dimension of its own.

    `trust` is the share of each row that is kept. The rest gives way to a direction that is the word's alone, or two
    rare words would be alike for one shared context. `rows` is overwritten.
    """
    tagger, corpus_share = Tagger(), 1 - CATEGORY_SHARE - KANJI_SHARE
    trust = (trust * rows.any(axis=1))[:, None]
    for start in range(0, len(words), WORDS_AT_ONCE):
        part = slice(start, start + WORDS_AT_ONCE)
        some, block, dimensions = words[part], rows[part], rows.shape[1]
        block *= np.sqrt(corpus_share * trust[part])
        block += np.sqrt(corpus_share * (1 - trust[part]) * UNTRUSTED_SHARE) * _directions(some, dimensions)
        block += np.sqrt(CATEGORY_SHARE) * _embedded(list(map(_categories, _heads(tagger, some))), dimensions)
        block += np.sqrt(KANJI_SHARE) * _embedded(list(map(_kanji, some)), dimensions)
        block[:] = unit_rows(block)
    return WordVectors(words, rows)


def _heads(tagger: Tagger, words: Sequence[str]) -> list[Morpheme]:
    numbers, _, starts = tagger.tag([f"{word}を" for word in words])  # the particle makes it a noun
    return [tagger.table.morphemes[number] for number in numbers[np.maximum(starts[:-1], starts[1:] - 2)].tolist()]


def _categories(head: Morpheme) -> dict[str, float]:
    found = _CATEGORIES.search(head.semantics)
    names = found[1].split(";") if found else [head.subpos] * head.known
    return {f"any {name.partition('-')[0]}": BROADER_WEIGHT for name in names} | dict.fromkeys(names, 1.0)


def _kanji(word: str) -> dict[str, float]:
    kanji = _KANJI.findall(word)
    return dict.fromkeys(kanji, BROADER_WEIGHT) | dict.fromkeys(kanji[-1:], 1.0)


def _embedded(features: list[dict[str, float]], dimensions: int) -> NDArray[np.float32]:
    columns: dict[str, int] = {}
    indices = [columns.setdefault(f"feature {name}", len(columns)) for weights in features for name in weights]
    values = np.array([weight for weights in features for weight in weights.values()], np.float32)
    starts = np.cumsum([0, *map(len, features)])
    matrix = sparse.csr_array((values, np.array(indices, int), starts), shape=(len(features), len(columns)))
    return unit_rows(matrix @ _directions(list(columns), dimensions))


def _directions(names: Sequence[str], dimensions: int) -> NDArray[np.float32]:
    """Unit rows that are nearly at right angles, and the same on every machine."""
    noise = b"".join(hashlib.shake_128(name.encode()).digest(dimensions) for name in names)
    return unit_rows(np.frombuffer(noise, np.uint8).reshape(len(names), dimensions) - np.float32(127.5))
