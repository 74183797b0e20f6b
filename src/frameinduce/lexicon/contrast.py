"""Which nouns two predicates share, case by case, and which tell them apart."""

from heapq import nlargest
from typing import NamedTuple

from frameinduce.examples.cases import HIDDEN
from frameinduce.lexicon.frame import Slots

LEANING = 4  # a noun leans to the side whose slot it fills this many times as often, relative to the slot's size

Counted = tuple[str, int, int]  # a word, with its count on the left and on the right


class Contrast(NamedTuple):
    case: str
    left_total: int
    right_total: int
    left: list[Counted]
    shared: list[Counted]
    right: list[Counted]


def contrast(left: Slots, right: Slots, words: int) -> list[Contrast]:
    """One row for each overt case, largest first, with up to `words` nouns in each of its three columns."""
    rows = [_row(case, left.get(case, {}), right.get(case, {}), words) for case in left | right if case not in HIDDEN]
    return sorted(rows, key=lambda row: -row.left_total - row.right_total)


def _row(case: str, left: dict[str, int], right: dict[str, int], limit: int) -> Contrast:
    left_total, right_total = sum(left.values()), sum(right.values())
    shared, to_left, to_right = set(), dict(left), dict(right)
    for word in left.keys() & right.keys():
        ours, theirs = left[word] * right_total, right[word] * left_total
        if ours <= LEANING * theirs:
            del to_left[word]
        if theirs <= LEANING * ours:
            del to_right[word]
        if word not in to_left and word not in to_right:
            shared.add(word)
    columns = (
        nlargest(limit, to_left, key=left.__getitem__),
        nlargest(limit, shared, key=lambda word: (min(left[word], right[word]), word)),
        nlargest(limit, to_right, key=right.__getitem__),
    )
    counted = ([(word, left.get(word, 0), right.get(word, 0)) for word in column] for column in columns)
    return Contrast(case, left_total, right_total, *counted)
