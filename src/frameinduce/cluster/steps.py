"""Lays a bucket of groups out on a device, as the steps of a sweep. Every shape is known before the sweep starts.

A step updates the items that hold the same ranks in all groups. The first items of a group get a step each, which is
exact Gibbs sampling. Later ones share a step in blocks, so a huge group needs hundreds of steps and not one per item.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import torch
from numpy.typing import NDArray
from scipy import sparse
from torch import Tensor

from frameinduce.cluster.batch import FIXED_POINT, Batch, Rows, offsets, row_numbers, row_sums

LARGEST_BLOCK = 256


@dataclass
class Step:
    """B items with E counts of U distinct words, whose columns of X·S have P entries in all."""

    items: slice  # of the bucket's items, which are stored step by step
    groups: Tensor  # [B]
    block_starts: Tensor  # [B] where the first item of the same group is, in this step
    totals: Tensor  # [B, 1] each item's total count
    fixed_totals: Tensor  # [B] the same in fixed point
    vocabulary_sizes: Tensor  # [B, 1]
    count_starts: Tensor  # [B] offsets into the counts
    count_items: Tensor  # [E] in 0..B
    count_words: Tensor  # [E] in 0..U
    count_values: Tensor  # [E, 1]
    own: Tensor  # [E] what the item itself adds to count_sim of the word, in fixed point
    column_lengths: Tensor  # [U]
    column_shifts: Tensor  # [U] from a place among the P entries to its place in the bucket's X·S
    pairs: int  # P
    has_blocks: bool


class Layout:
    def __init__(self, batch: Batch, block_share: float, device: str) -> None:
        self.device, self.group_count = device, len(batch)
        groups = row_numbers(batch.group_starts)
        ranks = np.arange(len(groups)) - batch.group_starts[groups]
        steps = np.searchsorted(block_starts(int(batch.sizes.max()), block_share), ranks, "right") - 1
        self.order = np.argsort(steps, kind="stable")  # the batch's item at each place
        groups = groups[self.order]
        counts, smoothed = (joint_matrix(batch, rows)[self.order] for rows in (batch.counts, batch.smoothed))
        columns = smoothed.tocsc()
        self.column_items, self.column_values = self.put(columns.indices), self.put(fixed(columns.data))
        self.groups, self.totals = self.put(groups), self.put(fixed(row_sums(counts.indptr, counts.data)))
        bounds = offsets(np.bincount(steps)).tolist()
        self.steps = [
            self._step(slice(*bound), groups, counts, smoothed, columns.indptr, batch) for bound in pairwise(bounds)
        ]

    def put(self, array: NDArray[np.number]) -> Tensor:
        dtype = np.float32 if array.dtype.kind == "f" else np.int64
        return torch.from_numpy(np.ascontiguousarray(array, dtype)).to(self.device)

    def peak_bytes(self, capacity: int) -> int:
        """An estimate for a sweep with room for `capacity` frames in each group."""
        step = max(capacity * (28 * len(step.own) + 32 * len(step.groups)) + 48 * step.pairs for step in self.steps)
        return step + 16 * len(self.column_items) + 150 * len(self.order) + 16 * self.group_count * capacity

    def _step(
        self,
        items: slice,
        groups: NDArray[np.int64],
        counts: sparse.csr_array,
        smoothed: sparse.csr_array,
        column_starts: NDArray[np.int64],
        batch: Batch,
    ) -> Step:
        groups, counts = groups[items], counts[items]
        count_items, totals = row_numbers(counts.indptr), row_sums(counts.indptr, counts.data)
        words, count_words = np.unique(counts.indices, return_inverse=True)
        lengths = column_starts[words + 1] - column_starts[words]
        own = smoothed[count_items + items.start, counts.indices] if len(words) else np.empty(0)
        return Step(
            items,
            groups=self.groups[items],
            block_starts=self.put(np.searchsorted(groups, groups)),
            totals=self.put(totals[:, None]),
            fixed_totals=self.totals[items],
            vocabulary_sizes=self.put(batch.vocabulary_sizes[groups, None].astype(float)),
            count_starts=self.put(counts.indptr[:-1]),
            count_items=self.put(count_items),
            count_words=self.put(count_words),
            count_values=self.put(counts.data[:, None]),
            own=self.put(fixed(own)),
            column_lengths=self.put(lengths),
            column_shifts=self.put(column_starts[words] - offsets(lengths)[:-1]),
            pairs=int(lengths.sum()),
            has_blocks=bool((groups[1:] == groups[:-1]).any()),
        )


def block_starts(items: int, share: float) -> list[int]:
    """The rank at which each step starts. A block is at most `share` of the items before it."""
    starts, rank = [], 0
    while rank < items:
        starts.append(rank)
        rank += min(max(1, int(rank * share)), LARGEST_BLOCK)
    return starts


def joint_matrix(batch: Batch, rows: Rows) -> sparse.csr_array:
    """The groups' matrices as one block-diagonal matrix."""
    starts, words, values = rows
    word_starts = offsets(batch.widths)
    columns = words + np.repeat(word_starts[:-1], np.diff(starts[batch.group_starts]))
    return sparse.csr_array((values, columns, starts), shape=(len(starts) - 1, word_starts[-1]))


def fixed(values: NDArray[np.floating]) -> NDArray[np.int64]:
    return np.rint(values.astype(np.float64) * FIXED_POINT).astype(np.int64)
