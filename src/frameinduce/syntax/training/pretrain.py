"""Word vectors from raw text, which tell the network about the many words that a treebank lacks."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from frameinduce.syntax.features import lemma_feature
from frameinduce.syntax.forest import Column
from frameinduce.syntax.layout import Ints
from frameinduce.syntax.tagger import Tagger

FACTORS, COMMONEST = 128, 32
DIMENSIONS = FACTORS + 2 * COMMONEST
MAX_WORDS, MAX_CONTEXTS, MIN_COUNT = 45_000, 5000, 8
OFFSETS = (-2, -1, 1, 2)  # neighbours are kept apart by position, which groups words by their syntax


class Pretrained(NamedTuple):
    names: list[str]  # lemma features
    vectors: NDArray[np.float32]  # [W, DIMENSIONS]


def pretrain(texts: Iterable[str], seed: int) -> Pretrained:
    """Factorise the positive pointwise mutual information of words and their neighbours."""
    names, tokens = _tokens(texts)
    counts = np.bincount(tokens, minlength=len(names))
    order = np.argsort(-counts, kind="stable")
    words = min(MAX_WORDS, int((counts >= MIN_COUNT).sum()))
    ranks = np.argsort(order).astype(np.int32)[tokens]
    neighbours = {offset: _neighbours(ranks, offset, words) for offset in OFFSETS}
    together = sparse.hstack(list(neighbours.values())).tocoo()
    rows, columns = together.sum(axis=1), together.sum(axis=0) ** 0.75
    together.data = np.log(together.data * columns.sum() / rows[together.row] / columns[together.col]).clip(0)
    factors = _factorise(together.tocsr().astype(np.float32), seed)
    vectors = np.hstack([factors, _affinities(neighbours[-1]), _affinities(neighbours[1])], dtype=np.float32)
    return Pretrained([names[index] for index in order[:words]], vectors)


def _tokens(texts: Iterable[str]) -> tuple[list[str], Ints]:
    tagger, texts = Tagger(), iter(texts)
    numbers: dict[str, int] = {}
    lemmas = Column(lambda word: numbers.setdefault(lemma_feature(word), len(numbers)), np.int32)
    parts = [np.empty(0, np.int32)]
    while batch := list(islice(texts, 5000)):
        words = tagger.tag(batch).morphemes
        parts.append(lemmas.of(tagger.table)[words])
    return list(numbers), np.concatenate(parts)


def _neighbours(ranks: Ints, offset: int, words: int) -> sparse.csr_array:
    others = np.roll(ranks, -offset)
    kept = (ranks < words) & (others < MAX_CONTEXTS)
    return sparse.csr_array((np.ones(kept.sum(), np.float32), (ranks[kept], others[kept])), (words, MAX_CONTEXTS))


def _affinities(neighbours: sparse.csr_array) -> NDArray[np.float64]:
    """Smoothed PMI with the commonest words, which are mostly particles. It says that を seldom comes before 輝く."""
    counts, totals = neighbours[:, :COMMONEST].toarray(), neighbours.sum(axis=1)
    expected = np.outer(totals, counts.sum(axis=0) / max(totals.sum(), 1))
    return 0.1 * np.log((counts + 1) / (expected + 1)).clip(-4, 4)


def _factorise(matrix: sparse.csr_array, seed: int) -> NDArray[np.float32]:
    """A randomised SVD. Unlike ARPACK it takes seconds, and works on a matrix of any size."""
    basis = np.random.default_rng(seed).standard_normal((matrix.shape[1], FACTORS + 32), np.float32)
    for _ in range(4):
        basis = np.linalg.qr(matrix.T @ (matrix @ basis))[0]
    left, values, _ = np.linalg.svd(matrix @ basis, full_matrices=False)
    vectors = np.zeros((matrix.shape[0], FACTORS), np.float32)
    vectors[:, : len(values)] = (left * np.sqrt(values))[:, :FACTORS]
    vectors -= vectors.sum(axis=0) / max(len(vectors), 1)
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-6)
