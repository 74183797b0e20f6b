import subprocess
import sys

import pytest

from frameinduce.examples.units import base_verb, simpler_units, split_unit, voices


@pytest.mark.parametrize(
    ("drawing", "unit", "key"),
    [
        ("洗います。", "洗う", "洗う/あらう"),
        ("洗われています。", "洗う+れる+いる", "洗う/あらう+れる/れる~テ形+いる/いる"),
        ("洗ってはいます。", "洗う+いる", "洗う/あらう~テ形+いる/いる"),
        ("洗ってます。", "洗う(テ形)+ます", "洗う/あらう~テ形+ます/ます"),
        ("洗ってた。", "洗う+いる", "洗う/あらう~テ形+る/る"),
        ("洗ってない。", "洗う+いる+ない", "洗う/あらう~テ形+ない/ない"),
        ("洗っても> いる。", "洗う+いる", "洗う/あらう~テ形+いる/いる"),
        ("洗わない。", "洗う+ない", "洗う/あらう"),
        ("洗いません。", "洗う+ない", "洗う/あらう"),
        ("洗わせられる。", "洗う+せる+られる", "洗う/あらう+せる/せる+られる/られる"),
        ("洗う> ことは> できる。", "洗う+こと+できる", "洗う/あらう+こと/こと+出来る/できる"),
        ("洗うことも可能だ。", "洗う+こと+可能だ", "洗う/あらう+こと/こと+可能だ/かのうだ"),
        ("洗わなければならない。", "洗う", "洗う/あらう"),
        ("洗わなければ> ならない。", "洗う", "洗う/あらう"),
        ("洗ってはいけない。", "洗う", "洗う/あらう"),
        ("洗うようになった。", "洗う", "洗う/あらう"),
        ("洗ったりする。", "洗う", "洗う/あらう"),
        ("洗ってほしい。", "洗う+ほしい", "洗う/あらう~テ形+欲しい/ほしい"),
        ("洗い始めた。", "洗う+始める", "洗う/あらう+始める/はじめる"),
        ("積み上げた。", "積み上げる", "積む/つむ+上げる/あげる"),
        ("利用しました。", "利用する", "利用/りよう"),
        ("利用された。", "利用する+れる", "利用/りよう+する/する+れる/れる"),
        ("利用出来る。", "利用できる", "利用/りよう+出来る/できる"),
        ("お読みに> なる。", "読む+なる", "読む/よむ+成る/なる"),
        ("ご利用に> なれます。", "利用する+なれる", "利用/りよう+成れる/なれる"),
        ("ご覧ください。", "見る+くださる", "見る/みる+下さる/くださる"),
        ("よんだ。", "読む", "読む/よむ"),
        ("分る。", "分かる", "分かる/わかる"),
        ("信ずる。", "信じる", "信じる/しんじる"),
    ],
)
def test_a_verb_has_the_papers_name_and_knps_key(predicates, drawing, unit, key):
    assert [(p.unit, p.key, p.kind) for p in predicates(drawing)] == [(unit, key, "verb")]


@pytest.mark.parametrize(
    ("drawing", "unit", "kind"),
    [
        ("空が 青かった。", "青い", "adjective"),
        ("町は 静かです。", "静かだ", "adjective"),
        ("話が 具体的だ。", "具体的だ", "adjective"),
        ("金が ない。", "無い", "adjective"),
        ("空が 暗くなった。", "暗い+なる", "verb"),
        ("叔父は 医者である。", "医者だ", "copula"),
        ("叔父は 医者ではない。", "医者だ+ない", "copula"),
        ("叔父は 医者。", "医者だ", "copula"),
        ("定員は 十人です。", "<数量>だ", "copula"),
        ("新店を 開設。", "開設する", "verb"),
    ],
)
def test_adjectives_and_copulas_are_predicates(predicates, drawing, unit, kind):
    assert [(p.unit, p.kind) for p in predicates(drawing)] == [(unit, kind)]


def test_adverbs_titles_and_markers_are_no_predicates(predicates):
    assert [p.unit for p in predicates("静かに 歩く。")] == ["歩く"]
    assert predicates("新店の 開設。") == []
    assert predicates("税に> 関する 法律") == []
    assert predicates("太郎と> いう 少年") == []


def test_a_unit_covers_all_its_bunsetsu_and_takes_their_arguments(predicates):
    [predicate] = predicates("子供が 皿を> 洗う> ことが> できる。")
    assert (predicate.span, predicate.bunsetsu, predicate.last_bunsetsu) == ((5, 13), 2, 4)
    assert [(a.case, a.word) for a in predicate.arguments] == [("ガ", "子供"), ("ヲ", "皿")]


def test_names_split_into_stem_suffixes_and_voices():
    assert split_unit("洗う(テ形)+ます") == ("洗う", ("ます",))
    assert simpler_units("洗う+れる+いる") == ["洗う+れる", "洗う"]
    assert simpler_units("洗う+こと+できる+ない") == ["洗う+こと+できる", "洗う"]
    assert simpler_units("洗う") == []
    assert voices("洗う+せる+られる+いる") == ("causative", "passive")


def test_potential_verbs_know_their_base():
    expected = {
        "消せる": "消す",
        "拡大できる": "拡大する",
        "愛せる": "愛する",
        "涙ぐめる": "涙ぐむ",
        "積み込める": "積み込む",
    }
    expected |= dict.fromkeys(["食べる", "出来る", "できる", "積み上げる", ""])
    assert {stem: base_verb(stem) for stem in expected} == expected


def test_the_name_helpers_load_no_heavy_library():
    code = "import sys, frameinduce.examples.units, frameinduce.examples.cases; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
