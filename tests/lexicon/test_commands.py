import json
import subprocess
import sys

import pytest

from frameinduce.lexicon.frame import Entry, Frame


def test_show_gives_frames_links_and_marks_in_plain_words(cli, sample_run):
    assert "荷物:54 材木:12" in cli("show", sample_run, "積む").out
    assert "Leaves out the ヲ of 積む:2" in cli("show", sample_run, "積む:3").out
    assert "ガ here is ヲ in 拡大する:1" in cli("show", sample_run, "拡大した").out
    assert "Fixed expression" in cli("show", sample_run, "運ぶ").out
    assert "includes examples of 積む" in cli("show", sample_run, "積める").out
    assert "2 more frames" in cli("show", sample_run, "積む", "--limit", 1).out


def test_show_json_is_the_list_of_records(cli, sample_run, sample_entries):
    code, out, err = cli("show", sample_run / "lexicon.sqlite", "つむ", "--json")
    assert (code, json.loads(out)) == (0, [frame.to_record() for frame in sample_entries[0].frames])
    assert "摘む" in err
    narrowed = json.loads(cli("show", sample_run, "積む", "--noun", "くるま", "--json").out)
    assert [frame["id"] for frame in narrowed] == ["積む:3", "積む:2"]


def test_a_pruned_predicate_gets_its_reason_and_an_unknown_one_near_matches(cli, sample_run):
    pruned, unknown = cli("show", sample_run, "積もる", "--json"), cli("show", sample_run, "運ばれたい")
    assert (pruned.code, pruned.out) == (0, "[]\n")
    assert "no initial frame has 2 examples" in pruned.err
    assert (unknown.code, unknown.out) == (2, "")
    assert "Near matches: 運ぶ" in unknown.err


def test_markup_and_control_characters_stay_text(cli, make_run):
    frame = Frame("見る:1", "見る", 0, "", 2, {"ヲ": {"[/b]:smile:": 1, "\x1b[2J": 1}})
    run = make_run([Entry("見る", "", "verb", 2, [frame])])
    for out in (cli("show", run, "見る").out, cli("compare", run, "見る", "見る").out):
        assert "[/b]:smile:" in out
        assert "\x1b[2J" not in out


def test_noun_search_examples_and_compare(cli, sample_run):
    noun = cli("noun", sample_run, "にもつ", "--by", "association", "--case", "を").out
    assert [line.split()[1] for line in noun.splitlines()[3:]] == ["積む", "運ぶ"]
    assert "積む+れる" in cli("search", sample_run, "つ").out
    assert cli("examples", sample_run, "積む:2", "荷物").out.startswith("🚚朝早く【荷物を】車に積んだ。")
    assert "荷物:54/100" in cli("compare", sample_run, "積む", "運ぶ").out


@pytest.mark.parametrize(
    ("arguments", "size"),
    [(["noun", "荷物"], 4), (["search"], 8), (["examples", "積む"], 4), (["compare", "積む", "積もる"], 3)],
)
def test_every_look_up_writes_json(cli, sample_run, arguments, size):
    assert len(json.loads(cli(arguments[0], sample_run, *arguments[1:], "--json").out)) == size


def test_examples_says_when_a_lexicon_has_none(cli, make_run, sample_entries):
    assert "holds no sentences" in cli("examples", make_run(sample_entries), "積む").err


def test_an_inflected_query_loads_no_heavy_library(sample_run):
    script = (
        "import atexit, sys; atexit.register(lambda: print(*sys.modules)); from frameinduce.cli import main; main()"
    )
    command = [sys.executable, "-c", script, "show", sample_run, "積まれました"]
    words = set(subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.split())
    assert "積む+れる:1" in words
    assert not words & {"numpy", "numba", "pyarrow", "torch"}
