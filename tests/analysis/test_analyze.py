import json

import pytest

from frameinduce.analysis.api import analyze

TREE = """# S-ID:s-1
* 2D
+ 2D
本 ほん 本 名詞 6 普通名詞 1 * 0 * 0 NIL
は は は 助詞 9 副助詞 2 * 0 * 0 NIL
* 2D
+ 2D
兄 あに 兄 名詞 6 普通名詞 1 * 0 * 0 NIL
が が が 助詞 9 格助詞 1 * 0 * 0 NIL
* -1D
+ -1D{}
読む よむ 読む 動詞 2 * 0 子音動詞マ行 9 基本形 2 NIL
EOS
"""


def cases(run, text, unit=None):
    predicates = analyze(run, text)[0]["predicates"]
    predicate = next(each for each in predicates if unit in (None, each["unit"]))
    return {arg["word"]: arg["case"] for arg in predicate["args"]}


@pytest.mark.parametrize(
    ("text", "word", "case"),
    [
        ("兄は本を読んだ。", "兄", "ガ"),
        ("その本は兄が読んだ。", "本", "ヲ"),
        ("兄が読んだ本を借りた。", "本", "ヲ"),
        ("本を読む人が増えた。", "人", "ガ"),
        ("兄が本を読んだ理由を尋ねた。", "理由", "外の関係"),
        ("象は鼻が長い。", "象", "ガ２"),
        ("昨日は兄が本を読んだ。", "昨日", "時間"),
        ("本を読んだのは兄だ。", "の", "ガ"),
        ("本を読むのが好きだ。", "の", "外の関係"),
    ],
)
def test_hidden_cases(toy_run, text, word, case):
    assert cases(toy_run, text)[word] == case


def test_the_cases_of_one_predicate_are_chosen_together(toy_run):
    assert cases(toy_run, "兄は酒は飲まない。") == {"兄": "ガ", "酒": "ヲ"}
    assert cases(toy_run, "本と雑誌は兄が読んだ。") == {"本": "ヲ", "雑誌": "ヲ", "兄": "ガ"}


def test_a_record_has_the_frame_and_the_evidence(toy_run):
    [record] = analyze(toy_run, "訓練は男が積んでいた。")
    [predicate] = record["predicates"]
    topic = predicate["args"][0]
    assert (predicate["frame"], predicate["backed_off_to"]) == ("積む:2", "積む")
    assert (record["text"][slice(*topic["span"])], topic["hidden"], topic["cases"][0]["case"]) == (
        "訓練は",
        "topic",
        "ヲ",
    )
    assert (topic["evidence"]["basis"], topic["evidence"]["like"]) == ("similar", "経験")
    assert sum(option["probability"] for option in topic["cases"]) == pytest.approx(1, abs=0.1)


def test_an_unknown_predicate_gets_no_frame_and_says_why(toy_run):
    [predicate] = analyze(toy_run, "犬が走った。")[0]["predicates"]
    assert (predicate["frame"], predicate["frames"]) == (None, [])
    assert "not in the lexicon" in predicate["reason"]


def test_a_frame_chosen_without_evidence_says_so(toy_run):
    [predicate] = analyze(toy_run, "積んだ。")[0]["predicates"]
    assert predicate["frame"] == "積む:1" and "no noun supports" in predicate["reason"]


@pytest.mark.parametrize(("word", "verb"), [("ピストル", "撃つ"), ("カラオケ", "歌う+いる")])
def test_frames_rank_attachments(toy_run, word, verb):
    [record] = analyze(toy_run, f"彼は{word}で歌っている女を撃つ。")
    [(unit, arg)] = [
        (each["unit"], arg) for each in record["predicates"] for arg in each["args"] if arg["word"] == word
    ]
    assert unit == verb == arg["attachments"][0]["unit"]
    assert len(arg["attachments"]) == 2


@pytest.mark.parametrize("text", ["", "……", "はは、はは。", "abc", "兄は" * 300 + "読む。", "𠮷田は😀本も読む"])
def test_odd_input_keeps_its_place(toy_run, text):
    for attach in (False, True):
        [record] = analyze(toy_run, [text], attach=attach)
        assert record["text"] == text
        json.dumps(record, allow_nan=False)


def test_the_command_reads_trees_but_never_their_answers(cli, toy_run, tmp_path):
    outputs = []
    for answer in ("", ' <rel type="デ" target="本" sid="s-1" id="0"/>'):
        (tmp_path / "a.knp").write_text(TREE.format(answer), encoding="utf-8")
        outputs.append(cli("analyze", toy_run, tmp_path / "a.knp", "--json").out)
    [predicate] = json.loads(outputs[0])["predicates"]
    assert outputs[0] == outputs[1]
    assert (predicate["frame"], [arg["case"] for arg in predicate["args"]]) == ("読む:1", ["ヲ", "ガ"])


def test_the_command_explains_itself(cli, toy_run, tmp_path):
    (tmp_path / "a.txt").write_text("石炭は男が船に積んだ。犬が走る。", encoding="cp932")
    out = cli("analyze", toy_run, tmp_path / "a.txt").out
    for part in ("積む:1 {荷物, 材木}ヲ", "ヲ 石炭  topic: ヲ", "like 荷物", "seen 30×", "走る is not in the lexicon"):
        assert part in out


def test_a_missing_run_or_file_exits_2(cli, toy_run, tmp_path):
    for run, name in ((toy_run, "absent.txt"), (tmp_path / "absent", "absent")):
        outcome = cli("analyze", run, tmp_path / "absent.txt")
        assert outcome.code == 2 and name in outcome.err
