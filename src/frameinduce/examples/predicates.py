"""A forest's predicates and arguments as plain objects."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from frameinduce.examples.arguments import Arguments
from frameinduce.examples.shapes import KINDS, LABELS
from frameinduce.syntax.forest import Forest
from frameinduce.syntax.tree import Span


@dataclass(frozen=True, slots=True)
class Argument:
    """Indexes count within the sentence. The other fields are those of `schema.ARGUMENTS`."""

    case: str
    word: str
    representative: str
    word_class: str
    agent: bool
    modified: bool
    conjunct: bool
    confidence: float
    span: Span
    bunsetsu: int
    last_bunsetsu: int  # that of its compound marker, if it has one
    morphemes: range  # those of the word, dropped suffixes included; empty for a clause


@dataclass(frozen=True, slots=True)
class Predicate:
    """Indexes count within the sentence."""

    unit: str
    key: str
    kind: str
    span: Span
    bunsetsu: int
    last_bunsetsu: int  # later than `bunsetsu` in 飾る|ことが|できる
    morphemes: range  # from the stem to the last suffix
    stem: range
    arguments: list[Argument] = field(default_factory=list)  # in text order, topics and relative heads included


def find_predicates(forest: Forest) -> list[list[Predicate]]:
    """The predicates of each sentence, in text order, with all their arguments whatever their confidence."""
    found = Arguments(forest)
    chunks = found.chunks
    origin = forest.sentence_starts[chunks.sentence]
    first, last = (chunks.first - origin).tolist(), (chunks.last - origin).tolist()
    offset = chunks.start - forest.bunsetsu_starts[origin]
    word_start, word_stop, unit_start, stem_stop, unit_stop = (
        (offset + chunks.shape[name]).tolist()
        for name in ("word_start", "word_stop", "unit_start", "stem_stop", "unit_stop")
    )

    sentences: list[list[Predicate]] = [[] for _ in range(len(forest))]
    by_chunk = {}
    chosen = found.predicates
    columns = (chosen, chunks.sentence[chosen], found.unit[chosen], chunks.shape["kind"][chosen])
    for i, sentence, code, kind, start, stop in _rows(*columns, *found.predicate_spans(chosen)):
        unit, places = found.units[code], (range(unit_start[i], unit_stop[i]), range(unit_start[i], stem_stop[i]))
        by_chunk[i] = Predicate(unit.text, unit.key, KINDS[kind], (start, stop), first[i], last[i], *places)
        sentences[sentence].append(by_chunk[i])

    facts = (found.agent, found.modified, found.conjunct, found.confidence, *found.argument_spans())
    for row in _rows(found.chunk, found.predicate, found.case, found.word, *facts):
        i, predicate, case, code, agent, modified, conjunct, confidence, start, stop = row
        text, representative, word_class, _ = found.words[code]
        morphemes = range(0) if word_class == "clause" else range(word_start[i], word_stop[i])
        by_chunk[predicate].arguments.append(
            Argument(
                LABELS[case], text, representative, word_class, agent, modified, conjunct, confidence,
                (start, stop), first[i], last[i], morphemes,
            )
        )  # fmt: skip
    return sentences


def _rows(*columns: np.ndarray) -> Iterator[tuple]:
    return zip(*(column.tolist() for column in columns), strict=True)
