"""Moves of whole groups of initial frames, which a sampler that moves one at a time seldom finds."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from frameinduce.jit import kernel

Labels = NDArray[np.int64]
UNPLACED = -1


def regroup(affinities: sparse.csr_array, labels: Labels, weights: NDArray[np.floating], join: float) -> Labels:
    """Split each frame into the parts that hold together, and then merge any frames whose mean affinity is `join`.

    Both steps are average-link clustering, with each item counted by its weight. `affinities` is symmetric.
    """
    size = len(labels)
    starts, columns = affinities.indptr.astype(np.int64), affinities.indices.astype(np.int64)
    parents, sizes, lengths = np.arange(size), weights.astype(np.float64), np.diff(starts)
    rows = starts, lengths, columns, affinities.data * (sizes[columns] * np.repeat(sizes, lengths)), np.full(size, -1)
    _link(*rows, parents, sizes, labels.astype(np.int64), join)
    _link(*rows, parents, sizes, np.zeros(size, np.int64), join)
    while (parents[parents] != parents).any():
        parents = parents[parents]
    return parents


def attach(affinities: sparse.csr_array, labels: Labels, join: float) -> Labels:
    """For each row, the frame of the columns with the greatest mean affinity to it, if that is `join` or more."""
    members = sparse.csr_array((np.ones(len(labels)), labels, np.arange(len(labels) + 1)))
    sums = (affinities @ members).tocoo()
    means = sums.data / np.bincount(labels)[sums.col]
    order = np.lexsort((sums.col, -means, sums.row))
    order = order[means[order] >= join]
    rows, firsts = np.unique(sums.row[order], return_index=True)
    best = np.full(affinities.shape[0], UNPLACED)
    best[rows] = sums.col[order[firsts]]
    return best


@kernel()
def _link(
    starts: Labels,
    lengths: Labels,
    columns: Labels,
    sums: NDArray[np.float64],
    following: Labels,
    parents: Labels,
    sizes: NDArray[np.float64],
    fences: Labels,
    join: float,
) -> None:
    """The nearest-neighbour chain, among frames with equal `fences`.

    A frame is the root of its items in `parents`. Its summed affinities lie in its items' rows, which `following`
    chains together. They are added up and written back at each look, so a look costs only the frame's neighbours.
    """
    totals, neighbours, chain = np.zeros(len(parents)), np.empty_like(parents), np.empty_like(parents)
    first = depth = 0
    while first < len(parents):
        if depth == 0:
            if parents[first] != first:
                first += 1
                continue
            chain[0], depth = first, 1
        frame, found = chain[depth - 1], 0
        row = frame
        while row >= 0:
            for entry in range(starts[row], starts[row] + lengths[row]):
                other = columns[entry]
                while parents[other] != other:
                    parents[other] = parents[parents[other]]
                    other = parents[other]
                if other != frame:
                    if totals[other] == 0:
                        neighbours[found] = other
                        found += 1
                    totals[other] += sums[entry]
            row = following[row]
        previous = chain[depth - 2] if depth > 1 else -1
        nearest, best = previous, (totals[previous] / sizes[previous] if depth > 1 else join * sizes[frame])
        row, lengths[frame] = frame, 0
        for other in neighbours[:found]:
            # The margin keeps rounding from sending the chain round in a circle.
            if fences[other] == fences[frame] and totals[other] / sizes[other] > best * (1 + 1e-9):
                nearest, best = other, totals[other] / sizes[other]
            while starts[row] + lengths[row] == starts[row + 1]:
                row = following[row]
                lengths[row] = 0
            columns[starts[row] + lengths[row]], sums[starts[row] + lengths[row]] = other, totals[other]
            lengths[row] += 1
            totals[other] = 0
        following[row] = -1
        if nearest < 0:
            first, depth = first + 1, 0
        elif nearest == previous:
            # The later root survives, so that the scan from `first` still comes to it.
            kept, gone = max(frame, nearest), min(frame, nearest)
            row = kept
            while following[row] >= 0:
                row = following[row]
            following[row], parents[gone] = gone, kept
            sizes[kept] += sizes[gone]
            depth -= 2
        else:
            chain[depth] = nearest
            depth += 1
