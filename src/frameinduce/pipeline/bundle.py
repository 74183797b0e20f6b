"""Makes the counts and vectors behind a bare run, from a finished run on a large corpus. They hold no sentences."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from frameinduce.evaluation.predicates import PAPER_PREDICATES
from frameinduce.induce.counts import BUNDLED_COUNTS, PATTERNS, UNITS, WORDS, Counts, Unit
from frameinduce.induce.relatives import lenders
from frameinduce.induce.settings import ExampleSettings
from frameinduce.pipeline.induction import VECTORS
from frameinduce.tables import read_table, write_table
from frameinduce.vectors.space import WordVectors

MOST_PATTERNS = 600_000  # what a bare run clusters well within a minute
LIGHT_VERB_PATTERNS = 12_000  # する and なる would take a third of the room, so they keep only their repeated patterns
MOST_WORDS = 24_000
VECTOR_LEVELS = 7  # on each side of zero: under four bits a dimension
ZSTD_LEVEL = 19


def write_bundle(counts_folder: Path, vectors_file: Path, data: Path) -> None:
    counts = Counts(counts_folder)
    tables = _chosen_patterns(counts)
    folder = data / BUNDLED_COUNTS.name
    folder.mkdir(parents=True, exist_ok=True)
    patterns = pa.concat_tables(tables[unit] for unit in sorted(tables)).combine_chunks()
    patterns = patterns.set_column(patterns.schema.get_field_index("witness"), "witness", [np.full(len(patterns), -1)])
    write_table(folder / PATTERNS, patterns, rows_a_group=100_000, level=ZSTD_LEVEL)

    units = [_resized(counts.units[unit], tables[unit]) for unit in sorted(tables)]
    schema = read_table(counts_folder / UNITS).schema
    write_table(folder / UNITS, pa.table(list(zip(*units, strict=True)), schema=schema), level=ZSTD_LEVEL)

    used = {term.partition(":")[2] for arguments in patterns["arguments"].to_pylist() for term in arguments.split("\t")}
    words = read_table(counts_folder / WORDS)
    words = words.filter(pc.is_in(words["word"], pa.array(used))).combine_chunks()
    write_table(folder / WORDS, words, rows_a_group=len(words), level=ZSTD_LEVEL)

    vectors = WordVectors.load(vectors_file)  # most frequent first
    WordVectors(vectors.words[:MOST_WORDS], vectors.matrix[:MOST_WORDS]).save(data / VECTORS, VECTOR_LEVELS)


def _chosen_patterns(counts: Counts) -> dict[str, pa.Table]:
    """The paper's twenty predicates with the units that they borrow from, and then the most frequent units."""
    twenty = [unit for unit in PAPER_PREDICATES.values() if unit in counts.units]
    rare = (unit for unit in twenty if counts.units[unit].examples < ExampleSettings.borrow_below)
    frequent = sorted(counts.units, key=lambda unit: -counts.units[unit].examples)
    tables: dict[str, pa.Table] = {}
    total = 0
    for unit in dict.fromkeys([*twenty, *(other for unit in rare for other in lenders(unit, counts)), *frequent]):
        table = pa.concat_tables(counts.tables(unit))
        if len(table) > LIGHT_VERB_PATTERNS:
            table = table.filter(pc.field("examples") > 1)
        if (total := total + len(table)) > MOST_PATTERNS:
            break
        tables[unit] = table
    return tables


def _resized(unit: Unit, patterns: pa.Table) -> Unit:
    return unit._replace(examples=pc.sum(patterns["examples"]).as_py(), patterns=len(patterns))
