"""Word vectors in memory."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from frameinduce.files import atomic_path


@dataclass
class WordVectors:
    """Row i of `matrix` belongs to `words[i]` and has unit length, so a dot product is a cosine."""

    words: list[str]
    matrix: NDArray[np.float32]

    @classmethod
    def normalised(cls, words: list[str], matrix: NDArray[np.floating]) -> "WordVectors":
        return cls(words, unit_rows(matrix))

    @cached_property
    def index(self) -> dict[str, int]:
        return {word: row for row, word in enumerate(self.words)}

    def rows(self, words: Iterable[str]) -> NDArray[np.float32]:
        """One row for each word. A word without a vector gets zeros, which are similar to nothing."""
        found = np.array([self.index.get(word, -1) for word in words], np.int64)
        if not self.words:
            return np.zeros((len(found), self.matrix.shape[1]), np.float32)
        rows = self.matrix.take(found, axis=0)
        rows[found < 0] = 0
        return rows

    def save(self, path: Path, levels: int = 127) -> None:
        """Write an .npz file, with each dimension rounded to one of `levels` steps on its side of zero."""
        peak = np.abs(self.matrix).max(axis=1, keepdims=True, initial=1e-12)
        words = np.frombuffer("\n".join(self.words).encode(), np.uint8)
        with atomic_path(path) as scratch:
            np.savez_compressed(scratch, words=words, matrix=np.rint(self.matrix / peak * levels).astype(np.int8))

    @classmethod
    def load(cls, path: Path) -> "WordVectors":
        with np.load(path) as saved:
            text, matrix = saved["words"].tobytes().decode(), saved["matrix"]
        return cls.normalised(text.split("\n") if len(matrix) else [], matrix)


def unit_rows(matrix: NDArray[np.number]) -> NDArray[np.float32]:
    rows = np.asarray(matrix, np.float32)
    return rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), np.float32(1e-12))
