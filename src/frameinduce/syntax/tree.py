"""One sentence's dependency tree, as plain objects."""

from dataclasses import dataclass, field
from typing import NamedTuple

Span = tuple[int, int]


class Morpheme(NamedTuple):
    """A word type in the JUMAN tag set. `*` stands for an absent tag, and an empty string for absent semantics."""

    surface: str
    lemma: str
    reading: str
    pos: str
    subpos: str
    conjugation: str
    form: str
    representative: str = ""  # 代表表記 with its reading: 荷物/にもつ
    semantics: str = ""  # the dictionary's other notes, separated by spaces: カテゴリ:人 ドメイン:政治
    known: bool = True  # False when the tags are a guess

    @property
    def spelling(self) -> str:
        """The representative spelling, or the lemma when there is none."""
        return self.representative.rpartition("/")[0] or self.lemma


class Relation(NamedTuple):
    """A treebank's case annotation: `target` is a base phrase of the same sentence, or -1 when it lies outside."""

    label: str
    target: int


@dataclass(slots=True)
class Chunk:
    """A bunsetsu (文節) or a base phrase (基本句): morphemes `start` to `stop` of its tree."""

    start: int
    stop: int
    head: int  # index of the governing chunk, -1 at the root
    kind: str = "D"  # D dependency, P coordination, I partial coordination, A apposition
    confidence: float = 1.0
    features: str = ""  # KNP's tags, unparsed
    relations: tuple[Relation, ...] = ()


@dataclass(slots=True)
class Tree:
    """`spans[i]` is the place of `morphemes[i]` in `text`, which is the sentence as it was written."""

    id: str
    text: str
    morphemes: list[Morpheme]
    spans: list[Span]
    bunsetsu: list[Chunk]
    phrases: list[Chunk] = field(default_factory=list)  # only treebanks and KNP have base phrases

    def words(self, chunk: Chunk) -> list[Morpheme]:
        return self.morphemes[chunk.start : chunk.stop]

    def span(self, chunk: Chunk) -> Span:
        """The chunk's place in the text, without trailing punctuation."""
        last = chunk.stop - 1
        while last > chunk.start and self.morphemes[last].pos == "特殊":
            last -= 1
        return self.spans[chunk.start][0], self.spans[last][1]
