"""The `variational` engine: seats the items, and then raises each group's ELBO until it stops rising."""

import logging
from dataclasses import replace
from functools import partial

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from frameinduce.cluster import lockstep
from frameinduce.cluster.ascent import Ascent
from frameinduce.cluster.batch import Batch, Rows, row_numbers, row_sums
from frameinduce.cluster.buckets import make_buckets, solve_buckets, torch_threads
from frameinduce.cluster.likelihood import Floats
from frameinduce.cluster.result import FRAMES, MOVED, SCORE, UNSEATED, Figures, Labels, frame_counts, renumber
from frameinduce.cluster.settings import ModelSettings

logger = logging.getLogger(__name__)

SEATING_SWEEPS = 3
TOLERANCE = 1e-3  # nats for each item
FIRST_SHARE, LEAST_SHARE = 0.75, 0.05  # of the items that have better frames, to move at once
# Chosen on real predicates, so that this engine finds about as many frames as the samplers do.
FREE_SPREAD, SPREAD_POWER = 16, 1.5
TABLES = 5  # of [N, K] and of [W, K] that exist at once


class Fit:
    """The guide of some groups, on the device."""

    def __init__(self, batch: Batch, settings: ModelSettings, device: str, responsibilities: Tensor) -> None:
        self.batch = batch
        self.ascent = Ascent(batch, settings, device, responsibilities.dtype)
        self.q = self.ascent.posterior(self.ascent.largest_first(responsibilities))

    def labels(self) -> Labels:
        return renumber(self.q.responsibilities.argmax(1).cpu().numpy(), self.batch.group_starts)

    def improve(self, sweep: int, shares: Floats, floors: Floats) -> NDArray[np.float64]:
        """Take a step, and keep it in the groups whose ELBO reaches `floors`. Returns the figures of Ascent.step."""
        uniforms = np.stack([lockstep.counted_uniforms(self.batch, 2 * sweep + side) for side in range(2)], axis=1)
        self.q, figures = self.ascent.step(self.q, *map(self.ascent.put, (uniforms, shares, floors)))
        return figures.cpu().numpy().astype(np.float64)


def run(batch: Batch, settings: ModelSettings, labels: Labels, device: str, threads: int) -> tuple[Labels, Figures]:
    start = _seat(batch, settings, labels, device, threads)
    batch = _weighed(batch)
    widths = _first_widths(batch, settings, start)
    costs = 8 * TABLES * (batch.sizes + batch.widths) * widths + 160 * np.diff(
        batch.smoothed_starts[batch.group_starts]
    )
    buckets = make_buckets(widths, costs * (batch.sizes > 0), settings.memory_mb * 2**20)
    with torch_threads(threads):
        labels, figures = solve_buckets(batch, start, buckets, partial(_solve, settings=settings, device=device))
    full = (frame_counts(labels, batch.group_starts) >= settings.truncation) & (batch.sizes > settings.truncation)
    if full.any():
        logger.warning(
            "%d group(s) of initial frames filled all %d frames that the variational engine allows, so some of their "
            "frames may be mixed. Raise model.truncation, or use model.engine=numba, which has no limit.",
            full.sum(),
            settings.truncation,
        )
    return labels, figures


def _seat(batch: Batch, settings: ModelSettings, labels: Labels, device: str, threads: int) -> Labels:
    """Start groups that have unseated items with a few Gibbs sweeps."""
    groups = np.unique(row_numbers(batch.group_starts)[labels == UNSEATED])
    labels, items = labels.copy(), batch.items_of(groups)
    if len(groups):
        seating = replace(settings, sweeps=SEATING_SWEEPS, greedy_sweeps=0, start_temperature=1.0, patience=0)
        labels[items] = lockstep.run(batch.select(groups), seating, labels[items], device, threads)[0]
    return labels


def _weighed(batch: Batch) -> Batch:
    """Scale each row of X·S to the item's own total, and more in groups whose rows are spread thin.

    To a multinomial, counts spread over many words say little, and such groups would merge into one or two frames.
    """
    (totals, breadths), (smoothed_totals, smoothed_breadths) = _breadths(batch.counts), _breadths(batch.smoothed)
    spreads = row_sums(batch.group_starts, smoothed_breadths / breadths) / np.maximum(batch.sizes, 1)
    scales = np.repeat(np.maximum(spreads / FREE_SPREAD, 1) ** SPREAD_POWER, batch.sizes) * totals / smoothed_totals
    values = batch.smoothed_values * np.repeat(scales.astype(np.float32), np.diff(batch.smoothed_starts))
    return replace(batch, smoothed_values=values)


