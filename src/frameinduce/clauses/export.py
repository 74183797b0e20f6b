"""Writes patterns as tab-separated text, CSV or JSON Lines."""

import codecs
import csv
import json
from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon.formats.export import opened_output as opened_output
from frameinduce.lexicon.formats.tables import excel_safe

_OTHER_FORMATS = (".json", ".parquet", ".xlsx", ".xml", ".gz", ".xz", ".zip")


def write_rows(
    columns: Sequence[str], rows: Iterable[Sequence[Any]], output: str | PathLike[str], source: Path
) -> None:
    """The format follows the suffix of `output`. `source` is the lexicon, which is never overwritten."""
    suffix = Path(output).suffix.lower()
    if suffix in _OTHER_FORMATS:
        raise FrameinduceError(f"Cannot export clause patterns to {output}. Name a .tsv, .csv or .jsonl file.")
    with opened_output(output, source) as binary:
        file = codecs.getwriter("utf-8")(binary)
        if suffix == ".jsonl":
            for row in rows:
                print(json.dumps(dict(zip(columns, row, strict=True)), ensure_ascii=False), file=file)
            return
        if suffix == ".csv":
            binary.write(codecs.BOM_UTF8)  # without it, Excel guesses a legacy encoding
        writer = csv.writer(file) if suffix == ".csv" else csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerow(columns)
        writer.writerows([excel_safe(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
