"""Reads a lexicon."""

from collections.abc import Iterator
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, Self

from frameinduce.lexicon import nouns, search
from frameinduce.lexicon.database import Database
from frameinduce.lexicon.frame import Citation, Entry, Frame, FrameList, Link, Slots, Unit, Use, Word

if TYPE_CHECKING:
    from frameinduce.vectors.space import WordVectors

_FRAMES = """
SELECT f.id, e.predicate, f.tier, f.type, f.count, f.key_case, f.link_target, f.link_source_case, f.link_target_case,
       f.fixed, f.borrowed_from, f.slots
FROM frames f JOIN entries e ON e.id = f.entry
"""
_ENTRIES = "SELECT predicate, key, kind, count, pruned, slots FROM entries JOIN entry_slots ON entry = id"


class Lexicon:
    """The frames of one run, read from disk as they are asked for.

    `frames`, `uses` and `examples` take any spelling or inflection. `entry`, `frame` and `word` take exact names.
    """

    def __init__(self, run: str | PathLike[str]) -> None:
        self.database = Database(run)
        self.path, self.connection = self.database.path, self.database.connection

    @classmethod
    def open(cls, run: str | PathLike[str]) -> Self:
        """Open a run folder or a lexicon file."""
        return cls(run)

    def close(self) -> None:
        self.connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.path.resolve(),)  # a worker process opens its own connection

    def __repr__(self) -> str:
        return f"Lexicon({str(self.path)!r})"

    def __contains__(self, unit: str) -> bool:
        return self.database.first("SELECT 1 FROM entries WHERE predicate = ?", [unit]) is not None

    def __iter__(self) -> Iterator[Frame]:
        """Every frame, predicate by predicate."""
        return self._frames("ORDER BY f.position")

    @cached_property
    def info(self) -> dict[str, Any]:
        """What the run recorded about itself."""
        return {name: self.database.decode(value) for name, value in self.database.rows("SELECT * FROM info")}

    @cached_property
    def has_examples(self) -> bool:
        """Whether source sentences were kept. Runs from bundled or imported data have none."""
        return self.database.first("SELECT 1 FROM citations") is not None

    def frames(self, predicate: str, limit: int | None = None, offset: int = 0) -> FrameList:
        """The frames of a predicate, largest first. An unknown predicate has none."""
        return FrameList(self.frames_of(self._unit(predicate), limit, offset))

    def frames_of(self, unit: str, limit: int | None = None, offset: int = 0) -> Iterator[Frame]:
        """The frames of exactly this unit, one in memory at a time."""
        page = -1 if limit is None else limit, offset
        return self._frames("WHERE e.predicate = ? ORDER BY f.position LIMIT ? OFFSET ?", unit, *page)

    def frames_with(self, unit: str, word: str, case: str | None = None) -> FrameList:
        """The frames of a unit that hold `word`, those with most of it first."""

        def count(frame: Frame) -> int:
            return sum(words.get(word, 0) for name, words in frame.slots.items() if case in (None, name))

        found = self._frames("WHERE e.predicate = ? AND instr(f.slots, json_quote(?) || ':')", unit, word)
        return FrameList(sorted(filter(count, found), key=count, reverse=True))

    def frame(self, frame_id: str) -> Frame | None:
        return next(self._frames("WHERE f.id = ?", frame_id), None)

    def alternations(self, frame_id: str, limit: int = -1) -> FrameList:
        """The frames whose link points at this one."""
        return FrameList(self._frames("WHERE f.link_target = ? ORDER BY f.position LIMIT ?", frame_id, limit))

    def entry(self, unit: str) -> Entry | None:
        row = self.database.first(f"{_ENTRIES} WHERE predicate = ?", [unit])
        return self._entry(*row) if row else None

    def entries(self) -> Iterator[Entry]:
        """Every entry, pruned ones included, one in memory at a time."""
        for (unit,) in self.database.rows("SELECT predicate FROM entries ORDER BY id"):
            yield self._entry(*self.database.first(f"{_ENTRIES} WHERE predicate = ?", [unit]))

    def slots(self, unit: str) -> Slots:
        """A unit's counts over all its examples, without loading its frames."""
        row = self.database.first(
            "SELECT slots FROM entries JOIN entry_slots ON entry = id WHERE predicate = ?", [unit]
        )
        return self.database.decode(row[0]) if row else {}

    def units(self, limit: int | None = None) -> list[Unit]:
        """Predicate units without their frames, most frequent first."""
        return search.select_units(self.database, "1", limit=limit)

    def search(self, query: str, limit: int | None = 10) -> list[Unit]:
        """The units that `query` spells, then those that begin with it or nearly match it."""
        return search.search(self.database, query, limit)

    def word(self, word: str) -> Word | None:
        return next(nouns.select_words(self.database, "word = ?", word), None)

    def words(self) -> Iterator[Word]:
        return nouns.select_words(self.database, "1")

    def uses(
        self, noun: str, by: Literal["count", "association"] = "count", case: str | None = None, limit: int | None = 20
    ) -> list[Use]:
        """The predicates and cases that take a noun."""
        found = nouns.resolve(self.database, noun)
        return nouns.uses(self.database, found[0].word, by, case, limit) if found else []

    def examples(
        self, predicate: str, word: str | None = None, case: str | None = None, limit: int | None = 20
    ) -> list[Citation]:
        """Source sentences of a predicate, or of one frame if `predicate` is a frame id."""
        if frame := self.database.first(
            "SELECT predicate, position FROM frames f JOIN entries e ON e.id = entry WHERE f.id = ?", [predicate]
        ):
            return nouns.citations(self.database, frame[0], frame[1], word, case, limit)
        return nouns.citations(self.database, self._unit(predicate), None, word, case, limit)

    def vectors(self) -> "WordVectors":
        """The run's word vectors; no words when it has none."""
        return self._vectors

    @cached_property
    def _vectors(self) -> "WordVectors":
        import numpy as np

        from frameinduce.vectors.space import WordVectors

        words, blocks = [], []
        for names, dimensions, matrix in self.database.rows("SELECT words, dimensions, matrix FROM vectors"):
            words += self.database.decode(names)
            blocks.append(np.frombuffer(matrix, "<f2").reshape(-1, dimensions))
        return WordVectors.normalised(words, np.concatenate(blocks) if blocks else np.zeros((0, 1)))

    def _unit(self, query: str) -> str:
        found = search.resolve(self.database, query)
        return found[0].predicate if found else query

    def _entry(self, unit: str, key: str, kind: str, count: int, pruned: str, slots: str) -> Entry:
        return Entry(unit, key, kind, count, list(self.frames_of(unit)), pruned, self.database.decode(slots))

    def _frames(self, clause: str, *parameters: Any) -> Iterator[Frame]:
        decode = self.database.decode
        for row in self.database.rows(_FRAMES + clause, parameters):
            name, unit, tier, kind, count, key_case, target, source_case, target_case, fixed, borrowed, slots = row
            link = Link(target, source_case, target_case) if target else None
            related = tuple(decode(borrowed)) if borrowed != "[]" else ()
            yield Frame(name, unit, tier, kind, count, decode(slots), key_case, link, bool(fixed), related)
