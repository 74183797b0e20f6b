"""A frame between clustering and the lexicon."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from frameinduce.induce.initial import InitialFrame
from frameinduce.induce.patterns import Term
from frameinduce.induce.regroup import UNPLACED


@dataclass(eq=False, slots=True)
class Draft:
    members: list[InitialFrame]  # largest first
    tier: int
    key_case: str
    counts: dict[Term, int]
    examples: int
    type: str = ""
    match: "tuple[Draft, str, str] | None" = None  # a lower frame, and the case here that is the given case there

    @classmethod
    def of(cls, members: list[InitialFrame]) -> "Draft":
        counts: dict[Term, int] = {}
        key_cases: Counter[str] = Counter()
        for member in members:
            key_cases[member.key[0]] += member.examples
            for term, count in member.counts.items():
                counts[term] = counts.get(term, 0) + count
        return cls(members, members[0].tier, max(key_cases, key=key_cases.__getitem__), counts, key_cases.total())


def drafts_of(initial: Sequence[InitialFrame], labels: Sequence[int]) -> list[Draft]:
    """Largest first."""
    members: defaultdict[int, list[InitialFrame]] = defaultdict(list)
    for frame, label in zip(initial, labels, strict=True):
        if label != UNPLACED:
            members[label].append(frame)
    return sorted(map(Draft.of, members.values()), key=lambda draft: -draft.examples)
