"""Makes the counts and vectors behind a bare run, from a finished run on a large corpus. They hold no sentences.

python -m frameinduce.pipeline.bundle RUN
"""

import random
from collections.abc import Container
from itertools import accumulate
from pathlib import Path

import pyarrow as pa

from frameinduce.cycles import without_cycle_collection
from frameinduce.evaluation.predicates import PAPER_PREDICATES
from frameinduce.evaluation.script import run_script
from frameinduce.files import DATA_DIR
from frameinduce.induce.counts import BUNDLED_COUNTS, PATTERNS, UNITS, WORDS, Counts, Unit
from frameinduce.induce.patterns import Context, Pattern, term_counts
from frameinduce.induce.relatives import lenders
from frameinduce.induce.settings import ExampleSettings
from frameinduce.pipeline.induction import VECTORS, Inputs, load
from frameinduce.tables import stream_tables, write_table
from frameinduce.vectors.space import WordVectors

MOST_PATTERNS = 520_000  # what a bare run clusters well within a minute
MOST_PATTERNS_A_UNIT = 800  # its most frequent, or する and なる would take all the room
MOST_SLOT_COUNTS = 400_000  # of the rarer units, for analysis, conversion and voice
MOST_SLOT_COUNTS_A_UNIT, LEAST_EXAMPLES = 120, 15
MOST_WORDS = 24_000
VECTOR_LEVELS = 7  # on each side of zero: under four bits a dimension
ZSTD_LEVEL = 19


@without_cycle_collection()
def write_bundle(run: Path, data: Path = DATA_DIR) -> None:
    counts, vectors = load(Inputs.of_run(run))  # the most frequent words come first
    vectors = WordVectors(vectors.words[:MOST_WORDS], vectors.matrix[:MOST_WORDS])
    vectors.save(data / VECTORS, VECTOR_LEVELS)

    with_frames = _chosen_patterns(counts, vectors)
    chosen = dict(sorted((_slot_counts(counts, vectors, with_frames) | with_frames).items()))
    used = {word for patterns in chosen.values() for pattern in patterns for _, word in pattern.arguments}
    rows: dict[str, list[tuple]] = {
        PATTERNS: [_row(unit, pattern) for unit, patterns in chosen.items() for pattern in patterns],
        UNITS: [_resized(counts.units[unit], patterns, unit in with_frames) for unit, patterns in chosen.items()],
        WORDS: [counts.words[word] for word in sorted(used)],
    }
    folder = data / BUNDLED_COUNTS.name
    folder.mkdir(parents=True, exist_ok=True)
    for name, some in rows.items():
        table = pa.table(list(zip(*some, strict=True)), schema=stream_tables([counts.folder / name]).schema)
        write_table(folder / name, table, level=ZSTD_LEVEL)


def _chosen_patterns(counts: Counts, vectors: WordVectors) -> dict[str, list[Pattern]]:
    """All of the paper's twenty predicates and of the units that they borrow from, and then the most frequent units."""
    twenty = [unit for unit in PAPER_PREDICATES.values() if unit in counts.units]
    rare = (unit for unit in twenty if counts.units[unit].examples < ExampleSettings.borrow_below)
    chosen = {unit: counts.patterns(unit) for unit in (*twenty, *(other for u in rare for other in lenders(u, counts)))}
    total = sum(map(len, chosen.values()))
    for unit in sorted(counts.units.keys() - chosen.keys(), key=lambda unit: (-counts.units[unit].examples, unit)):
        kept = [p for p in counts.patterns(unit) if all(word in vectors.index for _, word in p.arguments)]
        if len(kept) > MOST_PATTERNS_A_UNIT:
            random.Random(unit).shuffle(kept)  # or spelling would decide among patterns of one count
            kept = sorted(kept, key=lambda pattern: -pattern.examples)[:MOST_PATTERNS_A_UNIT]
        if (total := total + len(kept)) > MOST_PATTERNS:
            break
        if kept:
            chosen[unit] = sorted(kept)
    return chosen


def _slot_counts(counts: Counts, vectors: WordVectors, left_out: Container[str]) -> dict[str, list[Pattern]]:
    """The most frequent slot words of the next most frequent units."""
    found = {}
    for unit in counts.units.values():  # in the order of the file, which is far quicker to read
        if unit.examples >= LEAST_EXAMPLES and unit.name not in left_out:
            terms = [item for item in term_counts(counts.patterns(unit.name)).items() if item[0][1] in vectors.index]
            terms.sort(key=lambda item: (-item[1], vectors.index[item[0][1]]))
            found[unit.name] = sorted(Pattern((t,), n, Context.SLOT_COUNT) for t, n in terms[:MOST_SLOT_COUNTS_A_UNIT])
    frequent = sorted(filter(found.get, found), key=lambda unit: -counts.units[unit].examples)
    totals = accumulate(len(found[unit]) for unit in frequent)
    return {unit: found[unit] for unit, total in zip(frequent, totals, strict=True) if total <= MOST_SLOT_COUNTS}


def _row(unit: str, pattern: Pattern) -> tuple[str, str, int, str, int, int]:
    return unit, "\t".join(map(":".join, pattern.arguments)), pattern.context, pattern.closest, pattern.examples, -1


def _resized(unit: Unit, patterns: list[Pattern], has_examples: bool) -> Unit:
    examples = sum(pattern.examples for pattern in patterns) if has_examples else unit.examples
    return unit._replace(examples=examples, patterns=len(patterns))


if __name__ == "__main__":
    run_script(write_bundle)
