"""Chooses the head of a clause, by its patterns and the parser together."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.clauses.choices import Choice, decide, find_choices
from frameinduce.clauses.index import paper_index, smoothed_index
from frameinduce.clauses.similar import SimilarPredicates
from frameinduce.clauses.table import PatternTable
from frameinduce.examples.api import PARSER_LOCK, batches
from frameinduce.syntax.parser import default_parser
from frameinduce.syntax.tree import Tree
from frameinduce.text.sentence import Sentence
from frameinduce.text.split import split_sentences
from frameinduce.vectors.space import WordVectors

PATTERN_WEIGHT = 0.25  # the parser has seen the same words, so the index does not count in full
_LEAST_PROBABILITY = 1e-9


class Scores(NamedTuple):
    """Of one candidate, by each method. Only their ratios between candidates matter."""

    paper: float | None
    paper_twice: float | None  # only patterns seen twice or more
    smoothed: float
    backed_off: float
    parser: float
    combined: float


class Attacher:
    def __init__(self, table: PatternTable, load_vectors: Callable[[], WordVectors]) -> None:
        self._table, self._similar = table, SimilarPredicates(table, load_vectors)

    def scores(self, choice: Choice, arcs: NDArray[np.float64]) -> list[Scores]:
        """`arcs` are the `head_probabilities` of the choice's sentence."""
        scores = []
        for candidate in choice.candidates:
            pair = self._table, choice.endings, candidate.predicate
            backed_off = smoothed_index(*pair, self._similar.of(candidate.predicate))
            parser = max(float(arcs[choice.bunsetsu, candidate.bunsetsu].sum()), _LEAST_PROBABILITY)
            combined = parser * backed_off**PATTERN_WEIGHT
            scores.append(
                Scores(paper_index(*pair), paper_index(*pair, 2), smoothed_index(*pair), backed_off, parser, combined)
            )
        return scores

    def records(self, text: str, ratio: float) -> Iterator[dict[str, Any]]:
        """One for each sentence of `text`."""
        for texts in batches(split_sentences(text)):
            with PARSER_LOCK:
                forest = default_parser().parse([Sentence("", each) for each in texts])
            choices = list(find_choices(forest))
            for number, tree in enumerate(forest):
                arcs = head_probabilities(tree)
                clauses = [self._record(choice, arcs, ratio) for choice in choices if choice.sentence == number]
                yield {"text": tree.text, "clauses": clauses}

    def _record(self, choice: Choice, arcs: NDArray[np.float64], ratio: float) -> dict[str, Any]:
        scores = self.scores(choice, arcs)
        total = sum(each.combined for each in scores)
        candidates = [
            {
                "text": candidate.text,
                "predicate": candidate.predicate,
                "correlation": each.paper,
                "smoothed": each.backed_off,
                "parser": each.parser,
                "probability": each.combined / total,
            }
            for candidate, each in zip(choice.candidates, scores, strict=True)
        ]
        head = decide([each.combined for each in scores], ratio)
        return {"text": choice.text, "endings": choice.endings, "candidates": candidates, "head": head}


def head_probabilities(tree: Tree) -> NDArray[np.float64]:
    with PARSER_LOCK:
        return default_parser().head_probabilities(tree)
