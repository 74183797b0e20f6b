"""Argument rows to counts: first within each shard, then over all of them, spilling to disk."""

from collections.abc import Sequence
from pathlib import Path

import pyarrow as pa

from frameinduce.examples.cases import HIDDEN, RELATIVE_HEAD, TOPIC
from frameinduce.induce.counts import PATTERNS, UNITS, WORDS
from frameinduce.induce.patterns import Context
from frameinduce.tables import read_table, spilling_database, stream_tables, write_table

_MARKED_ROWS = """
    CREATE TEMP TABLE marked AS
    SELECT *, NOT list_contains($hidden, "case") AND confidence >= $reliable::FLOAT AS reliable FROM arguments
"""
# Of two reliable arguments in one case, the nearer counts (of conjuncts, the last).
# The bits of `witness` above the shard and the example make
# the most confident example the one that a pattern cites.
_SHARD_PATTERNS = f"""
    WITH terms AS (
        SELECT example, "case", arg_min(word, (conjunct, distance, -start)) AS word, min(distance) AS distance,
            min(confidence) AS confidence
        FROM marked WHERE reliable GROUP BY ALL
    ), seen AS (
        SELECT example, string_agg("case" || ':' || replace(word, chr(9), ' '), chr(9) ORDER BY "case") AS arguments,
            coalesce(min("case") FILTER (distance = 1), '') AS closest, min(confidence) AS confidence
        FROM terms GROUP BY ALL
    ), unseen AS (
        SELECT example, any_value(unit) AS unit, bit_or(CASE
            WHEN reliable THEN (distance = 1 AND modified)::INTEGER * {Context.MODIFIED:d}
            WHEN "case" = 'ヲ' THEN {Context.DOUBTFUL_WO:d} WHEN "case" = 'ガ' THEN {Context.DOUBTFUL_GA:d}
            WHEN "case" = '{RELATIVE_HEAD}' THEN {Context.RELATIVE:d} WHEN "case" = '{TOPIC}' THEN {Context.TOPIC:d}
            ELSE 0 END)::UTINYINT AS context
        FROM marked GROUP BY ALL
    )
    SELECT unit, arguments, context, closest, count(*) AS examples,
        max(((confidence * 100)::BIGINT << 56) | ($shard::BIGINT << 32) | example) AS witness
    FROM seen JOIN unseen USING (example) GROUP BY ALL
"""
_SHARD_UNITS = (
    "SELECT unit, unit_key, kind, count(DISTINCT example) AS examples FROM marked WHERE reliable GROUP BY ALL"
)
_SHARD_WORDS = (
    "SELECT word, representative, word_class, agent, count(*) AS uses FROM marked WHERE reliable GROUP BY ALL"
)

_ALL_PATTERNS = """
    SELECT unit, arguments, context, closest, sum(examples)::BIGINT AS examples,
        max(witness) & ((1::BIGINT << 56) - 1) AS witness
    FROM parts GROUP BY ALL ORDER BY unit, arguments, context, closest
"""
# Readings, classes and agency can differ between uses of one spelling. The most frequent stands for it.
_ALL_UNITS = """
    WITH variants AS (SELECT unit, unit_key, kind, sum(examples) AS n FROM parts GROUP BY ALL),
        sizes AS (SELECT unit, count(*) AS patterns FROM sorted GROUP BY ALL)
    SELECT unit, arg_max(unit_key, (n, unit_key, kind)) AS key, arg_max(kind, (n, unit_key, kind)) AS kind,
        sum(n)::BIGINT AS examples, any_value(patterns) AS patterns
    FROM variants JOIN sizes USING (unit) GROUP BY ALL ORDER BY unit
"""
_ALL_WORDS = """
    WITH variants AS (SELECT word, representative, word_class, agent, sum(uses) AS n FROM parts GROUP BY ALL)
    SELECT word, arg_max(representative, (n, representative, word_class)) AS representative,
        arg_max(word_class, (n, representative, word_class)) AS word_class,
        2 * sum(n * agent::INTEGER) > sum(n) AS agent, sum(n)::BIGINT AS frequency
    FROM variants GROUP BY ALL ORDER BY word
"""


def count_shards(argument_files: Sequence[Path], folder: Path, min_confidence: float) -> dict[str, int]:
    """Write each shard's counts under `folder`. A shard's number is the name of its file."""
    examples = 0
    with spilling_database(folder, gigabytes=2, threads=1) as database:
        for path in argument_files:
            database.register("arguments", read_table(path))
            database.execute(_MARKED_ROWS, {"hidden": list(HIDDEN), "reliable": min_confidence})
            parts = {
                PATTERNS: database.sql(_SHARD_PATTERNS, params={"shard": int(path.stem)}),
                UNITS: database.sql(_SHARD_UNITS),
                WORDS: database.sql(_SHARD_WORDS),
            }
            for name, part in parts.items():
                write_table(folder / f"{path.stem}-{name}", pa.table(part), rows_a_group=1_000_000, level=1)
            examples += database.sql("SELECT count(DISTINCT example) FROM marked").fetchall()[0][0]
            database.execute("DROP TABLE marked")
    return {"examples": examples}


def add_up(parts: Path, folder: Path, gigabytes: float, threads: int) -> None:
    """Sum the shards' counts in `parts` into the three files that `Counts` reads."""
    for name, query in ((PATTERNS, _ALL_PATTERNS), (UNITS, _ALL_UNITS), (WORDS, _ALL_WORDS)):
        with spilling_database(folder, gigabytes, threads) as database:
            database.register("parts", stream_tables(sorted(parts.glob(f"[0-9]*-{name}"))))
            if name == UNITS:
                database.register("sorted", stream_tables([folder / PATTERNS], ["unit"]))
            write_table(folder / name, pa.RecordBatchReader.from_stream(database.sql(query)))
