"""Matches a predicate and its arguments against the frames of a lexicon and of the user layer."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, Self

from frameinduce.analysis.layer import Layer, Lesson, Term
from frameinduce.analysis.layer_file import Run, layer_path, lexicon_path, load_layer
from frameinduce.analysis.relatives import Relative, relatives
from frameinduce.analysis.valency import Evidence, Valency
from frameinduce.analysis.vocabulary import Vocabulary
from frameinduce.lexicon.frame import Entry, Frame
from frameinduce.lexicon.store import Lexicon

ENOUGH_EXAMPLES = 200  # a unit with fewer gives way to a simpler one that has many times as many
_MANY_TIMES, _MANY_TIMES_ACROSS_VOICES = 3, 20
_FEW_EXAMPLES = 10  # only a unit with fewer gives way to one in another voice
_CACHED_WORDS, _CACHED_UNITS = 4_000_000, 200_000
_LEAST_PROBABILITY = 0.01
_NEW_USE = 0.02


class Ranked(NamedTuple):
    frame: Frame
    probability: float  # among the frames of the predicate, and a use that none of them covers


class Match(NamedTuple):
    """With no `frames`, `reason` says why."""

    frames: list[Ranked]
    evidence: list[Evidence]  # one for each argument, in the first frame
    source: Relative | None  # the unit that the frames belong to
    reason: str = ""
    stated: Lesson | None = None  # the idiom or paraphrase that chose the first frame


class Matcher:
    """Arguments are (case, word) pairs; a hidden case (未格, 連体) may be any free one. Not for two threads at once."""

    def __init__(self, lexicon: Lexicon | None = None, layer: Layer | None = None) -> None:
        self.lexicon, self.layer = lexicon, layer or Layer()
        self._by_unit: dict[str, Valency | None] = {}
        self._by_source: dict[Relative, Valency] = {}
        self._cached_words = 0

    @classmethod
    def open(cls, run: Run) -> Self:
        """The lexicon of a run with its user layer. One of the two may be absent."""
        if isinstance(run, Lexicon):
            return cls(run, load_layer(run))
        only_layer = not lexicon_path(run).exists() and layer_path(run).exists()
        return cls(None if only_layer else Lexicon.open(run), load_layer(run))

    def with_layer(self, layer: Layer) -> Self:
        """The same lexicon under another layer, without reading its words again."""
        other = type(self)(self.lexicon, layer)
        other.vocabulary = self.vocabulary
        return other

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.lexicon)

    def score(self, unit: str, terms: Sequence[Term]) -> float:
        """log P(arguments | unit) / P(arguments), which compares predicates. 0 is chance, or an unknown predicate."""
        valency = self.valency(unit)
        return math.log(valency.ratios(terms) @ valency.priors) if valency and terms else 0.0

    def match(self, unit: str, terms: Sequence[Term], limit: int = 3) -> Match:
        """The likeliest frames for these arguments, and the evidence for the first."""
        valency = self.valency(unit)
        if not valency:
            return Match([], [], None, f"{unit} is not in the lexicon, nor is a simpler unit of it")
        stated = valency.learned.stated_row(terms) if valency.learned and not valency.source.voices else None
        ranking = [(stated, 1.0)] if stated is not None else _ranking(valency, terms, limit)
        if not ranking:
            return Match([], [], valency.source, f"{valency.source.unit} has no frames for these arguments")
        return Match(
            [Ranked(valency.frames[row], probability) for row, probability in ranking],
            [valency.evidence(ranking[0][0], case, word) for case, word in terms],
            valency.source,
            stated=valency.learned.stated.get(ranking[0][0]) if valency.learned else None,
        )

    def frame(self, unit: str, frame_id: str | None) -> Frame | None:
        """A frame that `match` gave for the unit, with any learned words in it."""
        valency = self.valency(unit)
        return next((frame for frame in valency.frames if frame.id == frame_id), None) if valency else None

    def valency(self, unit: str) -> Valency | None:
        """The frames and counts that serve a unit: its own, or those of a simpler relative."""
        if unit not in self._by_unit:
            if self._cached_words > _CACHED_WORDS or len(self._by_unit) > _CACHED_UNITS:
                self._by_unit, self._by_source, self._cached_words = {}, {}, 0
            source = self._source(unit)
            self._by_unit[unit] = self._load(source) if source else None
        return self._by_unit[unit]

    def _source(self, unit: str) -> Relative | None:
        best, most, framed = None, 0, False
        for relative in relatives(unit):
            examples, frames = self._size(relative.unit)
            learned = bool(self.layer.about(relative.unit))
            if best and best.voices != relative.voices:
                if self.layer.about(best.unit):
                    break
                better = most < _FEW_EXAMPLES and examples > _MANY_TIMES_ACROSS_VOICES * most
            else:
                better = examples > _MANY_TIMES * most or (learned and not examples and not most)
            if better or (not framed and (frames or learned)):
                best, most, framed = relative, examples, bool(frames) or (learned and not examples)
            if framed and most >= ENOUGH_EXAMPLES:
                break
        return best

    def _size(self, unit: str) -> tuple[int, int]:
        """The unit's examples and frames in the lexicon."""
        query = "SELECT count, frames FROM entries WHERE predicate = ?"
        return (self.lexicon and self.lexicon.database.first(query, [unit])) or (0, 0)

    def _load(self, source: Relative) -> Valency:
        if source not in self._by_source:
            entry = (self.lexicon and self.lexicon.entry(source.unit)) or Entry(source.unit, "", "", 0)
            valency = self._by_source[source] = Valency(source, entry, self.layer, self.vocabulary)
            self._cached_words += valency.table.size
        return self._by_source[source]


def _ranking(valency: Valency, terms: Sequence[Term], limit: int) -> list[tuple[int, float]]:
    weights = (valency.ratios(terms) * valency.expected(frozenset(case for case, _ in terms)))[:-1]
    if not (total := weights.sum()) > 0:
        return []
    total += _NEW_USE + 1 / (valency.examples + 1)  # the arguments may also belong to a use that has no frame
    ranking: list[tuple[int, float]] = []
    while len(ranking) < max(limit, 1):
        row = int(weights.argmax())
        if ranking and weights[row] < _LEAST_PROBABILITY * total:
            break
        ranking.append((row, float(weights[row] / total)))
        weights[row] = 0
    return ranking
