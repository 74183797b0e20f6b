"""The arrays that the compiled sampler works on."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.cluster.batch import Batch
from frameinduce.cluster.result import Labels
from frameinduce.cluster.settings import ModelSettings

Records = NDArray[Any]
CELL = np.dtype([("count", "i8"), ("frame", "u4"), ("gain", "f4")])  # gain caches log(1 + count / β)
WORD = np.dtype([("start", "i8"), ("end", "i8")])  # its cells
# cost caches log(1 + total / |V|β); `place` is in State.order; `choice` is in State.choices, if the frame is there.
FRAME = np.dtype(
    [("size", "i8"), ("total", "i8"), ("log_size", "f8"), ("cost", "f8"), ("place", "i4"), ("choice", "i4")]
)
CHOICE = np.dtype([("frame", "i8"), ("fit", "f8"), ("score", "f8"), ("cumulative", "f8")])
CHAIN = np.dtype(
    [("first", "i8"), ("items", "i8"), ("frames", "i8"), ("random", "u8"), ("vocabulary", "f8"), ("score", "f8")]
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
    alpha: float
    beta: float
    exact: bool


class State(NamedTuple):
    """Scratch space for one group at a time."""

    chain: Records  # [1]
    words: Records
    cells: Records
    frames: Records
    order: NDArray[np.int32]  # frames in use, then the free ones
    choices: Records
    own: NDArray[np.int64]  # beside each count: what its item adds to count_sim of that word


def kernel_data(batch: Batch, settings: ModelSettings, labels: Labels) -> Data:
    return Data(
        batch.group_starts,
        batch.widths,
        batch.vocabulary_sizes,
        batch.seeds,
        *batch.counts,
        *batch.smoothed,
        labels,
        float(settings.alpha),
        float(settings.beta),
        settings.likelihood == "exact",
    )


def scratch_state(batch: Batch, groups: NDArray[np.int64]) -> State:
    firsts, ends = batch.group_starts[groups], batch.group_starts[groups + 1]
    items, width = (ends - firsts).max(), batch.widths[groups].max()
    return State(
        chain=np.zeros(1, CHAIN),
        words=np.empty(width, WORD),
        cells=np.empty((batch.smoothed_starts[ends] - batch.smoothed_starts[firsts]).max() + width, CELL),
        frames=np.empty(items + 1, FRAME),
        order=np.empty(items + 1, np.int32),
        choices=np.empty(items + 3, CHOICE),
        own=np.empty((batch.count_starts[ends] - batch.count_starts[firsts]).max(), np.int64),
    )
