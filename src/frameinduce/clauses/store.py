"""Keeps a run's clause patterns inside its lexicon."""

import sqlite3
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path

from frameinduce.clauses.table import FORMAT_VERSION, NewerFormatError, PatternTable
from frameinduce.errors import FrameinduceError
from frameinduce.files import DATA_DIR
from frameinduce.lexicon.database import Database

BUNDLED_PATTERNS = DATA_DIR / "clauses.npz"

_BYTES_A_ROW = 1 << 24  # SQLite limits the size of one value


def write_patterns(
    connection: sqlite3.Connection, shard_files: Sequence[Path], scratch_folder: Path, gigabytes: float, threads: int
) -> dict[str, int]:
    """Count the pairs in extraction's `clauses/` files, and return how many there were."""
    from frameinduce.clauses.counting import count_patterns

    if not shard_files:
        return {"clauses": 0, "clause_patterns": 0}
    table = count_patterns(shard_files, scratch_folder, gigabytes, threads)
    write_table_bytes(connection, table.to_bytes())
    return {"clauses": table.clauses, "clause_patterns": len(table.counts)}


def write_bundled_patterns(connection: sqlite3.Connection) -> None:
    write_table_bytes(connection, BUNDLED_PATTERNS.read_bytes())


def write_table_bytes(connection: sqlite3.Connection, data: bytes) -> None:
    parts = ((data[start : start + _BYTES_A_ROW],) for start in range(0, len(data), _BYTES_A_ROW))
    connection.execute("CREATE TABLE clause_patterns (id INTEGER PRIMARY KEY, part BLOB NOT NULL)")
    connection.executemany("INSERT INTO clause_patterns (part) VALUES (?)", parts)


def read_patterns(database: Database) -> PatternTable | None:
    """None if the lexicon was not made from text, as an imported one."""
    if not database.first("SELECT 1 FROM sqlite_master WHERE name = 'clause_patterns'"):
        return None
    try:
        parts = database.rows("SELECT part FROM clause_patterns ORDER BY id")
        return PatternTable.from_bytes(b"".join(part for (part,) in parts))
    except NewerFormatError as error:
        raise FrameinduceError(
            f"The clause patterns of {database.path} have format version {error}, and this frameinduce reads up to "
            f"version {FORMAT_VERSION}. Upgrade frameinduce to use them."
        ) from error
    except (ValueError, TypeError, KeyError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise database.damaged("its clause patterns cannot be read") from error
