"""The spellings of the sentences that the user has confirmed. They keep a learned word within the beam."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from frameinduce.analysis.convert.model import Costs, SpellingModel
from frameinduce.analysis.convert.words import READING, STOP, Word, is_content, key_of
from frameinduce.analysis.layer import Layer
from frameinduce.syntax.tagger import Tagger

# What the bundled counts are worth against the user's: so many words of a class, and so many uses of a word.
_WORDS, _USES = 5000, 20
_PAIR_WEIGHT = 0.3


class TaughtModel:
    """The spelling model under a user layer."""

    def __init__(self, model: SpellingModel, layer: Layer) -> None:
        self._model = model
        self._words: Counter[tuple[str, int]] = Counter()
        self._followers: defaultdict[str, Counter[tuple[str, int]]] = defaultdict(Counter)
        if texts := list(dict.fromkeys(lesson.text for lesson in layer.active)):
            tagger, groups = Tagger(), {name: number for number, name in enumerate(model.classes)}
            tagged = tagger.tag(texts)
            keys = [key_of(word) for word in tagger.table.morphemes]
            for sentence in np.split(tagged.morphemes, tagged.starts[1:-1]):
                for (before, _), (surface, name) in pairwise([STOP, *(keys[number] for number in sentence)]):
                    word = surface, groups.get(name, -1)
                    self._followers[before][word] += 1
                    self._words[word] += is_content(name)

    def steps(self, before: Sequence[Word], after: Sequence[Word]) -> Costs:
        """As `SpellingModel.steps`."""
        if not self._followers:
            return self._model.steps(before, after)
        costs = self._model.steps(before, [self._raised(word) for word in after])
        for row, word in enumerate(before):
            if followers := self._followers.get(word.surface):
                uses = (followers.total() + _USES) / _PAIR_WEIGHT
                for column, other in enumerate(after):
                    if count := followers.get((other.surface, other.group)):
                        reading = 0.0 if READING.fullmatch(other.surface) else min(other.alone, other.joined)
                        costs[row, column] = -np.logaddexp(-costs[row, column], math.log(count / uses) - reading)
        return costs

    def cost(self, words: Sequence[Word]) -> float:
        """Of all the words but the first."""
        if not self._followers:
            return self._model.cost(words)
        return float(np.trace(self.steps(words[:-1], words[1:])))

    def _raised(self, word: Word) -> Word:
        count = self._words.get((word.surface, word.group))
        return word._replace(cost=-math.log(math.exp(-word.cost) + count / _WORDS)) if count else word
