"""A predicate's frames as arrays, and how well a noun fits each of their slots.

A fit is P(w | slot) / P(w), so 1 is chance. P(w | slot) is the slot's own counts, smoothed (Witten-Bell) with a
Gaussian around the mean vector of its nouns. That is what lets an unseen noun fit where similar ones do.
"""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from frameinduce.analysis.vocabulary import Vocabulary
from frameinduce.examples.cases import CASES, TIME
from frameinduce.jit import kernel
from frameinduce.lexicon.frame import Slots

Floats = NDArray[np.float32]
Ints = NDArray[np.int32]

CASE = {case: number for number, case in enumerate(CASES)}
# Roughly how often a predicate has each case. It only stands in for the counts that a rare predicate lacks.
_USUAL = {"ガ": 0.25, "ヲ": 0.35, "ニ": 0.25, "デ": 0.07, "ト": 0.1, "カラ": 0.03, TIME: 0.05}
USUAL_RATES = np.array([_USUAL.get(case, 0.005) for case in CASES])

_PRIOR_EXAMPLES = 2.0  # the weight of the usual rates, and of the predicate's rates in each frame
_SHARPNESS = 30.0  # the precision of a slot's Gaussian
_SHRINKAGE = 2.0  # a slot's mean is taken as if it also held this many nouns at the origin
_FLOOR = 0.1  # the least fit that vectors can give
_CEILING = 7.0  # the log of the greatest
_TYPICAL_WORDS = 100  # a slot's mean is that of its most frequent nouns
_CLOSED = 0.01  # the weight of unseen nouns in the slot of an idiom

FIT, COUNT, LIKENESS = range(3)  # the layers of `SlotTable.weigh`


class SlotTable:
    """R rows, each with `sizes[r]` examples. The last row is the predicate as a whole, and the others are frames."""

    def __init__(
        self, rows: Sequence[Slots], sizes: Sequence[int], closed: set[tuple[int, str]], vocabulary: Vocabulary
    ) -> None:
        self._vocabulary = vocabulary
        places = sorted(
            (CASE[case], row) for row, slots in enumerate(rows) for case in slots if case in CASE and slots[case]
        )
        slots = [rows[row][CASES[case]] for case, row in places]
        self._places = np.array(places, np.int32).reshape(-1, 2)
        self._starts = np.cumsum([0, *map(len, slots)], dtype=np.int32)
        size = self.size = int(self._starts[-1])
        self._words = np.fromiter(map(vocabulary.numbers.__getitem__, chain.from_iterable(slots)), np.int32, size)
        self._counts = np.fromiter(chain.from_iterable(map(dict.values, slots)), np.float32, size)
        self._means, self._sums, self.rates, self.agent_shares = _summarise(
            self._places, self._starts, self._words, self._counts, np.array(sizes, np.float32),
            vocabulary.vectors, vocabulary.agents, USUAL_RATES,
        )  # fmt: skip
        for row, case in closed:
            if (CASE.get(case), row) in places:
                self._sums[places.index((CASE[case], row)), 1] = _CLOSED
        self._rows = len(rows)

    def weigh(self, word: str, first: int, stop: int) -> NDArray[np.float64]:
        """[3, C, R] for the cases `first` to `stop`: the word's FIT, its COUNT, and the log of its fit by LIKENESS."""
        vocabulary = self._vocabulary
        return _weigh(
            self._places, self._starts, self._words, self._counts, self._means, self._sums, self._rows, first, stop,
            vocabulary.numbers.get(word, -1), vocabulary.vector(word), vocabulary.probability(word),
        )  # fmt: skip

    def nearest(self, word: str, case: str, row: int) -> tuple[int, float]:
        """The place in a slot of its noun that is most like `word`, and their cosine. (-1, 0) if there is none."""
        vocabulary = self._vocabulary
        return _nearest(
            self._places, self._starts, self._words, CASE[case], row, vocabulary.vectors, vocabulary.vector(word)
        )


