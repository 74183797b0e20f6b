"""Which nouns are someone: the lexicon's agents, and those whose vectors say so (酔っ払い, 農家)."""

from dataclasses import replace

import numpy as np

from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.voice.nouns import Noun

_ENOUGH_AGENTS = 100
_ANIMACY = 0.8


class Animacy:
    """A noun counts as someone if it lies as far in the direction of the agents as the median agent does."""

    def __init__(self, matcher: Matcher) -> None:
        self._vocabulary = vocabulary = matcher.vocabulary
        rows = matcher.lexicon.database.rows("SELECT word FROM words WHERE agent") if matcher.lexicon else ()
        agents = [word for (word,) in rows]
        self.agents = frozenset(agents)
        vectors = np.array([vocabulary.vector(word) for word in agents if vocabulary.has_vector(word)])
        self._direction, self._least = np.zeros(vocabulary.vectors.shape[1], np.float32), np.inf
        if len(vectors) >= _ENOUGH_AGENTS:
            self._direction = vectors.mean(axis=0) - vocabulary.vectors.mean(axis=0)
            self._least = float(np.median(vectors @ self._direction))

    def mended(self, noun: Noun) -> Noun:
        is_someone = not noun.is_place and self._vocabulary.vector(noun.word) @ self._direction >= self._least
        return replace(noun, animacy=max(noun.animacy, _ANIMACY)) if is_someone else noun
