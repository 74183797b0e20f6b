"""The words that stand for a bunsetsu, and what lies between two bunsetsu. Training and parsing share this."""

import numpy as np
from numpy.typing import NDArray

from frameinduce.jit import kernel
from frameinduce.syntax.features import Trait

Ints = NDArray[np.int32]

CONTENT, LAST, TRAITS, DEPTH = range(4)  # the columns of an outline
PAIR_FEATURES = 5
PAIR_ROWS = 160  # 32 values for each feature

_SYMBOL, _FUNCTION, _COMMA, _OPENS, _CLOSES, _PREDICATE, _TOPIC, _CASE = map(int, Trait)


@kernel()
def outline(traits: NDArray[np.uint8], starts: Ints) -> Ints:
    """[B, 4]: a bunsetsu's last content word, last word, words' traits, and the depth of brackets after it."""
    rows = np.empty((len(starts) - 1, 4), np.int32)
    depth = 0
    for b in range(len(rows)):
        content, last, union = starts[b], starts[b], 0
        for m in range(starts[b], starts[b + 1]):
            if not traits[m] & _FUNCTION:
                content = m
            if not traits[m] & _SYMBOL:
                last = m
            union |= traits[m]
            depth += ((traits[m] & _OPENS) > 0) - ((traits[m] & _CLOSES) > 0)
        rows[b, CONTENT], rows[b, LAST], rows[b, TRAITS], rows[b, DEPTH] = content, last, union, depth
    return rows


@kernel()
def pair_features(words: Ints, rows: Ints) -> NDArray[np.uint8]:
    """[B, B, 5]: rows of the pair embedding, for each dependent i and candidate head j > i."""
    size = len(rows)
    out = np.empty((size, size, PAIR_FEATURES), np.uint8)
    for i in range(size):
        commas = predicates = topic = repeated = rival = left = 0
        for j in range(i + 1, size):
            gap = j - i
            distance = gap - 1 if gap <= 5 else 5 if gap <= 7 else 6 if gap <= 11 else 7
            same_ending = int(words[rows[i, LAST]] == words[rows[j, LAST]])
            same_content = int(words[rows[i, CONTENT]] == words[rows[j, CONTENT]])
            same_kind = int(rows[i, TRAITS] & _PREDICATE == rows[j, TRAITS] & _PREDICATE)
            own_comma, head_comma = int(rows[i, TRAITS] & _COMMA > 0), int(rows[j, TRAITS] & _COMMA > 0)
            before, after = rows[j - 1, DEPTH] - rows[i, DEPTH], rows[j, DEPTH] - rows[i, DEPTH]
            out[i, j, 0] = distance + 8 * (j == size - 1) + 16 * same_content
            out[i, j, 1] = 32 + min(commas, 3) + 4 * own_comma + 8 * head_comma + 16 * same_ending
            out[i, j, 2] = 64 + min(predicates, 3) + 4 * topic + 8 * repeated + 16 * own_comma
            out[i, j, 3] = 96 + left + 2 * (before > 0) + 4 * (after > 0) + 8 * (after < 0) + 16 * (rows[i, DEPTH] > 0)
            is_predicate = int(rows[j, TRAITS] & _PREDICATE > 0)
            out[i, j, 4] = 128 + rival + 2 * is_predicate + 4 * min(predicates, 1) + 8 * (gap == 1) + 16 * same_kind
            rival = same_ending | (rival & ~is_predicate)  # a nearer phrase, marked alike, still waits for a predicate
            commas += head_comma
            predicates += is_predicate
            topic |= rows[j, TRAITS] & _TOPIC > 0
            repeated |= same_ending
            left |= after < 0
    return out


@kernel()
def governs_case(traits: NDArray[np.uint8], rows: Ints, dependent: int, head: int) -> bool:
    """The head ends in a predicate and the dependent in a case particle, as in 研究に 取り組み、."""
    return traits[rows[dependent, LAST]] & _CASE > 0 and traits[rows[head, LAST]] & _PREDICATE > 0
