from itertools import islice

import pytest

from frameinduce.syntax import spellings
from frameinduce.syntax.conjugation import conjugate
from frameinduce.syntax.dictionary import complete, entries, lookup
from frameinduce.syntax.tree import Morpheme


def test_lookup_gives_every_homograph_with_its_context_ids():
    assert {"開く/あく", "開く/ひらく"} <= {entry.morpheme.representative for entry in lookup("開いた")}
    assert [entry.left_id for entry in lookup("飲める")] == [1116]


@pytest.mark.parametrize("surface", ["", "ぬぬぬぬぬ", "\0", "\ud800", "😀"])
def test_lookup_of_a_missing_word_is_empty(surface):
    assert lookup(surface) == []


def test_streamed_entries_agree_with_lookup_and_with_the_conjugation_table():
    sample = list(islice(entries(), 0, 30_000, 7))
    assert all(entry in lookup(entry.morpheme.surface) for entry in sample[::10])
    inflected = [entry.morpheme for entry in sample if entry.morpheme.form not in ("*", "タ系省略推量形")]
    assert len(inflected) > 500
    assert [w for w in inflected if conjugate(w.lemma, w.conjugation, w.form) != w.surface] == []


@pytest.mark.parametrize(
    ("lemma", "conjugation", "form", "expected"),
    [
        ("泳ぐ", "子音動詞ガ行", "タ系連用テ形", "泳いで"),
        ("行く", "子音動詞カ行促音便形", "タ形", "行った"),
        ("くる", "カ変動詞", "未然形", "こ"),
        ("愛する", "サ変動詞", "基本条件形", "愛すれば"),
        ("静かだ", "ナ形容詞", "デス列タ形", "静かでした"),
    ],
)
def test_conjugate(lemma, conjugation, form, expected):
    assert conjugate(lemma, conjugation, form) == expected


def test_complete_fills_in_what_a_treebank_leaves_out():
    word = complete(Morpheme("子ども", "子ども", "こども", "名詞", "普通名詞", "*", "*"))
    assert word.representative == "子供/こども"
    assert "カテゴリ:人" in word.semantics


def test_complete_follows_the_reading_and_then_the_usual_word():
    opened = Morpheme("開いた", "開く", "ひらいた", "動詞", "*", "子音動詞カ行", "タ形")
    assert complete(opened).representative == "開く/ひらく"
    assert complete(Morpheme("いた", "いる", "いた", "動詞", "*", "母音動詞", "タ形")).spelling == "居る"


def test_complete_leaves_an_unlisted_word_alone():
    word = Morpheme("ヌポポ", "ヌポポ", "ぬぽぽ", "名詞", "普通名詞", "*", "*")
    assert complete(word) == word


def test_every_variant_spelling_has_a_listed_word():
    assert [listed for _, listed in spellings.VARIANTS if not lookup(listed)] == []
