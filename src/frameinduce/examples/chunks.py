"""Reads every bunsetsu of a forest: its shape, its word and its predicate unit.

A chunk is a bunsetsu, or a few that make one argument (職人に|よって) or one predicate (飾る|ことが|できる).
"""

import threading
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from frameinduce.examples.homophones import settle
from frameinduce.examples.memo import Coded, Indexes, Memo, RunHasher
from frameinduce.examples.naming import Unit, read_unit
from frameinduce.examples.shapes import ABILITY, ANY_MARKER, CASE, KINDS, KOTO, SHAPE, packed_shape
from frameinduce.examples.tags import NOUN, Tag, tag_of
from frameinduce.examples.words import Word, read_word
from frameinduce.syntax.forest import Forest, MorphemeTable
from frameinduce.syntax.tree import Morpheme

_SHAPES: Memo[bytes] = Memo()
_WORDS: Memo[Word] = Memo()
_UNITS: Memo[Unit] = Memo()


class _Inventory:
    """The tag and the hashes of each morpheme in a table."""

    def __init__(self) -> None:
        self.morphemes: list[Morpheme] = []  # with homophones settled
        self.tags: list[Tag] = []
        self.hashes = np.empty((2, 0), np.int64)  # of the tag, and of the morpheme itself
        self.is_noun = np.empty(0, bool)
        self._distinct: dict[Tag, Tag] = {}

    def catch_up(self, table: MorphemeTable) -> None:
        if new := list(map(settle, table.morphemes[len(self.tags) :])):
            tags = [self._distinct.setdefault(tag, tag) for tag in map(tag_of, new)]
            self.hashes = np.hstack([self.hashes, np.array([list(map(hash, tags)), list(map(hash, new))], np.int64)])
            self.is_noun = np.append(self.is_noun, [tag.role == NOUN for tag in tags])
            self.tags += tags
            self.morphemes += new


_INVENTORIES: WeakKeyDictionary[MorphemeTable, _Inventory] = WeakKeyDictionary()
_LOCK = threading.Lock()


class Chunks:
    """Arrays with one item for each chunk. Indexes of bunsetsu and morphemes run through the whole forest."""

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        with _LOCK:
            inventory = _INVENTORIES.setdefault(forest.table, _Inventory())
            inventory.catch_up(forest.table)
        self._morphemes, self._tags, self._is_noun = inventory.morphemes, inventory.tags, inventory.is_noun
        self._numbers = memoryview(np.ascontiguousarray(forest.morphemes))
        self._hash_tags, self._hash_morphemes = (RunHasher(row[forest.morphemes]) for row in inventory.hashes)

        starts = forest.bunsetsu_starts
        sentences = np.repeat(np.arange(len(forest), dtype=np.int32), np.diff(forest.sentence_starts))
        heads = np.where(forest.heads < 0, -1, forest.heads + forest.sentence_starts[sentences])
        shapes = self._shapes(starts[:-1], starts[1:])
        joins = _joins(shapes, heads)
        opens = np.ones(len(heads), bool)
        opens[1:] = ~joins[:-1]

        self.first, self.last = np.flatnonzero(opens), np.flatnonzero(~joins)  # bunsetsu
        self.start, self.stop = starts[self.first], starts[self.last + 1]  # morphemes
        self.sentence = sentences[self.first]
        self.head = np.append(np.cumsum(opens) - 1, -1)[heads[self.last]]
        self.coordinated = np.isin(forest.kinds[self.last], (ord("P"), ord("I")))
        self.confidence = forest.confidences[self.last]
        self.shape = shapes.take(self.first)
        self.first_end = self.start + self.shape["end"]
        joined = np.flatnonzero(self.first < self.last)
        self.shape[joined] = self._shapes(self.start[joined], self.stop[joined])
        self.confidence[joined] *= forest.confidences[self.first[joined]]

    def __len__(self) -> int:
        return len(self.first)

    def words(self, chunks: Indexes) -> Coded[Word]:
        starts, stops = (self.start[chunks] + self.shape[name][chunks] for name in ("word_start", "word_stop"))
        return self._words(starts, stops)

    def modifiers(self) -> tuple[Indexes, Coded[Word]]:
        """The nouns that come before the head in a compound (経済 in 経済政策): their morphemes and their words."""
        head_starts = self.start + np.where(self.shape["kind"] > 0, self.shape["unit_start"], self.shape["word_start"])
        before = np.flatnonzero(np.arange(len(self._numbers)) < np.repeat(head_starts, self.stop - self.start))
        places = before[self._is_noun[self.forest.morphemes[before]]]
        return places, self._words(places, places + 1)

    def _words(self, starts: Indexes, stops: Indexes) -> Coded[Word]:
        morphemes, numbers = self._morphemes, self._numbers

        def compute(start: int, stop: int) -> Word:
            return read_word([morphemes[number] for number in numbers[start:stop]])

        return _WORDS.look_up(self._hash_morphemes(starts, stops), compute, starts, stops)

    def units(self, chunks: Indexes) -> Coded[Unit]:
        shape = self.shape.take(chunks)
        starts, stems, stops = (self.start[chunks] + shape[name] for name in ("unit_start", "stem_stop", "unit_stop"))
        copular = shape["word_stop"] == shape["stem_stop"]
        copular &= (shape["kind"] == KINDS.index("copula")) | ~shape["tentative"]
        morphemes, numbers = self._morphemes, self._numbers

        def compute(start: int, stem_stop: int, stop: int, kind: int, copular: bool) -> Unit:
            run = [morphemes[number] for number in numbers[start:stop]]
            return read_unit(KINDS[kind], run[: stem_stop - start], run[stem_stop - start :], copular)

        keys = self._hash_morphemes(starts, stops) + (stems - starts) * 8 + shape["kind"] * 2 + copular
        return _UNITS.look_up(keys, compute, starts, stems, stops, shape["kind"], copular)

    def _shapes(self, starts: Indexes, stops: Indexes) -> NDArray[np.void]:
        tags, numbers = self._tags, self._numbers

        def compute(start: int, stop: int) -> bytes:
            return packed_shape([tags[number] for number in numbers[start:stop]])

        packed, codes = _SHAPES.look_up(self._hash_tags(starts, stops), compute, starts, stops)
        return np.frombuffer(b"".join(packed), SHAPE).take(codes)


def _joins(shapes: NDArray[np.void], heads: Indexes) -> NDArray[np.bool_]:
    """Whether each bunsetsu is read together with the next."""
    count = len(heads)
    adjacent = heads == np.arange(1, count + 1)
    links = np.where(adjacent, shapes["awaits"] & np.roll(shapes["supplies"], -1), 0)
    # A marker's verb is a real verb when it ends the sentence or has an object of its own: 塩を 鍋に 加えて.
    real_verb = heads < 0
    real_verb[heads[(shapes["case"] == CASE["ヲ"]) & ~adjacent & (heads >= 0)]] = True
    marker = (links & ANY_MARKER > 0) & ~np.roll(real_verb, -1)
    koto, ability = links & KOTO > 0, links & ABILITY > 0
    koto &= np.roll(ability, -1)
    ability &= np.roll(koto, 1) | (shapes["kind"] > 0)
    return marker | koto | ability | (links & ~(ANY_MARKER | KOTO | ABILITY) > 0)
