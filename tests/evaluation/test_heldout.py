import json

import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.heldout import score_examples
from frameinduce.evaluation.prediction import Models
from frameinduce.evaluation.uses import Example

CARGO = Example("1", "積む", (0, 2), [("ヲ", "荷物"), ("ニ", "車")])


@pytest.mark.parametrize("case", ["ヲ", "ニ", "デ"])
def test_both_models_are_distributions(loading, case):
    models = Models(loading)
    model, words = models.get("積む"), [*models.nouns.counts, "any unknown word"]
    assert sum(model.without_frames(case, word) for word in words) == pytest.approx(1)
    assert sum(model.with_frames(case, word, [("ニ", "車"), ("ガ", "母")]) for word in words) == pytest.approx(1)


def test_frames_help_when_they_are_right_and_hurt_when_they_are_wrong(loading, make_lexicon):
    crossed = [{"ヲ": {"経験": 30, "修行": 20}, "ニ": {"車": 8, "船": 2}}, {"ヲ": {"荷物": 20, "材木": 10}}]
    right, wrong = (score_examples(lexicon, [CARGO]) for lexicon in (loading, make_lexicon({"積む": crossed})))
    assert right["bits_without_frames"] == wrong["bits_without_frames"]
    assert right["gain"] > 0.5 and wrong["gain"] < -0.5


def test_a_predicate_without_frames_scores_as_the_baseline(make_lexicon):
    lexicon = make_lexicon({"積む": []}, {"積む": {"ヲ": {"荷物": 3, "経験": 5}}})
    scores = score_examples(lexicon, [CARGO, CARGO._replace(unit="置く"), CARGO._replace(arguments=[("ヲ", "荷物")])])
    assert (scores["gain"], scores["arguments"], scores["coverage"]) == pytest.approx((0, 2, 0.5))


def test_nothing_to_score(loading):
    with pytest.raises(FrameinduceError, match="more text"):
        score_examples(loading, [])


def test_from_text(loading, script, tmp_path):
    (tmp_path / "text.txt").write_text("荷物を車に積んだ。", encoding="utf-8")
    scores = json.loads(script("heldout.py", loading.path, tmp_path / "text.txt").out)
    assert scores == pytest.approx(score_examples(loading, [CARGO]), abs=1e-4)
