import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from frameinduce.errors import FrameinduceError
from frameinduce.vectors import similarity
from frameinduce.vectors.settings import SimilaritySettings
from frameinduce.vectors.similarity import GRID, same_case_similarity, smooth
from frameinduce.vectors.space import unit_rows

PAPER = {"threshold": 0.2, "neighbours": 0, "power": 1.0, "self_weight": 1.0, "normalise": False}
ROWS = np.array([[1, 0], [0.6, 0.8], [0, 1], [1, 0], [0, 0]], np.float32)
CASES = np.array([4, 4, 4, 1, 4])


def chosen(**changes):
    return SimilaritySettings(**PAPER | changes)


def dense_similarity(rows, cases, settings):
    rows = np.rint(rows.astype(float) * GRID) / GRID
    cosines = (rows @ rows.T) * (cases[:, None] == cases) * (1 - np.eye(len(rows)))
    kept = cosines > settings.threshold
    if settings.neighbours:
        kept &= np.argsort(np.argsort(-cosines, kind="stable")) < settings.neighbours
    weights = kept * cosines.clip(0, 1) ** settings.power + settings.self_weight * np.eye(len(rows))
    return weights / weights.sum(axis=1, keepdims=True) if settings.normalise else weights


def test_the_papers_similarity_is_the_thresholded_cosine_within_a_case():
    expected = [[1, 0.6, 0, 0, 0], [0.6, 1, 0.8, 0, 0], [0, 0.8, 1, 0, 0], [0, 0, 0, 1, 0], [0, 0, 0, 0, 1]]
    assert same_case_similarity(ROWS, CASES, chosen()).toarray() == pytest.approx(np.array(expected), abs=1e-3)


def test_smoothing_gives_equation_5():
    counts = sparse.csr_array(np.array([[2, 0, 1, 0, 0], [0, 0, 0, 3, 0]], np.float32))
    count_sim = smooth(counts, same_case_similarity(ROWS, CASES, chosen())).sum(axis=0)
    assert count_sim == pytest.approx([2, 2 * 0.6 + 0.8, 1, 3, 0], abs=1e-3)


@given(
    seed=st.integers(0, 2**32),
    size=st.integers(0, 300),
    settings=st.builds(
        chosen,
        threshold=st.sampled_from([0.0, 0.2, 0.7]),
        neighbours=st.sampled_from([0, 1, 5, 1000]),
        power=st.sampled_from([0.0, 1.0, 2.5]),
        self_weight=st.sampled_from([1.0, 0.3]),
        normalise=st.booleans(),
    ),
)
def test_tiles_give_what_one_dense_product_gives(seed, size, settings):
    random = np.random.default_rng(seed)
    rows, cases = unit_rows(random.integers(-1, 2, (size, 5))), random.integers(0, 3, size)  # with ties and zeros
    found = same_case_similarity(rows, cases, settings)
    assert found.dtype == np.float32
    np.testing.assert_allclose(found.toarray(), dense_similarity(rows, cases, settings), rtol=1e-5)


@pytest.mark.parametrize("neighbours", [0, 9])
def test_the_shape_of_the_tiles_changes_no_bit(monkeypatch, neighbours):
    rows, cases = unit_rows(np.random.default_rng(0).normal(0.3, 1, (300, 500))), np.zeros(300, int)
    settings = chosen(threshold=0.1, neighbours=neighbours)
    whole = same_case_similarity(rows, cases, settings).toarray()
    monkeypatch.setattr(similarity, "TILE_ROWS", 1)
    monkeypatch.setattr(similarity, "TILE_COLUMNS", 70)
    np.testing.assert_array_equal(same_case_similarity(rows, cases, settings).toarray(), whole)


@pytest.mark.parametrize("neighbours", [1, 7, 1000])
def test_pytorch_finds_the_same_neighbours(monkeypatch, neighbours):
    random = np.random.default_rng(0)
    arguments = unit_rows(random.integers(-1, 2, (600, 4))), random.integers(0, 3, 600), chosen(neighbours=neighbours)
    expected = same_case_similarity(*arguments).toarray()
    monkeypatch.setattr(similarity, "FEWEST_WORDS_FOR_DEVICE", 0)
    monkeypatch.delattr(similarity, "_keep_nearest")
    np.testing.assert_array_equal(same_case_similarity(*arguments, device="cpu:0").toarray(), expected)


def test_threshold_one_turns_similarity_off():
    rows = unit_rows(np.ones((4, 7)))
    assert (same_case_similarity(rows, np.zeros(4, int), chosen(threshold=1.0)).toarray() == np.eye(4)).all()


def test_too_many_similar_pairs_are_refused_before_memory_runs_out(monkeypatch):
    monkeypatch.setattr(similarity, "MOST_PAIRS", 5)
    with pytest.raises(FrameinduceError, match="neighbours"):
        same_case_similarity(ROWS, CASES, chosen())
