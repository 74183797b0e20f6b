import numpy as np
import pytest
from scipy import sparse
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform
from scipy.special import expit

from frameinduce.cluster.likelihood import paper_log_likelihood
from frameinduce.induce import affinity
from frameinduce.induce.groups import affinity_group
from frameinduce.induce.predicate import Predicate
from frameinduce.induce.regroup import UNPLACED, attach, regroup
from frameinduce.vectors.settings import SimilaritySettings


def together(labels):
    return np.equal.outer(labels, labels)


def test_the_matrix_products_give_the_model_that_was_fitted(world, settings, monkeypatch):
    monkeypatch.setattr(affinity, "TILE_CELLS", 8)
    counts, vectors = world(
        {"積む": {"ヲ:荷物 ニ:車": 9, "ヲ:材木": 7, "ヲ:経験": 6, "ヲ:修行 ト:兄": 5, "ヲ:石炭": 1}}
    )
    keys = affinity.Keys(Predicate.from_counts("積む", counts, settings()).initial, 4, counts.words, vectors)
    rows, columns = np.indices((5, 4)).reshape(2, -1)
    expected = expit(keys.features(rows, columns) @ affinity.WEIGHTS) * (rows != columns)
    assert keys.affinities().toarray().ravel() == pytest.approx(expected * (expected > affinity.FLOOR), abs=1e-5)
    assert (expected > 0.5).sum() >= 4


@pytest.mark.parametrize("seed", range(12))
def test_regrouping_is_average_link_clustering(seed):
    chance = np.random.default_rng(seed)
    pairs = chance.random(40 * 39 // 2) * (chance.random(40 * 39 // 2) < 0.35)
    expected = fcluster(linkage(1 - pairs, "average"), 1 - 0.22, "distance")
    for start in (np.arange(40), np.zeros(40, int)):
        assert (
            together(regroup(sparse.csr_array(squareform(pairs)), start, np.ones(40), 0.22)) == together(expected)
        ).all()


def test_the_sampler_decides_a_word_that_could_go_either_way():
    affinities = sparse.csr_array(squareform([0.5, 0.0, 0.55]))
    assert regroup(affinities, np.array([0, 0, 1]), np.ones(3), 0.3).tolist() == [1, 1, 2]
    assert regroup(affinities, np.array([0, 1, 1]), np.ones(3), 0.3).tolist() == [0, 2, 2]


def test_attaching_goes_by_the_mean_affinity():
    affinities = sparse.csr_array([[0.9, 0.0, 0.5], [0.4, 0.0, 0.1], [0.4, 0.4, 0.0]])
    assert attach(affinities, np.array([0, 0, 2]), 0.3).tolist() == [2, UNPLACED, 0]


@pytest.mark.parametrize("beta", [0.001, 1.0])
def test_a_frame_ties_with_a_new_one_at_the_joining_affinity(beta):
    settings = SimilaritySettings(join=0.3)
    group = affinity_group(sparse.csr_array(squareform([0.2, 0.4, 0.9])), 0, settings)
    frame = group.smoothed[[1, 2]].sum(axis=0)[:1]
    totals = np.array([2 * settings.key_weight, 0])
    old, new = paper_log_likelihood(np.array([settings.key_weight]), np.stack([frame, 0 * frame]), totals, 3, beta)
    assert old == pytest.approx(new)
