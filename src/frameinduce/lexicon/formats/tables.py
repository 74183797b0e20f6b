"""JSON Lines, CSV and Parquet."""

import codecs
import csv
import json
import logging
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, BinaryIO

from frameinduce.lexicon.frame import Frame, Unit
from frameinduce.lexicon.store import Lexicon

log = logging.getLogger(__name__)

# A row is one word in one slot of one frame.
COLUMNS = {
    "frame": "string",
    "predicate": "string",
    "tier": "int8",
    "type": "string",
    "frame_count": "int64",
    "key_case": "string",
    "case": "string",
    "word": "string",
    "count": "int64",
    "fixed": "bool",
    "link_target": "string",
    "link_source_case": "string",
    "link_target_case": "string",
    "borrowed_from": "string",
}
EXCEL_ROWS = 1_048_576
ROWS_A_GROUP = 100_000
_STARTS_A_FORMULA = tuple("=+-@＝＋－＠")


def excel_safe(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula, so such a cell gets a leading apostrophe."""
    return f"'{cell}" if cell.startswith(("\t", "\r")) or cell.lstrip().startswith(_STARTS_A_FORMULA) else cell


def write_jsonl(lexicon: Lexicon, units: Sequence[Unit], file: BinaryIO) -> None:
    for frame in _frames(lexicon, units):
        file.write(json.dumps(frame.to_record(), ensure_ascii=False).encode() + b"\n")


def write_csv(lexicon: Lexicon, units: Sequence[Unit], file: BinaryIO) -> None:
    file.write(codecs.BOM_UTF8)  # without it, Excel guesses a legacy encoding
    writer = csv.writer(codecs.getwriter("utf-8")(file))
    writer.writerow(COLUMNS)
    written = 1
    for row in _rows(lexicon, units):
        writer.writerow([excel_safe(cell) if isinstance(cell, str) else cell for cell in row])
        written += 1
    if written > EXCEL_ROWS:
        log.warning(f"Excel opens {EXCEL_ROWS:,} of these {written:,} rows. Export fewer with --predicate.")


def write_parquet(lexicon: Lexicon, units: Sequence[Unit], file: BinaryIO) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    schema = pa.schema([(name, pa.type_for_alias(kind)) for name, kind in COLUMNS.items()])
    rows = _rows(lexicon, units)
    with pq.ParquetWriter(file, schema, compression="zstd") as writer:
        while group := list(islice(rows, ROWS_A_GROUP)):
            writer.write_batch(pa.record_batch(list(zip(*group, strict=True)), schema=schema))


def _frames(lexicon: Lexicon, units: Sequence[Unit]) -> Iterator[Frame]:
    for unit in units:
        yield from lexicon.frames_of(unit.predicate)


def _rows(lexicon: Lexicon, units: Sequence[Unit]) -> Iterator[tuple[Any, ...]]:
    for frame in _frames(lexicon, units):
        before = frame.id, frame.predicate, frame.tier, frame.type, frame.count, frame.key_case
        after = frame.fixed, *(frame.link or (None, None, None)), " ".join(frame.borrowed_from) or None
        for case, words in frame.slots.items():
            for word, count in words.items():
                yield *before, case, word, count, *after
