import pytest

from frameinduce.induce.initial import Thresholds, thresholds
from frameinduce.induce.patterns import Context
from frameinduce.induce.predicate import Predicate
from frameinduce.induce.settings import PruneSettings
from frameinduce.induce.tiers import case_order


@pytest.fixture
def prepare(world, settings):
    return lambda patterns, *arguments: Predicate.from_counts(
        "動く", world({"動く": patterns})[0], settings(*arguments)
    )


def keys(predicate):
    return {(frame.tier, *frame.key): frame.examples for frame in predicate.initial}


PATTERNS = {"ガ:会社 ヲ:規模 ニ:倍": 5, "ガ:規模 ニ:倍": 4, "ガ:会社 ニ:倍": 3, "ニ:倍 デ:海": 2, "ガ:会社": 6}


def test_examples_fall_into_three_tiers(prepare):
    predicate = prepare(PATTERNS)
    assert keys(predicate) == {(1, "ヲ", "規模"): 5, (2, "ガ", "規模"): 4, (3, "ニ", "倍"): 5}
    assert predicate.drops == {"example_without_discriminating_case": 6}


def test_the_baseline_mixes_case_patterns_in_one_initial_frame(prepare):
    predicate = prepare(PATTERNS, "method=baseline")
    assert keys(predicate) == {(0, "ニ", "倍"): 14, (0, "ガ", "会社"): 6}
    assert {("ガ", "規模"), ("ヲ", "規模")} <= predicate.initial[0].counts.keys()


def test_cases_are_ordered_by_how_often_they_are_closest(prepare):
    assert case_order(prepare(PATTERNS).own)[:3] == ["ニ", "ガ", "デ"]


def test_strict_leaves_out_vague_keys_and_doubtful_tiers(prepare):
    patterns = {"ヲ:それ": 4, "ヲ:こと": 3, "ヲ:彼": 2, f"ニ:車|{Context.DOUBTFUL_WO:d}": 5, "時間:<時間>": 1}
    strict = prepare(patterns)
    assert keys(strict) == {(1, "ヲ", "彼"): 2}
    assert strict.drops == {
        "example_with_vague_key": 7,
        "example_in_doubtful_tier": 5,
        "example_without_discriminating_case": 1,
    }
    assert sum(keys(prepare(patterns, "examples.strict=false")).values()) == 15


def test_the_three_pruning_rules(prepare):
    patterns = {"ヲ:荷物 ニ:車": 9, "ヲ:荷物 ニ:船": 2, "ヲ:材木 ニ:車": 9, "ヲ:経験": 30, "ヲ:経験 デ:海": 2}
    frames = {frame.key[1]: frame for frame in prepare(patterns, "config=paper").initial}
    assert {word: frame.pruned for word, frame in frames.items()} == {"荷物": False, "材木": True, "経験": True}
    assert frames["荷物"].counts == {("ヲ", "荷物"): 11, ("ニ", "車"): 9}


@pytest.mark.parametrize(
    ("examples", "expected"), [(50, (1, 1, 1)), (5000, (1, 3, 1)), (10**6, (3, 10, 2)), (10**9, (3, 10, 2))]
)
def test_unset_thresholds_follow_the_amount_of_data(examples, expected):
    assert thresholds(examples, PruneSettings()) == Thresholds(*expected)
