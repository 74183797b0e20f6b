"""Reads every bunsetsu of a forest: its shape, its word and its predicate unit.

A chunk is a bunsetsu, or a few that make one argument (職人に|よって) or one predicate (飾る|ことが|できる).
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from frameinduce.examples.inventory import COMMA, KANA_VERB, LONE_KANJI, NOMINAL, NOUN, cores, inventory_of
from frameinduce.examples.memo import Coded, Indexes, Memo, hash_runs
from frameinduce.examples.naming import Stem, Suffixes, read_stem, read_suffixes
from frameinduce.examples.shapes import ABILITY, ANY_MARKER, CASE, KOTO, SHAPE, packed_shape
from frameinduce.examples.words import Word, read_word
from frameinduce.syntax.forest import Forest
from frameinduce.syntax.tree import Morpheme

_SHAPES: Memo[bytes] = Memo()
_WORDS: Memo[Word] = Memo()
_STEMS: Memo[Stem] = Memo()
_SUFFIXES: Memo[Suffixes] = Memo()


class Chunks:
    """Arrays with one item for each chunk. Indexes of bunsetsu and morphemes run through the whole forest."""

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self._inventory = inventory_of(forest.table)
        self._numbers = np.ascontiguousarray(forest.morphemes, np.int32)
        self._view = memoryview(self._numbers.data)  # quicker to slice

        starts = forest.bunsetsu_starts.astype(np.int32)
        sentences = np.repeat(np.arange(len(forest), dtype=np.int32), np.diff(forest.sentence_starts))
        heads = np.where(forest.heads < 0, -1, forest.heads + forest.sentence_starts[sentences])
        shapes, origins, ends = self._shapes(starts[:-1], starts[1:])
        joins = _joins(shapes, heads, ends == starts[1:])
        opens = np.ones(len(heads), bool)
        opens[1:] = ~joins[:-1]

        self.first, self.last = np.flatnonzero(opens), np.flatnonzero(~joins)  # bunsetsu
        self.start, self.stop = starts[self.first], starts[self.last + 1]  # morphemes
        self.first_end, self.end = ends[self.first], ends[self.last]  # before closing punctuation
        self.sentence = sentences[self.first]
        self.head = np.append(np.cumsum(opens) - 1, -1)[heads[self.last]]
        self.coordinated = ((forest.kinds == ord("P")) | (forest.kinds == ord("I")))[self.last]
        self.confidence = forest.confidences[self.last]
        self.comma = self._has(COMMA, self.stop - 1)

        shapes, self._origin = shapes.take(self.first), origins[self.first]
        joined = np.flatnonzero(self.first < self.last)
        shapes[joined], self._origin[joined], _ = self._shapes(self.start[joined], self.stop[joined])
        self.confidence[joined] *= forest.confidences[self.first[joined]]
        self.shape = {name: shapes[name].copy() for name in SHAPE.names or ()}

    def __len__(self) -> int:
        return len(self.first)

    def place(self, name: str, chunks: Indexes | slice = slice(None)) -> Indexes:
        """A position of `Shape` as an index of the forest's morphemes."""
        return self._origin[chunks] + self.shape[name][chunks]

    @cached_property
    def nouns(self) -> Indexes:
        """The chunks that have a word."""
        return np.flatnonzero(self.shape["word_stop"])

    @cached_property
    def words(self) -> Coded[Word]:
        """The word of each of `nouns`."""
        return self._words(self.place("word_start", self.nouns), self.place("word_stop", self.nouns))

    @cached_property
    def compound(self) -> NDArray[np.bool_]:
        """Whether the word ends a longer compound."""
        before = self.place("word_start") - 1
        return (before >= self.start) & self._has(NOMINAL, before)

    def okurigana(self, chunks: Indexes) -> NDArray[np.bool_]:
        """Whether each predicate's verb may be the ending of a word that the dictionary lacks: 罩+われる."""
        verbs = self.place("stem_stop", chunks) - 1
        opening = self.forest.bunsetsu_starts[self.forest.sentence_starts[self.sentence[chunks]]]
        return self._has(KANA_VERB, verbs) & self._has(LONE_KANJI, verbs - 1) & (verbs > opening)

    def modifiers(self) -> tuple[Indexes, Coded[Word]]:
        """The nouns that come before the head in a compound (経済 in 経済政策): their morphemes and their words."""
        head_starts = np.where(self.shape["kind"] > 0, self.place("unit_start"), self.place("word_start"))
        sizes = head_starts - self.start
        places = np.arange(sizes.sum(), dtype=np.int32) + np.repeat(head_starts - sizes.cumsum(dtype=np.int32), sizes)
        places = places[self._has(NOUN, places)]
        return places, self._words(places, places + 1)

    def stems(self, chunks: Indexes) -> Coded[Stem]:
        starts, stops = self.place("unit_start", chunks), self.place("stem_stop", chunks)
        copular = self.shape["copular"][chunks]
        inventory = self._inventory
        keys = self._hash(inventory.hashes, starts, stops - 1) * 3 + copular
        keys += np.where(copular, *(h[self._numbers[stops - 1]] for h in (inventory.hashes, inventory.lexeme_hashes)))
        return _STEMS.look_up(keys, lambda *row: read_stem(self._run(*row[:2]), row[2]), starts, stops, copular)

    def suffixes(self, chunks: Indexes) -> Coded[Suffixes]:
        starts, stops = self.place("stem_stop", chunks), self.place("unit_stop", chunks)
        inventory = self._inventory
        keys = self._hash(inventory.hashes, starts, stops) + inventory.tag_hashes[self._numbers[starts - 1]]

        def compute(start: int, stop: int) -> Suffixes:
            return read_suffixes(inventory.tags[self._view[start - 1]], self._run(start, stop))

        return _SUFFIXES.look_up(keys, compute, starts, stops)

    def _words(self, starts: Indexes, stops: Indexes) -> Coded[Word]:
        keys = self._hash(self._inventory.hashes, starts, stops)
        return _WORDS.look_up(keys, lambda start, stop: read_word(self._run(start, stop)), starts, stops)

    def _shapes(self, starts: Indexes, stops: Indexes) -> tuple[NDArray[np.void], Indexes, Indexes]:
        """The shape of each run's core, and where that core starts and stops."""
        starts, stops = cores(self._inventory.flags, self._numbers, starts, stops)
        tags, view = self._inventory.tags, self._view

        def compute(start: int, stop: int) -> bytes:
            return packed_shape([tags[number] for number in view[start:stop]])

        packed, codes = _SHAPES.look_up(self._hash(self._inventory.tag_hashes, starts, stops), compute, starts, stops)
        return np.frombuffer(b"".join(packed), SHAPE).take(codes), starts, stops

    def _run(self, start: int, stop: int) -> list[Morpheme]:
        morphemes = self._inventory.morphemes
        return [morphemes[number] for number in self._view[start:stop]]

    def _hash(self, hashes: NDArray[np.int64], starts: Indexes, stops: Indexes) -> NDArray[np.int64]:
        return hash_runs(hashes, self._numbers, starts, stops)

    def _has(self, flag: int, places: Indexes) -> NDArray[np.bool_]:
        return self._inventory.flags[self._numbers[places]] & flag > 0


