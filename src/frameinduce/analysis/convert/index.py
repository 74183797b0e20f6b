"""Words by reading and by surface: a SQLite file that is built once, in the cache folder."""

import hashlib
import logging
import sqlite3
from contextlib import closing
from pathlib import Path

from frameinduce.analysis.convert import counts, entries, readings, words
from frameinduce.analysis.convert.counts import BUNDLED_COUNTS, Counts
from frameinduce.analysis.convert.words import IN_KATAKANA, Word
from frameinduce.cycles import without_cycle_collection
from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path, cache_dir

logger = logging.getLogger(__name__)

_TABLES = """
PRAGMA journal_mode = OFF;
CREATE TABLE words (
    reading TEXT, surface TEXT, number INTEGER, class INTEGER, cost REAL, alone REAL, joined REAL, spelling TEXT
);
"""
_SUMMARIES = """
CREATE INDEX by_reading ON words (reading);
CREATE INDEX by_surface ON words (surface) WHERE surface != reading;
CREATE TABLE counted AS SELECT DISTINCT number, class FROM words WHERE number >= 0;
CREATE TABLE loans AS SELECT DISTINCT reading FROM words WHERE number >= 0 AND in_katakana(surface);
"""
_MAKERS = counts, entries, readings, words  # a change to any of them calls for a new index
_WORDS = "SELECT surface, number, class, cost, alone, joined, spelling FROM words"


class Index:
    def __init__(self, spellings: Counts) -> None:
        sources = [str(BUNDLED_COUNTS), __file__, *(module.__file__ or "" for module in _MAKERS)]
        digest = hashlib.sha256(b"".join(Path(source).read_bytes() for source in sources)).hexdigest()
        self._path = cache_dir() / f"readings-{digest[:16]}.sqlite"
        if not _is_whole(self._path):
            _build(self._path, spellings)
        self._connection = sqlite3.connect(_read_only(self._path), uri=True, check_same_thread=False)

    def __del__(self) -> None:
        if hasattr(self, "_connection"):
            self._connection.close()

    def read_as(self, reading: str) -> list[Word]:
        return [Word(*row) for row in self._rows(f"{_WORDS} WHERE reading = ?", reading)]

    def written_as(self, surface: str) -> list[Word]:
        """The words with this surface, other than those that are their own reading."""
        rows = self._rows(f"{_WORDS} WHERE surface = ? AND surface != reading", surface)
        return list(dict.fromkeys(Word(*row)._replace(alone=0.0, joined=0.0) for row in rows))

    def classes(self) -> list[tuple[int, int]]:
        """The number and class of each counted word."""
        return self._rows("SELECT number, class FROM counted")

    def loans(self) -> list[str]:
        """The readings of the counted words in katakana."""
        return [reading for (reading,) in self._rows("SELECT reading FROM loans")]

    def _rows(self, query: str, *parameters: str) -> list:
        try:
            return self._connection.execute(query, parameters).fetchall()
        except UnicodeEncodeError:  # half a character is in no word
            return []
        except sqlite3.DatabaseError as error:
            raise FrameinduceError(f"{self._path} is damaged ({error}). Delete it; it will be built again.") from error


def _read_only(path: Path) -> str:
    return f"{path.resolve().as_uri()}?immutable=1"


def _is_whole(path: Path) -> bool:
    try:
        with closing(sqlite3.connect(_read_only(path) + "&mode=ro", uri=True)) as connection:
            return bool(connection.execute("SELECT 1 FROM loans LIMIT 1").fetchone())  # the last table to be written
    except sqlite3.Error:
        return False


@without_cycle_collection()
def _build(path: Path, spellings: Counts) -> None:
    """Processes that race to build it write the same rows, and the last rename wins."""
    logger.info("Indexing the dictionary's readings in %s. This is done once.", path.parent)
    try:
        with atomic_path(path) as scratch, closing(sqlite3.connect(scratch)) as connection:
            connection.create_function("in_katakana", 1, lambda surface: bool(IN_KATAKANA.fullmatch(surface)))
            connection.executescript(_TABLES)
            rows = ((reading, *word) for reading, word in entries.entries(spellings))
            connection.executemany("INSERT INTO words VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)
            connection.executescript(_SUMMARIES)
    except (OSError, sqlite3.Error) as error:
        raise FrameinduceError(
            f"Cannot write {path}: {error}. Set FRAMEINDUCE_CACHE to a folder with 100 MB free."
        ) from error
