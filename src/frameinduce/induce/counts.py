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
from frameinduce.induce.patterns import Context, Pattern, Term
from frameinduce.lexicon.frame import Word
from frameinduce.tables import read_table

PATTERNS, UNITS, WORDS = "patterns.parquet", "units.parquet", "words.parquet"
BUNDLED_COUNTS = DATA_DIR / "counts"
_PATTERN_COLUMNS = ["arguments", "examples", "context", "closest", "witness"]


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
        self._row_group = lru_cache(maxsize=6)(self._read_row_group)

    @cached_property
    def words(self) -> dict[str, Word]:
        return {row[0]: Word(*row) for row in _rows(read_table(self.folder / WORDS))}

    def extensions(self, name: str) -> list[str]:
        """The units that add suffixes to this one."""
        prefix = f"{name}+"
        return self._names[bisect_left(self._names, prefix) : bisect_left(self._names, prefix + chr(0x10FFFF))]

    def patterns(self, name: str) -> list[Pattern]:
        if name not in self.units:
            return []
        start = self._first_rows[name]
        stop = start + self.units[name].patterns
        found: list[Pattern] = []
        for group in range(bisect_right(self._group_starts, start) - 1, bisect_left(self._group_starts, stop)):
            offset = self._group_starts[group]
            found += self._row_group(group)[max(start - offset, 0) : stop - offset]
        return found

    def has_examples(self, name: str) -> bool:
        """False when the unit has only the totals of its slots."""
        return not any(pattern.context == Context.SLOT_COUNT for pattern in self.patterns(name)[:1])

    def _read_row_group(self, group: int) -> list[Pattern]:
        with (self.folder / PATTERNS).open("rb") as file:
            parquet = pq.ParquetFile(file, metadata=self._metadata)
            table = parquet.read_row_group(group, _PATTERN_COLUMNS, use_threads=False).select(_PATTERN_COLUMNS)
        arguments, *others = (column.to_pylist() for column in table.columns)
        return list(map(Pattern, [tuple(map(_term, text.split("\t"))) for text in arguments], *others))


@lru_cache(maxsize=1 << 17)
def _term(text: str) -> Term:
    case, _, word = text.partition(":")
    return case, word


def _rows(table: pa.Table) -> Iterator[tuple]:
    return zip(*(column.to_pylist() for column in table.columns), strict=True)
