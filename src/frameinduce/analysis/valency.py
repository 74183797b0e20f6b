"""All that is known of one predicate unit, ready to weigh arguments against."""

import math
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.analysis.layer import Layer, Term
from frameinduce.analysis.reinforce import Reinforced
from frameinduce.analysis.relatives import Relative, shifted
from frameinduce.analysis.slots import CASE, COUNT, FIT, USUAL_RATES, SlotTable
from frameinduce.analysis.vocabulary import Vocabulary
from frameinduce.examples.cases import HIDDEN
from frameinduce.lexicon.frame import Entry, Slots

Weights = NDArray[np.float64]

MOST_ARGUMENTS = 12  # only the last count, which keeps products of fits in range
_WHOLE = 0.3  # the prior of the predicate as a whole, against that of all its frames
_WITHOUT_KEY, _WITHOUT_IDIOM_KEY = 0.2, 0.001  # what a frame keeps when the sentence lacks its key case
_CONFIRMED = 50.0  # how much better a noun fits where the user confirmed it
_INHERITED = 0.5  # the share of a noun's fit that goes to what is a kind of it
_SHARED = 0.01  # the share that goes to a noun for each learned slot that the two have in common
_NEIGHBOURS = 50
_LEAST_COSINE = 0.3
_HIDDEN_CASES = np.array([1.0, 1.0, 0.3, 0.1])  # how readily ガ, ヲ, ニ and デ are hidden
_NO_CASE = 0.3  # the chance that a topic or a relative head fills none of them


class Evidence(NamedTuple):
    """Why a noun is in a slot. `basis` is learned, seen, is-a, shared slots, similar, other frame or none."""

    basis: str
    fit: float  # log P(w | slot) / P(w): above 0 is better than chance
    seen: int = 0  # examples of the noun, or of `like`, in the slot
    like: str = ""  # the noun that stands in for it


