"""§2.3 and §5.3: decide which frame each initial frame belongs to."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from frameinduce.cluster.batch import Batch, Group
from frameinduce.cluster.engines import cluster
from frameinduce.induce.affinity import Keys
from frameinduce.induce.groups import affinity_group, cosine_group, group_seed
from frameinduce.induce.idioms import isolate_idioms
from frameinduce.induce.initial import InitialFrame
from frameinduce.induce.predicate import Predicate
from frameinduce.induce.regroup import UNPLACED, Labels, attach, regroup
from frameinduce.induce.settings import InductionSettings
from frameinduce.lexicon.frame import Word
from frameinduce.vectors.space import WordVectors

AMPLE_EXAMPLES = 50  # up to this, a word with more examples has more say in which frames merge


@dataclass
class Problem:
    """Initial frames of one predicate that may share frames. The first `sampled` are those not pruned."""

    predicate: int
    places: list[int]  # in the predicate's initial frames
    frames: list[InitialFrame]
    sampled: int
    group: Group | None = None  # None when there is nothing to decide
    affinities: sparse.csr_array | None = None  # [sampled, sampled]
    pruned_affinities: sparse.csr_array | None = None  # [pruned, sampled]


class Clustering(NamedTuple):
    labels: list[Labels]  # for each predicate, a frame number for each initial frame, or UNPLACED
    trace: list[dict[str, float]]
    items: int


def cluster_predicates(
    predicates: Sequence[Predicate],
    words: Mapping[str, Word],
    vectors: WordVectors,
    settings: InductionSettings,
    device: str = "cpu",
) -> Clustering:
    problems = build_problems(predicates, words, vectors, settings, device)
    batch = Batch.from_groups([problem.group for problem in problems if problem.group])
    result = cluster(batch, settings.model, device=device)
    sampled = iter(np.split(result.labels.astype(np.int64), batch.group_starts[1:-1]))
    labels = [np.full(len(predicate.initial), UNPLACED) for predicate in predicates]
    for problem in problems:
        found = _refined(problem, next(sampled) if problem.group else np.zeros(1, np.int64), settings)
        own = labels[problem.predicate]
        own[problem.places] = np.where(found == UNPLACED, UNPLACED, found + own.max() + 1)
    return Clustering(labels, result.trace, len(result.labels))


def build_problems(
    predicates: Sequence[Predicate],
    words: Mapping[str, Word],
    vectors: WordVectors,
    settings: InductionSettings,
    device: str = "cpu",
) -> list[Problem]:
    problems = []
    for number, predicate in enumerate(predicates):
        for name, problem in _divide(number, predicate, by_case=settings.similarity.kind == "affinity"):
            seed = group_seed(settings.seed, predicate.unit, name)
            _fill_in(problem, predicate.vocabulary_size, seed, words, vectors, settings, device)
            problems.append(problem)
    return problems


def _divide(number: int, predicate: Predicate, by_case: bool) -> Iterator[tuple[tuple[int, str], Problem]]:
    """By tier. Affinity holds only within a case, so it can divide tier 3 further at no loss."""
    parts: defaultdict[tuple[int, str], list[int]] = defaultdict(list)
    for place, frame in enumerate(predicate.initial):
        parts[frame.tier, frame.key[0] if by_case else ""].append(place)
    for name, places in parts.items():
        places.sort(key=lambda place: predicate.initial[place].pruned)
        frames = [predicate.initial[place] for place in places]
        if sampled := sum(not frame.pruned for frame in frames):
            yield name, Problem(number, places, frames, sampled)


def _fill_in(
    problem: Problem,
    vocabulary_size: int,
    seed: int,
    words: Mapping[str, Word],
    vectors: WordVectors,
    settings: InductionSettings,
    device: str,
) -> None:
    similarity, sampled = settings.similarity, problem.sampled
    attaching = settings.prune.attach and len(problem.frames) > sampled
    if attaching or (similarity.kind == "affinity" and sampled > 1):
        keys = Keys(problem.frames if attaching else problem.frames[:sampled], sampled, words, vectors)
        affinities = keys.affinities()
        if similarity.kind == "affinity" and similarity.idioms:
            isolate_idioms(problem.frames, keys, affinities, words)
        if attaching:
            affinities, problem.pruned_affinities = affinities[:sampled], affinities[sampled:]
        problem.affinities = affinities.maximum(affinities.T)
    if sampled > 1 and similarity.kind == "affinity":
        problem.group = affinity_group(problem.affinities, seed, similarity)
    elif sampled > 1:
        frames, top_five = problem.frames[:sampled], settings.model.top_five
        problem.group = cosine_group(
            frames, vocabulary_size, seed, vectors, similarity, device=device, top_five=top_five
        )


def _refined(problem: Problem, labels: Labels, settings: InductionSettings) -> Labels:
    similarity = settings.similarity
    if similarity.kind == "affinity" and similarity.regroup and problem.sampled > 1:
        examples = np.array([frame.examples for frame in problem.frames[: problem.sampled]])
        labels = regroup(problem.affinities, labels, np.sqrt(np.minimum(examples, AMPLE_EXAMPLES)), similarity.join)
    if problem.pruned_affinities is None:
        return np.concatenate([labels, np.full(len(problem.frames) - len(labels), UNPLACED)])
    return np.concatenate([labels, attach(problem.pruned_affinities, labels, similarity.join)])
