"""The unit of counting: examples that have the same predicate and the same reliable arguments."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from enum import IntFlag
from typing import NamedTuple

from frameinduce.lexicon.frame import Slots

Term = tuple[str, str]  # (case, word): an element of the paper's V


class Context(IntFlag):
    """What stands around an example, besides its reliable arguments."""

    DOUBTFUL_WO = 1  # a ヲ argument below the confidence threshold
    DOUBTFUL_GA = 2
    RELATIVE = 4  # the predicate modifies a noun, which may fill a case
    TOPIC = 8  # a は or も phrase, which may fill a case
    MODIFIED = 16  # the argument right before the predicate has a modifier, which that of an idiom seldom has
    SLOT_COUNT = 32  # no example, but one word's total in a slot: all that the bundled data has of a rarer unit


class Pattern(NamedTuple):
    """`examples` uses of a predicate with these arguments, at most one a case."""

    arguments: tuple[Term, ...]
    examples: int
    context: int = 0  # `Context` bits
    closest: str = ""  # the case of the argument right before the predicate (直前項), if that is reliable
    witness: int = -1  # one of the examples: its shard in the high 32 bits, and its number there in the low ones
    lender: str = ""  # the unit that the examples belong to, when they are borrowed


def term_counts(patterns: Iterable[Pattern]) -> dict[Term, int]:
    counts: dict[Term, int] = {}
    for pattern in patterns:
        for term in pattern.arguments:
            counts[term] = counts.get(term, 0) + pattern.examples
    return counts


def to_slots(counts: dict[Term, int]) -> Slots:
    """Group counts by case. Slots and their words come most frequent first, and ties in spelling order."""
    slots: defaultdict[str, dict[str, int]] = defaultdict(dict)
    totals: Counter[str] = Counter()
    for (case, word), count in sorted(counts.items(), key=lambda item: (-item[1], item[0])):
        slots[case][word] = count
        totals[case] += count
    return {case: slots[case] for case in sorted(slots, key=lambda case: (-totals[case], case))}
