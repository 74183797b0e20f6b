"""The layout that every engine reads."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from zipfile import BadZipFile

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path

FORMAT_VERSION = 1
# Engines add counts up as whole multiples of 1/FIXED_POINT: such sums are exact in any order, and never drift.
FIXED_POINT = 2.0**26

Rows = tuple[NDArray[np.int64], NDArray[np.int32], NDArray[np.float32]]  # a CSR matrix: starts, words and values


@dataclass
class Group:
    """One clustering problem: N items (initial frames) over the W words that they use."""

    counts: sparse.csr_array  # X: [N, W], not necessarily whole numbers
    smoothed: sparse.csr_array  # X·S: [N, W]; X itself when there is no similarity
    vocabulary_size: int  # |V| of equations 3 and 4, at least W
    seed: int
    similarity: sparse.csr_array | None = None  # S: [W, W]. Only the top-five shortcut needs it, and `cases`
    cases: NDArray[np.integer] | None = None  # [W]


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
    # S and the cases, a row for each word of each group. They are empty unless every group came with them.
    similarity_starts: NDArray[np.int64]
    similarity_words: NDArray[np.int32]
    similarity_values: NDArray[np.float32]
    cases: NDArray[np.int32]

    def __len__(self) -> int:
        return len(self.widths)

    @property
    def sizes(self) -> NDArray[np.int64]:
        """[G] the number of items in each group."""
        return np.diff(self.group_starts)

    @property
    def counts(self) -> Rows:
        return self.count_starts, self.count_words, self.count_values

    @property
    def smoothed(self) -> Rows:
        return self.smoothed_starts, self.smoothed_words, self.smoothed_values

    @property
    def has_similarity(self) -> bool:
        return len(self.cases) == self.widths.sum()

    @classmethod
    def from_groups(cls, groups: Sequence[Group]) -> "Batch":
        similar = groups if all(group.similarity is not None and group.cases is not None for group in groups) else []
        return cls(
            offsets([group.counts.shape[0] for group in groups]),
            np.array([group.counts.shape[1] for group in groups], np.int64),
            np.array([group.vocabulary_size for group in groups], np.int64),
            np.array([group.seed for group in groups], np.uint64),
            *_stack([_without_duplicates(group.counts) for group in groups]),
            *_stack([group.smoothed for group in groups]),
            *_stack([group.similarity for group in similar]),
            np.concatenate([np.empty(0, np.int32), *(np.asarray(group.cases) for group in similar)], dtype=np.int32),
        )

    def group(self, index: int) -> Group:
        first, end = self.group_starts[index : index + 2]
        width = int(self.widths[index])
        counts, smoothed = (_matrix(rows, first, end, width) for rows in (self.counts, self.smoothed))
        group = Group(counts, smoothed, int(self.vocabulary_sizes[index]), int(self.seeds[index]))
        if len(self.cases):
            first = self.widths[:index].sum()
            rows = self.similarity_starts, self.similarity_words, self.similarity_values
            group.similarity, group.cases = _matrix(rows, first, first + width, width), self.cases[first:][:width]
        return group

    def items_of(self, groups: NDArray[np.integer]) -> NDArray[np.int64]:
        return spans(self.group_starts, groups)

    def select(self, groups: NDArray[np.integer]) -> "Batch":
        """A batch of these groups, in this order."""
        items = self.items_of(groups)
        words = spans(offsets(self.widths), groups if len(self.cases) else groups[:0])
        return Batch(
            offsets(self.sizes[groups]),
            self.widths[groups],
            self.vocabulary_sizes[groups],
            self.seeds[groups],
            *take_rows(self.counts, items),
            *take_rows(self.smoothed, items),
            *take_rows((self.similarity_starts, self.similarity_words, self.similarity_values), words),
            self.cases[words],
        )

    def save(self, path: Path) -> None:
        with atomic_path(Path(path)) as scratch, scratch.open("wb") as file:
            np.savez(file, version=FORMAT_VERSION, **vars(self))

    @classmethod
    def load(cls, path: Path) -> "Batch":
        try:
            with Path(path).open("rb") as file, np.load(file) as saved:
                if (version := saved["version"]) > FORMAT_VERSION:
                    raise FrameinduceError(f"{path} is a batch of format {version}: upgrade frameinduce to read it.")
                return cls(**{name: saved[name] for name in cls.__dataclass_fields__})
        except OSError as error:
            raise FrameinduceError(f"Cannot read {path}: {error.strerror}. Check the path.") from error
        except (ValueError, KeyError, TypeError, EOFError, BadZipFile) as error:
            raise FrameinduceError(f"{path} is not a whole batch file. Write it again with Batch.save.") from error


def offsets(lengths: ArrayLike) -> NDArray[np.int64]:
    """Where each run starts when runs of these lengths are laid end to end, and then their total."""
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])


def spans(starts: NDArray[np.int64], chosen: NDArray[np.integer]) -> NDArray[np.int64]:
    """range(starts[i], starts[i + 1]) for each chosen i, end to end."""
    lengths = starts[chosen + 1] - starts[chosen]
    ends = offsets(lengths)
    return np.repeat(starts[chosen] - ends[:-1], lengths) + np.arange(ends[-1])


def row_numbers(starts: NDArray[np.int64]) -> NDArray[np.int64]:
    """The row of each entry."""
    return np.repeat(np.arange(len(starts) - 1), np.diff(starts))


def row_sums(starts: NDArray[np.int64], values: NDArray[np.floating]) -> NDArray[np.floating]:
    return np.bincount(row_numbers(starts), values, len(starts) - 1).astype(np.float64)


def take_rows(rows: Rows, chosen: NDArray[np.integer]) -> Rows:
    starts, words, values = rows
    entries = spans(starts, chosen)
    return offsets(starts[chosen + 1] - starts[chosen]), words[entries], values[entries]


def _matrix(rows: Rows, first: int, end: int, width: int) -> sparse.csr_array:
    starts, words, values = rows
    entries = slice(starts[first], starts[end])
    parts = values[entries], words[entries], starts[first : end + 1] - starts[first]
    return sparse.csr_array(parts, shape=(end - first, width), copy=True)


def _without_duplicates(matrix: sparse.csr_array) -> sparse.csr_array:
    if not matrix.has_canonical_format:
        matrix = matrix.copy()
        matrix.sum_duplicates()
    return matrix


def _stack(matrices: list[sparse.csr_array]) -> Rows:
    return (
        offsets(np.concatenate([np.empty(0, np.int64), *(np.diff(matrix.indptr) for matrix in matrices)])),
        np.concatenate([np.empty(0, np.int32), *(matrix.indices for matrix in matrices)], dtype=np.int32),
        np.concatenate([np.empty(0, np.float32), *(matrix.data for matrix in matrices)], dtype=np.float32),
    )
