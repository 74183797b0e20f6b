import io
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from frameinduce.analysis.api import analyze
from frameinduce.analysis.layer import Lesson
from frameinduce.analysis.layer_file import layer_path, load_layer, update_layer
from frameinduce.analysis.learning import learn, learned, unlearn
from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.noun_frames import noun_frame
from frameinduce.errors import FrameinduceError


@pytest.fixture
def empty(tmp_path):
    return tmp_path / "empty"


def last(run, text):
    return analyze(run, text)[0]["predicates"][-1]


def test_the_three_rules_from_an_empty_lexicon(empty):
    entries = learn(empty, "兄が答えを書く。弟が手紙を書いた。兄が黒板に答えを書いている。")
    assert [(each["rule"], each["frame"]) for each in entries] == [("a", "書く:u1"), ("c", "書く:u1"), ("b", "書く:u3")]
    assert Matcher.open(empty).frame("書く", "書く:u1").slots == {
        "ガ": {"兄": 1, "弟": 1},
        "ヲ": {"答え": 1, "手紙": 1},
    }
    assert last(empty, "黒板に字を書く。")["frame"] == "書く:u3"


def test_words_join_an_induced_frame_only_if_they_fit_it(toy_run):
    entries = learn(toy_run, ["訓練を積む。", "本を積む。"])
    assert [(each["rule"], each["frame"]) for each in entries] == [("c", "積む:2"), ("b", "積む:u2")]
    assert last(toy_run, "訓練を積んだ。")["args"][0]["evidence"]["basis"] == "learned"
    assert last(toy_run, "本を積んでいる。")["frame"] == "積む:u2"


def test_the_layer_survives_retraining_and_follows_the_new_frames(toy_run, rewrite_toy):
    learn(toy_run, "訓練を積む。")
    assert last(toy_run, "訓練を積む。")["frame"] == "積む:2"
    rewrite_toy({"積む": [{"ヲ": {"経験": 30, "修行": 9}}, {"ヲ": {"荷物": 10}}]})
    predicate = last(toy_run, "訓練を積む。")
    assert (predicate["frame"], predicate["args"][0]["evidence"]["basis"]) == ("積む:1", "learned")


def test_an_idiom_has_fixed_slots_and_may_have_a_paraphrase(empty):
    learn(empty, ["水を飲む。", "paraphrase: 息を飲む → 驚く", "idiom: 息を飲む", "is-a: 溜め息 → 息"])
    idiom = last(empty, "母は息を飲んでいた。")
    assert idiom["idiom"] and idiom["paraphrase"] == {"unit": "驚く", "args": [{"case": "ガ", "word": "母"}]}
    for other in ("酒を飲んだ。", "溜め息を飲んだ。"):
        assert last(empty, other)["frame"] == "飲む:u4"


def test_a_paraphrase_moves_its_variables_and_takes_kinds_of_its_words(empty):
    learn(empty, "paraphrase: XがYに本を貸す -> YがXに本を借りる\nis-a: 辞書 → 本")
    moved = last(empty, "兄が弟に辞書を駅で貸した。")["paraphrase"]
    assert {arg["case"]: arg["word"] for arg in moved["args"]} == {"デ": "駅", "ガ": "弟", "ニ": "兄", "ヲ": "辞書"}
    for other in ("兄が弟に車を貸した。", "兄が弟に本を貸された。"):
        assert "paraphrase" not in last(empty, other)


def test_a_noun_inherits_the_slots_of_all_that_it_is(toy_run):
    assert last(toy_run, "徳を積む。")["frame"] == "積む:1"
    learn(toy_run, "is-a: 徳 → 善行\nis-a: 善行 → 修行")
    predicate = last(toy_run, "徳を積む。")
    evidence = predicate["args"][0]["evidence"]
    assert (predicate["frame"], evidence["basis"], evidence["like"]) == ("積む:2", "is-a", "修行")


def test_nouns_are_similar_by_the_slots_that_they_share(empty):
    learn(empty, "本を読む。手紙を読む。手紙を書く。石を投げる。is-a: 本 → 品物".replace("。", "。\n"))
    matcher = Matcher.open(empty)
    assert matcher.score("書く", [("ヲ", "本")]) > 0 > matcher.score("書く", [("ヲ", "石")])
    frame = noun_frame(matcher, "本")
    assert (frame["is_a"], frame["similar"]) == (["品物"], [{"word": "手紙", "shared": 1, "slots": ["ヲ 読む"]}])


def test_a_noun_frame_joins_learned_and_induced_slots(cli, toy_run):
    learn(toy_run, "荷物を運ぶ。")
    frame = json.loads(cli("learn", toy_run, "--noun", "荷物", "--json").out)
    assert [tuple(slot.values()) for slot in frame["slots"]] == [("運ぶ", "ヲ", 1, 0), ("積む", "ヲ", 0, 126)]
    assert [other["word"] for other in frame["similar"]] == ["修行", "材木", "経験"]
    assert "材木" in cli("learn", toy_run, "--noun", "荷物").out
    assert cli("learn", toy_run, "--noun", "宇宙").code == 2


