"""A predicate made ready for clustering."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property

from frameinduce.induce.counts import Counts
from frameinduce.induce.initial import InitialFrame, initial_frames
from frameinduce.induce.patterns import Pattern
from frameinduce.induce.relatives import lenders
from frameinduce.induce.settings import InductionSettings
from frameinduce.lexicon.frame import Word


class Predicate:
    """A unit's own examples and those that it borrows, grouped into initial frames."""

    def __init__(
        self,
        unit: str,
        own: Sequence[Pattern],
        words: Mapping[str, Word],
        settings: InductionSettings,
        borrowed: Mapping[str, Sequence[Pattern]] | None = None,
    ) -> None:
        self.unit, self.own, self._attach = unit, own, settings.prune.attach
        self._borrowed = [p._replace(lender=lender) for lender, some in (borrowed or {}).items() for p in some]
        self.initial, self.drops = initial_frames([*own, *self._borrowed], words, settings) if own else ([], Counter())

    @classmethod
    def from_counts(cls, unit: str, counts: Counts, settings: InductionSettings) -> "Predicate":
        """A unit that is too rare for frames comes back without examples."""
        examples = counts.units[unit].examples
        least = settings.prune.min_predicate_examples or min(2 + counts.examples // 500_000, 10)
        others = lenders(unit, counts) if examples < settings.examples.borrow_below else []
        if examples + sum(counts.units[other].examples for other in others) < least or not counts.has_examples(unit):
            return cls(unit, [], counts.words, settings)
        borrowed = {other: counts.patterns(other) for other in others if counts.has_examples(other)}
        return cls(unit, counts.patterns(unit), counts.words, settings, borrowed)

    @cached_property
    def vocabulary_size(self) -> int:
        """|V|: the (case, word) pairs that can end up in a frame."""
        return len({term for frame in self.initial if self._attach or not frame.pruned for term in frame.counts})

    def lenders_of(self, frames: Sequence[InitialFrame]) -> set[str]:
        return {p.lender for frame in frames for p in frame.patterns if p.lender} if self._borrowed else set()

    def own_examples(self, frames: Sequence[InitialFrame]) -> int:
        if not self._borrowed:
            return sum(frame.examples for frame in frames)
        return sum(p.examples for frame in frames for p in frame.patterns if not p.lender)
