from collections import Counter
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binomtest

from frameinduce.evaluation.statistics import adjusted_rand_index, cohen_kappa, purity_scores, wilson_interval


@pytest.mark.parametrize(("valid", "frames"), [(191, 200), (0, 7), (10, 10)])
def test_wilson_interval_matches_scipy(valid, frames):
    expected = binomtest(valid, frames).proportion_ci(method="wilson")
    assert wilson_interval(valid, frames) == pytest.approx(tuple(expected), abs=1e-6)


def test_kappa():
    pairs = [(True, True)] * 20 + [(True, False)] * 5 + [(False, True)] * 10 + [(False, False)] * 15
    assert cohen_kappa(pairs) == pytest.approx(0.4)
    assert cohen_kappa([(True, False)] * 3) == 0
    assert cohen_kappa([(True, True)] * 3) is None


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3)), max_size=12))
def test_adjusted_rand_index_matches_counting_every_pair(labels):
    pairs = Counter((a[0] == b[0], a[1] == b[1]) for a, b in combinations(labels, 2))
    both, first, second, neither = (pairs[a, b] for a in (True, False) for b in (True, False))
    room = (both + first) * (first + neither) + (both + second) * (second + neither)
    expected = 2 * (both * neither - first * second) / room if first or second else 1
    assert adjusted_rand_index(Counter(labels)) == pytest.approx(expected)


def test_purity_punishes_lumps_and_inverse_purity_splinters():
    lump, splinters = Counter({(0, "a"): 3, (0, "b"): 1}), Counter((n, "a") for n in range(4))
    assert purity_scores([lump]) == pytest.approx({"purity": 0.75, "inverse_purity": 1, "f1": 6 / 7})
    assert purity_scores([splinters]) == pytest.approx({"purity": 1, "inverse_purity": 0.25, "f1": 0.4})