def test_a_corrected_analysis_changes_the_next_and_can_be_undone(toy_run):
    text = "男は本を読んだ。"
    learn(toy_run, text)
    [record] = analyze(toy_run, text)
    record["predicates"][0]["args"][0]["case"] = "ニ"
    learn(toy_run, record)
    assert last(toy_run, text)["args"][0]["case"] == "ニ"
    unlearn(toy_run)
    assert last(toy_run, text)["args"][0]["case"] == "ガ"


@pytest.mark.parametrize("wrap", [lambda record: record, lambda record: [record]])
def test_corrections_are_read_from_indented_json_and_arrays(cli, empty, tmp_path, wrap):
    record = {"text": "男は読む。", "predicates": [{"unit": "読む", "args": [{"case": "ニ", "word": "男"}]}]}
    (tmp_path / "a").write_text(json.dumps(wrap(record), indent=2) + "\nis-a: 桜 → 花\n", "utf-16")
    cli("learn", empty, tmp_path / "a")
    assert [each["args"] for each in learned(empty)] == [[["ニ", "男"]], []]


def test_learning_twice_adds_nothing(empty):
    assert len(learn(empty, "本を読む。本を読む。")) == 1
    assert learn(empty, "本を読む。") == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("idiom: 飲む", "no noun to fix"),
        ("idom: 息を飲む", "write a statement as"),
        ("息を飲む → 驚く", "write a statement as"),
        ("idiom: 息", "no predicate"),
        ("paraphrase: 息を飲む", "write it as"),
        ("paraphrase: 息を飲む → Xが驚く", "only on the right"),
        ("is-a: 花 → 桜", "kind of itself"),
        ("is-a: 花 → 花", "kind of itself"),
        ("is-a: 梅 桃 → 花", "not one noun"),
        ('{"text": "あ", "predicates": [{"unit": "見る", "args": [{"case": "を", "word": "空"}]}]}', "not a case"),
        ('{"text": "あ", "predicates": [{"args": 1}]}', "needs “text”"),
        ('{"text": "あ"', "line 2"),
        ('{"kind": "is-a", "text": "あ", "head": "\\ud800", "target": "い"}', "not text"),
    ],
)
def test_a_failed_learn_changes_nothing(empty, line, cause):
    learn(empty, "is-a: 桜 → 花")
    before = layer_path(empty).read_bytes()
    with pytest.raises(FrameinduceError, match=cause):
        learn(empty, ["本を読む。", line])
    assert layer_path(empty).read_bytes() == before


def test_nothing_to_learn_makes_no_folder(empty):
    with pytest.raises(FrameinduceError, match="nothing to learn"):
        learn(empty, "こんにちは。")
    assert not empty.exists()


def test_a_full_disk_changes_nothing(empty, monkeypatch):
    def fail(path, *arguments):
        path.write_bytes(b"{")
        raise OSError(28, "No space left on device")

    learn(empty, "本を読む。")
    monkeypatch.setattr(Path, "write_text", fail)
    with pytest.raises(FrameinduceError, match="No space left"):
        learn(empty, "水を飲む。")
    assert len(learned(empty)) == 1 and not list(empty.glob(".tmp-*"))


def test_writers_at_the_same_time_lose_nothing(empty):
    def add(number):
        update_layer(empty, lambda layer: layer.added([Lesson("is-a", str(number), str(number), target="数")]))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add, range(12)))
    assert [lesson.id for lesson in load_layer(empty).lessons] == list(range(1, 13))


@pytest.mark.parametrize(
    ("old", "new", "cause"), [('"version": 1', '"version": 2', "Upgrade"), ('"head"', '"hea', "line 2, is damaged")]
)
def test_a_newer_or_damaged_layer_is_refused_and_kept(empty, old, new, cause):
    learn(empty, "本を読む。")
    path = layer_path(empty)
    path.write_text(text := path.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(FrameinduceError, match=cause):
        learn(empty, "水を飲む。")
    assert path.read_text("utf-8") == text


def test_the_command_lists_copies_and_undoes(cli, toy_run, empty, tmp_path, monkeypatch):
    (tmp_path / "a.txt").write_text("本を積む。\r\nidiom: 油を売る\r\n", encoding="cp932")
    assert "(b) new frame" in cli("learn", toy_run, tmp_path / "a.txt").out
    cli("learn", toy_run / "lexicon.sqlite", "--add", "is-a: 桜 → 花")
    listing = cli("learn", toy_run, "--list", "--json").out
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(listing.encode())))
    assert "no lexicon yet" in cli("learn", empty, "-").err
    assert [each["head"] for each in learned(empty)] == ["売る", "積む", "桜"]

    assert cli("learn", toy_run, "--forget", 1, "--forget", 9).code == 2
    cli("learn", toy_run, "--forget", 1)
    cli("learn", toy_run, "--undo")
    assert [each["head"] for each in learned(toy_run)] == ["積む"]
    assert [cli("learn", toy_run, "--undo").code for _ in range(2)] == [0, 2]
    assert cli("learn", toy_run).code == cli("learn", toy_run, "--undo", "--list").code == 2
