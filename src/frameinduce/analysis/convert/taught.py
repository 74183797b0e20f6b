"""The spellings of the sentences that the user has confirmed. They keep a learned word within the beam."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from frameinduce.analysis.convert.model import Costs, SpellingModel
from frameinduce.analysis.convert.words import Word, is_content, key_of
from frameinduce.analysis.layer import Layer
from frameinduce.syntax.tagger import Tagger

_WORD, _PAIR = 1e-4, 0.02  # the least chance of a confirmed word in its class, and after the word it followed


class TaughtModel:
    """The spelling model under a user layer."""

    def __init__(self, model: SpellingModel, layer: Layer) -> None:
        self._model = model
        self._words: set[tuple[str, int]] = set()
        self._followers: dict[str, set[tuple[str, int]]] = {}
        if texts := list(dict.fromkeys(lesson.text for lesson in layer.active)):
            tagger, groups = Tagger(), {name: number for number, name in enumerate(model.classes)}
            tagged = tagger.tag(texts)
            keys = [key_of(word) for word in tagger.table.morphemes]
            self._words = {(surface, groups[name]) for surface, name in keys if name in groups and is_content(name)}
            for sentence in np.split(tagged.morphemes, tagged.starts[1:-1]):
                for (before, _), (surface, name) in pairwise(keys[number] for number in sentence):
                    self._followers.setdefault(before, set()).add((surface, groups.get(name, -1)))

    def steps(self, before: Sequence[Word], after: Sequence[Word]) -> Costs:
        """As `SpellingModel.steps`."""
        if not self._followers:
            return self._model.steps(before, after)
        costs = self._model.steps(before, [self._raised(word) for word in after])
        for row, word in enumerate(before):
            if followers := self._followers.get(word.surface):
                for column, other in enumerate(after):
                    if (other.surface, other.group) in followers:
                        taught = min(other.alone, other.joined) - np.log(_PAIR / len(followers))
                        costs[row, column] = -np.logaddexp(-costs[row, column], -taught)
        return costs

    def cost(self, words: Sequence[Word]) -> float:
        """Of all the words but the first."""
        if not self._followers:
            return self._model.cost(words)
        return float(np.trace(self.steps(words[:-1], words[1:])))

    def _raised(self, word: Word) -> Word:
        if (word.surface, word.group) not in self._words:
            return word
        return word._replace(cost=-float(np.log(np.exp(-word.cost) + _WORD)))
