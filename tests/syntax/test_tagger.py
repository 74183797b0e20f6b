import shlex

import fugashi
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from frameinduce.syntax.dictionary import SYSTEM_DIR
from frameinduce.syntax.normalise import normalise
from frameinduce.syntax.tagger import Tagger
from frameinduce.syntax.user_dictionary import user_dictionary

PIECES = [*"猫一二がをにしてアーｶ1a 　😀αЖ、ぬゃ々〇・", "走った", "かける", "涙ぐめる", "東京都", "ものの"]


@pytest.fixture(scope="module")
def tag():
    tagger = Tagger()

    def words(text):
        tagged = tagger.tag([text])
        pairs = zip(tagged.morphemes, tagged.spans, strict=True)
        return [(text[start:stop], tagger.table.morphemes[number]) for number, (start, stop) in pairs]

    return words


@pytest.fixture(scope="module")
def mecab():
    options = ["-r", SYSTEM_DIR / "mecabrc", "-d", SYSTEM_DIR, "-u", user_dictionary()]
    return fugashi.GenericTagger(shlex.join(map(str, options)))


@given(
    st.lists(st.builds(str.__mul__, st.sampled_from(PIECES), st.sampled_from([1, 1, 1, 2, 24, 25, 26]))).map("".join)
)
@example("にわとりがいるのをみたことはないかもしれないといっていた" * 200)
def test_the_search_finds_what_mecab_finds(tag, mecab, text):
    try:
        expected = [(node.surface, *node.feature[:4]) for node in mecab(normalise(text + "。")[0])]
    except UnicodeDecodeError:
        assume(False)
    assert [(word.surface, *word[3:7]) for _, word in tag(text + "。")] == expected


def test_spans_point_into_the_text_as_written(tag):
    words = tag(" 弟（５歳）が ｶﾞﾗｽを\u200b割った")
    assert [(written, word.surface) for written, word in words] == [
        ("弟", "弟"),
        ("が", "が"),
        ("ｶﾞﾗｽ", "ガラス"),
        ("を", "を"),
        ("割った", "割った"),
    ]


@pytest.mark.parametrize(
    "text", ["そうでっしゃろ", "店のでっちが でぽかんとした", "見たことあらへん", "行くまぁ" * 400]
)
def test_entries_cut_in_mid_character_do_no_harm(tag, text):
    assert "".join(written for written, _ in tag(text)) == text.replace(" ", "")


@pytest.mark.parametrize(
    ("text", "written", "spelling"),
    [
        ("庭に猫がいる。", "いる", "居る"),
        ("噂をきいた。", "きいた", "聞く"),
        ("暇がないです。", "ない", "無い"),
        ("鞄をもって、出た。", "もって", "持つ"),
        ("山へ往った。", "往った", "行く"),
        ("手が顫えている。", "顫えて", "震える"),
        ("切手をください", "ください", "下さる"),
        ("休んだほうがいい。", "いい", "良い"),
        ("姉の後を慕うて行く。", "慕うて", "慕う"),
        ("雲が高うて、見えぬ。", "高うて", "高い"),
        ("傘を買うために出た。", "買う", "買う"),
        ("いい天気ですねー。", "ねー", "ね"),
    ],
)
def test_spellings_of_fiction_and_chat(tag, text, written, spelling):
    assert dict(tag(text))[written].spelling == spelling


def test_an_unknown_word_is_marked_and_is_its_own_lemma(tag):
    word = tag("ヌポポンガを買う")[0][1]
    assert (word.lemma, word.known) == ("ヌポポンガ", False)


def test_the_word_eos_does_not_end_a_sentence(tag):
    assert [written for written, _ in tag("EOS\nEOS")] == ["EOS", "EOS"]
