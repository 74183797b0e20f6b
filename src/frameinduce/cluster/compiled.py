"""The `numba` engine: shares the groups out among threads that run the kernels without the GIL.

Plain threads keep clear of Numba's parallel layer, whose OpenMP pool is shared with PyTorch and unsafe under fork.
"""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray

from frameinduce.cluster import kernels, schedule
from frameinduce.cluster.batch import Batch, Group
from frameinduce.cluster.likelihood import Floats, new_frame_log_likelihoods
from frameinduce.cluster.records import kernel_data, scratch_state
from frameinduce.cluster.result import SCORE, Figures, Labels
from frameinduce.cluster.settings import ModelSettings

ITEMS_PER_TASK = 2000


def run(batch: Batch, settings: ModelSettings, labels: Labels, device: str, threads: int) -> tuple[Labels, Figures]:
    data = kernel_data(batch, settings, labels.copy())
    temperatures = schedule.temperatures(settings)
    cancelled = np.zeros(1, np.bool_)

    def sample(groups: NDArray[np.int64]) -> Figures:
        figures = np.zeros((len(temperatures), 3))
        kernels.sample(
            data, scratch_state(batch, groups), groups, temperatures, schedule.patience(settings), figures, cancelled
        )
        return figures

    with ThreadPoolExecutor(threads) as pool:
        try:
            figures = sum(pool.map(sample, _tasks(batch)), np.zeros((len(temperatures), 3)))
        finally:
            cancelled[0] = True  # Ctrl-C then waits for one sweep, not for a whole chain
    figures[:, SCORE] += new_frame_log_likelihoods(batch, settings).sum()
    return data.labels, figures


def conditional(group: Group, settings: ModelSettings, labels: Labels, item: int) -> Floats:
    """[K + 1] P(f | v) of equation 1 for each frame of `labels` and a new one."""
    batch = Batch.from_groups([group])
    state = scratch_state(batch, np.zeros(1, np.int64))
    data = kernel_data(batch, settings, labels.copy())
    kernels.score_item(data, state, item)
    members = np.unique(labels, return_index=True)[1]  # the kernel has renumbered the frames
    scores = np.append(state.scores[data.labels[members]], 0.0)
    return np.exp(scores - np.logaddexp.reduce(scores))


def _tasks(batch: Batch) -> list[NDArray[np.int64]]:
    """Largest groups first, so that no thread is left with a long one at the end; small ones share a task."""
    order = np.argsort(-batch.sizes, kind="stable")
    sizes = batch.sizes[order]
    task = (np.cumsum(sizes) - sizes) // ITEMS_PER_TASK
    return np.split(order, np.flatnonzero(np.diff(task)) + 1)
