"""Chooses the hidden cases of each predicate together."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.analysis.hidden.cues import read_cues
from frameinduce.analysis.hidden.gaps import ADVERBIAL, LABELS, SECOND_SUBJECT, Clause, Gap
from frameinduce.analysis.hidden.measures import WEIGHED, Measures, kind_vectors
from frameinduce.analysis.hidden.model import CaseModel
from frameinduce.analysis.matcher import Matcher

_JOINT = 3  # the gaps nearest to the predicate are chosen together, and any others alone
_CONFIRMED = 1000.0  # the odds in favour of a case in which the user confirmed the noun
_TWICE = 0.1  # the odds of filling one of these cases twice, except in AもBも
_ONCE = ("ガ", "ヲ", "ニ", SECOND_SUBJECT)
_PAIRS = 1 - (1 - _TWICE) * np.diag([label in _ONCE for label in LABELS])
_LISTED, _LEAST_PROBABILITY = 3, 0.02


class Option(NamedTuple):
    """A case that a gap may have. `seen` and `fit` are the noun's in that case, over all frames of the predicate."""

    case: str
    probability: float
    seen: int
    fit: float


class CaseAssigner:
    def __init__(self, matcher: Matcher, model: CaseModel) -> None:
        self._matcher, self._model, self._kinds = matcher, model, kind_vectors(matcher)

    def assign(self, clauses: Sequence[Clause]) -> list[list[list[Option]]]:
        """For each gap of each clause, the chosen case and then its rivals."""
        cues = [read_cues(clause, gap) for clause in clauses for gap in clause.gaps]
        if not cues:
            return [[] for _ in clauses]
        measures = Measures(clauses, self._matcher, self._kinds)
        odds = self._model.probabilities(cues, measures.matrix).astype(np.float64)
        odds[[gap.kind != "bare" for clause in clauses for gap in clause.gaps], LABELS.index(ADVERBIAL)] = 0
        starts = np.cumsum([0, *(len(clause.gaps) for clause in clauses)]).tolist()
        chosen: dict[int, int] = {}
        for clause, (start, stop) in zip(clauses, pairwise(starts), strict=True):
            if self._matcher.layer:
                self._apply_layer(clause, odds[start:stop])
            if stop - start > 1:
                first = max(start, stop - _JOINT)
                chosen.update(zip(range(first, stop), _choose_together(clause, odds[first:stop]), strict=True))
        odds /= odds.sum(axis=1, keepdims=True)
        rows = zip(odds.round(4).tolist(), measures.counts.tolist(), measures.fits.round(2).tolist(), strict=True)
        options = [_options(chosen.get(index), *row) for index, row in enumerate(rows)]
        return [options[start:stop] for start, stop in pairwise(starts)]

    def _apply_layer(self, clause: Clause, odds: NDArray[np.float64]) -> None:
        layer, taken = self._matcher.layer, {argument.case for argument in clause.overt}
        for gap, row in zip(clause.gaps, odds, strict=True):
            for word in (gap.word, *layer.ancestors(gap.word)):
                if cases := set(layer.confirmed(clause.predicate.unit, word)).intersection(LABELS) - taken:
                    places = [LABELS.index(case) for case in cases]
                    row[places] = (row[places] + 0.01) * _CONFIRMED
                    break


def _choose_together(clause: Clause, odds: NDArray[np.float64]) -> list[int]:
    """The best labels of the last gaps, by enumeration. `odds` become the marginals."""
    count, gaps = len(odds), clause.gaps[-len(odds) :]
    grid = np.ix_(*[range(len(LABELS))] * count)
    joint = np.ones(())
    for row, labels in zip(odds, grid, strict=True):
        joint = joint * row[labels]
    for a, b in combinations(range(count), 2):
        if not (_has_mo(clause, gaps[a]) and _has_mo(clause, gaps[b])):
            joint *= _PAIRS[grid[a], grid[b]]
    for gap in range(count):
        odds[gap] = joint.sum(axis=tuple(other for other in range(count) if other != gap))
    return [int(label) for label in np.unravel_index(joint.argmax(), joint.shape)]


def _has_mo(clause: Clause, gap: Gap) -> bool:
    return gap.kind == "topic" and clause.tree.text[gap.argument.span[1] - 1] == "も"


def _options(chosen: int | None, probabilities: list[float], counts: list[float], fits: list[float]) -> list[Option]:
    likely = [label for label, value in enumerate(probabilities) if value >= _LEAST_PROBABILITY or label == chosen]
    likely.sort(key=lambda label: (label != chosen, -probabilities[label]))
    return [
        Option(LABELS[label], probabilities[label], *((int(counts[label]), fits[label]) if label < WEIGHED else (0, 0)))
        for label in likely[:_LISTED]
    ]
