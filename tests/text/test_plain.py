import io
import lzma
import sys
import textwrap
import tracemalloc
import unicodedata
from collections import Counter

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from frameinduce.errors import FrameinduceError
from frameinduce.text.read import read_sentences
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources
from frameinduce.text.split import split_sentences

STORY = [
    "朝早く起きた母は、庭に咲いた花を何本か切って、玄関の花瓶に飾りました。",
    "父はトラックの荷台に重い木箱を積んでから、隣の町の市場へ向かって出発した。",
    "兄は「今日は雨が降る。傘を持って行け。」と言ったが、誰も聞いていなかった。",
    "夕方になると空が暗くなり、大粒の雨が屋根を激しくたたき始めた。",
]


def wrapped(text, width):
    return "\n".join(textwrap.wrap(text, width)) + "\n"


@pytest.mark.parametrize("width", [10, 17, 25, 40])
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_hard_wrapped_lines_are_joined(read, width, form):
    text = "ある一日\n\n" + wrapped("".join(STORY[:2]), width) + wrapped("　" + "".join(STORY[2:]), width)
    assert read(unicodedata.normalize(form, text)) == [unicodedata.normalize(form, s) for s in ["ある一日", *STORY]]


def test_wrapping_is_undone_across_blocks(read):
    assert read(wrapped("".join(STORY), 30) * 1500) == STORY * 1500


def test_lines_broken_by_hand_are_joined(read):
    text = "お知らせ\n\n明日の会議では、\n来年の予算を\n話し合います。\n資料は受付で\n配ります。\n"
    assert read(text) == ["お知らせ", "明日の会議では、来年の予算を話し合います。", "資料は受付で配ります。"]


@pytest.mark.parametrize(
    "lines",
    [
        [
            "母が玄関に花を飾る",
            "父が荷台に箱を積む",
            "兄が台所で水を飲む",
            "姉が居間で本を読む",
            "弟が公園で球を投げる。",
        ],
        ["来週の会議についてのお知らせ", "会議を開きます。"],
        ["こんにちは", "今日は暑いですね", "そうですね。", "昨日は海に行きました", "いいですね！"],
    ],
)
def test_lines_without_a_full_stop_stay_apart(read, lines):
    assert read("\n".join(lines)) == lines


def test_the_real_chat_corpus_is_not_taken_for_wrapped_text(read, shared):
    with lzma.open(shared / "corpus/chat.txt.xz", "rt", encoding="utf-8") as file:
        lines = [line for line in file.read(400_000).split("\n") if line]
    assert set(read("\n".join(lines))) == {sentence for line in lines for sentence in split_sentences(line)}


def test_with_lines_a_line_is_a_sentence_and_its_id_is_the_line_number(read):
    lines = ["　花を飾る。荷を積む。 ", "", "1,水を", "2,下人《げにん》が飲む"]
    sentences = read.sentences(read.save("\r\n".join(lines)), lines=True)
    assert [s[:2] for s in sentences] == [("a.txt:1", lines[0]), ("a.txt:3", lines[2]), ("a.txt:4", lines[3])]


@pytest.mark.parametrize(
    "text", ["猫", "ねる", "パン", "iPhoneを買った😀", "[1] 本を読む。", "1,000円を払う。\n2,000円を払う。"]
)
def test_tiny_inputs_come_through_standard_input(read, monkeypatch, text):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert [s[:2] for s in read.sentences("-")] == [(f"stdin:{n}", s) for n, s in enumerate(text.split("\n"), 1)]


def test_a_large_file_without_line_breaks_is_ordinary_input(read):
    assert read("".join(STORY) * 2500) == STORY * 2500
    assert not read.drops


@pytest.mark.parametrize("lines", [False, True])
def test_an_endless_sentence_is_skipped_in_bounded_memory(read, lines):
    (source,) = find_sources([str(read.save("花を飾る。\n" + "あ" * 8_000_000 + "\n荷を積む。"))])
    drops = Counter()
    tracemalloc.start()
    texts = [sentence.text for sentence in read_sentences(source, TextSettings(lines=lines), drops)]
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert (texts, drops) == (["花を飾る。", "荷を積む。"], {"too_long": 1})
    assert peak < 8_000_000


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Only English here.\n", "not Japanese"),
        ("我们喜欢学习中文。\n", "not Japanese"),
        ("한국어 문장입니다.\n", "not Japanese"),
        ("<!DOCTYPE html><p>花を飾る。</p>", "HTML"),
        (bytes(range(256)) * 20, "binary"),
        (b"\0" * 4096, "binary"),
        (b"\x89PNG\r\n\x1a\n", "binary"),
    ],
)
def test_a_named_file_that_is_no_japanese_text_is_an_error(read, content, cause):
    with pytest.raises(FrameinduceError, match=f"a.txt .*{cause}"):
        read(content)


def test_an_empty_file_is_reported_but_is_no_error(read, caplog):
    assert read("\n") == []
    assert read.drops == {"file_empty": 1}
    assert "a.txt holds no text" in caplog.text


PARTS = st.sampled_from(
    [
        *'花を飾る。「」《》｜\n\n\r\t,;"{}[]:1 \0',
        "text",
        "本文",
        "EOS",
        "sep=",
        "# S-ID:",
        "* -1D",
        "［＃",
        "］",
        "<doc id=",
    ]
)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=200)
@given(
    st.lists(PARTS, max_size=40).map("".join) | st.binary(),
    st.sampled_from(["a.txt", "a.csv", "a.jsonl"]),
    st.booleans(),
)
def test_any_file_gives_writable_sentences_or_a_message(read, content, name, lines):
    try:
        texts = read(content, name, lines=lines)
    except FrameinduceError as error:
        assert name in str(error)
    else:
        assert all(text.encode() and "\n" not in text and "\0" not in text for text in texts)
