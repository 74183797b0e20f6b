"""One way in to every engine."""

from importlib import import_module

import numpy as np
from numpy.typing import NDArray

from frameinduce.cluster.batch import FIXED_POINT, Batch
from frameinduce.cluster.devices import resolve
from frameinduce.cluster.result import UNSEATED, Result, renumber
from frameinduce.cluster.settings import ModelSettings
from frameinduce.errors import FrameinduceError
from frameinduce.settings import check_ranges

# Each module has run(batch, settings, labels, device, threads) -> (labels, figures), and is imported only when used.
MODULES = {"reference": "reference", "numba": "compiled", "torch": "lockstep", "variational": "variational"}


def cluster(
    batch: Batch,
    settings: ModelSettings,
    *,
    device: str = "auto",
    threads: int = 1,
    initial: NDArray[np.integer] | None = None,
) -> Result:
    """Cluster the items of each group. A group's labels depend only on its own data and seed, and on the settings.

    `initial` [N] gives the frames to start from. Items with a negative label there, or all items without it, are
    seated one by one in the first sweep.
    """
    check_ranges(settings, "model.")
    engine, device = resolve(settings.engine, device)
    _check(batch, settings, engine)
    items = int(batch.group_starts[-1])
    labels = np.full(items, UNSEATED) if initial is None else np.asarray(initial)
    if labels.shape != (items,):
        raise ValueError(f"initial has shape {labels.shape}, but the batch has {items} items.")
    if items == 0:
        return Result(np.empty(0, np.int32), [])
    module = import_module(f"{__package__}.{MODULES[engine]}")
    labels, figures = module.run(batch, settings, renumber(labels, batch.group_starts), device, max(threads, 1))
    score = "elbo" if engine == "variational" else "log_likelihood"
    trace = [{"frames": frames, "moved": moved / items, score: value} for frames, moved, value in figures.tolist()]
    return Result(renumber(labels, batch.group_starts), trace)


def _check(batch: Batch, settings: ModelSettings, engine: str) -> None:
    """The kernels check no bounds, so nothing odd may reach them."""
    if settings.top_five and engine != "reference":
        raise FrameinduceError("model.top_five works only with model.engine=reference. Set that, or turn it off.")
    if settings.top_five and not batch.has_similarity:
        raise ValueError("top_five needs the similarity and the cases of every group.")
    if (batch.vocabulary_sizes < np.maximum(batch.widths, batch.sizes > 0)).any():
        raise ValueError("A group's vocabulary_size must be at least its number of words.")
    for starts, words, values in (batch.counts, batch.smoothed):
        if len(starts) != batch.group_starts[-1] + 1:
            raise ValueError("Counts and smoothed counts must have one row for each item.")
        bounds = starts[batch.group_starts]
        filled = np.flatnonzero(np.diff(bounds))
        if words.min(initial=0) < 0 or (np.maximum.reduceat(words, bounds[filled]) >= batch.widths[filled]).any():
            raise ValueError("A word lies outside its group's columns.")
        if not (values.min(initial=0) >= 0 and (np.add.reduceat(values, bounds[filled]) < 2**62 / FIXED_POINT).all()):
            raise ValueError(
                f"Counts must not be negative, and a group's must sum to less than {2**62 / FIXED_POINT:.0e}."
            )
