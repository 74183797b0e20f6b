"""Many trees as flat integer arrays: the form that the compiled front end reads and writes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frameinduce.syntax.tree import Chunk, Morpheme, Tree


class MorphemeTable:
    """Gives each distinct morpheme a number. It only grows, so facts about a number can be cached beside it."""

    def __init__(self) -> None:
        self.morphemes: list[Morpheme] = []
        self._numbers: dict[Morpheme, int] = {}

    def number(self, morpheme: Morpheme) -> int:
        number = self._numbers.setdefault(morpheme, len(self.morphemes))
        if number == len(self.morphemes):
            self.morphemes.append(morpheme)
        return number


class Column:
    """A fact about each morpheme of a table, as an array that is computed once and keeps up with the table."""

    def __init__(self, fact: Callable[[Morpheme], Any], dtype: type, *shape: int) -> None:
        self._fact = fact
        self._values: NDArray[Any] = np.empty((0, *shape), dtype)
        self._table: list[Morpheme] = []
        self._known = 0

    def of(self, table: MorphemeTable) -> NDArray[Any]:
        if table.morphemes is not self._table:
            self._table, self._known = table.morphemes, 0
        size = len(self._table)
        if size > len(self._values):
            self._values = np.resize(self._values, (2 * size, *self._values.shape[1:]))
        if size > self._known:
            self._values[self._known : size] = list(map(self._fact, self._table[self._known : size]))
            self._known = size
        return self._values[:size]


@dataclass
class Forest:
    """S sentences, B bunsetsu and M morphemes, end to end. No sentence and no bunsetsu is empty."""

    ids: list[str]  # [S]
    texts: list[str]  # [S]
    table: MorphemeTable
    morphemes: NDArray[np.int32]  # [M] numbers in `table`
    spans: NDArray[np.int32]  # [M, 2] character offsets into the sentence's text
    bunsetsu_starts: NDArray[np.int32]  # [B + 1] offsets into `morphemes`
    sentence_starts: NDArray[np.int32]  # [S + 1] offsets into the bunsetsu
    heads: NDArray[np.int32]  # [B] index within the sentence, -1 at the root
    kinds: NDArray[np.uint8]  # [B] code point of `Chunk.kind`
    confidences: NDArray[np.float32]  # [B]

    def __len__(self) -> int:
        return len(self.ids)

    def __iter__(self) -> Iterator[Tree]:
        return map(self.tree, range(len(self)))

    def tree(self, index: int) -> Tree:
        first, last = self.sentence_starts[index : index + 2].tolist()
        starts = self.bunsetsu_starts[first : last + 1].tolist()
        low, high = starts[0], starts[-1]
        arcs = (column[first:last].tolist() for column in (self.heads, self.kinds, self.confidences))
        return Tree(
            self.ids[index],
            self.texts[index],
            [self.table.morphemes[number] for number in self.morphemes[low:high].tolist()],
            [(start, stop) for start, stop in self.spans[low:high].tolist()],
            [
                Chunk(starts[i] - low, starts[i + 1] - low, head, chr(kind), confidence)
                for i, (head, kind, confidence) in enumerate(zip(*arcs, strict=True))
            ],
        )

    @classmethod
    def from_trees(cls, trees: Iterable[Tree], table: MorphemeTable) -> "Forest":
        trees = list(trees)
        chunks = [chunk for tree in trees for chunk in tree.bunsetsu]
        return cls(
            [tree.id for tree in trees],
            [tree.text for tree in trees],
            table,
            np.array([table.number(m) for tree in trees for m in tree.morphemes], np.int32),
            np.array([span for tree in trees for span in tree.spans], np.int32).reshape(-1, 2),
            np.cumsum([0, *(chunk.stop - chunk.start for chunk in chunks)], dtype=np.int32),
            np.cumsum([0, *(len(tree.bunsetsu) for tree in trees)], dtype=np.int32),
            np.array([chunk.head for chunk in chunks], np.int32),
            np.array([ord(chunk.kind) for chunk in chunks], np.uint8),
            np.array([chunk.confidence for chunk in chunks], np.float32),
        )

    @classmethod
    def join(cls, forests: Sequence["Forest"], table: MorphemeTable) -> "Forest":
        """Forests over one table, end to end."""
        if len(forests) <= 1:
            return forests[0] if forests else cls.from_trees([], table)

        def joined(name: str) -> NDArray[Any]:
            return np.concatenate([getattr(forest, name) for forest in forests])

        def offsets(name: str) -> NDArray[np.int32]:
            sizes = [np.diff(getattr(forest, name)) for forest in forests]
            return np.cumsum(np.concatenate([[0], *sizes]), dtype=np.int32)

        return cls(
            [name for forest in forests for name in forest.ids],
            [text for forest in forests for text in forest.texts],
            table,
            joined("morphemes"),
            joined("spans"),
            offsets("bunsetsu_starts"),
            offsets("sentence_starts"),
            joined("heads"),
            joined("kinds"),
            joined("confidences"),
        )
