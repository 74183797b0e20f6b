"""What a lexicon knows of each noun, as arrays."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from frameinduce.lexicon.store import Lexicon
from frameinduce.vectors.space import unit_rows

_UNSEEN_USES = 20_000  # added to a lexicon's total, so that in a small or empty one every noun is still rare
_DIMENSIONS = 128
_SAMPLE = 10_000
_RIDGE = 2.0


Hashes = NDArray[np.int64]


def hashes_of(words: Iterable[str], count: int = -1) -> Hashes:
    """Compiled code knows a word by its hash. Numbering the words instead made loading a predicate twice as slow."""
    return np.fromiter(map(hash, words), np.int64, count)


class Vocabulary:
    """A word's number is its place in `agents`, and in `vectors` if that is long enough. `hashes` is sorted."""

    def __init__(self, lexicon: Lexicon | None) -> None:
        space = lexicon.vectors() if lexicon else None
        self._index = space.index if space else {}
        self.vectors = _principal(space.matrix) if space and space.words else np.zeros((0, 1), np.float32)
        self._nowhere = np.zeros(self.vectors.shape[1], np.float32)
        words = list(lexicon.database.rows("SELECT word, frequency, agent FROM words")) if lexicon else []
        self._uses = {word: frequency for word, frequency, _ in words}
        self._total = sum(self._uses.values()) + _UNSEEN_USES
        agents = [word for word, _, agent in words if agent]
        self.numbers = dict(self._index)
        rows = [self.numbers.setdefault(word, len(self.numbers)) for word in agents]
        self.agents = np.zeros(len(self.numbers), np.bool_)
        self.agents[rows] = True
        hashes = hashes_of(self.numbers)
        self.numbers_by_hash = hashes.argsort().astype(np.int32)
        self.hashes = hashes[self.numbers_by_hash]

    def uses(self, word: str) -> int:
        return self._uses.get(word, 0)

    def probability(self, word: str) -> float:
        """P(w): the share of all arguments that are this word."""
        return (self._uses.get(word, 0) + 1) / self._total

    def has_vector(self, word: str) -> bool:
        return word in self._index

    def vector(self, word: str) -> NDArray[np.float32]:
        """Of unit length, or zeros."""
        return self.vectors[self._index[word]] if word in self._index else self._nowhere


def _principal(matrix: NDArray[np.float32]) -> NDArray[np.float32]:
    """The main axes of the vectors, centred and partly whitened, so that cosines mean much the same in any lexicon."""
    if len(matrix) < 10 * matrix.shape[1]:  # too few words to estimate a covariance
        return matrix
    sample = matrix[:: len(matrix) // _SAMPLE + 1]
    mean = sample.mean(axis=0)
    spreads, axes = np.linalg.eigh((sample - mean).T @ (sample - mean) / len(sample))
    scales = np.sqrt(spreads.clip(0) + _RIDGE * spreads.mean() + 1e-12)
    projection = np.ascontiguousarray((axes / scales)[:, -_DIMENSIONS:])
    return unit_rows(matrix @ projection - mean @ projection)
