"""Writes a lexicon file, all or nothing."""

import json
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, closing, contextmanager
from operator import itemgetter
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path
from frameinduce.lexicon import schema
from frameinduce.lexicon.frame import Citation, Entry, Frame, Slots, Word
from frameinduce.lexicon.spelling import reading_of, stem_of

if TYPE_CHECKING:
    from frameinduce.vectors.space import WordVectors

VECTORS_A_ROW = 10_000  # SQLite limits the size of one value

_to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


class LexiconWriter:
    """A context manager. `path` is replaced only when the block ends without an error.

    The `add_` methods stream, in any order and any number of times. Other layers may create tables of their own
    through `connection`.
    """

    connection: sqlite3.Connection

    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path)
        self._sentences: dict[tuple[str, str], int] = {}

    def __enter__(self) -> Self:
        self._writing: AbstractContextManager[sqlite3.Connection] = _new_lexicon(self.path)
        self.connection = self._writing.__enter__()
        return self

    def __exit__(self, *failure: Any) -> None:
        self._writing.__exit__(*failure)

    def add_entries(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            self._add_entry(entry)

    def add_words(self, words: Iterable[Word]) -> None:
        """A frequency of 0 is filled in from the slots. Of two rows for one word, the first stays."""
        rows = ((*word, reading_of(word.word, word.representative)) for word in words)
        self.connection.executemany("INSERT OR IGNORE INTO words VALUES (?,?,?,?,?,?)", rows)

    def add_citations(self, citations: Iterable[Citation]) -> None:
        """Citations of frames that the finished lexicon does not hold are left out."""
        known, before = self._sentences, len(self._sentences)
        rows = (
            (frame, case, word, known.setdefault((source, text), len(known)), *span, *predicate_span)
            for frame, case, word, source, text, span, predicate_span in citations
        )
        self.connection.executemany("INSERT INTO new_citations VALUES (?,?,?,?,?,?,?,?)", rows)
        new = ((number, *sentence) for sentence, number in known.items() if number >= before)
        self.connection.executemany("INSERT INTO sentences VALUES (?,?,?)", new)

    def add_vectors(self, vectors: "WordVectors") -> None:
        for start in range(0, len(vectors.words), VECTORS_A_ROW):
            rows = slice(start, start + VECTORS_A_ROW)
            values = (
                _to_json(vectors.words[rows]),
                vectors.matrix.shape[1],
                vectors.matrix[rows].astype("<f2").tobytes(),
            )
            self.connection.execute("INSERT INTO vectors VALUES (NULL,?,?,?)", values)

    def set_info(self, info: Mapping[str, Any]) -> None:
        """Record JSON values by name, for `Lexicon.info`."""
        rows = ((name, _to_json(value)) for name, value in info.items())
        self.connection.executemany("INSERT OR REPLACE INTO info VALUES (?,?)", rows)

    def _add_entry(self, entry: Entry) -> None:
        unit, database = entry.predicate, self.connection
        names = unit, entry.key, reading_of(unit, entry.key), stem_of(unit), entry.kind
        values = *names, entry.count, len(entry.frames), entry.pruned
        number = database.execute("INSERT INTO entries VALUES (NULL,?,?,?,?,?,?,?,?)", values).lastrowid
        frames = sorted(entry.frames, key=lambda frame: -frame.count)
        database.executemany(
            "INSERT INTO frames VALUES (NULL,?,?,?,?,?,?,?,?,?,?,?,?)", [_frame_row(frame, number) for frame in frames]
        )
        slots = _ranked(entry.slots or summed_slots(frames))
        database.execute("INSERT INTO entry_slots VALUES (?,?)", (number, _to_json(slots)))
        rows = [(number, case, sum(words.values()), _to_json(words)) for case, words in slots.items()]
        database.executemany("INSERT INTO new_slots VALUES (?,?,?,?)", rows)


def summed_slots(frames: Iterable[Frame]) -> Slots:
    sums: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for frame in frames:
        for case, words in frame.slots.items():
            sums[case].update(words)
    return {case: dict(words) for case, words in sums.items()}


def _ranked(slots: Slots) -> Slots:
    return {
        case: dict(sorted(words.items(), key=itemgetter(1), reverse=True)) for case, words in slots.items() if words
    }


def _frame_row(frame: Frame, entry: int | None) -> tuple[Any, ...]:
    link = frame.link or (None, None, None)
    borrowed = _to_json(frame.borrowed_from) if frame.borrowed_from else "[]"
    head = frame.id, entry, frame.tier, frame.type, frame.count, frame.key_case
    return *head, *link, frame.fixed, borrowed, _to_json(_ranked(frame.slots))


@contextmanager
def _new_lexicon(path: Path) -> Iterator[sqlite3.Connection]:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with atomic_path(path) as scratch, closing(sqlite3.connect(scratch)) as connection:
            # Nobody sees the scratch file, so it needs no journal.
            connection.executescript(
                "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -131072;"
                f"PRAGMA application_id = {schema.APPLICATION_ID}; PRAGMA user_version = {schema.FORMAT_VERSION};"
                + schema.TABLES
            )
            yield connection
            connection.executescript(schema.INDEXES)
    except (OSError, sqlite3.OperationalError) as error:
        raise FrameinduceError(
            f"Cannot write {path}: {error}. Check the path, its permissions and free space."
        ) from error
