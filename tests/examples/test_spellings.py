"""Old spellings, names and mimetic words, from raw text."""

import pytest

from frameinduce.examples.api import extract
from frameinduce.examples.lookup import unit_of, word_of
from frameinduce.examples.settings import NOT_AN_ARGUMENT


def arguments(text, **options):
    return [argument for predicate in extract([text], **options)[0]["predicates"] for argument in predicate["args"]]


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("道を引返した", "引き返す"),
        ("家へ引っ返した", "引っ返す"),
        ("荷を積みはしない", "積む+ない"),
        ("先生にお会いした", "会う"),
        ("部屋へ這入った", "入る"),
        ("夢を見まする", "見る"),
        ("皆に疎まれた", "疎む+れる"),
    ],
)
def test_units(text, unit):
    assert unit_of(text) == unit


def test_words():
    expected = {
        "相当骨": "骨",
        "相当額": "相当額",
        "其辺": "辺",
        "あすこ": "あそこ",
        "八五郎": "八五郎",
        "眼瞼": "目蓋",
    }
    assert {text: word_of(text) for text in expected} == expected


@pytest.mark.parametrize(
    "noun", ["裁判官", "外交官", "留学生", "委員会", "農家", "龍之助", "座布団", "展覧会", "隠れ家"]
)
def test_agents(noun):
    [argument] = arguments(f"{noun}を見た。", min_confidence=0)
    assert argument["agent"] == (noun not in ("座布団", "展覧会", "隠れ家"))


@pytest.mark.parametrize("adverb", ["ガラッ", "ポカン", "ギラリ", "ぽきり", "バタバタ"])
def test_a_mimetic_word_is_no_reliable_argument(adverb):
    [argument] = arguments(f"{adverb}と鳴った。", min_confidence=0)
    assert (argument["word"], argument["confidence"] <= NOT_AN_ARGUMENT) == (adverb, True)


def test_okurigana_give_no_reliable_example():
    assert arguments("空が雲に罩われる。") == []


def test_the_respectful_marker_is_no_verb():
    [predicate] = extract("皆様におかれましては健康に注意してください。", min_confidence=0)[0]["predicates"]
    assert predicate["args"][0]["case"] == "ニオイテ"
