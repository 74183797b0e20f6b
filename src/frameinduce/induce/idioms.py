"""Tells an idiom (風邪を引く) from a free combination (線を引く).

The noun of an idiom stands bare right before the verb, and the nouns most like it do not go with that verb.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.special import logit

from frameinduce.induce.affinity import Keys
from frameinduce.induce.initial import InitialFrame
from frameinduce.induce.patterns import Context
from frameinduce.lexicon.frame import Word


class IdiomWeights(NamedTuple):
    """Of a logistic model, which `eval/fit.py` fits on model-labelled sense groups."""

    bare_share: float
    excess: float
    nearest_cosine: float
    greatest_affinity: float
    log_examples: float
    bias: float


WEIGHTS = IdiomWeights(1.82, 0.38, -3.79, -3.33, 0.47, -0.15)
MIN_CHANCE = 0.35
MIN_EXAMPLES, MIN_BARE_SHARE = 4, 0.5
IDIOM_CASES = ("ガ", "ヲ", "ニ")
MIN_EXCESS = 0.7  # twice as devoted to the predicate as its neighbours are
_STAND_ALONE = ("clause", "time")  # <補文> and <時間> are no idioms, but they are as unlike any noun
_MODIFIED = int(Context.MODIFIED)


def bare_share(frame: InitialFrame) -> float:
    """How often the key word stands unmodified right before the predicate."""
    case = frame.key[0]
    bare = sum(p.examples for p in frame.patterns if p.closest == case and not p.context & _MODIFIED)
    return bare / (frame.examples + 1)


def is_set_phrase(frame: InitialFrame, words: Mapping[str, Word]) -> bool:
    is_common = frame.examples >= MIN_EXAMPLES and words[frame.key[1]].word_class == "common"
    return is_common and frame.key[0] in IDIOM_CASES and bare_share(frame) >= MIN_BARE_SHARE


def idiom_features(
    frames: Sequence[InitialFrame], rows: NDArray[np.intp], keys: Keys, affinities: sparse.csr_array
) -> NDArray[np.float64]:
    """[rows, weights]: the terms of the log-odds."""
    chosen = [frames[row] for row in rows]
    closeness = np.square(keys.neighbour_cosines[rows]) + 1e-9
    excess = np.log(keys.shares[rows] / np.average(keys.shares[keys.neighbours[rows]], axis=1, weights=closeness))
    greatest = [affinities.data[affinities.indptr[row] : affinities.indptr[row + 1]].max(initial=0) for row in rows]
    log_examples = np.log([frame.examples for frame in chosen])
    nearest = keys.neighbour_cosines[rows, 0]
    return np.column_stack([list(map(bare_share, chosen)), excess, nearest, greatest, log_examples, np.ones(len(rows))])


def isolate_idioms(
    frames: Sequence[InitialFrame], keys: Keys, affinities: sparse.csr_array, words: Mapping[str, Word]
) -> None:
    """Remove every affinity of an idiom's noun, so that it gets a frame of its own."""
    alone = np.array([words[frame.key[1]].word_class in _STAND_ALONE for frame in frames[: affinities.shape[0]]])
    rows = np.array([row for row in range(keys.sampled) if is_set_phrase(frames[row], words)], np.intp)
    if len(rows):
        features = idiom_features(frames, rows, keys, affinities)
        alone[rows] = (features @ WEIGHTS >= logit(MIN_CHANCE)) & (features[:, 1] >= MIN_EXCESS)
    if alone.any():
        affinities.data[alone[affinities.indices] | np.repeat(alone, np.diff(affinities.indptr))] = 0
        affinities.eliminate_zeros()
