import pytest

from frameinduce.evaluation.attachment import calibration, evaluate, pair_up, scores
from frameinduce.syntax.tree import Chunk, Morpheme, Tree


def tree(text, *chunks):
    words = [Morpheme(character, character, character, "名詞", "*", "*", "*") for character in text]
    return Tree("", text, words, [(i, i + 1) for i in range(len(text))], list(chunks))


GOLD = [
    tree("甲乙丙丁", Chunk(0, 1, 2), Chunk(1, 2, 2), Chunk(2, 4, -1)),
    tree("春夏", Chunk(0, 1, 1), Chunk(1, 2, -1)),
]
FOUND = [
    tree("甲乙丙丁", Chunk(0, 1, 1, "D", 0.6), Chunk(1, 2, 3, "D", 0.8), Chunk(2, 3, 3, "D", 0.8), Chunk(3, 4, -1))
]


def test_a_wrong_head_and_a_missing_sentence_both_count():
    figures = scores(pair_up(GOLD, FOUND))
    assert (figures["parsed"], figures["attachment"], figures["exact_arcs_f1"]) == (1, pytest.approx(1 / 3), 0)
    assert figures["bunsetsu_f1"] == pytest.approx(2 * 2 / (5 + 4))


def test_calibration_compares_confidence_with_accuracy():
    figures = calibration(pair_up(GOLD, FOUND))
    assert [(row["arcs"], row["accuracy"]) for row in figures["bins"]] == [(1, 0), (2, 0.5)]
    assert figures["error"] == pytest.approx((0.6 + 2 * 0.3) / 3)


def test_the_bundled_model_attaches_better_than_knp(shared):
    figures = evaluate(str(shared / "gold/kwdlc-dev.knp.xz"), str(shared / "knp-output/kwdlc-dev.knp.xz"))
    assert figures["frameinduce"]["attachment"] > figures["knp"]["attachment"]
    assert figures["calibration"]["error"] < 0.03
