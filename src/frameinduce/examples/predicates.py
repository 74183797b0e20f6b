"""A forest's predicates and arguments as plain objects."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from frameinduce.examples.arguments import Arguments
from frameinduce.examples.chunks import Chunks
from frameinduce.examples.memo import Indexes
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
    written_case: str = ""  # the case that its own particles give: ニ for the time in 三時に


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
    found = Arguments(chunks := Chunks(forest))
    sentences: list[list[Predicate]] = [[] for _ in range(len(forest))]
    predicates = list(_predicates(found))
    for sentence, predicate in zip(chunks.sentence[found.predicates].tolist(), predicates, strict=True):
        sentences[sentence].append(predicate)
    for number, argument in zip(found.rows.predicate.tolist(), _arguments(found), strict=True):
        predicates[number].arguments.append(argument)
    return sentences


def _predicates(found: Arguments) -> Iterator[Predicate]:
    chunks, chosen = found.chunks, found.predicates
    places = _places(chunks, chosen, "unit_start", "stem_stop", "unit_stop")
    for row in _rows(found.units.codes, chunks.shape["kind"][chosen], *found.predicate_spans(), *places):
        unit, kind, left, right, first, last, start, stem_stop, stop = row
        name, key = found.units.values[unit]
        yield Predicate(name, key, KINDS[kind], (left, right), first, last, range(start, stop), range(start, stem_stop))


def _arguments(found: Arguments) -> Iterator[Argument]:
    rows = found.rows
    facts = _rows(found.agent, found.modified, rows.conjunct, rows.confidence)
    cases = _rows(rows.case, found.chunks.shape["case"][rows.chunk], rows.word)
    places = _rows(*found.argument_spans(), *_places(found.chunks, rows.chunk, "word_start", "word_stop"))
    for (case, written, code), fact, place in zip(cases, facts, places, strict=True):
        text, representative, word_class, _ = found.words[code]
        agent, modified, conjunct, confidence = fact
        left, right, first, last, start, stop = place
        morphemes = range(0) if word_class == "clause" else range(start, stop)
        yield Argument(
            LABELS[case], text, representative, word_class, agent, modified, conjunct, confidence,
            (left, right), first, last, morphemes, LABELS[written],
        )  # fmt: skip


def _places(chunks: Chunks, chosen: Indexes, *names: str) -> list[Indexes]:
    """The first and last bunsetsu of the chunks, then the named morphemes, all counted within the sentence."""
    bunsetsu = chunks.forest.sentence_starts[chunks.sentence[chosen]]
    morpheme = chunks.forest.bunsetsu_starts[bunsetsu]
    own = [chunks.first[chosen] - bunsetsu, chunks.last[chosen] - bunsetsu]
    return own + [chunks.place(name, chosen) - morpheme for name in names]


def _rows(*columns: np.ndarray) -> Iterator[tuple]:
    return zip(*(column.tolist() for column in columns), strict=True)
