"""A predicate's frames as arrays, and how well a noun fits each of their slots.

A fit is P(w | slot) / P(w), so 1 is chance. P(w | slot) is the slot's own counts, smoothed (Witten-Bell) with a
Gaussian around the mean vector of its nouns. That is what lets an unseen noun fit where similar ones do.
"""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from frameinduce.analysis.vocabulary import Hashes, Vocabulary, hashes_of
from frameinduce.examples.cases import CASES, TIME
from frameinduce.jit import kernel
from frameinduce.lexicon.frame import Frame, Slots

Floats = NDArray[np.float32]
Ints = NDArray[np.int32]

CASE = {case: number for number, case in enumerate(CASES)}
# Roughly how often a predicate has each case. It only stands in for the counts that a rare predicate lacks.
_USUAL = {"ガ": 0.25, "ヲ": 0.35, "ニ": 0.25, "デ": 0.07, "ト": 0.1, "カラ": 0.03, TIME: 0.05}
USUAL_RATES = np.array([_USUAL.get(case, 0.005) for case in CASES])

_PRIOR_EXAMPLES = 2.0  # the weight of the usual rates, and of the predicate's rates in each frame
_BORROWED = 0.3  # outside its key case a frame is thin, so it leans this far towards the predicate as a whole
_OBJECT = CASE["ヲ"]  # except that whether a frame has ヲ is never an accident
_TYPICAL, _TYPICAL_OF_WHOLE = 20, 100  # a slot's mean is that of its most frequent nouns
_SHRINKAGE = 2.0  # it is taken as if the slot also held this many nouns at the origin
_SHARPNESS = 14.0  # the precision of a slot's Gaussian
_FLOOR = 0.1  # the least fit that vectors can give
_MOST_GUESSED = 2.0  # vectors add at most this many examples: a noun that a large slot lacks does not belong there
_CLOSED = 0.01  # the weight of unseen nouns in the slot of an idiom

FIT, COUNT, LIKENESS = range(3)  # the layers of `SlotTable.weigh`
_TOTAL, _UNSEEN, _HALF_SQUARE = range(3)  # a slot's examples, the weight of unseen nouns, and |mean|² / 2


