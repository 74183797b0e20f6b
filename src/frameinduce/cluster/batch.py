"""The layout that every engine reads."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse


@dataclass
class Group:
    """One clustering problem: N items (initial frames) over the W words that they use."""

    counts: sparse.csr_array  # X: [N, W], not necessarily whole numbers
    smoothed: sparse.csr_array  # X·S: [N, W]; X itself when there is no similarity
    vocabulary_size: int  # |V| of equations 3 and 4, at least W
    seed: int


@dataclass
class Batch:
    """G groups end to end, as two CSR matrices whose column numbers are local to each group."""

    group_starts: NDArray[np.int64]  # [G + 1] offsets into the items
    widths: NDArray[np.int64]  # [G] W
    vocabulary_sizes: NDArray[np.int64]  # [G]
    seeds: NDArray[np.uint64]  # [G]
    count_starts: NDArray[np.int64]  # [N + 1]
    count_words: NDArray[np.int32]
    count_values: NDArray[np.float32]
    smoothed_starts: NDArray[np.int64]  # [N + 1]
    smoothed_words: NDArray[np.int32]
    smoothed_values: NDArray[np.float32]

    def __len__(self) -> int:
        return len(self.widths)

    @classmethod
    def from_groups(cls, groups: Sequence[Group]) -> "Batch":
        return cls(
            np.cumsum([0, *(group.counts.shape[0] for group in groups)], dtype=np.int64),
            np.array([group.counts.shape[1] for group in groups], np.int64),
            np.array([group.vocabulary_size for group in groups], np.int64),
            np.array([group.seed for group in groups], np.uint64),
            *_stack([group.counts for group in groups]),
            *_stack([group.smoothed for group in groups]),
        )


def _stack(matrices: list[sparse.csr_array]) -> tuple[NDArray[np.int64], NDArray[np.int32], NDArray[np.float32]]:
    lengths = np.concatenate([[0], *(np.diff(matrix.indptr) for matrix in matrices)])
    return (
        np.cumsum(lengths, dtype=np.int64),
        np.concatenate([np.empty(0, np.int32), *(matrix.indices for matrix in matrices)], dtype=np.int32),
        np.concatenate([np.empty(0, np.float32), *(matrix.data for matrix in matrices)], dtype=np.float32),
    )