@kernel(fastmath=True)
def _summarise(
    places: Ints, starts: Ints, words: Ints, counts: Floats, sizes: Floats,
    vectors: Floats, agents: NDArray[np.bool_], usual: NDArray[np.float64],
) -> tuple[Floats, Floats, NDArray[np.float64], NDArray[np.float64]]:  # fmt: skip
    """Each slot's mean and (total, types, half the mean's square); P(case | row); the share of agents in each case."""
    means, sums = np.zeros((len(places), vectors.shape[1]), np.float32), np.zeros((len(places), 3), np.float32)
    rates, shares = np.zeros((len(usual), len(sizes))), np.zeros(len(usual))
    for slot in range(len(places)):
        total, people, mass, squares = 0.0, 0.0, 0.0, 0.0
        for i in range(starts[slot], starts[slot + 1]):
            total += counts[i]
            if words[i] < len(agents) and agents[words[i]]:
                people += counts[i]
            if words[i] < len(vectors) and i < starts[slot] + _TYPICAL_WORDS:
                weight = np.sqrt(counts[i])
                mass, squares = mass + weight, squares + counts[i]
                for d in range(vectors.shape[1]):
                    means[slot, d] += weight * vectors[words[i], d]
        scale = np.float32(mass / (mass * mass + _SHRINKAGE * squares) if mass else 0.0)
        for d in range(vectors.shape[1]):
            means[slot, d] *= scale
            sums[slot, 2] += means[slot, d] ** 2 / 2
        sums[slot, 0], sums[slot, 1] = total, starts[slot + 1] - starts[slot]
        rates[places[slot, 0], places[slot, 1]] = total
        if places[slot, 1] == len(sizes) - 1:
            shares[places[slot, 0]] = people / (total + 1)
    for case in range(len(usual)):
        whole = min((rates[case, -1] + _PRIOR_EXAMPLES * usual[case]) / (sizes[-1] + _PRIOR_EXAMPLES), 1.0)
        for row in range(len(sizes) - 1):
            rates[case, row] = min((rates[case, row] + _PRIOR_EXAMPLES * whole) / (sizes[row] + _PRIOR_EXAMPLES), 1.0)
        rates[case, -1] = whole
    return means, sums, rates, shares


@kernel(fastmath=True)
def _weigh(
    places: Ints, starts: Ints, words: Ints, counts: Floats, means: Floats, sums: Floats,
    rows: int, first: int, stop: int, word: int, vector: Floats, probability: float,
) -> NDArray[np.float64]:  # fmt: skip
    found = np.zeros((3, stop - first, rows))
    placed = False
    for value in vector:
        placed |= value != 0
    for slot in range(len(places)):
        case, row = places[slot, 0] - first, places[slot, 1]
        if not 0 <= case < stop - first:
            continue
        count = np.float32(0)
        for i in range(starts[slot], starts[slot + 1]):
            if words[i] == word:
                count = counts[i]
                break
        dot = np.float32(0)
        for d in range(len(vector)):
            dot += vector[d] * means[slot, d]
        likeness = min(_SHARPNESS * (dot - sums[slot, 2]), _CEILING) if placed else 0.0
        unseen = _FLOOR + (1 - _FLOOR) * np.exp(likeness)
        found[FIT, case, row] = (count / probability + sums[slot, 1] * unseen) / (sums[slot, 0] + sums[slot, 1])
        found[COUNT, case, row], found[LIKENESS, case, row] = count, likeness
    for case in range(stop - first):  # a frame that lacks the case takes the predicate's word for it, up to chance
        whole = found[FIT, case, -1] if found[FIT, case, -1] else 1.0
        for row in range(rows):
            if not found[FIT, case, row]:
                found[FIT, case, row] = min(whole, 1.0)
    return found


@kernel(fastmath=True)
def _nearest(
    places: Ints, starts: Ints, words: Ints, case: int, row: int, vectors: Floats, vector: Floats
) -> tuple[int, float]:
    best, cosine = -1, 0.0
    for slot in range(len(places)):
        if places[slot, 0] == case and places[slot, 1] == row:
            for i in range(starts[slot], min(starts[slot + 1], starts[slot] + _TYPICAL_WORDS)):
                dot = np.float32(0)
                for d in range(len(vector) if words[i] < len(vectors) else 0):
                    dot += vector[d] * vectors[words[i], d]
                if dot > cosine:
                    best, cosine = i - starts[slot], float(dot)
    return best, cosine
