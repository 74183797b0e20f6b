import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from frameinduce.text.filters import is_symbol_heavy
from frameinduce.text.settings import TextSettings
from frameinduce.text.split import split_sentences


@pytest.mark.parametrize(
    "marked",
    [
        "母が花を飾る。|父が荷物を積む。",
        "母が花を飾る．|父が，荷物を積む．",
        "母が花を飾る.|父が荷物を積む.|3人が手伝う.",
        "ﾊﾟﾝを焼く｡|ﾐﾙｸを注ぐ｡",
        "本当か！？|信じられない!|帰ろう",
        "兄は「もう遅い。帰ろう。」と言った。|弟は黙った。",
        "「もう遅い。帰ろう。」で話は終わった。",
        "「もう遅い。|帰ろう。」|「まだ早い。」",
        "「もう遅い。」|ところが誰も立たない。",
        "「帰るの？」|姉が尋ねた。",
        "「もう帰る」|「まだ早い」|「そうかな」",
        "「春」「夏」「秋」を歌う。",
        "「帰るの？」と姉が尋ねた。",
        "「『春。』を読んだ。いい本だ」と言う。",
        "雨か？と思って窓を開けた。",
        "雨か？|とにかく窓を閉めよう。",
        "寺（現存しない。跡地は公園）を訪ねた。|（翌日も訪ねた。）|帰った。",
        "３．５キロと2.5キロの荷をU.S.A.へ送る。",
        "Yahoo!ニュースとexample.com/?q=1とメモ.txtを見た。",
        "それは...違う。|それは……違う。",
        "１．はじめに",
        "「閉じない括弧がある。|次の文だ。",
        "待って。。。|行くから。",
    ],
)
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_sentences_end_where_a_reader_ends_them(marked, form):
    marked = unicodedata.normalize(form, marked)
    assert split_sentences(marked.replace("|", "")) == marked.split("|")


def test_space_and_line_ends_belong_to_no_sentence():
    assert split_sentences("　題名 \r\n\n花を飾る。 荷を積む\u2028水を飲む\f") == [
        "題名",
        "花を飾る。",
        "荷を積む",
        "水を飲む",
    ]


@given(st.text('あとが花A1。．.！?「」『』（）()"、 　\n') | st.text())
def test_splitting_loses_only_space(text):
    sentences = split_sentences(text)
    assert "".join("".join(sentences).split()) == "".join(text.split())
    assert all(sentence and sentence == sentence.strip() and sentence in text for sentence in sentences)


@pytest.mark.parametrize(
    "text", ["YouTubeを見た。", "寿司🍣を食べた😀。", "「はい。」", "２０２０年に３回勝った。", "ﾊﾟﾝを焼く"]
)
def test_ordinary_sentences_pass_the_symbol_filter(text):
    assert not is_symbol_heavy(text, TextSettings())


@pytest.mark.parametrize(
    "text", ["★☆★新着★☆★", "We met at the station.", "https://example.com/a/b?c=d を見る", "(^o^)/わー"]
)
def test_symbol_heavy_sentences_fail_it_unless_it_is_off(text):
    assert is_symbol_heavy(text, TextSettings())
    assert not is_symbol_heavy(text, TextSettings(max_symbol_share=1))
