"""The subordinate clauses of a forest: how each ends, and which predicate governs it."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import pyarrow as pa

from frameinduce.examples.arguments import arguments_of
from frameinduce.examples.chunks import chunks_of
from frameinduce.examples.inventory import inventory_of
from frameinduce.examples.memo import Coded, Indexes, Memo, hash_runs
from frameinduce.examples.shapes import KINDS
from frameinduce.examples.tags import ADJECTIVE, ADJECTIVE_SUFFIX, NUMERAL, SYMBOL, VERB, VERB_SUFFIX, Tag
from frameinduce.examples.words import QUANTITY
from frameinduce.syntax.forest import Column, Forest
from frameinduce.syntax.tree import Morpheme

_NAMES = pa.dictionary(pa.int32(), pa.string())
PAIRS = pa.schema(
    [
        ("endings", _NAMES),  # every word suffix of the clause, shortest first and separated by spaces
        ("predicate", _NAMES),
        ("confidence", pa.uint8()),  # of the arc, in percent
        ("unambiguous", pa.bool_()),  # no other predicate follows the clause
        ("adverbial", pa.bool_()),  # a lone adjective (温かく 迎える) rather than a clause
    ]
)

# JUMAN keeps て, た and ば inside the verb. They are endings of their own here, so that 読めば and 書けば share ば.
# The first part of a form's name that matches decides.
_INFLECTIONS = (
    ("テ形", "て"),
    ("タリ形", "たり"),
    ("タ系条件", "たら"),
    ("基本条件", "ば"),
    ("タ形", "た"),
)
_VERB_CONTINUATIVE, _ADJECTIVE_CONTINUATIVE = "<連用形>", "<形容詞連用形>"  # when nothing follows them

_ENDINGS: Memo[str] = Memo()
_CLOSES_CLAUSE = Column(lambda morpheme: morpheme.subpos == "副詞的名詞", bool)  # ため, とき, 場合
_AWAITS_NOUN = Column(lambda morpheme: morpheme.surface == "の", bool)  # 読んでの, 読むための


class Clauses:
    """The masks have one item for each chunk of the forest."""

    def __init__(self, forest: Forest) -> None:
        self.chunks = chunks = chunks_of(forest)
        self.is_predicate = np.zeros(len(chunks), bool)
        self.is_predicate[arguments_of(chunks).predicates] = True
        self.is_adnominal = self.is_predicate & chunks.shape["adnominal"]
        self.is_adverbial = ~self.is_predicate & (chunks.shape["kind"] == KINDS.index("adjective"))
        # 読む|ために: the noun ends the clause, and the ending reaches back to the verb.
        self.is_closer = np.roll(self.is_adnominal & (chunks.head == np.arange(1, len(chunks) + 1)), 1)
        self.is_closer &= _CLOSES_CLAUSE.of(forest.table)[forest.morphemes[chunks.start]] & ~self.is_predicate
        self.is_clause = (self.is_predicate & ~self.is_adnominal) | self.is_closer
        self.is_clause &= ~_AWAITS_NOUN.of(forest.table)[forest.morphemes[chunks.end - 1]]

    def endings(self, clauses: Indexes) -> Coded[str]:
        """The endings of each of these chunks, as the `endings` column spells them."""
        chunks = self.chunks
        inventory, numbers = inventory_of(chunks.forest.table), np.ascontiguousarray(chunks.forest.morphemes, np.int32)
        starts, stops = chunks.place("unit_start", clauses - self.is_closer[clauses]), chunks.end[clauses]
        view = memoryview(numbers.data)

        def compute(start: int, stop: int) -> str:
            return " ".join(_suffixes([(inventory.morphemes[i], inventory.tags[i]) for i in view[start:stop]]))

        return _ENDINGS.look_up(hash_runs(inventory.hashes, numbers, starts, stops), compute, starts, stops)

    def lemmas(self, predicates: Indexes) -> Coded[str]:
        """Each of these predicates without its suffixes: 読まれていた is 読む."""
        stems = self.chunks.stems(predicates)
        return Coded([stem.text for stem in stems.values], stems.codes)


def pair_table(forest: Forest) -> pa.Table:
    """One row for each clause that depends on a predicate, in the layout of `PAIRS`."""
    found = Clauses(forest)
    chunks = found.chunks
    governed = (chunks.head > np.arange(len(chunks))) & found.is_predicate[chunks.head]
    clauses = np.flatnonzero((found.is_clause | found.is_adverbial) & governed)
    so_far = np.cumsum(found.is_predicate)
    last_chunks = np.searchsorted(chunks.sentence, chunks.sentence[clauses], "right") - 1
    columns = [
        _column(found.endings(clauses)),
        _column(found.lemmas(chunks.head[clauses])),
        (chunks.confidence[clauses] * 100).astype(np.uint8),
        so_far[last_chunks] - so_far[clauses] == 1,
        ~found.is_clause[clauses],
    ]
    return pa.table(columns, schema=PAIRS)


def _column(names: Coded[str]) -> pa.DictionaryArray:
    return pa.array(names.values, pa.string()).dictionary_encode().take(names.codes)


def _suffixes(words: Sequence[tuple[Morpheme, Tag]]) -> list[str]:
    """Shortest first, without punctuation: て, して, 結婚して."""
    suffixes: list[str] = []
    tail = ""
    for morpheme, tag in reversed(words):
        if tag.role == SYMBOL or (tag.role == NUMERAL and tail.startswith(QUANTITY)):
            continue
        if (inflection := _inflection(tag.role, morpheme.form, not tail)) and inflection != morpheme.surface:
            suffixes.append(inflection + tail)
        tail = (QUANTITY if tag.role == NUMERAL else morpheme.surface.replace(" ", "")) + tail
        suffixes.append(tail)
    return suffixes


@cache
def _inflection(role: str, form: str, last: bool) -> str:
    if role not in (VERB, VERB_SUFFIX, ADJECTIVE, ADJECTIVE_SUFFIX):
        return ""
    if last and "基本連用形" in form:
        return _VERB_CONTINUATIVE if role in (VERB, VERB_SUFFIX) else _ADJECTIVE_CONTINUATIVE
    return next((ending for part, ending in _INFLECTIONS if part in form), "")
