"""The spelling model: word bigrams that back off to bigrams of classes, and a letter model of unlisted loanwords."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from frameinduce.analysis.convert.counts import Counts
from frameinduce.analysis.convert.index import Index
from frameinduce.analysis.convert.readings import UNVOICED
from frameinduce.analysis.convert.words import (
    HAS_KANJI,
    LATIN,
    LOAN,
    NUMBER,
    STOP,
    SYMBOL,
    Key,
    Word,
    hiragana,
    is_content,
    katakana,
    starts_compound,
)  # fmt: skip

Costs = NDArray[np.float64]

_CLASS_SMOOTHING = 20.0
_DISCOUNT = 0.8
_TRUST = 0.85  # the weight of word bigrams against classes. They come from other kinds of text than the user's.
_VOICING = 5.0  # the cost of a rendaku (連濁) that the treebanks do not have
# Whoever converts wants kanji. This is the cost of leaving a word in kana when it has no, one or several spellings in
# kanji. With several, the count of the kana is that of all the homophones together.
_KANA_COSTS = (0.0, 1.2, 2.1)
_NEVER = 100.0


class SpellingModel:
    def __init__(self) -> None:
        counts = Counts.load()
        self._index, self.classes = Index(counts), counts.classes
        self._compounding = np.array([starts_compound(name) for name in self.classes])
        pairs, sizes = counts.class_pairs, counts.class_pairs.sum(axis=0).clip(1)
        following = (pairs + _CLASS_SMOOTHING * sizes / sizes.sum()) / (pairs.sum(axis=1)[:, None] + _CLASS_SMOOTHING)
        stop = self.classes.index(STOP[1])
        following[stop, stop] = 1.0  # the end of the input is free after a full stop
        self._following = following
        self._weigh_pairs(counts, sizes)
        letters = Counter(pair for reading in self._index.loans() for pair in pairwise(f"^{reading}$"))
        self._letter_pairs, self._letters = letters, Counter(first for first, _ in letters.elements())
        self.read_as = lru_cache(maxsize=1 << 16)(self._read_as)
        self.written_as = lru_cache(maxsize=1 << 14)(self._index.written_as)
        self.number, self.latin, self._loan, self.stop, self.symbol = map(
            self._required, (NUMBER, LATIN, LOAN, STOP, SYMBOL)
        )

    def word(self, key: Key) -> Word | None:
        words = [*self.written_as(key[0]), *self.read_as(key[0])]
        return next((word for word in words if (word.surface, self.classes[word.group]) == key), None)

    def loan(self, reading: str) -> Word:
        """Any kana as a noun in katakana."""
        pairs, letters = self._letter_pairs, self._letters
        chances = ((pairs[pair] + 0.02) / (letters[pair[0]] + 2) for pair in pairwise(f"^{hiragana(reading)}$"))
        return Word(katakana(reading), -1, self._loan.group, self._loan.cost - sum(map(math.log, chances)))

    def steps(self, before: Sequence[Word], after: Sequence[Word]) -> Costs:
        """[B, A]: the cost of each word of `after`, with its reading, when it follows each of `before`."""
        _, numbers, groups, *_ = zip(*before, strict=True)
        return self._costs(np.array(numbers)[:, None], np.array(groups)[:, None], after)

    def cost(self, words: Sequence[Word]) -> float:
        """Of all the words but the first."""
        _, numbers, groups, *_ = zip(*words[:-1], strict=True)
        return float(self._costs(np.array(numbers), np.array(groups), words[1:]).sum())

    def _costs(self, numbers: NDArray[np.int64], groups: NDArray[np.int64], after: Sequence[Word]) -> Costs:
        _, *columns, _ = zip(*after, strict=True)
        their_numbers, their_groups, costs, alone, joined = map(np.array, columns)
        by_class = self._following[groups, their_groups] * np.exp(-costs)
        codes = numbers * len(self._left_over) + their_numbers
        places = np.searchsorted(self._codes, codes).clip(max=len(self._codes) - 1)
        by_word = np.where(self._codes[places] == codes, self._chances[places], self._left_over[numbers] * by_class)
        chances = _TRUST * by_word + (1 - _TRUST) * by_class
        return np.where(self._compounding[groups], joined, alone) - np.log(chances + 1e-300)

    def _weigh_pairs(self, counts: Counts, sizes: Costs) -> None:
        """Katz's back-off, with absolute discounts. Number -1 is the last row, which has no pairs."""
        uses = np.sort(np.concatenate([counts.listed[counts.listed > 0], counts.added_counts]))[::-1]
        groups, size = np.zeros(len(uses), np.int64), len(uses) + 1
        numbers, classes = np.array(self._index.classes()).T
        groups[numbers] = classes
        first, second = counts.pairs.T
        totals = np.maximum(uses[first], np.bincount(first, counts.pair_counts)[first])  # counts were rounded
        self._codes, self._chances = first * size + second, (counts.pair_counts - _DISCOUNT) / totals
        by_class = self._following[groups[first], groups[second]] * uses[second] / sizes[groups[second]]
        left, room = (1 - np.bincount(first, each, size) for each in (self._chances, by_class))
        self._left_over = (left / room.clip(0.01)).clip(0.05, 2)

    def _read_as(self, reading: str) -> list[Word]:
        words = self._index.read_as(reading)
        rivals = {word.surface[0] for word in words if word.number >= 0 and HAS_KANJI.match(word.surface)}
        in_kana = _KANA_COSTS[min(len(rivals), 2)]
        words = [
            word._replace(alone=word.alone + in_kana, joined=word.joined + in_kana)
            if word.surface == reading and (is_content(name := self.classes[word.group]) or "副詞的名詞" in name)
            else word
            for word in words
        ]
        if len(reading) > 1 and reading[0] in UNVOICED:
            listed = {(word.surface, word.group) for word in words}
            words += [
                word._replace(alone=_NEVER, joined=word.joined + _VOICING)
                for word in self.read_as(UNVOICED[reading[0]] + reading[1:])
                if self._takes_rendaku(word) and (word.surface, word.group) not in listed
            ]
        return words

    def _takes_rendaku(self, word: Word) -> bool:
        name = self.classes[word.group]
        nominal = name.startswith(("名詞 普通", "接尾辞 名詞性")) or name.endswith("基本連用形")
        return nominal and word.number >= 0 and bool(HAS_KANJI.match(word.surface))

    def _required(self, key: Key) -> Word:
        word = self.word(key)
        assert word, f"the counts always have {key}"
        return word


@cache
def spelling_model() -> SpellingModel:
    return SpellingModel()