class SlotTable:
    """R rows: the slots of each frame, and last those of the predicate as a whole, over all its `examples`."""

    def __init__(self, rows: Sequence[Slots], frames: Sequence[Frame], examples: int, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._keys = np.array([*(CASE.get(frame.key_case, -1) for frame in frames), -1], np.int32)
        found = [(CASE[case], row) for row, own in enumerate(rows) for case in own if case in CASE and own[case]]
        places = sorted(found)
        slots = [rows[row][CASES[case]] for case, row in places]
        self._places = np.array(places, np.int32).reshape(-1, 2)
        self._starts = np.array([0, *map(len, slots)], np.int32).cumsum(dtype=np.int32)
        self.size = int(self._starts[-1])
        self._words = hashes_of(chain.from_iterable(slots), self.size)
        self._counts = np.fromiter(chain.from_iterable(map(dict.values, slots)), np.int64, self.size)
        self._means, self._sums, self._typical, self.agent_shares = _summarise(
            self._places, self._starts, self._words, self._counts, len(frames),
            vocabulary.hashes, vocabulary.numbers_by_hash, vocabulary.agents, vocabulary.vectors,
        )  # fmt: skip
        sizes = np.array([*(frame.count for frame in frames), examples], np.int64)
        self.rates = _rates(self._places, self._sums, sizes, self._keys, USUAL_RATES)  # [C, R]: P(case | row)
        for row, frame in enumerate(frames):
            if frame.fixed and (CASE.get(frame.key_case), row) in places:
                self._sums[places.index((CASE[frame.key_case], row)), _UNSEEN] = _CLOSED

    def weigh(self, word: str, first: int, stop: int) -> NDArray[np.float64]:
        """[3, C, R] for the cases `first` to `stop`: the word's FIT, its COUNT, and the log of its fit by LIKENESS."""
        return _weigh(
            self._places, self._starts, self._words, self._counts, self._means, self._sums, self._keys, first, stop,
            hash(word), self._vocabulary.vector(word), self._vocabulary.probability(word),
        )  # fmt: skip

    def nearest(self, word: str, case: str, row: int) -> tuple[int, float]:
        """The place in a slot of its noun that is most like `word`, and their cosine. (-1, 0) if there is none."""
        vectors, vector = self._vocabulary.vectors, self._vocabulary.vector(word)
        return _nearest(self._places, self._starts, self._typical, CASE[case], row, vectors, vector)


@kernel(fastmath=True)
def _dot(a: Floats, b: Floats) -> np.float32:
    total = np.float32(0)
    for d in range(len(a)):
        total += a[d] * b[d]
    return total


@kernel(fastmath=True)
def _summarise(
    places: Ints, starts: Ints, words: Hashes, counts: NDArray[np.int64], whole: int,
    hashes: Hashes, numbers: Ints, agents: NDArray[np.bool_], vectors: Floats,
) -> tuple[Floats, Floats, Ints, NDArray[np.float64]]:  # fmt: skip
    """Each slot's mean and sums, the vector row of each typical word (else -1), and each case's share of agents."""
    means, sums = np.zeros((len(places), vectors.shape[1]), np.float32), np.zeros((len(places), 3), np.float32)
    typical, shares = np.full(len(words), -1, np.int32), np.zeros(len(USUAL_RATES))
    for slot in range(len(places)):
        start, stop, mean, is_whole = starts[slot], starts[slot + 1], means[slot], places[slot, 1] == whole
        total, people, mass, squares = 0.0, 0.0, 0.0, 0.0
        for i in range(start, min(stop, start + (_TYPICAL_OF_WHOLE if is_whole else _TYPICAL))):
            total += counts[i]
            known = np.searchsorted(hashes, words[i])
            if known == len(hashes) or hashes[known] != words[i]:
                continue
            people += counts[i] * agents[numbers[known]]
            if numbers[known] < len(vectors):
                typical[i] = numbers[known]
                weight, vector = np.float32(np.sqrt(counts[i])), vectors[typical[i]]
                mass, squares = mass + float(weight), squares + counts[i]
                for d in range(len(mean)):
                    mean[d] += weight * vector[d]
        scale = np.float32(mass / (mass * mass + _SHRINKAGE * squares) if mass else 0.0)
        for d in range(len(mean)):
            mean[d] *= scale
        sums[slot, _TOTAL], sums[slot, _UNSEEN] = counts[start:stop].sum(), stop - start
        sums[slot, _HALF_SQUARE] = _dot(mean, mean) / 2
        if is_whole:
            shares[places[slot, 0]] = people / (total + 1)
    return means, sums, typical, shares


@kernel()
def _rates(
    places: Ints, sums: Floats, sizes: NDArray[np.int64], keys: Ints, usual: NDArray[np.float64]
) -> NDArray[np.float64]:
    rates = np.zeros((len(usual), len(sizes)))
    for slot in range(len(places)):
        rates[places[slot, 0], places[slot, 1]] = sums[slot, _TOTAL]
    for case in range(len(usual)):
        whole = min((rates[case, -1] + _PRIOR_EXAMPLES * usual[case]) / (sizes[-1] + _PRIOR_EXAMPLES), 1.0)
        for row in range(len(sizes) - 1):
            own = min((rates[case, row] + _PRIOR_EXAMPLES * whole) / (sizes[row] + _PRIOR_EXAMPLES), 1.0)
            rates[case, row] = own if case == keys[row] or case == _OBJECT else own + _BORROWED * (whole - own)
        rates[case, -1] = whole
    return rates


@kernel(fastmath=True)
def _weigh(
    places: Ints, starts: Ints, words: Hashes, counts: NDArray[np.int64], means: Floats, sums: Floats,
    keys: Ints, first: int, stop: int, word: int, vector: Floats, probability: float,
) -> NDArray[np.float64]:  # fmt: skip
    found, has_vector = np.zeros((3, stop - first, len(keys))), _dot(vector, vector) > 0
    for slot in range(len(places)):
        case, row = places[slot, 0] - first, places[slot, 1]
        if not 0 <= case < stop - first:
            continue
        count = 0
        for i in range(starts[slot], starts[slot + 1]):
            if words[i] == word:
                count = counts[i]
                break
        likeness = _SHARPNESS * (_dot(vector, means[slot]) - sums[slot, _HALF_SQUARE]) if has_vector else 0.0
        guessed = sums[slot, _UNSEEN] * probability * (_FLOOR + (1 - _FLOOR) * np.exp(likeness))
        guessed /= 1 + guessed / _MOST_GUESSED
        found[FIT, case, row] = (count + guessed) / (sums[slot, _TOTAL] + sums[slot, _UNSEEN]) / probability
        found[COUNT, case, row], found[LIKENESS, case, row] = count, likeness
    for case in range(stop - first):
        whole = found[FIT, case, -1] if found[FIT, case, -1] else 1.0
        for row in range(len(keys)):
            if not found[FIT, case, row]:
                found[FIT, case, row] = whole
            elif first + case != keys[row]:
                found[FIT, case, row] += _BORROWED * (whole - found[FIT, case, row])
    return found


@kernel(fastmath=True)
def _nearest(
    places: Ints, starts: Ints, typical: Ints, case: int, row: int, vectors: Floats, vector: Floats
) -> tuple[int, float]:
    best, greatest = -1, 0.0
    for slot in range(len(places)):
        if places[slot, 0] == case and places[slot, 1] == row:
            for i in range(starts[slot], starts[slot + 1]):
                cosine = float(_dot(vector, vectors[typical[i]])) if typical[i] >= 0 else 0.0
                if cosine > greatest:
                    best, greatest = i - starts[slot], cosine
    return best, greatest
