from itertools import product

import numpy as np
import pytest

from frameinduce.syntax.projective import arc_marginals, best_heads


def all_trees(size):
    for heads in product(*(range(i + 1, size) for i in range(size - 1))):
        if not any(i < k < heads[i] < heads[k] for i in range(size - 1) for k in range(size - 1)):
            yield heads


@pytest.mark.parametrize("size", [1, 2, 3, 6])
def test_against_enumeration(size):
    scores = np.random.default_rng(size).normal(scale=2, size=(size, size))
    totals = {heads: sum(scores[arc] for arc in enumerate(heads)) for heads in all_trees(size)}
    expected = np.zeros((size, size))
    for heads, total in totals.items():
        for arc in enumerate(heads):
            expected[arc] += np.exp(total) / np.exp(list(totals.values())).sum()
    np.testing.assert_allclose(arc_marginals(scores), expected, atol=1e-12)
    assert best_heads(scores).tolist() == [*max(totals, key=totals.get), -1]


def test_extreme_scores_still_give_a_tree():
    marginals = arc_marginals(np.random.default_rng(0).normal(scale=500, size=(100, 100)))
    assert np.isfinite(marginals).all()
    assert (best_heads(marginals)[:-1] > np.arange(99)).all()
