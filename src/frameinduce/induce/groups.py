"""Initial frames to the count matrices that the engines cluster."""

import hashlib
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from frameinduce.cluster.batch import Group
from frameinduce.induce.initial import InitialFrame
from frameinduce.induce.patterns import Term
from frameinduce.vectors.settings import SimilaritySettings
from frameinduce.vectors.similarity import same_case_similarity, smooth
from frameinduce.vectors.space import WordVectors


def group_seed(seed: int, *names: object) -> int:
    """A seed for each predicate and tier, so that frames do not depend on how the work is shared out."""
    return int.from_bytes(hashlib.blake2b(repr((seed, *names)).encode(), digest_size=8).digest())


def count_matrix(rows: Sequence[dict[Term, int]], columns: dict[Term, int]) -> sparse.csr_array:
    """New terms are added to `columns`, so resize a matrix that was made before they were."""
    indices = np.array([columns.setdefault(term, len(columns)) for row in rows for term in row], np.int32)
    values = np.array([count for row in rows for count in row.values()], np.float32)
    starts = np.cumsum([0, *map(len, rows)], dtype=np.int32)
    return sparse.csr_array((values, indices, starts), shape=(len(rows), len(columns)))


def term_similarity(
    terms: Sequence[Term], vectors: WordVectors, settings: SimilaritySettings, device: str = "cpu"
) -> sparse.csr_array:
    return same_case_similarity(vectors.rows(word for _, word in terms), _case_numbers(terms), settings, device)


def cosine_group(
    frames: Sequence[InitialFrame],
    vocabulary_size: int,
    seed: int,
    vectors: WordVectors,
    settings: SimilaritySettings,
    *,
    device: str,
    top_five: bool,
) -> Group:
    """The paper's: every word of every slot, with its count."""
    columns: dict[Term, int] = {}
    counts = count_matrix([frame.counts for frame in frames], columns)
    similarity = term_similarity(list(columns), vectors, settings, device)
    shortcut = (similarity, _case_numbers(list(columns))) if top_five else (None, None)
    return Group(counts, smooth(counts, similarity), vocabulary_size, seed, *shortcut)


def affinity_group(affinities: sparse.csr_array, seed: int, settings: SimilaritySettings) -> Group:
    """Key words alone, all with one count: a frequent word says no more about its sense than a rare one does.

    S is scaled so that P(w | f) of equation 4 passes that of a new frame, 1/|V|, at a mean affinity of `join`.
    """
    size = affinities.shape[0]
    identity = sparse.csr_array((np.ones(size, np.float32), np.arange(size), np.arange(size + 1)), shape=(size, size))
    smoothed = affinities + identity
    smoothed.data *= settings.key_weight / (settings.join * size)
    identity.data *= settings.key_weight
    return Group(identity, smoothed, size, seed)


def _case_numbers(terms: Sequence[Term]) -> np.ndarray:
    numbers: dict[str, int] = {}
    return np.array([numbers.setdefault(case, len(numbers)) for case, _ in terms], np.int32)
