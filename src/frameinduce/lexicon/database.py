"""Opens a lexicon file, and turns what is wrong with one into a message."""

import json
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon import schema


class Database:
    """A read-only connection to the lexicon of `run`: a run folder or a lexicon file."""

    def __init__(self, run: str | PathLike[str]) -> None:
        self.path = _find(Path(run))
        try:
            uri = f"{self.path.resolve().as_uri()}?mode=ro"
            self.connection = sqlite3.connect(uri, uri=True, check_same_thread=False)
        except sqlite3.Error as error:
            raise FrameinduceError(f"Cannot open {self.path}: {error}. Check its permissions.") from error
        try:
            self._check_format()
        except FrameinduceError:
            self.connection.close()
            raise

    def rows(self, query: str, parameters: Sequence[Any] | Mapping[str, Any] = ()) -> Iterator[Any]:
        try:
            cursor = self.connection.execute(query, parameters)
            while rows := cursor.fetchmany(256):
                yield from rows
        except UnicodeEncodeError:
            return  # half a character, as from a wrongly encoded argument, matches nothing
        except sqlite3.ProgrammingError:
            raise
        except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
            raise self.damaged(error) from error

    def first(self, query: str, parameters: Sequence[Any] | Mapping[str, Any] = ()) -> Any:
        return next(self.rows(query, parameters), None)

    def decode(self, text: str) -> Any:
        try:
            return json.loads(text)
        except (ValueError, TypeError) as error:
            raise self.damaged(error) from error

    def damaged(self, cause: object) -> FrameinduceError:
        return FrameinduceError(
            f"{self.path} is damaged or is not a lexicon ({cause}). "
            "Give a run folder or its lexicon.sqlite; rebuild a damaged one with `frameinduce train`."
        )

    def _check_format(self) -> None:
        if self.first("PRAGMA application_id") != (schema.APPLICATION_ID,):
            raise self.damaged("frameinduce did not write it")
        (version,) = self.first("PRAGMA user_version")
        if version > schema.FORMAT_VERSION:
            raise FrameinduceError(
                f"{self.path} has format version {version}, and this frameinduce reads up to version "
                f"{schema.FORMAT_VERSION}. Upgrade frameinduce to open it."
            )
        self.first("SELECT 1 FROM entries")


def _find(run: Path) -> Path:
    try:
        path = run / schema.FILE_NAME if run.is_dir() else run
        if path.is_file():
            return path
    except OSError as error:
        raise FrameinduceError(f"Cannot open {run}: {error.strerror}. Check the path and its permissions.") from error
    if path == run:
        raise FrameinduceError(f"There is no run folder or lexicon file {run}. Make one with `frameinduce train`.")
    raise FrameinduceError(
        f"{run} holds no {schema.FILE_NAME}. Give a run folder, or finish the run with `frameinduce train out={run}`."
    )
