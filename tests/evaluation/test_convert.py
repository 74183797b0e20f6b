import pytest

from frameinduce.analysis.convert.converter import Converter
from frameinduce.analysis.matcher import Matcher
from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.convert import learning_curve, read_anthy, read_cases, score_cases, score_sentences
from frameinduce.evaluation.convert_choices import homophone_item, score_homophones
from frameinduce.syntax.parser import default_parser


def test_choices_are_the_words_with_a_rival():
    converter = Converter(None)
    item = homophone_item(default_parser().parse_text("マンションで猫を飼う"), converter.model)
    assert item.kana == "まんしょんでねこをかう"
    assert [(choice.right, choice.most_frequent) for choice in item.choices] == [("飼う", "買う")]
    for from_kana in (False, True):
        figures = score_homophones([item], {"plain": converter}, from_kana, errors=True)
        assert figures["most_frequent"] == {"errors": 1, "in_predicates": 1, "in_nouns": 0}
        assert figures["plain"]["errors"] == len(figures["plain"]["wrong"]) == 1


def test_cases_and_sentences_are_read_and_scored(tmp_path):
    (cases := tmp_path / "cases.tsv").write_text("# note\nみずをのむ\t呑|飲\nみずをのむ\t見\n", "utf-8")
    assert score_cases(Converter(None), read_cases(cases), True) == {"cases": 2, "right": 1, "wrong": ["水を飲む"]}
    (anthy := tmp_path / "anthy.txt").write_text("# note\n|３かい|のむ| |3回|飲む|\n|みずを| |蚯蚓を|\n", "utf-8")
    assert score_sentences(Converter(None), read_anthy(anthy))["first"] == 0.5
    for read, path in ((read_cases, anthy), (read_anthy, cases)):
        with pytest.raises(FrameinduceError, match=path.name):
            read(path)


def test_the_curve_needs_enough_sentences():
    with pytest.raises(FrameinduceError, match="there are 1"):
        learning_curve(Matcher(), [("みずをのむ", "水を飲む"), ("みず", "水")])
