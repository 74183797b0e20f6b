"""The `reference` engine: the paper's sampler in plain NumPy, one initial frame at a time."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from frameinduce.cluster import schedule
from frameinduce.cluster.batch import Batch, Group
from frameinduce.cluster.likelihood import LOG_LIKELIHOODS, Floats
from frameinduce.cluster.result import FRAMES, MOVED, SCORE, UNSEATED, Figures, Labels
from frameinduce.cluster.settings import ModelSettings

SparseRow = tuple[NDArray[np.intp], Floats]


class Restaurant:
    """The frames of one group. They are rows 0 to K - 1 of the tables, and row K is the new frame, all zeros."""

    def __init__(self, group: Group, settings: ModelSettings, labels: Labels) -> None:
        self.group, self.settings = group, settings
        self.counts = _rows(group.counts)
        self.added = self.counts if settings.top_five else _rows(group.smoothed)
        self.item_totals = [counts.sum() for _, counts in self.counts]
        self.labels = np.full(len(labels), UNSEATED, np.int32)
        self.frames = int(labels.max(initial=UNSEATED)) + 1  # K
        self.sizes = np.zeros(self.frames + 1)  # n(f)
        self.totals = np.zeros(self.frames + 1)  # the sum over t of count(f, t)
        self.table = np.zeros((self.frames + 1, group.counts.shape[1]))  # count_sim(f, w); count(f, w) with top_five
        for item in np.flatnonzero(labels != UNSEATED).tolist():
            self.seat(item, labels[item])

    def seat(self, item: int, frame: int) -> None:
        if frame == self.frames:
            self._open_frame()
        self._add(item, frame, +1)
        self.labels[item] = frame

    def unseat(self, item: int) -> int:
        """Take the item out of its frame, and return the choice that would put it back."""
        frame, self.labels[item] = self.labels[item], UNSEATED
        if frame == UNSEATED:
            return UNSEATED
        self._add(item, frame, -1)
        if self.sizes[frame] > 0:
            return frame
        self._close_frame(frame)
        return self.frames

    def log_prior(self) -> Floats:
        """[K + 1] the first factor of equation 1, without the N + α that all frames share."""
        sizes = self.sizes[: self.frames + 1].copy()
        sizes[-1] = self.settings.alpha
        return np.log(sizes)

    def log_likelihood(self, item: int) -> Floats:
        """[K + 1] the second factor of equation 1, for an unseated item."""
        words, counts = self.counts[item]
        rows = self.frames + 1
        count_sim = self._top_five_count_sim(words) if self.settings.top_five else self.table[:rows, words]
        score = LOG_LIKELIHOODS[self.settings.likelihood]
        return score(counts, count_sim, self.totals[:rows], self.group.vocabulary_size, self.settings.beta)

    def _top_five_count_sim(self, words: NDArray[np.intp]) -> Floats:
        """§5.3: the slot's total, times the weighted mean similarity of its five most frequent words."""
        cases, similarity = self.group.cases, self.group.similarity
        assert cases is not None and similarity is not None
        count_sim = np.zeros((self.frames + 1, len(words)))
        for column, word in enumerate(words):
            slot_words = np.flatnonzero(cases == cases[word])
            slots = self.table[: self.frames, slot_words].round(9)  # what members left behind is not a count
            top = np.argsort(-slots, axis=1, kind="stable")[:, :5]
            weights = np.take_along_axis(slots, top, axis=1)
            sim = similarity[:, [word]].toarray()[slot_words[top], 0]
            mean_sim = (sim * weights).sum(axis=1) / np.maximum(weights.sum(axis=1), 1e-9)
            count_sim[:-1, column] = mean_sim * slots.sum(axis=1)
        return count_sim

    def _add(self, item: int, frame: int, sign: int) -> None:
        words, values = self.added[item]
        self.table[frame][words] += sign * values
        self.totals[frame] += sign * self.item_totals[item]
        self.sizes[frame] += sign

    def _open_frame(self) -> None:
        self.frames += 1
        if self.frames == len(self.sizes):
            tables = self.sizes, self.totals, self.table
            self.sizes, self.totals, self.table = (np.concatenate([table, np.zeros_like(table)]) for table in tables)

    def _close_frame(self, frame: int) -> None:
        self.frames -= 1
        self.labels[self.labels == self.frames] = frame
        for table in (self.sizes, self.totals, self.table):
            table[frame] = table[self.frames]
            table[self.frames] = 0


def run(batch: Batch, settings: ModelSettings, labels: Labels, device: str, threads: int) -> tuple[Labels, Figures]:
    figures = np.zeros((len(schedule.temperatures(settings)), 3))
    labels = labels.copy()
    for index in range(len(batch)):
        items = slice(*batch.group_starts[index : index + 2])
        restaurant = Restaurant(batch.group(index), settings, labels[items])
        figures += _sample(restaurant)
        labels[items] = restaurant.labels
    return labels, figures


def conditional(group: Group, settings: ModelSettings, labels: Labels, item: int) -> Floats:
    """[K + 1] P(f | v) of equation 1 for each frame of `labels` and a new one. The item must not sit alone."""
    restaurant = Restaurant(group, settings, labels)
    restaurant.unseat(item)
    scores = restaurant.log_prior() + restaurant.log_likelihood(item)
    return np.exp(scores - np.logaddexp.reduce(scores))


def _sample(restaurant: Restaurant) -> Figures:
    random = np.random.default_rng(restaurant.group.seed)
    temperatures = schedule.temperatures(restaurant.settings)
    figures = np.zeros((len(temperatures), 3))
    best, waited, score = -np.inf, 0, 0.0
    for sweep, temperature in enumerate(temperatures):
        if temperature == schedule.GREEDY or waited < schedule.patience(restaurant.settings):
            figures[sweep, MOVED], score = _sweep(restaurant, temperature, random)
            if temperature == 1:
                best, waited = (score, 0) if score > best else (best, waited + 1)
        figures[sweep, FRAMES], figures[sweep, SCORE] = restaurant.frames, score
    return figures


def _sweep(restaurant: Restaurant, temperature: float, random: np.random.Generator) -> tuple[int, float]:
    moved, score = 0, 0.0
    for item, uniform in enumerate(random.random(len(restaurant.labels))):
        before = restaurant.unseat(item)
        log_prior, log_likelihood = restaurant.log_prior(), restaurant.log_likelihood(item)
        if temperature == schedule.GREEDY:
            frame = (log_prior + log_likelihood).argmax()
        else:
            scores = log_prior + log_likelihood / temperature
            cumulative = np.exp(scores - scores.max()).cumsum()
            frame = cumulative.searchsorted(uniform * cumulative[-1], "right")
        restaurant.seat(item, int(frame))
        moved += int(frame != before)
        score += log_likelihood[frame]
    return moved, score


def _rows(matrix: sparse.csr_array) -> list[SparseRow]:
    words, values = matrix.indices.astype(np.intp), matrix.data.astype(np.float64)
    return [(words[start:end], values[start:end]) for start, end in pairwise(matrix.indptr)]
