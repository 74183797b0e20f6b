import csv
import json

import pytest

from frameinduce.ccg.bank import FILES, build_ccg
from frameinduce.ccg.coverage import evaluate

GOOD = ["荷物 を | 積む 。", "荷物 を | 積んだ 。", "本 が | 落ちた 。", "工場 を | 見学 した 。"]


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter="\t"))[1:]


@pytest.fixture
def treebank(tmp_path, record):
    def write(sketches, name="trees.knp", extra=""):
        text = "".join(record(sketch, f"s{number}") for number, sketch in enumerate(sketches))
        (tmp_path / name).write_text(text + extra, encoding="utf-8")
        return tmp_path / name

    return write


def test_the_command_writes_the_lexicon_with_counts(cli, treebank, tmp_path):
    code, out, _ = cli("ccg", treebank(GOOD), "--out", tmp_path / "ccg", "--json")
    summary = json.loads(out)
    assert (code, summary["sentences"], summary["converted"], summary["tokens"]) == (0, 4, 4, 17)
    assert json.loads((tmp_path / "ccg/summary.json").read_text()) == summary
    assert ["積む", r"(S\NP[ga])\NP[o]", "2", "積む 積んだ"] in rows(tmp_path / "ccg/lexicon.tsv")
    assert ["落ちる", r"S\NP[ga]", "1", "落ちた"] in rows(tmp_path / "ccg/lexicon.tsv")
    assert rows(tmp_path / "ccg/verbal-nouns.tsv") == [["見学する", r"(S\NP[ga])\NP[o]", "1", "見学した"]]


def test_bad_records_are_skipped_and_named(cli, treebank, record, tmp_path):
    broken = record("本 を | 読む", "broken").replace("* 1D", "* ?")
    broken += record("本 を | 読む", "failed ERROR:timeout") + record("本 を | 読む", "cut").removesuffix("EOS\n")
    bad = ["本 を>1 | 読む>0 | 朝 だ", "父 が>2 | 本 を>3 | 読む | 朝 だ"]
    code, out, _ = cli("ccg", treebank([*bad, *GOOD], extra=broken), "--out", tmp_path / "ccg")
    assert code == 0
    assert "Converted 4 of 9 sentences" in out
    assert {name: reason for name, reason, _ in rows(tmp_path / "ccg/skipped.tsv")} == {
        "s0": "not_a_tree",
        "s1": "crossing_arc",
        "broken": "malformed_record",
        "failed": "knp_error",
        "cut": "malformed_record",
    }


@pytest.mark.parametrize(
    "sketch",
    ["父 の |" * 3000 + "本 だ", "ゆっくり>3000 |" * 3000 + "読む", "本 " * 3000, "「 " * 1500 + "本 " + "」 " * 1500],
    ids=["deep", "flat", "compound", "brackets"],
)
def test_long_sentences_need_no_recursion(treebank, tmp_path, sketch):
    assert build_ccg(treebank([sketch]), tmp_path / "ccg")["converted"] == 1


def test_text_is_parsed_and_keeps_its_spelling(tmp_path):
    (tmp_path / "a.txt").write_text("父が ABC を3冊買った。猫が寝ている。", encoding="utf-8")
    assert build_ccg([tmp_path / "a.txt"], tmp_path / "ccg")["converted"] == 2
    assert " ABC)" in (tmp_path / "ccg/derivations.trees").read_text(encoding="utf-8")


def test_mistakes_exit_2_and_keep_the_earlier_output(cli, treebank, tmp_path):
    good, out = treebank(GOOD), tmp_path / "ccg"
    build_ccg(good, out)
    before = {path.name: path.read_bytes() for path in out.iterdir()}
    assert set(before) == set(FILES)
    (tmp_path / "empty.txt").touch()
    for arguments, named in [
        ([tmp_path / "absent.knp", "--out", out], "absent.knp"),
        ([tmp_path / "empty.txt", "--out", out], "empty.txt"),
        ([good, "--out", out, "--run", tmp_path / "no-run"], "no-run"),
        ([good, "--out", good], "trees.knp"),
    ]:
        code, _, err = cli("ccg", *arguments)
        assert (code, named in err) == (2, True)
    assert {path.name: path.read_bytes() for path in out.iterdir()} == before


def test_coverage_counts_word_and_category_together(treebank):
    dev = treebank(["本 を | 積んだ", "荷物 が | 咲く", "車 に | 落ちた"], "dev.knp")
    coverage = evaluate([str(treebank([GOOD[0], GOOD[2]]))], [str(dev)])["coverage"]
    assert coverage == pytest.approx(
        {"word_and_category": 5 / 9, "surface_and_category": 4 / 9, "word_alone": 6 / 9, "surface_alone": 5 / 9}
    )


def test_kwdlc_converts(shared, tmp_path):
    summary = build_ccg(shared / "gold/kwdlc-dev.knp.xz", tmp_path)
    assert summary["rate"] >= 0.92
    assert summary["categories"] < 1000
