"""How well a frame explains an initial frame, as pure functions of counts.

Both likelihoods take an initial frame's `counts` [n] of its own n words, and for each of K frames its
`frame_counts` [K, n] of the same words (count_sim, when there is similarity) and its `frame_totals` [K].
A new frame is a row of zeros.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

from frameinduce.cluster.batch import Batch, row_sums
from frameinduce.cluster.settings import ModelSettings

Floats = NDArray[np.floating]


def paper_log_likelihood(
    counts: Floats, frame_counts: Floats, frame_totals: Floats, vocabulary_size: int, beta: float
) -> Floats:
    """[K] log P(v | f) by equations 2 and 4, which hold a frame's counts fixed while they score an initial frame."""
    p_word_given_frame = (frame_counts + beta) / (frame_totals[:, None] + vocabulary_size * beta)
    return np.log(p_word_given_frame) @ counts


def exact_log_likelihood(
    counts: Floats, frame_counts: Floats, frame_totals: Floats, vocabulary_size: int, beta: float
) -> Floats:
    """[K] log P(v | f) by the Dirichlet-multinomial predictive, in which each word is counted once it is scored."""
    words, totals = frame_counts + beta, frame_totals + vocabulary_size * beta
    return (gammaln(words + counts) - gammaln(words)).sum(axis=1) - gammaln(totals + counts.sum()) + gammaln(totals)


LOG_LIKELIHOODS = {"paper": paper_log_likelihood, "exact": exact_log_likelihood}


def new_frame_log_likelihoods(batch: Batch, settings: ModelSettings) -> Floats:
    """[N] log P(v | new frame) of every item. The fast engines score frames against this."""
    totals = row_sums(batch.count_starts, batch.count_values)
    vocabulary_sizes = np.repeat(batch.vocabulary_sizes, batch.sizes)
    if settings.likelihood == "paper":
        return -totals * np.log(vocabulary_sizes)
    words = gammaln(settings.beta + batch.count_values.astype(np.float64)) - gammaln(settings.beta)
    prior = vocabulary_sizes * settings.beta
    return row_sums(batch.count_starts, words) - gammaln(prior + totals) + gammaln(prior)
