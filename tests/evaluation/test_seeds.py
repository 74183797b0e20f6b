import json

import pytest

from frameinduce.evaluation.seeds import seed_agreement
from frameinduce.evaluation.statistics import adjusted_rand_index

WORK, CARGO = {"経験": 30, "修行": 20}, {"荷物": 20, "材木": 10}


def test_frame_numbers_and_other_slots_do_not_matter(loading, make_lexicon, script):
    other = make_lexicon({"積む": [{"ヲ": CARGO}, {"ヲ": WORK, "デ": {"船": 1}}]})
    scores = json.loads(script("seeds.py", loading.path, other.path).out)
    assert (scores["ari"], scores["shared"], scores["frames_per_predicate"]) == (1, 1, 2)


def test_a_key_that_one_run_dropped_stands_alone_there(loading, make_lexicon):
    other = make_lexicon({"積む": [{"ヲ": WORK}, {"ヲ": {"荷物": 20}}]})
    scores = seed_agreement(loading, other)
    assert scores["ari"] == pytest.approx(adjusted_rand_index({(1, 1): 50, (2, 2): 20, (2, 3): 10}))
    assert scores["ari"] < scores["ari_shared"] == 1
    assert scores["shared"] == 70 / 80
    assert seed_agreement(other, loading) == pytest.approx(scores)


def test_predicates_count_by_their_examples(make_lexicon):
    apart, small = [{"ヲ": WORK}, {"ヲ": CARGO}], [{"ヲ": {"くじ": 10}}, {"ヲ": {"風邪": 10}}]
    first = make_lexicon({"積む": apart, "引く": small})
    second = make_lexicon({"積む": apart, "引く": [{"ヲ": {"くじ": 10, "風邪": 10}}]})
    scores = seed_agreement(first, second)
    assert (scores["ari"], scores["ari_mean_of_predicates"]) == pytest.approx((0.8, 0.5))
    assert seed_agreement(first, second, predicates=1)["ari"] == 1


def test_a_run_without_the_predicate_agrees_on_nothing(make_lexicon):
    assert seed_agreement(make_lexicon({"引く": [{"ヲ": {"くじ": 10}}]}), make_lexicon({}))["ari"] == 0