_latest: Chunks | None = None


def chunks_of(forest: Forest) -> Chunks:
    """Remembers the latest forest, since a run asks each for its arguments and then for its tokens."""
    global _latest
    chunks = _latest
    if chunks is None or chunks.forest is not forest:
        chunks = _latest = Chunks(forest)
    return chunks


def _joins(shapes: NDArray[np.void], heads: Indexes, unpunctuated: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Whether each bunsetsu is read together with the next."""
    adjacent = heads == np.arange(1, len(heads) + 1)
    links = np.where(adjacent & unpunctuated, shapes["awaits"] & np.roll(shapes["supplies"], -1), 0)
    # A marker's verb is a real verb when it ends the sentence or has an object of its own: 塩を 鍋に 加えて.
    real_verb = heads < 0
    real_verb[heads[(shapes["case"] == CASE["ヲ"]) & ~adjacent & (heads >= 0)]] = True
    marker = (links & ANY_MARKER > 0) & ~np.roll(real_verb, -1)
    koto, ability = links & KOTO > 0, links & ABILITY > 0
    koto &= np.roll(ability, -1)
    ability &= np.roll(koto, 1) | (shapes["kind"] > 0)
    return marker | koto | ability | (links & ~(ANY_MARKER | KOTO | ABILITY) > 0)
