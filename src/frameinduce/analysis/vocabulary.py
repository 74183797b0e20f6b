"""What a lexicon knows of each noun, as arrays."""

import numpy as np
from numpy.typing import NDArray

from frameinduce.lexicon.store import Lexicon
from frameinduce.vectors.space import unit_rows

_UNSEEN_USES = 20_000  # added to a lexicon's total, so that in a small or empty one every noun is still rare
_RIDGE = 0.3


class _Numbers(dict[str, int]):
    def __missing__(self, word: str) -> int:
        number = self[word] = len(self)
        return number


class Vocabulary:
    """Words with a vector are numbered first. `numbers[word]` gives any other word the next free number."""

    def __init__(self, lexicon: Lexicon | None) -> None:
        space = lexicon.vectors() if lexicon else None
        self.numbers = _Numbers(space.index if space else {})
        self.vectors = _whitened(space.matrix) if space and space.words else np.zeros((0, 1), np.float32)
        self._nowhere = np.zeros(self.vectors.shape[1], np.float32)
        rows = list(lexicon.database.rows("SELECT word, frequency, agent FROM words")) if lexicon else []
        self._uses = {word: frequency for word, frequency, _ in rows}
        self._total = sum(self._uses.values()) + _UNSEEN_USES
        agents = [self.numbers[word] for word, _, agent in rows if agent]
        self.agents = np.zeros(len(self.numbers), np.bool_)
        self.agents[agents] = True

    def probability(self, word: str) -> float:
        """P(w): the share of all arguments that are this word."""
        return (self._uses.get(word, 0) + 1) / self._total

    def has_vector(self, word: str) -> bool:
        return 0 <= self.numbers.get(word, -1) < len(self.vectors)

    def vector(self, word: str) -> NDArray[np.float32]:
        """Of unit length, or zeros."""
        return self.vectors[self.numbers[word]] if self.has_vector(word) else self._nowhere


def _whitened(matrix: NDArray[np.float32]) -> NDArray[np.float32]:
    """Centred, with about the same spread in each direction, so that cosines mean much the same in any lexicon."""
    if len(matrix) < 10 * matrix.shape[1]:  # too few words to estimate a covariance
        return matrix
    centred = matrix - matrix.mean(axis=0)
    spreads, axes = np.linalg.eigh(centred.T @ centred / len(matrix))
    return unit_rows(centred @ (axes / np.sqrt(spreads.clip(0) + _RIDGE * spreads.mean() + 1e-12)))
