"""Counts of clause ending and governing predicate, as a sparse matrix, and their file format."""

import io
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

FORMAT_VERSION = 1

Ints = NDArray[np.int64]


class NewerFormatError(Exception):
    """A later release wrote the table."""


@dataclass(frozen=True, eq=False)
class PatternTable:
    """Endings and predicates come most frequent first. Their totals cover every clause, with or without a stored pair.

    The pairs of ending i are items `starts[i]` to `starts[i + 1]` of `columns` and `counts`, sorted by column.
    """

    endings: list[str]
    predicates: list[str]
    ending_totals: Ints
    predicate_totals: Ints
    starts: Ints
    columns: Ints
    counts: Ints
    clauses: int  # the paper's N
    least: int = 1  # pairs seen less often than this were left out

    @classmethod
    def empty(cls) -> Self:
        none = np.zeros(0, np.int64)
        return cls([], [], none, none, np.zeros(1, np.int64), none, none, 0)

    @cached_property
    def ending_rows(self) -> dict[str, int]:
        return {name: row for row, name in enumerate(self.endings)}

    @cached_property
    def predicate_columns(self) -> dict[str, int]:
        return {name: column for column, name in enumerate(self.predicates)}

    @cached_property
    def rows(self) -> Ints:
        """The ending of each pair."""
        return np.repeat(np.arange(len(self.endings)), np.diff(self.starts))

    def observed(self, row: int, columns: Ints) -> Ints:
        """The paper's F(i, j)."""
        pairs = slice(self.starts[row], self.starts[row + 1])
        seen, counts = self.columns[pairs], self.counts[pairs]
        if not len(seen):
            return np.zeros(len(columns), np.int64)
        places = np.searchsorted(seen, columns).clip(max=len(seen) - 1)
        return np.where(seen[places] == columns, counts[places], 0)

    def expected(self, rows: Ints | int, columns: Ints) -> NDArray[np.float64]:
        """N·P₁(i)·P₂(j), the count by chance. The paper's index C(i, j) is observed / expected."""
        return self.ending_totals[rows] / self.clauses * self.predicate_totals[columns]

    def trimmed(self, endings: int, predicates: int, least: int) -> Self:
        """The commonest endings and predicates, and those of their pairs that were seen `least` times."""
        kept = (self.rows < endings) & (self.columns < predicates) & (self.counts >= least)
        return type(self)(
            self.endings[:endings],
            self.predicates[:predicates],
            self.ending_totals[:endings],
            self.predicate_totals[:predicates],
            np.searchsorted(self.rows[kept], np.arange(min(endings, len(self.endings)) + 1)),
            self.columns[kept],
            self.counts[kept],
            self.clauses,
            max(least, self.least),
        )

    def to_bytes(self) -> bytes:
        """An .npz file. Steps between columns are small numbers, which compress well."""
        numbers = {
            "header": np.array([FORMAT_VERSION, self.clauses, self.least]),
            "ending_totals": self.ending_totals,
            "predicate_totals": self.predicate_totals,
            "sizes": np.diff(self.starts),
            "steps": np.diff(self.columns, prepend=0) % max(len(self.predicates), 1),
            "counts": self.counts,
        }
        arrays = {name: _byte_planes(values) for name, values in numbers.items()}
        for name, names in (("endings", self.endings), ("predicates", self.predicates)):
            arrays[name] = np.frombuffer(" ".join(names).encode(), np.uint8)
        np.savez_compressed(buffer := io.BytesIO(), allow_pickle=False, **arrays)
        return buffer.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        with np.load(io.BytesIO(data)) as saved:
            version, *header = _from_byte_planes(saved["header"]).tolist()
            if version > FORMAT_VERSION:
                raise NewerFormatError(version)
            endings, predicates = _names(saved["endings"]), _names(saved["predicates"])
            ending_totals, predicate_totals, sizes, steps, counts = (
                _from_byte_planes(saved[name])
                for name in ("ending_totals", "predicate_totals", "sizes", "steps", "counts")
            )
        starts, columns = np.append(0, sizes.cumsum()), steps.cumsum() % max(len(predicates), 1)
        return cls(endings, predicates, ending_totals, predicate_totals, starts, columns, counts, *header)


def _names(data: NDArray[np.uint8]) -> list[str]:
    return data.tobytes().decode().split(" ") if len(data) else []


def _byte_planes(values: Ints) -> NDArray[np.uint8]:
    """All the lowest bytes, then all the next ones, for as many as the largest value needs."""
    size = (int(values.max(initial=1)).bit_length() + 7) // 8
    return np.stack([(values >> 8 * plane).astype(np.uint8) for plane in range(size)])


def _from_byte_planes(planes: NDArray[np.uint8]) -> Ints:
    values = np.zeros(planes.shape[1], np.int64)
    for plane in planes[::-1]:
        values <<= 8
        values |= plane
    return values
