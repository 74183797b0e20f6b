import numpy as np
import pytest
from scipy import sparse

from frameinduce.vectors.contexts import window_counts
from frameinduce.vectors.enrich import centred, enriched
from frameinduce.vectors.factorise import factorise, positive_pmi
from frameinduce.vectors.space import WordVectors, unit_rows


def test_neighbours_are_counted_within_a_sentence_and_a_window(tmp_path):
    path = tmp_path / "00000.txt"
    path.write_text("猫 a b c d\n\n犬 a\nd\n", encoding="utf-8")
    counts = window_counts([path], ["猫", "犬", "鳥"]).toarray()
    assert counts.sum(axis=1).tolist() == [3, 1, 0]
    assert counts[0] @ counts[1] == 1


def test_factorising_finds_words_with_the_same_contexts():
    planted = np.kron(np.eye(3), np.ones((10, 30)))
    counts = sparse.csr_array(np.random.default_rng(0).poisson(3 * planted + 0.05))
    rows = factorise(positive_pmi(counts, 0.5), 3, 0.5)
    cosines, alike = rows @ rows.T, planted @ planted.T > 0
    assert cosines[alike].min() > 0.9 > 0.3 > cosines[~alike].max()


def test_more_dimensions_than_words_is_no_error():
    rows = factorise(positive_pmi(sparse.csr_array([[3, 0], [0, 2], [0, 0]]), 0.5), 8, 1.0)
    assert np.linalg.norm(rows, axis=1) == pytest.approx([1, 1, 0], abs=1e-4)


def test_centring_leaves_unknown_words_unknown():
    rows = centred(unit_rows(np.array([[1, 0.1], [1, -0.1], [0, 0]])), np.ones(3))
    assert rows == pytest.approx(np.array([[0, 1], [0, -1], [0, 0]]), abs=1e-4)


def test_the_dictionary_and_kanji_relate_words_that_the_corpus_lacks():
    vectors = enriched(["馬車", "荷車", "電車", "悲しみ"], np.zeros((4, 384), np.float32), np.zeros(4))
    cosines = vectors.matrix @ vectors.matrix[0]
    assert 0.6 > cosines[1:3].min() > 0.15 > abs(cosines[3])


def test_saved_vectors_keep_their_cosines(tmp_path):
    vectors = WordVectors.normalised(["猫", "a b"], np.random.default_rng(0).standard_normal((2, 64)))
    vectors.save(tmp_path / "v.npz")
    assert WordVectors.load(tmp_path / "v.npz").rows(["a b", "犬"]) @ vectors.matrix[1] == pytest.approx(
        [1, 0], abs=1e-3
    )
