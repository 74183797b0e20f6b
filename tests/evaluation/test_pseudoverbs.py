from types import SimpleNamespace

import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.pseudoverbs import choose_pairs, score_pseudo_verbs
from frameinduce.induce.counts import Unit
from frameinduce.induce.patterns import Pattern

OBJECTS = {"積む": {"経験": 6, "荷物": 3, "それ": 1}, "引く": {"風邪": 5, "くじ": 2, "それ": 3}}


def counts_of(objects):
    units = {verb: Unit(verb, verb, "verb", sum(nouns.values()), len(nouns)) for verb, nouns in objects.items()}
    patterns = {verb: [Pattern((("ヲ", noun),), n) for noun, n in nouns.items()] for verb, nouns in objects.items()}
    return SimpleNamespace(units=units, patterns=patterns.get, folder="counts")


def by_noun(unit, patterns):
    assert len({pattern.arguments for pattern in patterns}) == len(patterns)
    return [pattern.arguments for pattern in patterns]


def test_a_pattern_that_both_verbs_have_cannot_be_taken_apart():
    scores = score_pseudo_verbs(counts_of(OBJECTS), by_noun)
    assert (scores["by_verb"]["purity"], scores["by_verb"]["inverse_purity"]) == (19 / 20, 11 / 20)
    assert (scores["by_own_frame"]["purity"], scores["by_own_frame"]["inverse_purity"]) == (19 / 20, 1)
    assert (scores["frames_per_pair"], scores["coverage"], scores["one_frame_purity"]) == (5, 1, 0.5)


def test_a_lump_of_what_survives_pruning():
    scores = score_pseudo_verbs(
        counts_of(OBJECTS), lambda _, patterns: [0 if p.examples > 4 else None for p in patterns]
    )
    assert (scores["by_verb"]["purity"], scores["by_verb"]["inverse_purity"]) == (6 / 11, 1)
    assert scores["coverage"] == 11 / 20


def test_partners_are_plain_verbs_of_like_frequency():
    units = [Unit(str(rank), "", "verb", 100 - rank, 1) for rank in range(30)]
    units += [
        Unit("する", "", "verb", 900, 1),
        Unit("0+ます", "", "verb", 900, 1),
        Unit("高い", "", "adjective", 900, 1),
    ]
    pairs = choose_pairs(units, 10)
    assert sorted(int(name) for pair in pairs for name in pair) == list(range(20))
    assert all(int(first) // 10 == int(second) // 10 for first, second in pairs)
    assert choose_pairs(units[::-1], 10) == pairs != choose_pairs(units, 10, seed=1)


def test_one_verb_is_not_enough():
    with pytest.raises(FrameinduceError, match="fewer than two verbs"):
        score_pseudo_verbs(counts_of({"積む": {"経験": 1}}), by_noun)
