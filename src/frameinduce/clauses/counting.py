"""From the pairs that extraction found to one table of counts (§4 and §5.1 of the paper)."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from frameinduce.clauses.settings import FLOOR
from frameinduce.clauses.table import PatternTable
from frameinduce.tables import spilling_database, stream_tables

MIN_CONFIDENCE = 50  # percent: an arc that the parser thinks more likely wrong than right is left out

_COUNT = """
CREATE TEMP TABLE clauses AS
SELECT endings, replace(predicate, ' ', '') AS predicate, count(*) AS n FROM pairs
WHERE (unambiguous OR confidence >= {confidence}) AND endings != '' AND trim(predicate) != '' GROUP BY ALL;

CREATE TEMP TABLE predicates AS
SELECT predicate AS name, sum(n)::BIGINT AS total, row_number() OVER (ORDER BY total DESC, name) - 1 AS id
FROM clauses GROUP BY name HAVING total >= {floor};

CREATE TEMP VIEW suffixes AS SELECT unnest(string_split(endings, ' ')) AS ending, predicate, n FROM clauses;

CREATE TEMP TABLE endings AS
SELECT ending AS name, sum(n)::BIGINT AS total, row_number() OVER (ORDER BY total DESC, name) - 1 AS id
FROM suffixes WHERE ending != '' GROUP BY name HAVING total >= {floor};
"""
_PAIRS = """
SELECT e.id, p.id, sum(n)::BIGINT FROM suffixes s
JOIN endings e ON e.name = s.ending JOIN predicates p ON p.name = s.predicate GROUP BY ALL ORDER BY 1, 2
"""


def count_patterns(shard_files: Sequence[Path], scratch_folder: Path, gigabytes: float, threads: int) -> PatternTable:
    """Each clause counts once for every word suffix of its ending. There must be at least one file."""
    with spilling_database(scratch_folder, gigabytes, threads) as database:
        database.register("pairs", stream_tables(shard_files))
        database.execute(_COUNT.format(confidence=MIN_CONFIDENCE, floor=FLOOR))
        [(clauses,)] = database.execute("SELECT coalesce(sum(n), 0) FROM clauses").fetchall()
        endings, predicates = (
            database.execute(f"SELECT name, total FROM {name} ORDER BY id").fetchnumpy()
            for name in ("endings", "predicates")
        )
        rows, columns, counts = map(np.asarray, database.execute(_PAIRS).fetchnumpy().values())
    return PatternTable(
        endings["name"].tolist(),
        predicates["name"].tolist(),
        np.asarray(endings["total"]),
        np.asarray(predicates["total"]),
        np.searchsorted(rows, np.arange(len(endings["name"]) + 1)),
        columns,
        counts,
        clauses,
    )
