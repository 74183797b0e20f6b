"""Chooses a writer, and gives it the frames and somewhere to put them."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path
from frameinduce.lexicon import search
from frameinduce.lexicon.formats import knp, kyoto_xml, tables
from frameinduce.lexicon.store import Lexicon

WRITERS = {
    "jsonl": tables.write_jsonl,
    "csv": tables.write_csv,
    "parquet": tables.write_parquet,
    "xml": kyoto_xml.write_xml,
    "knp": knp.write_knp,
}


def export(
    lexicon: Lexicon, output: str | PathLike[str] = "-", format: str | None = None, predicates: Sequence[str] = ()
) -> None:
    """Write the frames of `predicates`, or all frames. The format defaults to the file's suffix, or else to jsonl."""
    suffix = Path(output).suffix.lower().removeprefix(".")
    name = format or (suffix if suffix in WRITERS else "jsonl")
    if name not in WRITERS:
        raise FrameinduceError(f"There is no export format “{name}”. Choose one of {', '.join(WRITERS)}.")
    if name == "parquet" and str(output) == "-" and sys.stdout.isatty():
        raise FrameinduceError("Parquet is not text. Name a file with -o FILE.")
    chosen = [search.require(lexicon.database, query)[0] for query in predicates]
    units = [unit for unit in dict.fromkeys(chosen or lexicon.units()) if unit.frames]
    with opened_output(output, lexicon.path) as file:
        WRITERS[name](lexicon, units, file)


@contextmanager
def opened_output(output: str | PathLike[str], source: Path) -> Iterator[BinaryIO]:
    path = Path(output)
    try:
        if str(output) == "-":
            sys.stdout.flush()
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        elif path.exists() and path.samefile(source):
            raise FrameinduceError(f"{path} is the lexicon itself. Export to another file.")
        elif path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            with path.open("wb") as file:
                yield file
        else:
            with atomic_path(Path(os.path.realpath(path))) as scratch, scratch.open("wb") as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FrameinduceError(
            f"Cannot write {output}: {error.strerror or error}. Check the folder, its permissions and free space."
        ) from error
