import math

import numpy as np
import pytest

from frameinduce.analysis import matcher as matcher_module
from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.relatives import family, shifted
from frameinduce.analysis.slots import FIT, SlotTable
from frameinduce.analysis.vocabulary import Vocabulary, _principal
from frameinduce.errors import FrameinduceError


def best(matcher, unit, *terms):
    match = matcher.match(unit, terms)
    return match.frames[0].frame.id, match.evidence[-1].basis, match.evidence[-1].like


def test_a_seen_noun_chooses_its_frame(toy_matcher):
    assert best(toy_matcher, "積む", ("ヲ", "経験")) == ("積む:2", "seen", "")
    assert toy_matcher.match("積む", [("ヲ", "材木")]).evidence[0].seen == 40


def test_an_unseen_noun_goes_with_similar_ones(toy_matcher):
    assert best(toy_matcher, "積む", ("ヲ", "訓練")) == ("積む:2", "similar", "経験")
    assert best(toy_matcher, "積む", ("ヲ", "石炭")) == ("積む:1", "similar", "荷物")


def test_an_idiom_takes_only_its_own_word(toy_matcher):
    assert best(toy_matcher, "飲む", ("ヲ", "息"))[0] == "飲む:2"
    assert [each.frame.id for each in toy_matcher.match("飲む", [("ヲ", "未知語")]).frames] == ["飲む:1"]


@pytest.mark.parametrize(
    ("unit", "case", "voices"),
    [
        ("積む+いる", "ヲ", ()),
        ("積む+しまう+ない", "ヲ", ()),
        ("積む+れる+いる", "ガ", ("passive",)),
        ("積める", "ガ", ("potential",)),
        ("積む+たい", "ガ", ("desiderative",)),
    ],
)
def test_a_rare_unit_backs_off_with_its_cases_shifted(toy_matcher, unit, case, voices):
    match = toy_matcher.match(unit, [(case, "経験")])
    assert (match.source, match.frames[0].frame.id, match.evidence[0].seen) == (("積む", voices), "積む:2", 90)


def test_voices_shift_one_after_another():
    assert shifted({"ガ": {"子": 2}, "ヲ": {"本": 5}}, ("causative", "passive"))["ガ"] == {"本": 5, "子": 2}
    assert family("食べる+られる+いる") == "食べる+れる" != family("食べる+いる")


def test_an_unknown_predicate_has_no_frames_but_a_reason(toy_matcher):
    match = toy_matcher.match("走る", [("ガ", "人")])
    assert not match.frames and "走る is not in the lexicon" in match.reason
    assert toy_matcher.score("走る", [("ガ", "人")]) == 0


def test_a_frame_that_no_noun_supports_is_not_certain(toy_matcher):
    supported, odd = (toy_matcher.match("読む", [("ヲ", word)]).frames[0].probability for word in ("本", "石炭"))
    assert supported > 0.99 and odd < 0.5


def test_scores_compare_predicates(toy_matcher):
    for case in ("ヲ", "未格", "連体"):
        assert toy_matcher.score("飲む", [(case, "牛乳")]) > 0 > toy_matcher.score("読む", [(case, "牛乳")])


def test_any_number_of_arguments_and_any_case_give_a_finite_score(toy_matcher):
    assert math.isfinite(toy_matcher.score("積む", [("ヲ", "荷物"), ("ノ", "車"), ("デ", "?")] * 400))


def test_without_vectors_a_fit_is_witten_bell():
    vocabulary = Vocabulary(None)
    table = SlotTable([{"ガ": {"犬": 6, "猫": 2}}], [], 8, vocabulary)
    fits = [table.weigh(word, 0, 1)[FIT, 0, 0] for word in ("犬", "鳥")]
    assert fits == pytest.approx([(6 / vocabulary.probability("犬") + 2) / 10, 2 / 10], rel=1e-3)


def test_cosines_ignore_the_axes_of_the_vectors():
    rng = np.random.default_rng(0)
    matrix, (rotation, _) = rng.normal(size=(200, 5)) * [5, 3, 1, 1, 1] + 2, np.linalg.qr(rng.normal(size=(5, 5)))
    one, other = _principal(matrix), _principal(matrix @ rotation)
    assert one @ one.T == pytest.approx(other @ other.T, abs=1e-4)


def test_a_full_cache_changes_no_answer(toy_matcher, monkeypatch):
    monkeypatch.setattr(matcher_module, "_CACHED_WORDS", 0)
    scores = [toy_matcher.score(unit, [("ヲ", "荷物")]) for unit in ("積む", "飲む", "積む")]
    assert scores[0] == scores[2] != scores[1]


def test_a_run_with_neither_lexicon_nor_layer_is_an_error(tmp_path):
    with pytest.raises(FrameinduceError, match="no run folder"):
        Matcher.open(tmp_path / "absent")
