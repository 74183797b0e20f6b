"""The counts of a corpus, read a predicate at a time."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from frameinduce.files import DATA_DIR
from frameinduce.induce.patterns import Pattern, Term
from frameinduce.lexicon.frame import Word
from frameinduce.tables import read_table

PATTERNS, UNITS, WORDS = "patterns.parquet", "units.parquet", "words.parquet"
BUNDLED_COUNTS = DATA_DIR / "counts"


class Unit(NamedTuple):
    """A predicate unit. Its patterns are `patterns` rows of the patterns file, which is in the order of the units."""

    name: str
    key: str
    kind: str
    examples: int
    patterns: int


class Counts:
    """Units and words are held in memory. Patterns, which grow with the corpus, stay on disk."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.units = {row[0]: Unit(*row) for row in _rows(read_table(folder / UNITS))}
        self.examples = sum(unit.examples for unit in self.units.values())
        self._names = list(self.units)
        sizes = (unit.patterns for unit in self.units.values())
        self._first_rows = dict(zip(self.units, accumulate(sizes, initial=0), strict=False))
        with (folder / PATTERNS).open("rb") as file:
            self._metadata = pq.read_metadata(file)
        groups = map(self._metadata.row_group, range(self._metadata.num_row_groups))
        self._group_starts = list(accumulate((group.num_rows for group in groups), initial=0))
        self._row_group = lru_cache(maxsize=8)(self._read_row_group)

    @cached_property
    def words(self) -> dict[str, Word]:
        return {row[0]: Word(*row) for row in _rows(read_table(self.folder / WORDS))}

    def extensions(self, name: str) -> list[str]:
        """The units that add suffixes to this one."""
        prefix = f"{name}+"
        return self._names[bisect_left(self._names, prefix) : bisect_left(self._names, prefix + chr(0x10FFFF))]

    def patterns(self, name: str) -> list[Pattern]:
        return [
            Pattern(tuple(map(_term, arguments.split("\t"))), *rest)
            for table in self.tables(name)
            for arguments, *rest in _rows(table.select(["arguments", "examples", "context", "closest", "witness"]))
        ]

    def tables(self, name: str) -> Iterator[pa.Table]:
        """The unit's rows of the patterns file, in pieces."""
        if name not in self.units:
            return
        start = self._first_rows[name]
        stop = start + self.units[name].patterns
        for group in range(bisect_right(self._group_starts, start) - 1, bisect_left(self._group_starts, stop)):
            offset = self._group_starts[group]
            yield self._row_group(group)[max(start - offset, 0) : stop - offset]

    def _read_row_group(self, group: int) -> pa.Table:
        with (self.folder / PATTERNS).open("rb") as file:
            return pq.ParquetFile(file, metadata=self._metadata).read_row_group(group, use_threads=False)


@lru_cache(maxsize=1 << 17)
def _term(text: str) -> Term:
    case, _, word = text.partition(":")
    return case, word


def _rows(table: pa.Table) -> Iterator[tuple]:
    return zip(*(column.to_pylist() for column in table.columns), strict=True)
