"""Fits the weights of the affinity and idiom models on sense groups."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit

from frameinduce.evaluation.senses import SenseGroups
from frameinduce.induce.affinity import Keys, Weights
from frameinduce.induce.counts import Counts
from frameinduce.induce.idioms import MIN_EXAMPLES, IdiomWeights, idiom_features
from frameinduce.induce.initial import InitialFrame
from frameinduce.induce.predicate import Predicate
from frameinduce.induce.settings import InductionSettings
from frameinduce.induce.tiers import TRANSITIVE
from frameinduce.vectors.space import WordVectors

RIDGE = 0.02


class _Verb(NamedTuple):
    frames: list[InitialFrame]
    keys: Keys
    rows: NDArray[np.intp]  # the frames whose key word is in a group
    senses: NDArray[np.intp]
    is_idiom: NDArray[np.bool_]


def fit_weights(groups: SenseGroups, counts: Counts, vectors: WordVectors) -> tuple[Weights, IdiomWeights]:
    """Two nouns of one group share a sense, and a noun that is alone in its group makes an idiom."""
    verbs = list(_verbs(groups, counts, vectors))
    pairs = [(verb, *np.triu_indices(len(verb.rows), 1)) for verb in verbs]
    affinity = Weights._make(
        logistic_regression(
            np.vstack([verb.keys.features(verb.rows[a], verb.rows[b]) for verb, a, b in pairs]),
            np.concatenate([verb.senses[a] == verb.senses[b] for verb, a, b in pairs]),
        )
    )
    features, answers = [], []
    for verb in verbs:
        if (frequent := np.array([verb.frames[row].examples >= MIN_EXAMPLES for row in verb.rows])).any():
            features.append(idiom_features(verb.frames, verb.rows[frequent], verb.keys, verb.keys.affinities(affinity)))
            answers.append(verb.is_idiom[frequent])
    return affinity, IdiomWeights._make(logistic_regression(np.vstack(features), np.concatenate(answers)))


def logistic_regression(features: NDArray[np.floating], answers: NDArray[np.bool_]) -> list[float]:
    def loss_and_slope(weights: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        odds = features @ weights
        loss = np.logaddexp(0, odds).sum() - odds[answers].sum() + RIDGE * weights @ weights / 2
        return loss, features.T @ (expit(odds) - answers) + RIDGE * weights

    return minimize(loss_and_slope, np.zeros(features.shape[1]), jac=True).x.round(2).tolist()


def _verbs(groups: SenseGroups, counts: Counts, vectors: WordVectors) -> Iterator[_Verb]:
    for verb in filter(counts.units.__contains__, groups):
        initial = Predicate.from_counts(verb, counts, InductionSettings()).initial
        frames = sorted((frame for frame in initial if frame.tier == TRANSITIVE), key=lambda frame: frame.pruned)
        row_of = {frame.key[1]: row for row, frame in enumerate(frames)}
        listed = [
            (row_of[noun], sense, len(nouns) == 1)
            for sense, nouns in enumerate(groups[verb])
            for noun in nouns
            if noun in row_of
        ]
        if listed and (sampled := sum(not frame.pruned for frame in frames)):
            yield _Verb(frames, Keys(frames, sampled, counts.words, vectors), *map(np.array, zip(*listed, strict=True)))
