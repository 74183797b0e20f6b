"""What extraction keeps of each forest, and the files of one shard."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa

from frameinduce.clauses.pairs import pair_table
from frameinduce.examples.table import argument_table
from frameinduce.examples.tokens import token_lines
from frameinduce.files import atomic_path
from frameinduce.syntax.forest import Forest
from frameinduce.tables import write_table

Outputs = dict[str, pa.Table | bytes]

_ROWS_A_GROUP = 500_000  # each group repeats the dictionaries of its columns


def sentence_table(forest: Forest) -> pa.Table:
    numbers = np.arange(len(forest), dtype=np.int32)
    return pa.table({"sentence": numbers, "id": pa.array(forest.ids), "text": pa.array(forest.texts)})


# A table goes to FOLDER/NNNNN.parquet, and bytes to FOLDER/NNNNN.txt.
WRITERS: dict[str, Callable[[Forest], pa.Table | bytes]] = {
    "sentences": sentence_table,
    "arguments": argument_table,
    "tokens": token_lines,
    "clauses": pair_table,
}


def outputs_of(forest: Forest) -> Outputs:
    return {name: writer(forest) for name, writer in WRITERS.items()}


def write_outputs(forests: Sequence[Outputs], folder: Path, shard_name: str) -> Counter[str]:
    """Join the outputs of a shard's forests, and return what they hold. A shard without sentences has no files."""
    if not forests:
        return Counter()
    totals: Counter[str] = Counter()
    renumbered = [_numbered_on(outputs, totals) for outputs in forests]
    for name in WRITERS:
        parts = [outputs[name] for outputs in renumbered]
        (folder / name).mkdir(exist_ok=True)
        if isinstance(parts[0], bytes):
            with atomic_path(folder / name / f"{shard_name}.txt") as scratch:
                scratch.write_bytes(b"".join(parts))
        else:
            table = pa.concat_tables(parts).combine_chunks()
            write_table(folder / name / f"{shard_name}.parquet", table, _ROWS_A_GROUP)
    return totals


def _numbered_on(outputs: Outputs, totals: Counter[str]) -> Outputs:
    """Sentences and examples are numbered from 0 in each forest. Go on from `totals`, and add this forest to it."""
    arguments: pa.Table = outputs["arguments"]
    starts = {"sentence": totals["sentences"], "example": totals["examples"]}
    totals["sentences"] += len(outputs["sentences"])
    totals["arguments"] += len(arguments)
    totals["examples"] += int(arguments["example"].to_numpy().max(initial=-1)) + 1
    return {name: part if isinstance(part, bytes) else _shifted(part, starts) for name, part in outputs.items()}


def _shifted(table: pa.Table, starts: dict[str, int]) -> pa.Table:
    for index, column in enumerate(table.schema):
        if column.name in starts:
            table = table.set_column(index, column, [table[index].to_numpy() + starts[column.name]])
    return table
