"""The default sim(x, w): the chance that two key words of one predicate belong to one sense of it.

It is a logistic model, whose weights `eval/fit.py` fits on model-labelled sense groups.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.special import expit, logit

from frameinduce.induce.initial import InitialFrame
from frameinduce.lexicon.frame import Word
from frameinduce.vectors.space import WordVectors, unit_rows

Floats = NDArray[np.float32]


class Weights(NamedTuple):
    cosine: float
    blended_cosine: float
    case_distance: float
    crowding: float
    devotion: float
    log_frequency: float
    bias: float


WEIGHTS = Weights(6.83, 4.54, -7.16, -1.55, -2.33, -0.14, -2.09)
NEIGHBOURS, NEIGHBOUR_PULL = 6, 0.5
PROFILE_CASES = ("ニ", "ト", "カラ", "ヘ")
FLOOR, MOST_KEPT = 0.04, 256  # weaker affinities count as 0, and a word keeps at most this many
MOST_PAIRS = 12_000_000  # and fewer in a group so large that they would pass this
TILE_CELLS = 2**22


class Keys:
    """The key words of initial frames of one tier and case. The first `sampled` frames are those not pruned."""

    def __init__(
        self, frames: Sequence[InitialFrame], sampled: int, words: Mapping[str, Word], vectors: WordVectors
    ) -> None:
        self.sampled = sampled
        self.vectors = vectors.rows(frame.key[1] for frame in frames)
        examples = np.array([frame.examples for frame in frames], np.float32)
        frequencies = np.array([words[frame.key[1]].frequency for frame in frames], np.float32)
        self.neighbours, self.neighbour_cosines = self._nearest()
        self.blended, crowding = self._blended(), self.neighbour_cosines.mean(axis=1)
        self.profiles = np.sqrt((np.array(list(map(_case_counts, frames)), np.float32) + 0.2) / (examples[:, None] + 2))
        # A word that occurs with little but this predicate is likely an idiom. Both this and the frequency are taken
        # relative to the other words, so that they mean the same in a corpus of any size.
        self.shares, log_frequencies = np.minimum(examples / (frequencies + 5), 1), np.log(frequencies)
        devotion = np.maximum(self.shares - np.sort(self.shares)[len(frames) // 2], 0)
        self.traits = np.stack([crowding, devotion, log_frequencies - log_frequencies.mean()], axis=1)

    def features(self, first: NDArray[np.intp], second: NDArray[np.intp]) -> Floats:
        """[pairs, weights]: the terms of the log-odds."""
        cosines = ((rows[first] * rows[second]).sum(axis=1) for rows in (self.vectors, self.blended))
        distance = np.square(self.profiles[first] - self.profiles[second]).sum(axis=1)
        return np.column_stack([*cosines, distance, self.traits[first] + self.traits[second], np.ones(len(first))])

    def affinities(self, weights: Weights = WEIGHTS) -> sparse.csr_array:
        """[frames, sampled frames], without the diagonal. The same log-odds as `features` gives, by matrix products."""
        own = self.traits @ np.array(weights[3:6], np.float32) + weights.bias / 2
        own += weights.case_distance * np.square(self.profiles).sum(axis=1)
        views = (
            (self.vectors, weights.cosine),
            (self.blended, weights.blended_cosine),
            (self.profiles, -2 * weights.case_distance),
        )
        most = max(1, min(MOST_KEPT, MOST_PAIRS // self.sampled))
        lengths, columns, values = [], [], []
        for tile in self._tiles():
            odds = own[tile, None] + own[: self.sampled]
            for rows, weight in views:
                odds += (weight * rows[tile]) @ rows[: self.sampled].T
            np.fill_diagonal(odds[:, tile.start :], -np.inf)
            kept = odds > logit(FLOOR)
            for row in np.flatnonzero(kept.sum(axis=1) > most):
                kept[row, np.argpartition(odds[row], -most)[:-most]] = False
            lengths.append(kept.sum(axis=1))
            columns.append(kept.nonzero()[1].astype(np.int32))
            values.append(expit(odds[kept]))
        starts = np.concatenate([[0], *lengths]).cumsum(dtype=np.int32)
        shape = len(self.vectors), self.sampled
        return sparse.csr_array((np.concatenate(values), np.concatenate(columns), starts), shape=shape)

    def _nearest(self) -> tuple[NDArray[np.intp], Floats]:
        """[frames, NEIGHBOURS]: each word's nearest sampled keys and their cosines, which are 0 when they run out."""
        shape = len(self.vectors), NEIGHBOURS
        neighbours, found = np.zeros(shape, np.intp), np.zeros(shape, np.float32)
        for tile in self._tiles():
            cosines = self.vectors[tile] @ self.vectors[: self.sampled].T
            np.fill_diagonal(cosines[:, tile.start :], 0)
            rows = np.arange(len(cosines))
            for rank in range(min(NEIGHBOURS, self.sampled)):
                neighbours[tile, rank] = nearest = cosines.argmax(axis=1)
                found[tile, rank] = cosines[rows, nearest]
                cosines[rows, nearest] = 0
        return neighbours, np.maximum(found, 0)

    def _blended(self) -> Floats:
        """Each vector moved towards its nearest keys, which pick out the side of a noun that this predicate sees."""
        blended = self.vectors.copy()
        for rank in range(min(NEIGHBOURS, self.sampled)):
            blended += NEIGHBOUR_PULL * self.neighbour_cosines[:, rank, None] * self.vectors[self.neighbours[:, rank]]
        return unit_rows(blended)

    def _tiles(self) -> Iterator[slice]:
        height = max(1, TILE_CELLS // self.sampled)
        return (slice(top, top + height) for top in range(0, len(self.vectors), height))


def _case_counts(frame: InitialFrame) -> list[int]:
    counts = [0] * len(PROFILE_CASES)
    for (case, _), count in frame.counts.items():
        if case in PROFILE_CASES and case != frame.key[0]:
            counts[PROFILE_CASES.index(case)] += count
    return counts