class Valency:
    """Rows are the frames, then the predicate as a whole. `source` is the unit that they come from."""

    def __init__(self, source: Relative, entry: Entry, layer: Layer, vocabulary: Vocabulary) -> None:
        self.source, self.frames, self.examples = source, entry.frames, entry.count
        self._layer, self._vocabulary = layer, vocabulary
        self.learned: Reinforced | None = None
        self._lay_out(entry.slots, () if layer.about(source.unit) else source.voices)
        if layer.about(source.unit):
            self.learned = learned = Reinforced(source.unit, self.frames, layer, self._induced_home)
            self.frames, self.examples = learned.frames, self.examples + learned.examples
            self._lay_out(_summed(entry.slots, learned.added), source.voices)

    def _lay_out(self, whole: Slots, voices: tuple[str, ...]) -> None:
        frames = self.frames
        self._slots = [shifted(frame.slots, voices) if voices else frame.slots for frame in frames]
        self.table = SlotTable([*self._slots, shifted(whole, voices)], frames, self.examples, self._vocabulary)
        stated = self.learned.stated if self.learned else {}
        sizes = [0 if row in stated else max(frame.count, 1) for row, frame in enumerate(frames)]
        total = sum(sizes)
        self.priors = np.array([*((1 - _WHOLE) * size / (total or 1) for size in sizes), _WHOLE if total else 1])
        self._relative_rates = self.table.rates / USUAL_RATES[:, None]
        self._recent: dict[Term, Weights] = {}
        self._expected: dict[frozenset[str], Weights] = {}

    def weigh(self, word: str, first: int, stop: int) -> Weights:
        """As `SlotTable.weigh`, with what the user has taught."""
        found = self.table.weigh(word, first, stop)
        if self.learned or word in self._layer.parents:
            for case, number in islice(CASE.items(), first, stop):
                self._apply_layer(found[FIT, number - first], case, word)
        return found

    def ratios(self, terms: Sequence[Term]) -> Weights:
        """[R]: how many times likelier the arguments are in each row than with a predicate taken at random."""
        ratios = np.ones(len(self.priors))
        for case, word in terms[-MOST_ARGUMENTS:]:
            if (number := CASE.get(case)) is not None:
                ratios *= self._weigh_term(case, word)[FIT, 0] * self._relative_rates[number]
            elif case in HIDDEN:
                free = _HIDDEN_CASES * [all(case != taken for taken, _ in terms) for case in islice(CASE, 4)]
                fits = self.weigh(word, 0, 4)[FIT] * self.table.rates[:4]
                ratios *= _NO_CASE + (1 - _NO_CASE) * (free @ fits) / (_HIDDEN_CASES @ USUAL_RATES[:4])
        return ratios

    def expected(self, cases: frozenset[str]) -> Weights:
        """[R]: the priors, lowered for the frames whose key case is not among `cases`."""
        if cases not in self._expected:
            unsure = self.source.voices or not cases.isdisjoint(HIDDEN)
            kept = [
                1 if unsure or frame.key_case in cases else _WITHOUT_IDIOM_KEY if frame.fixed else _WITHOUT_KEY
                for frame in self.frames
            ]
            self._expected[cases] = self.priors * [*kept, 1]
        return self._expected[cases]

    def evidence(self, row: int, case: str, word: str) -> Evidence:
        """What speaks for `word` in a slot of the frame at `row`."""
        if case not in CASE:
            return Evidence("none", 0.0)
        found = self._weigh_term(case, word)
        fit, slot = round(math.log(found[FIT, 0, row]), 2), self._slots[row].get(case, {})
        if word in slot:
            is_learned = self.learned and row in self.learned.confirmed.get((case, word), ())
            return Evidence("learned" if is_learned else "seen", fit, slot[word])
        for basis, other, _ in self._stand_ins(case, word):
            if other in slot:
                return Evidence(basis, fit, slot[other], other)
        place, cosine = self.table.nearest(word, case, row)
        if cosine >= _LEAST_COSINE:
            other = next(islice(slot, place, None))
            return Evidence("similar", fit, slot[other], other)
        elsewhere = int(found[COUNT, 0, -1])
        return Evidence("other frame" if elsewhere else "none", fit, elsewhere)

    def _weigh_term(self, case: str, word: str) -> Weights:
        """One analysis asks about each argument several times."""
        if (case, word) not in self._recent:
            if len(self._recent) > MOST_ARGUMENTS:
                self._recent.clear()
            self._recent[case, word] = self.weigh(word, CASE[case], CASE[case] + 1)
        return self._recent[case, word]

    def _apply_layer(self, fits: Weights, case: str, word: str) -> None:
        for _, other, share in self._stand_ins(case, word):
            theirs = self.table.weigh(other, CASE[case], CASE[case] + 1)
            np.maximum(fits, share * theirs[FIT, 0] * (theirs[COUNT, 0] > 0), out=fits)
        if self.learned and not self.source.voices and (rows := self.learned.confirmed.get((case, word))):
            fits[[*rows, -1]] *= _CONFIRMED

    def _stand_ins(self, case: str, word: str) -> list[tuple[str, str, float]]:
        """The nouns that the layer relates to `word`: its ancestors, and the learned filler most like it."""
        layer = self._layer
        found = [("is-a", parent, _INHERITED) for parent in layer.ancestors(word)]
        if self.learned and word in layer.noun_frames:
            fillers = (other for other in self.learned.added.get(case, ()) if other != word)
            depths = ((layer.depth(word, other), other) for other in islice(fillers, _NEIGHBOURS))
            depth, other = max(depths, default=(0, ""))
            found += [("shared slots", other, min(depth * _SHARED, _INHERITED))] * (depth > 0)
        return found

    def _induced_home(self, terms: Sequence[Term]) -> int | None:
        """The likeliest induced frame that has all the cases, and that the arguments fit better than chance."""
        ratios = self.ratios(terms)[:-1]
        for row in np.argsort(-ratios * self.priors[:-1]).tolist():
            frame = self.frames[row]
            fixed_kept = all(word in frame.slots.get(case, ()) for case, word in terms if case == frame.key_case)
            if ratios[row] > 1 and all(case in frame.slots for case, _ in terms) and (fixed_kept or not frame.fixed):
                return row
        return None


def _summed(slots: Slots, added: Slots) -> Slots:
    summed = dict(slots)
    for case, words in added.items():
        known = slots.get(case, {})
        summed[case] = known | {word: known.get(word, 0) + count for word, count in words.items()}
    return summed
