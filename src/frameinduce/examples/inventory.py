"""What the rules need to know of each morpheme in a table, worked out once and kept beside the table."""

import threading
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from frameinduce.examples import tags
from frameinduce.examples.homophones import settle
from frameinduce.examples.memo import Indexes
from frameinduce.jit import kernel
from frameinduce.syntax.forest import MorphemeTable
from frameinduce.syntax.tree import Morpheme

# Flags
SYMBOL, COMMA, NOUN = 1, 2, 4
NOMINAL = 8  # any part of a compound noun
FREE = 16  # can begin a word
CLINGS = 32  # belongs to the word that follows
LONE_KANJI = 64  # kana after it may be its okurigana
KANA_VERB = 128  # other than する and its like

_FULL_NOUNS = frozenset({"普通名詞", "サ変名詞", "人名", "地名"})


class Inventory:
    def __init__(self) -> None:
        self.morphemes: list[Morpheme] = []  # with homophones settled
        self.tags: list[tags.Tag] = []
        self._columns = np.empty((4, 0), np.int64)
        self._known_tags: dict[tags.Tag, tuple[tags.Tag, int, int]] = {}
        self.tag_hashes, self.flags, self.hashes, self.lexeme_hashes = self._columns

    def catch_up(self, table: MorphemeTable) -> None:
        rows: list[int] = []
        for morpheme in map(settle, table.morphemes[len(self.tags) :]):
            tag = tags.tag_of(morpheme)
            tag, tag_hash, flags = self._known_tags.get(tag) or self._learn(tag)
            self.morphemes.append(morpheme)
            self.tags.append(tag)
            own = hash(morpheme)
            inflects = morpheme.form != "*"  # then all its forms are one lexeme
            lexeme = hash((morpheme.lemma, morpheme.pos, morpheme.subpos, *morpheme[-3:])) if inflects else own
            rows += (tag_hash, flags | _script_flags(morpheme, tag), own, lexeme)
        if rows:
            self._columns = np.hstack([self._columns, np.array(rows, np.int64).reshape(-1, 4).T.copy()])
            self.tag_hashes, self.flags, self.hashes, self.lexeme_hashes = self._columns

    def _learn(self, tag: tags.Tag) -> tuple[tags.Tag, int, int]:
        flags = SYMBOL * (tag.role == tags.SYMBOL) | COMMA * (tag.detail == "読点") | NOUN * (tag.role == tags.NOUN)
        flags |= NOMINAL * (tag.role in tags.NOMINAL or tag.role == tags.PREFIX)
        flags |= FREE * (tag.role in (tags.NOUN, tags.NUMERAL) and tag.detail not in ("bound", "連用"))
        flags |= CLINGS * (tag.role == tags.NUMERAL or (tag.role == tags.PREFIX and tag.detail != ""))
        self._known_tags[tag] = tag, hash(tag), flags
        return self._known_tags[tag]


def _script_flags(morpheme: Morpheme, tag: tags.Tag) -> int:
    if tag.role == tags.VERB and morpheme.surface[0] <= "ゖ":
        return 0 if tag.word else KANA_VERB
    is_kanji = len(morpheme.surface) == 1 and "一" <= morpheme.surface <= "鿿"
    return LONE_KANJI * (is_kanji and (tag.form == tags.STEM or morpheme.subpos in _FULL_NOUNS or not morpheme.known))


_INVENTORIES: WeakKeyDictionary[MorphemeTable, Inventory] = WeakKeyDictionary()
_LOCK = threading.Lock()


def inventory_of(table: MorphemeTable) -> Inventory:
    with _LOCK:
        inventory = _INVENTORIES.get(table) or _INVENTORIES.setdefault(table, Inventory())
        inventory.catch_up(table)
    return inventory


@kernel()
def cores(flags: NDArray[np.int64], numbers: Indexes, starts: Indexes, stops: Indexes) -> tuple[Indexes, Indexes]:
    """Each run without its closing punctuation and the opening words of a compound, which no rule looks at."""
    lows, highs = starts.copy(), stops.copy()
    for run in range(len(starts)):
        start = starts[run]
        while highs[run] > start + 1 and flags[numbers[highs[run] - 1]] & SYMBOL:
            highs[run] -= 1
        for place in range(start + 1, highs[run]):
            before = flags[numbers[place - 1]]
            if not before & (NOMINAL | SYMBOL):
                break
            if flags[numbers[place]] & FREE:
                lows[run] = place - 1 if before & CLINGS else place
    return lows, highs
