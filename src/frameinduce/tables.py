"""Parquet files, and DuckDB within a memory limit."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import pyarrow as pa
import pyarrow.parquet as pq

from frameinduce.files import atomic_path

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


@contextmanager
def spilling_database(folder: Path, gigabytes: float, threads: int) -> Iterator["DuckDBPyConnection"]:
    """An in-memory database that spills into `folder` beyond `gigabytes`."""
    import duckdb

    limits: dict[str, str | bool | int | float | list[str]] = {
        "memory_limit": f"{round(gigabytes * 1000)}MB",
        "threads": max(1, min(threads, int(gigabytes * 4))),  # each needs about 250 MB to spill with
        "temp_directory": str(folder / ".tmp-spill"),
    }
    with duckdb.connect(config=limits) as database:
        database.execute("SET enable_progress_bar = false")
        yield database


def read_table(path: Path, columns: list[str] | None = None) -> pa.Table:
    """Through a file object, because Arrow and DuckDB read URIs and globs into a path."""
    with path.open("rb") as file:
        return pq.ParquetFile(file).read(columns, use_threads=False)


def stream_tables(paths: Sequence[Path], columns: list[str] | None = None) -> pa.RecordBatchReader:
    """Parquet files of one schema, end to end and a batch at a time. There must be at least one."""

    def batches() -> Iterator[pa.RecordBatch]:
        for path in paths:
            with path.open("rb") as file:
                yield from pq.ParquetFile(file).iter_batches(columns=columns, use_threads=False)

    with paths[0].open("rb") as file:
        schema = pq.read_schema(file)
    return pa.RecordBatchReader.from_batches(pa.schema(map(schema.field, columns or schema.names)), batches())


def write_table(path: Path, table: pa.Table | pa.RecordBatchReader, rows_a_group: int = 20_000, level: int = 3) -> None:
    batches = table.to_batches() if isinstance(table, pa.Table) else table
    with (
        atomic_path(path) as scratch,
        scratch.open("wb") as file,
        pq.ParquetWriter(file, table.schema, compression="zstd", compression_level=level) as writer,
    ):
        for batch in batches:
            writer.write_batch(batch, row_group_size=rows_a_group)
