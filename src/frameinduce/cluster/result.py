"""What every engine returns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

# An engine's figures are [sweeps, 3], summed over groups. These are the columns.
FRAMES, MOVED, SCORE = range(3)
UNSEATED = -1

Labels = NDArray[np.int32]
Figures = NDArray[np.float64]


@dataclass
class Result:
    labels: Labels  # [N] each item's frame, numbered from 0 in each group in order of first appearance
    # For each sweep, over all groups: "frames", "moved" (a share of the items), and "log_likelihood" or "elbo".
    trace: list[dict[str, float]]


def renumber(labels: NDArray[np.integer], group_starts: NDArray[np.int64]) -> Labels:
    """Number each group's frames from 0 in order of first appearance. Negative labels become UNSEATED."""
    seated = np.flatnonzero(labels >= 0)
    groups = np.searchsorted(group_starts, seated, "right") - 1
    names = labels[seated].astype(np.int64)
    if names.max(initial=0) >= 2**32:
        names = np.unique(names, return_inverse=True)[1]
    keys = groups << 32 | names
    _, firsts, frames = np.unique(keys, return_index=True, return_inverse=True)
    founders = np.zeros(len(labels) + 1, np.int64)
    founders[seated[firsts] + 1] = 1
    founded_before = np.cumsum(founders)
    renumbered = np.full(len(labels), UNSEATED, np.int32)
    renumbered[seated] = founded_before[seated[firsts]][frames] - founded_before[group_starts[groups]]
    return renumbered


def frame_counts(labels: Labels, group_starts: NDArray[np.int64]) -> NDArray[np.int64]:
    """[G] the number of frames in each group, from renumbered labels."""
    counts, filled = np.zeros(len(group_starts) - 1, np.int64), np.diff(group_starts) > 0
    counts[filled] = np.maximum.reduceat(labels, group_starts[:-1][filled]) + 1
    return counts
