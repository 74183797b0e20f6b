"""Finds the predicates of a table that are like a given one."""

from collections.abc import Callable
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from frameinduce.clauses.table import Ints, PatternTable
from frameinduce.vectors.space import WordVectors, unit_rows

NEIGHBOURS = 30
PROFILE_ENDINGS = 300
_PROFILE_PRIOR = 3.0
_NOUN_TAILS = ("する", "できる", "だ")


class SimilarPredicates:
    """Two predicates are alike when the same endings lead to them.

    One that the table lacks goes by the vector of its noun (脱税する, 一番だ), or else by its last verb (迎え入れる).
    """

    def __init__(self, table: PatternTable, load_vectors: Callable[[], WordVectors]) -> None:
        self._table, self._load_vectors = table, load_vectors
        self.of = lru_cache(maxsize=10_000)(self._find)

    def _find(self, predicate: str) -> Ints:
        """Columns of the table, without the predicate's own."""
        known = self._table.predicate_columns
        if (column := known.get(predicate)) is not None:
            nearest = _nearest(self._profiles @ self._profiles[column])
            return nearest[nearest != column]
        if tail := next((tail for tail in _NOUN_TAILS if predicate.endswith(tail)), None):
            columns, rows = self._nouns[tail]
            return columns[_nearest(rows @ self._load_vectors().rows([predicate.removesuffix(tail)])[0])]
        tails = (predicate[start:] for start in range(1, len(predicate) - 1))
        return np.array([known[tail] for tail in tails if tail in known][:1], np.int64)

    @cached_property
    def _profiles(self) -> NDArray[np.float32]:
        """For each predicate, the logarithm of its smoothed index with each of the commonest endings."""
        table = self._table
        size = min(PROFILE_ENDINGS, len(table.endings))
        pairs = slice(table.starts[size])
        observed = np.zeros((len(table.predicates), size))
        observed[table.columns[pairs], table.rows[pairs]] = table.counts[pairs]
        expected = table.expected(np.arange(size), np.arange(len(table.predicates))[:, None])
        return unit_rows(np.log((observed + _PROFILE_PRIOR) / (expected + _PROFILE_PRIOR)))

    @cached_property
    def _nouns(self) -> dict[str, tuple[Ints, NDArray[np.float32]]]:
        """By tail, the predicates made of a noun and that tail: their columns, and the vectors of their nouns."""
        names, found = self._table.predicates, {}
        for tail in _NOUN_TAILS:
            columns = np.flatnonzero([name.endswith(tail) for name in names])
            found[tail] = columns, self._load_vectors().rows(names[column].removesuffix(tail) for column in columns)
        return found


def _nearest(similarities: NDArray[np.float32]) -> Ints:
    best = np.argsort(-similarities, kind="stable")[:NEIGHBOURS]
    return best[similarities[best] > 0]
