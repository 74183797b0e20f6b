"""How strongly a clause is drawn to a predicate. `endings` are the clause's word suffixes, shortest first."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from frameinduce.clauses.table import Ints, PatternTable

PRIOR_WEIGHT = 5.0  # in expected clauses

Number = TypeVar("Number", float, np.ndarray)


def paper_index(table: PatternTable, endings: Sequence[str], predicate: str, least: int = 1) -> float | None:
    """The highest C(i, j) among the patterns seen `least` times (§6.2), or None if there is none."""
    if (column := table.predicate_columns.get(predicate)) is None:
        return None
    counts = (_pooled(table, row, np.array([column])) for row in _rows(table, endings))
    return max(
        (observed / expected for observed, expected in counts if observed >= max(least, table.least)), default=None
    )


def smoothed_index(table: PatternTable, endings: Sequence[str], predicate: str, similar: Ints | None = None) -> float:
    """An index for any pair, which is 1 when nothing is known.

    The estimate for each ending is the prior of the next longer one. That prior is first moved by as much as the
    longer ending moves the pooled index of the `similar` predicates.
    """
    column = table.predicate_columns.get(predicate)
    own = np.array([] if column is None else [column], np.int64)
    index = of_similar = 1.0
    for row in _rows(table, endings):
        if similar is not None:
            before, of_similar = of_similar, shrunk(*_pooled(table, row, similar), of_similar)
            index *= of_similar / before
        index = shrunk(*_pooled(table, row, own), index)
    return index


def shrunk(observed: Number, expected: Number, prior: float = 1.0) -> Number:
    """The mean of observed / expected under a gamma prior: few clauses leave it near `prior`."""
    return (observed + PRIOR_WEIGHT * prior) / (expected + PRIOR_WEIGHT)


def _rows(table: PatternTable, endings: Sequence[str]) -> list[int]:
    return [table.ending_rows[ending] for ending in endings if ending in table.ending_rows]


def _pooled(table: PatternTable, row: int, columns: Ints) -> tuple[float, float]:
    """Observed and expected counts. A pair that a trimmed table lacks may have been seen, but not `least` times."""
    observed, expected = table.observed(row, columns), table.expected(row, columns)
    unlisted = np.minimum(expected, (table.least - 1) / 2)
    return float(np.where(observed > 0, observed, unlisted).sum()), float(expected.sum())
