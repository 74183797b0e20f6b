"""Ranks the predicates that a doubtful argument may belong to: ピストルで / カラオケで 歌っている女を撃つ."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.analysis.layer import Term
from frameinduce.analysis.matcher import Matcher
from frameinduce.examples.cases import HIDDEN, TIME
from frameinduce.examples.predicates import Argument, Predicate, find_predicates
from frameinduce.examples.settings import NOT_AN_ARGUMENT
from frameinduce.syntax.forest import Forest
from frameinduce.syntax.parser import Parser
from frameinduce.syntax.tree import Span

WEIGHT = 0.6  # of the frames' log odds, against the parser's
SURE = 0.97  # an arc that the parser trusts this much is left alone
_LEAST_PROBABILITY = 0.005


class Rival(NamedTuple):
    predicate: Predicate
    probability: float
    parser: float  # the parser's own probability
    fit: float  # what the argument adds to the predicate's `Matcher.score`


Rankings = dict[Span, list[Rival]]  # by the argument's span, best first


class Reattached(NamedTuple):
    forest: Forest
    predicates: list[list[Predicate]]
    rankings: list[Rankings]


def reattach(forest: Forest, parser: Parser, matcher: Matcher, weight: float = WEIGHT) -> Reattached:
    """Put each doubtful argument under its best predicate."""
    result = replace(forest, heads=forest.heads.copy(), confidences=forest.confidences.copy())
    sentences, moved = find_predicates(forest), set()
    rankings: list[Rankings] = [{} for _ in sentences]
    for index, (start, stop) in enumerate(pairwise(forest.sentence_starts.tolist())):
        predicates, heads, confidences = sentences[index], result.heads[start:stop], result.confidences[start:stop]
        if not (doubtful := _doubtful(predicates, confidences)):
            continue
        probabilities = parser.head_probabilities(forest.tree(index))
        for argument, current in doubtful:
            place = argument.last_bunsetsu
            if len(rivals := _rivals(argument, predicates, probabilities[place], heads, current)) < 2:
                continue
            best, *_ = rankings[index][argument.span] = _ranked(argument, rivals, matcher, weight)
            if best.predicate is not current:
                heads[place], confidences[place] = _place_in(best.predicate, probabilities[place]), best.probability
                current.arguments.remove(argument)
                best.predicate.arguments.append(argument)
                moved.add(index)
    changed = Forest.from_trees(map(result.tree, sorted(moved)), forest.table)
    for index, predicates in zip(sorted(moved), find_predicates(changed) if moved else (), strict=True):
        sentences[index] = predicates
    return Reattached(result, sentences, rankings)


def _doubtful(predicates: list[Predicate], confidences: NDArray[np.float32]) -> list[tuple[Argument, Predicate]]:
    """Only a noun with a case particle is moved, since the frames know little of topics, times and clauses."""
    return [
        (argument, predicate)
        for predicate in (predicates if len(predicates) > 1 else ())
        for argument in predicate.arguments
        if argument.case not in (*HIDDEN, TIME) and argument.morphemes and not argument.conjunct
        if confidences[argument.last_bunsetsu] < SURE
    ]


def _rivals(
    argument: Argument,
    predicates: list[Predicate],
    probabilities: NDArray[np.float64],
    heads: NDArray[np.int32],
    current: Predicate,
) -> list[tuple[Predicate, float]]:
    """The predicates that the argument can reach without crossing an arc."""
    place = argument.last_bunsetsu
    limit = min((head for head in heads[:place].tolist() if head > place), default=len(heads))
    reachable, head = set(), place + 1
    while 0 <= head <= min(limit, len(heads) - 1):
        reachable.add(head)
        head = int(heads[head])
    found = [(each, float(probabilities[each.bunsetsu : each.last_bunsetsu + 1].sum())) for each in predicates]
    return [
        (each, max(share, _LEAST_PROBABILITY))
        for each, share in found
        if each is current or (share >= _LEAST_PROBABILITY and each.last_bunsetsu in reachable)
    ]


def _ranked(argument: Argument, rivals: list[tuple[Predicate, float]], matcher: Matcher, weight: float) -> list[Rival]:
    fits = []
    for predicate, _ in rivals:
        others = _other_terms(predicate, argument)
        with_it = matcher.score(predicate.unit, [*others, (argument.case, argument.word)])
        fits.append(with_it - matcher.score(predicate.unit, others))
    odds = [share * math.exp(weight * fit) for (_, share), fit in zip(rivals, fits, strict=True)]
    scale = min(sum(share for _, share in rivals), 1) / sum(odds)  # heads that are no predicate keep their share
    ranked = (Rival(rival[0], each * scale, rival[1], fit) for rival, each, fit in zip(rivals, odds, fits, strict=True))
    return sorted(ranked, key=lambda rival: -rival.probability)


def _other_terms(predicate: Predicate, argument: Argument) -> list[Term]:
    others = (each for each in predicate.arguments if each is not argument and not each.conjunct)
    return [(each.case, each.word) for each in others if each.confidence > NOT_AN_ARGUMENT]


def _place_in(predicate: Predicate, probabilities: NDArray[np.float64]) -> int:
    return predicate.bunsetsu + int(probabilities[predicate.bunsetsu : predicate.last_bunsetsu + 1].argmax())
