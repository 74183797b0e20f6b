"""The clause patterns of a run: look them up, export them, and attach clauses with them."""

from collections.abc import Iterator
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from frameinduce.clauses import names
from frameinduce.clauses.index import shrunk
from frameinduce.clauses.settings import FLOOR, RANKINGS, RATIO, check_ratio
from frameinduce.clauses.store import read_patterns
from frameinduce.clauses.table import Ints, PatternTable
from frameinduce.errors import FrameinduceError
from frameinduce.lexicon.store import Lexicon

if TYPE_CHECKING:
    from frameinduce.clauses.attach import Attacher

_ROWS_AT_ONCE = 50_000


class Pattern(NamedTuple):
    ending: str
    predicate: str
    frequency: int
    correlation: float  # the paper's index C(i, j): 1 is chance
    smoothed: float  # the same, drawn towards 1 when it rests on few clauses


def clause_patterns(run: str | PathLike[str] | Lexicon) -> "ClausePatterns":
    """The clause patterns of a run folder, a lexicon file or an open `Lexicon`."""
    return ClausePatterns(run if isinstance(run, Lexicon) else Lexicon.open(run))


class ClausePatterns:
    """`reason` says why there are no patterns, and is empty when there are some."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        table = read_patterns(lexicon.database)
        self.table = table or PatternTable.empty()
        self.reason = "" if len(self) else f"{lexicon.path} has no clause patterns: {_why_empty(table)}"

    def __len__(self) -> int:
        return len(self.table.counts)

    def find(
        self, ending: str | None = None, predicate: str | None = None, by: str = RANKINGS[0], limit: int | None = 20
    ) -> list[Pattern]:
        """The patterns of an ending, a predicate, both or neither, ranked `by` smoothed, correlation or frequency.

        An ending or a predicate that the table lacks is an error that offers near matches.
        """
        if limit is not None and limit < 0:
            raise FrameinduceError(f"limit={limit} is out of range. Give a number from 0 up, or None for all.")
        return list(self._patterns(self._ranked(ending, predicate, by)[:limit]))

    def export(
        self,
        output: str | PathLike[str] = "-",
        ending: str | None = None,
        predicate: str | None = None,
        by: str = RANKINGS[0],
    ) -> None:
        """Write all that `find` finds to a .csv or .jsonl file. Any other name, and `-`, gets tab-separated text."""
        from frameinduce.clauses.export import write_rows

        write_rows(Pattern._fields, self._patterns(self._ranked(ending, predicate, by)), output, self._lexicon.path)

    def attach(self, text: str, ratio: float = RATIO) -> list[dict[str, Any]]:
        """For each sentence, its subordinate clauses with the predicates that each could depend on.

        A clause's `head` is the place of the candidate that scores `ratio` times as much as any other, or else None.
        """
        check_ratio(ratio)
        return list(self.attacher.records(text, ratio))

    @cached_property
    def attacher(self) -> "Attacher":
        from frameinduce.clauses.attach import Attacher

        return Attacher(self.table, self._lexicon.vectors)

    def _ranked(self, ending: str | None, predicate: str | None, by: str) -> Ints:
        if by not in RANKINGS:
            raise FrameinduceError(f"Patterns cannot be ranked by “{by}”. Choose one of {', '.join(RANKINGS)}.")
        table, pairs = self.table, np.arange(len(self))
        if ending is not None and len(self):
            row = names.find_ending(table, self._lexicon.database, ending)
            pairs = pairs[table.starts[row] : table.starts[row + 1]]
        if predicate is not None and len(self):
            pairs = pairs[table.columns[pairs] == names.find_predicate(table, self._lexicon.database, predicate)]
        return pairs[np.argsort(-self._measures(pairs)[by], kind="stable")]

    def _measures(self, pairs: Ints) -> dict[str, np.ndarray]:
        table = self.table
        observed, expected = table.counts[pairs], table.expected(table.rows[pairs], table.columns[pairs])
        return {"frequency": observed, "correlation": observed / expected, "smoothed": shrunk(observed, expected)}

    def _patterns(self, pairs: Ints) -> Iterator[Pattern]:
        table = self.table
        for start in range(0, len(pairs), _ROWS_AT_ONCE):
            part = pairs[start : start + _ROWS_AT_ONCE]
            endings = map(table.endings.__getitem__, table.rows[part].tolist())
            predicates = map(table.predicates.__getitem__, table.columns[part].tolist())
            measures = (values.round(4).tolist() for values in self._measures(part).values())
            yield from map(Pattern, endings, predicates, *measures)


def _why_empty(table: PatternTable | None) -> str:
    if table is None:
        return "it was not made from text, or is older than they are. Make a run with `frameinduce train`."
    return (
        f"an ending and a predicate must each occur {FLOOR} times, and its corpus gave only {table.clauses:,} "
        "subordinate clauses. Train on more text, or without a corpus for the bundled patterns."
    )
