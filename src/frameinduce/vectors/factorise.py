"""Vectors from co-occurrence counts: positive pointwise mutual information, then a truncated SVD."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from frameinduce.vectors.space import unit_rows

MIN_CONTEXT_WORDS = 5
CONTEXT_SMOOTHING = 0.75  # keeps rare contexts from getting the largest PMI
OVERSAMPLING, POWER_ITERATIONS = 16, 3


def positive_pmi(counts: sparse.csr_array, damping: float) -> sparse.csr_array:
    """Counts are raised to `damping` first, so that one set phrase does not make a word's vector."""
    spread = np.bincount(counts.indices, minlength=counts.shape[1])
    pmi = counts[:, np.flatnonzero(spread >= min(MIN_CONTEXT_WORDS, spread.max(initial=0)))].astype(np.float32)
    pmi.data **= damping
    words, contexts = pmi.sum(axis=1), pmi.sum(axis=0) ** CONTEXT_SMOOTHING
    pmi.data *= contexts.sum() / contexts[pmi.indices]
    pmi.data /= np.repeat(words, np.diff(pmi.indptr))
    pmi.data = np.maximum(np.log(pmi.data), 0)
    pmi.eliminate_zeros()
    return pmi


def factorise(pmi: sparse.csr_array, dimensions: int, whitening: float) -> NDArray[np.float32]:
    """Unit rows of U·Σ^(1 − whitening), by randomised subspace iteration from a fixed start."""
    lengths = np.sqrt(pmi.power(2).sum(axis=1))
    # Halfway to unit rows: frequent words still count for more, but they do not take every dimension.
    rows = sparse.diags_array(np.maximum(lengths, 1e-6) ** -0.5, dtype=np.float32) @ pmi
    basis = np.random.default_rng(0).standard_normal((pmi.shape[1], dimensions + OVERSAMPLING), dtype=np.float32)
    for _ in range(POWER_ITERATIONS):
        basis = _principal_axes(rows.T @ (rows @ basis), whitening=1)
    return unit_rows(_principal_axes(rows @ basis, whitening)[:, :dimensions])


def _principal_axes(matrix: NDArray[np.float32], whitening: float) -> NDArray[np.float32]:
    """Through the Gram matrix, which is far quicker than a QR of a tall matrix. Axes beyond the rank become zero."""
    gram = np.zeros((matrix.shape[1],) * 2)
    for start in range(0, len(matrix), 8192):
        block = matrix[start : start + 8192].astype(np.float64)
        gram += block.T @ block
    variances, axes = np.linalg.eigh(gram)
    real = variances > variances[-1] * 1e-10
    scales = np.where(real, variances, 1) ** (-whitening / 2) * real
    return matrix @ (axes * scales)[:, ::-1].astype(np.float32)
