import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from frameinduce.analysis.convert.api import convert
from frameinduce.analysis.convert.converter import PIECE, Converter
from frameinduce.analysis.learning import learn
from frameinduce.errors import FrameinduceError


def best(converter, kana):
    return converter.record(kana)["candidates"][0]["text"]


@pytest.mark.parametrize(
    ("kana", "text"),
    [
        ("にわをはく", "庭を掃く"),
        ("おちばをはいた", "落ち葉を掃いた"),
        ("にわをはきました", "庭を掃きました"),
        ("かわをむく", "皮を剥く"),  # the noun and the verb must change together
        ("にわはもうはいた", "庭はもう掃いた"),
        ("あにがはいたにわ", "兄が掃いた庭"),
        ("にわをはいてから、かわをむいて、げたをはいた。", "庭を掃いてから、皮を剥いて、下駄を履いた。"),
    ],
)
def test_the_frames_choose_among_homophones(converter, kana, text):
    assert best(converter, kana) == text
    assert best(Converter(None), kana) != text


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("USBを3ぼんかった", "USBを3本買った"),
        ("学校へいく", "学校へ行く"),
        ("ガッコウヘイク", "学校へ行く"),
        ("ｶﾞｯｺｳﾍｲｸ", "学校へ行く"),
        ("か\u3099っこうへいく", "学校へ行く"),
        ("がっこうへ　いく", "学校へ　行く"),
        ("ネコがすきだ🐈", "ネコが好きだ🐈"),
        ("あしたはあめだ", "明日は雨だ"),
        ("いぬがいっぴきいる", "犬が一匹いる"),
        ("がっこうへいってねた", "学校へ行って寝た"),
        ("でんぱどけい", "電波時計"),
        ("すてらんてぃすのくるま", "ステランティスの車"),
    ],
)
def test_kinds_of_input(typed, text):
    assert best(Converter(None), typed) == text


def test_candidates_are_distinct_ranked_and_explained(converter):
    candidates = converter.record("にわをはく。いきをはく。", limit=0)["candidates"]
    scores = [each["score"] for each in candidates]
    assert len({each["text"] for each in candidates}) == len(candidates) > 5
    assert scores == sorted(scores, reverse=True)
    assert math.isclose(sum(scores), 1, abs_tol=0.05)
    assert [(each["frame"], each["args"]) for each in candidates[0]["predicates"]] == [
        ("掃く:1", [{"case": "ヲ", "word": "庭"}]),
        ("吐く:1", [{"case": "ヲ", "word": "息"}]),
    ]


def test_an_unknown_predicate_is_named_and_the_choice_stays_open(converter):
    first, *_ = converter.record("ねこをかう")["candidates"]
    assert first["score"] < 0.95
    assert "not in the lexicon" in first["predicates"][0]["reason"]


@pytest.mark.parametrize("text", ["", "  ", "hello", "東京", "ーー"])
def test_no_kana_gives_no_candidates(converter, text):
    assert converter.record(text) == {"text": text, "candidates": [], "reason": "there are no kana to convert"}


def test_a_long_line_is_cut_between_words(converter, monkeypatch):
    sizes, rank = [], converter.rank
    monkeypatch.setattr(converter, "rank", lambda lattice: sizes.append(len(lattice)) or rank(lattice))
    assert best(converter, "でんしゃでがっこうへいって" * 20) == "電車で学校へ行って" * 20
    assert max(sizes) <= PIECE


@settings(max_examples=40)
@given(st.text("かんっーをゃゐゔゝカｶﾞ漢A1. 。\n\x00\ud800", max_size=12))
def test_any_text_keeps_what_is_not_kana(text):
    candidates = Converter(None).record("あ" + text)["candidates"]
    assert candidates
    for candidate in candidates:
        assert all(candidate["text"].count(kept) >= text.count(kept) for kept in "漢A1.\x00\ud800")


def test_what_is_learned_comes_first(convert_run):
    kana = ["ひをたく", "かれはひをたいている"]
    assert not any("焚" in record["candidates"][0]["text"] for record in convert(convert_run, ["くさをたく"]))
    learn(convert_run, ["草を焚く。", "火を焚く。"])
    texts = [record["candidates"][0]["text"] for record in convert(convert_run, ["くさをたく", *kana])]
    assert texts == ["草を焚く", "火を焚く", "彼は火を焚いている"]


@pytest.mark.parametrize("arguments", [{"lines": b"x"}, {"lines": None}, {"lines": "あ", "limit": -1}])
def test_wrong_arguments_are_refused(arguments):
    with pytest.raises(FrameinduceError):
        convert(None, **arguments)


def test_the_command_writes_a_record_a_line(cli, convert_run):
    (kana := convert_run / "kana.txt").write_bytes("にわをはく\r\nOK\r\nいきをはく\r\n".encode("cp932"))
    records = [json.loads(line) for line in cli("convert", convert_run, kana, "--json", "--limit", 1).out.splitlines()]
    assert [[each["text"] for each in record["candidates"]] for record in records] == [["庭を掃く"], [], ["息を吐く"]]
    assert "  庭を掃く\n" in cli("convert", convert_run, kana).out
    assert cli("convert", convert_run / "absent", kana).code == 2