def _breadths(rows: Rows) -> tuple[Floats, Floats]:
    """Each row's total, and its effective number of words. An empty row has 1 of each."""
    starts, _, values = rows
    totals, squares = (row_sums(starts, values.astype(np.float64) ** power) for power in (1, 2))
    totals[squares == 0], squares[squares == 0] = 1, 1
    return totals, totals**2 / squares


def _first_widths(batch: Batch, settings: ModelSettings, labels: Labels) -> NDArray[np.int64]:
    """[G] K: a power of two with room to spare, so that groups share buckets without padding."""
    wanted = 2 ** np.ceil(np.log2(1.25 * frame_counts(labels, batch.group_starts) + 1))
    return np.minimum(wanted.astype(np.int64), settings.truncation)


def _solve(batch: Batch, start: Labels, settings: ModelSettings, device: str) -> tuple[Labels, Figures]:
    """Fit a bucket. A group that fills its K frames short of the truncation starts again with twice as many."""
    labels, figures = start.copy(), np.zeros((settings.sweeps, len(batch), 3))
    groups, width = np.arange(len(batch)), int(_first_widths(batch, settings, start)[0])
    while len(groups):
        items = batch.items_of(groups)
        labels[items], figures[:, groups] = _ascend(batch.select(groups), start[items], width, settings, device)
        full = (figures[:, groups, FRAMES].max(axis=0) == width) & (batch.sizes[groups] > width)
        groups, width = groups[full & (width < settings.truncation)], min(2 * width, settings.truncation)
    return labels, figures.sum(axis=1)


def _ascend(batch: Batch, start: Labels, width: int, settings: ModelSettings, device: str) -> tuple[Labels, Figures]:
    """The labels, and each group's figures [sweeps, G, 3]."""
    figures, labels = np.zeros((settings.sweeps, len(batch), 3)), start.copy()
    elbos, shares = np.full(len(batch), -np.inf), np.full(len(batch), FIRST_SHARE)
    loaded, active = np.arange(len(batch)), np.ones(len(batch), bool)
    fit = Fit(batch, settings, device, _one_hot(batch, start, width, device))
    for sweep in range(settings.sweeps):
        if 2 * batch.sizes[loaded[active]].sum() < fit.batch.sizes.sum():
            kept = fit.q.responsibilities[fit.ascent.put(fit.batch.items_of(np.flatnonzero(active)))]
            loaded, active = loaded[active], active[active]
            fit = Fit(batch.select(loaded), settings, device, kept)
        found, wanting, moved = fit.improve(sweep, shares[loaded], np.where(active, elbos[loaded], np.inf)).T
        gains = np.where(active, found - elbos[loaded], -np.inf)
        rose = gains > TOLERANCE * fit.batch.sizes
        active &= rose | ((wanting > 0) & (shares[loaded] > LEAST_SHARE))
        shares[loaded] *= np.where(rose, 1, 0.5)
        elbos[loaded] = np.where(gains >= 0, found, elbos[loaded])
        labels[batch.items_of(loaded)] = fit.labels()
        figures[sweep, loaded, MOVED] = moved
        figures[sweep:, :, FRAMES], figures[sweep:, :, SCORE] = frame_counts(labels, batch.group_starts), elbos
        if not active.any():
            break
    return labels, figures


def _one_hot(batch: Batch, labels: Labels, width: int, device: str) -> Tensor:
    """[N, K]. Members of all but a group's K largest frames get zeros, and are placed by the first step."""
    firsts = batch.group_starts[row_numbers(batch.group_starts)]
    sizes = np.bincount(firsts + labels, minlength=len(labels))
    ranks = np.argsort(np.lexsort((-sizes, firsts)))[firsts + labels] - firsts
    chosen = torch.from_numpy(ranks[:, None]).to(device) == torch.arange(width, device=device)
    return chosen.to(torch.float32 if device.startswith("mps") else torch.float64)
