"""The `torch` engine: collapsed Gibbs sampling of many groups in lockstep. The host steps in only between sweeps."""

from functools import partial

import numpy as np
import torch
from numpy.typing import NDArray

from frameinduce.cluster import schedule
from frameinduce.cluster.batch import Batch, Group, row_numbers
from frameinduce.cluster.buckets import OverBudget, make_buckets, solve_buckets, torch_threads
from frameinduce.cluster.device_sweep import Sweep
from frameinduce.cluster.likelihood import Floats, new_frame_log_likelihoods
from frameinduce.cluster.result import FRAMES, MOVED, SCORE, Figures, Labels, frame_counts, renumber
from frameinduce.cluster.settings import ModelSettings
from frameinduce.cluster.steps import Layout

FIRST_SPARE_FRAMES = 16


class Bucket:
    """Some groups, laid out on the device."""

    def __init__(self, batch: Batch, settings: ModelSettings, device: str) -> None:
        self.batch, self.settings = batch, settings
        self.layout = Layout(batch, settings.block_share, device)
        self.groups = row_numbers(batch.group_starts)
        self.spare = np.minimum(batch.sizes, FIRST_SPARE_FRAMES)  # [G] a guess at the frames that a sweep will found

    def start(self, labels: Labels, capacity: int) -> Sweep:
        if len(self.batch) > 1 and self.layout.peak_bytes(capacity) > self.settings.memory_mb * 2**20:
            raise OverBudget
        columns, used = labels[self.layout.order] + 1, frame_counts(labels, self.batch.group_starts)
        return Sweep(self.layout, self.settings, self.layout.put(columns), self.layout.put(used), capacity)

    def sweep(self, labels: Labels, number: int, temperature: float) -> tuple[Labels, Figures]:
        """The new labels, and each group's figures [G, 3]."""
        uniforms = self.layout.put(counted_uniforms(self.batch, number)[self.layout.order])
        frames = frame_counts(labels, self.batch.group_starts)
        while True:
            capacity = int((frames + self.spare).max()) + 1
            sweep = self.start(labels, capacity)
            sweep.run(uniforms, temperature)
            used = sweep.used.cpu().numpy()
            # With the same random numbers and more room, a second try is the sweep that endless room would give.
            self.spare = np.minimum((used - frames) * 5 // 4 + 4, np.minimum(self.batch.sizes, 3 * capacity))
            if used.max() < capacity:
                return self._collect(sweep, labels)

    def _collect(self, sweep: Sweep, before: Labels) -> tuple[Labels, Figures]:
        places = np.argsort(self.layout.order)
        after, fits = sweep.labels.cpu().numpy()[places] - 1, sweep.fits.cpu().numpy()[places]
        labels = renumber(after, self.batch.group_starts)
        figures = np.empty((len(self.batch), 3))
        figures[:, FRAMES] = frame_counts(labels, self.batch.group_starts)
        figures[:, MOVED] = np.bincount(self.groups, after != before)
        figures[:, SCORE] = np.bincount(self.groups, fits)
        return labels, figures


def run(batch: Batch, settings: ModelSettings, labels: Labels, device: str, threads: int) -> tuple[Labels, Figures]:
    # Padding costs a CPU time, whereas a GPU mostly waits for steps to be launched and so wants few, wide buckets.
    keys = np.ceil(np.log2(np.maximum(batch.sizes, 4)) / (1 if device == "cpu" else 4)).astype(np.int64)
    costs = 150 * batch.sizes + 32 * np.diff(batch.smoothed_starts[batch.group_starts])
    buckets = make_buckets(keys, costs, settings.memory_mb * 2**20)
    with torch_threads(threads):
        labels, figures = solve_buckets(batch, labels, buckets, partial(_sample, settings=settings, device=device))
    figures[:, SCORE] += new_frame_log_likelihoods(batch, settings).sum()
    return labels, figures


def conditional(group: Group, settings: ModelSettings, labels: Labels, item: int) -> Floats:
    """[K + 1] P(f | v) of equation 1 for each frame of `labels` and a new one."""
    bucket = Bucket(Batch.from_groups([group]), settings, "cpu")
    sweep = bucket.start(labels, int(labels.max()) + 2)
    step = next(step for step in bucket.layout.steps if item < step.items.stop)
    scores = (sweep.log_prior(step) + sweep.fit(step))[item - step.items.start]
    return torch.softmax(scores.double(), 0).roll(-1).numpy()


def counted_uniforms(batch: Batch, sweep: int) -> NDArray[np.float32]:
    """[N] a hash (SplitMix64's) of each item's seed, rank and sweep, so that no group shares a stream with another."""
    groups = row_numbers(batch.group_starts)
    counters = (np.arange(len(groups)) - batch.group_starts[groups] + (sweep << 32) + 1).astype(np.uint64)
    bits = _scramble(_scramble(batch.seeds)[groups] + counters * np.uint64(0x9E3779B97F4A7C15))
    return (bits >> np.uint64(40)).astype(np.float32) / np.float32(2**24)


def _scramble(bits: NDArray[np.uint64]) -> NDArray[np.uint64]:
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


def _sample(batch: Batch, labels: Labels, settings: ModelSettings, device: str) -> tuple[Labels, Figures]:
    temperatures = schedule.temperatures(settings)
    figures, latest = np.zeros((len(temperatures), 3)), np.zeros((len(batch), 3))
    best, waited = np.full(len(batch), -np.inf), np.zeros(len(batch), np.int64)
    labels, loaded, bucket = labels.copy(), np.ones(len(batch), bool), Bucket(batch, settings, device)
    for number, temperature in enumerate(temperatures):
        active = (waited < schedule.patience(settings)) | (temperature == schedule.GREEDY)
        latest[:, MOVED] = 0
        if active.any():
            if (active & ~loaded).any() or 2 * batch.sizes[active].sum() < batch.sizes[loaded].sum():
                loaded, bucket = active, Bucket(batch.select(np.flatnonzero(active)), settings, device)
            swept, results = bucket.sweep(labels[np.repeat(loaded, batch.sizes)], number, temperature)
            labels[np.repeat(active, batch.sizes)] = swept[np.repeat(active[loaded], bucket.batch.sizes)]
            latest[active] = results[active[loaded]]
        if temperature == 1:
            waited = np.where(latest[:, SCORE] > best, 0, waited + 1)
            best = np.maximum(best, latest[:, SCORE])
        figures[number] = latest.sum(axis=0)
    return labels, figures
