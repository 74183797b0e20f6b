import pytest

from frameinduce.evaluation.estimate import find_faults
from frameinduce.evaluation.nouns import Nouns


@pytest.mark.parametrize(
    ("slots", "faults"),
    [
        ({"ヲ": {"荷物": 9, "材木": 4}, "ニ": {"車": 3, "船": 2}, "ガ": {"母": 2}}, []),
        ({"ヲ": {"風邪": 9}}, []),
        ({"ヲ": {"母": 9}, "ガ": {"母": 3}}, []),
        ({"ガ": {"石炭": 9}}, []),
        ({"ヲ": {"手": 9, "指": 4}, "ガ": {"手": 5}}, ["mixed"]),
        ({"ヲ": {"風邪": 9, "くじ": 4}}, ["incoherent"]),
        ({"ヲ": {"それ": 9, "こと": 4, "荷物": 1}}, ["empty"]),
        ({"ニ": {"車": 9}, "ガ": {"父": 8}}, ["no_object"]),
    ],
)
def test_faults(make_lexicon, slots, faults):
    lexicon = make_lexicon({"積む": [{"ヲ": {"経験": 90}}, slots]})
    entry = lexicon.entry("積む")
    assert find_faults(entry.frames[1], entry, Nouns(lexicon)) == faults


def test_an_intransitive_verb_needs_no_object(make_lexicon):
    lexicon = make_lexicon({"乗る": [{"ニ": {"車": 9, "船": 3}}]})
    entry = lexicon.entry("乗る")
    assert find_faults(entry.frames[0], entry, Nouns(lexicon)) == []
