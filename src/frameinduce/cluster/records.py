"""The arrays that the compiled sampler works on."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.cluster.batch import Batch
from frameinduce.cluster.result import Labels
from frameinduce.cluster.settings import ModelSettings

LANES = 16  # loops over frames run to a multiple of this, so that vector instructions leave no remainder
LEAST_ROOM = 64

# A word has `room` cells of count_sim from `start` on, of which the first `direct` are in use: frame f has cell f.
# When a frame beyond the room comes, the cells turn into a list of the `listed` frames that have a count. So memory
# follows the non-zeros of X·S, however many frames there are.
WORD = np.dtype([("start", "i8"), ("room", "i4"), ("direct", "i4"), ("listed", "i4")], align=True)
# The `frames` in use all have numbers below `span`. `score` adds up the fits of a sweep.
CHAIN = np.dtype(
    [("first", "i8"), ("frames", "i8"), ("span", "i8"), ("random", "u8"), ("vocabulary", "f8"), ("score", "f8")]
)


class Data(NamedTuple):
    group_starts: NDArray[np.int64]
    widths: NDArray[np.int64]
    vocabulary_sizes: NDArray[np.int64]
    seeds: NDArray[np.uint64]
    count_starts: NDArray[np.int64]
    count_words: NDArray[np.int32]
    count_values: NDArray[np.float32]
    smoothed_starts: NDArray[np.int64]
    smoothed_words: NDArray[np.int32]
    smoothed_values: NDArray[np.float32]
    labels: NDArray[np.int32]
    log_alpha: np.float32
    beta: float
    exact: bool


class State(NamedTuple):
    """Scratch space for one group at a time."""

    chain: NDArray[Any]  # one CHAIN
    words: NDArray[Any]  # a WORD for each
    cell_counts: NDArray[np.int64]  # in fixed point, like `own` and `totals`
    cell_frames: NDArray[np.uint32]  # of the cells in lists
    own: NDArray[np.int64]  # beside each count: what its item adds to count_sim of that word
    sizes: NDArray[np.int64]  # this and the rest have a place for each frame
    totals: NDArray[np.int64]
    log_priors: NDArray[np.float32]  # log(size / α)
    costs: NDArray[np.float32]  # log(1 + total / |V|β)
    fits: NDArray[np.float32]
    scores: NDArray[np.float32]
    weights: NDArray[np.int32]


def kernel_data(batch: Batch, settings: ModelSettings, labels: Labels) -> Data:
    return Data(
        batch.group_starts,
        batch.widths,
        batch.vocabulary_sizes,
        batch.seeds,
        *batch.counts,
        *batch.smoothed,
        labels,
        np.float32(math.log(settings.alpha)),
        float(settings.beta),
        settings.likelihood == "exact",
    )


def scratch_state(batch: Batch, groups: NDArray[np.int64]) -> State:
    firsts, ends = batch.group_starts[groups], batch.group_starts[groups + 1]
    frames, width = (ends - firsts).max() + LANES, batch.widths[groups].max()
    cells = (batch.smoothed_starts[ends] - batch.smoothed_starts[firsts]).max() + LEAST_ROOM * width
    return State(
        chain=np.zeros(1, CHAIN),
        words=np.empty(width, WORD),
        cell_counts=np.empty(cells, np.int64),
        cell_frames=np.empty(cells, np.uint32),
        own=np.empty((batch.count_starts[ends] - batch.count_starts[firsts]).max(), np.int64),
        sizes=np.empty(frames, np.int64),
        totals=np.empty(frames, np.int64),
        log_priors=np.empty(frames, np.float32),
        costs=np.empty(frames, np.float32),
        fits=np.empty(frames, np.float32),
        scores=np.empty(frames, np.float32),
        weights=np.empty(frames, np.int32),
    )
