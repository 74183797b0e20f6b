"""Kana to ranked sentences: the lattice proposes, and the frames choose."""

import heapq
import math
import re
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

from frameinduce.analysis.convert.frames import FrameFit, Instance, instances_of
from frameinduce.analysis.convert.lattice import Lattice, build_lattice, prepared
from frameinduce.analysis.convert.model import spelling_model
from frameinduce.analysis.convert.search import MARGIN, Change, Path, changed, search, text_of
from frameinduce.analysis.convert.taught import TaughtModel
from frameinduce.analysis.convert.topic import Topic
from frameinduce.analysis.convert.words import READING
from frameinduce.analysis.matcher import Matcher

CANDIDATES = 5
PIECE = 100  # characters; a longer sentence is converted in pieces
SINGLE_CHANGES, DOUBLE_CHANGES = 48, 32  # of each piece's best path, that are parsed and matched
_NEAR = 8  # two changes are tried together when at most this many characters lie between them
_TOPIC_WEIGHT = 6.0
_CERTAINTY = 0.8  # it scales costs into the odds that held on the tuning data
_KEPT = 100  # candidates of a line, as its pieces are joined
_SENTENCE = re.compile(r".+?(?:[。！？!?｡\n]+[」』）)\s]*|$)", re.DOTALL)
_CLAUSE = re.compile(r".{20,}[、，\s]", re.DOTALL)


class Candidate(NamedTuple):
    cost: float  # of the spelling, less the fit to the frames
    path: Path
    instances: list[Instance]


class Converter:
    """With no matcher, spellings are ranked by their frequency and their neighbours alone. For one thread at a time."""

    def __init__(self, matcher: Matcher | None) -> None:
        self.model = spelling_model()
        self._frames = FrameFit(matcher) if matcher else None
        matcher = matcher or Matcher()
        self._taught, self._vocabulary = TaughtModel(self.model, matcher.layer), matcher.vocabulary

    def record(self, text: str, limit: int = CANDIDATES) -> dict[str, Any]:
        """What `frameinduce convert --json` prints for a line. A score is a share of all the candidates' weight."""
        kana = prepared(text)
        if not READING.search(kana.replace("ー", "")):
            return {"text": text, "candidates": [], "reason": "there are no kana to convert"}
        best: list[tuple[float, tuple[Any, ...]]] = [(0.0, ())]  # each a cost and a linked list of pieces
        for candidates in self._pieces(kana):
            own = list(zip(_surprisals(candidates), candidates, strict=True))
            joined = ((cost + more, (before, each)) for cost, before in best for more, each in own)
            best = heapq.nsmallest(min(limit or _KEPT, _KEPT), joined, key=lambda pair: pair[0])
        described = {each["text"]: each for each in (self._described(*pair) for pair in reversed(best))}
        return {"text": text, "candidates": sorted(described.values(), key=lambda each: -each["score"])}

    def rank(self, lattice: Lattice) -> list[Candidate]:
        """The candidates for one piece, best first."""
        path, changes = search(lattice, self._taught.steps, self.model.stop)
        tried = [(), *((change,) for change in changes[:SINGLE_CHANGES]), *_doubles(changes)]
        topic = Topic(path, self._vocabulary)
        candidates = self._weighed([changed(path, each) for each in tried], topic)
        if len(together := _improvements(tried, [each.cost for each in candidates])) > 1:
            candidates += self._weighed([changed(path, together)], topic)
        distinct = {text_of(each.path): each for each in sorted(candidates, key=lambda each: -each.cost)}
        return sorted(distinct.values(), key=lambda each: each.cost)

    def _weighed(self, paths: list[Path], topic: Topic) -> list[Candidate]:
        stop = self.model.stop
        costs = [self._taught.cost([stop, *(edge.word for edge in path), stop]) for path in paths]
        costs = [cost - _TOPIC_WEIGHT * topic.fit(path) for cost, path in zip(costs, paths, strict=True)]
        if not (frames := self._frames):
            return [Candidate(cost, path, []) for cost, path in zip(costs, paths, strict=True)]
        return [
            Candidate(cost - sum(map(frames.credit, instances)), path, instances)
            for cost, path, instances in zip(costs, paths, instances_of(list(map(text_of, paths))), strict=True)
        ]

    def _pieces(self, kana: str) -> Iterator[list[Candidate]]:
        """The candidates of each sentence. A long one is cut after a comma, or else between two bunsetsu."""
        for sentence in _SENTENCE.findall(kana):
            while sentence:
                size = len(sentence) if len(sentence) <= PIECE else self._cut(sentence[:PIECE])
                yield self.rank(build_lattice(sentence[:size], self.model))
                sentence = sentence[size:]

    def _cut(self, head: str) -> int:
        if clause := _CLAUSE.match(head):
            return clause.end()
        path, _ = search(build_lattice(head, self.model), self._taught.steps, self.model.stop)
        edges = [edge for edge in path if edge.stop <= PIECE - 10] or path[:1]  # the last words may be cut short
        particles = (edge.stop for edge in edges if self.model.classes[edge.word.group].startswith("助詞"))
        return max((stop for stop in particles if stop > PIECE // 2), default=edges[-1].stop)

    def _described(self, cost: float, pieces: tuple[Any, ...]) -> dict[str, Any]:
        chosen: list[Candidate] = []
        while pieces:
            pieces, last = pieces
            chosen.append(last)
        instances = [instance for each in reversed(chosen) for instance in each.instances]
        return {
            "text": "".join(text_of(each.path) for each in reversed(chosen)),
            "score": float(f"{math.exp(-cost):.4g}"),
            "predicates": list(map(self._frames.evidence, instances)) if self._frames else [],
        }


def _surprisals(candidates: list[Candidate]) -> list[float]:
    """The negative log of each one's share of their weight."""
    costs = [_CERTAINTY * (each.cost - candidates[0].cost) for each in candidates]
    total = math.log(sum(math.exp(-cost) for cost in costs))
    return [cost + total for cost in costs]


def _doubles(changes: list[Change]) -> list[tuple[Change, ...]]:
    """A noun and its verb may be right only together: 金を付く becomes 鐘を突く."""
    pairs = [
        (one, other)
        for one, other in combinations(changes[:SINGLE_CHANGES], 2)
        if 0 <= one.gap(other) <= _NEAR and one.cost + other.cost < MARGIN
    ]
    return heapq.nsmallest(DOUBLE_CHANGES, pairs, key=lambda pair: pair[0].cost + pair[1].cost)


def _improvements(tried: list[tuple[Change, ...]], costs: list[float]) -> list[Change]:
    """The changes that beat the lattice's best path, the best first, as far as they are in different places."""
    together: list[Change] = []
    for cost, changes in sorted(zip(costs, tried, strict=True), key=lambda pair: pair[0]):
        if cost < costs[0] and all(change.gap(other) > 0 for change in changes for other in together):
            together += changes
    return together
