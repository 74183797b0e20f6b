"""What a lexicon knows about its nouns, for the measures that need no labels."""

import logging
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from frameinduce.lexicon.store import Lexicon
from frameinduce.vectors.space import unit_rows

EMPTY_CLASSES = ("pronoun", "formal")

log = logging.getLogger(__name__)


class Nouns:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon, self._vectors = lexicon, lexicon.vectors()
        self._centre = self._vectors.matrix.sum(axis=0) / max(len(self._vectors.words), 1)
        if not self._vectors.words:
            log.warning("%s has no word vectors, so the estimate cannot see incoherent slots.", lexicon.path)

    def is_agent(self, word: str) -> bool:
        return bool((found := self._lexicon.word(word)) and found.agent)

    def is_empty(self, word: str) -> bool:
        """A pronoun or a formal noun, which says nothing about the sense."""
        return bool((found := self._lexicon.word(word)) and found.word_class in EMPTY_CLASSES)

    def comparable(self, words: Iterable[str]) -> list[str]:
        """The content words that have a vector."""
        return [word for word in words if word in self._vectors.index and word[0] != "<" and not self.is_empty(word)]

    def cosines(self, words: Sequence[str]) -> NDArray[np.float32]:
        """Centred, so that unrelated words are near 0 whichever vectors the run used."""
        rows = unit_rows(self._vectors.rows(words) - self._centre)
        return rows @ rows.T
