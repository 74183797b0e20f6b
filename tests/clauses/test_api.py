import csv
import json
import shutil
import sqlite3
from contextlib import closing

import pytest

from frameinduce.clauses import table
from frameinduce.clauses.api import clause_patterns
from frameinduce.clauses.store import write_bundled_patterns
from frameinduce.errors import FrameinduceError
from frameinduce.files import DATA_DIR
from frameinduce.lexicon.writer import LexiconWriter


@pytest.fixture(scope="module")
def patterns(pattern_run):
    return clause_patterns(pattern_run)


def test_each_suffix_is_counted_and_normalised(patterns):
    found = patterns.find("には", by="frequency")
    assert [pattern[1:3] for pattern in found] == [("必要だ", 30), ("有る", 10), ("一番だ", 3)]
    assert found[0].correlation == pytest.approx(30 / (200 * (43 / 200) * (31 / 200)), abs=1e-4)
    assert {pattern.ending for pattern in patterns.find(predicate="産む")} == {"て", "して", "結婚して"}
    assert len(patterns.find(limit=2)) == 2


def test_rare_endings_and_predicates_fall_below_the_floor(patterns):
    with pytest.raises(FrameinduceError, match="Near matches: には, は"):
        patterns.find("買うには")
    with pytest.raises(FrameinduceError, match="predicate “揚げる”"):
        patterns.find(predicate="揚げる")


def test_a_doubtful_arc_counts_only_if_it_had_no_rival(make_pattern_run):
    run = make_pattern_run({("て", "行く", 20, True): 10, ("て", "行く", 20, False): 5, ("て", "行く", 90, False): 1})
    assert clause_patterns(run).find()[0].frequency == 11


@pytest.mark.parametrize(
    ("ending", "predicate"),
    [("〜には、", "必要"), ("～には", "必要でした"), (" ニハ ", "必要である"), ("には", "必要だ")],
)
def test_queries_may_be_typed_in_any_form(patterns, ending, predicate):
    assert [pattern[:3] for pattern in patterns.find(ending, predicate)] == [("には", "必要だ", 30)]


def test_the_command_lists_patterns(cli, pattern_run):
    assert cli("clauses", pattern_run, "--ending", "には").out.splitlines()[1].split()[:3] == ["には", "必要だ", "30"]
    [record] = json.loads(cli("clauses", pattern_run, "--predicate", "産む", "--limit", 1, "--json").out)
    assert list(record) == ["ending", "predicate", "frequency", "correlation", "smoothed"]
    assert cli("clauses", pattern_run, "--ending", "ば", "--predicate", "産む") == (0, "", "No pattern matches.\n")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--ending", "[/b]'"], "no clause pattern"),
        (["--ending", ""], "no clause pattern"),
        (["--predicate", ""], "no clause pattern"),
        (["--by", "size"], "cannot be ranked"),
        (["--attach", " "], "no sentence"),
        (["--attach", "帰る。", "--ratio", "nan"], "out of range"),
        (["--attach", "帰る。", "--ending", "て"], "only one"),
        (["--export", "patterns.xlsx"], ".tsv, .csv or .jsonl"),
    ],
)
def test_a_mistake_gets_a_message(cli, pattern_run, arguments, message):
    code, out, err = cli("clauses", pattern_run, *arguments)
    assert (code, out) == (2, "")
    assert message in err


def test_every_format_exports_the_same_rows(cli, patterns, pattern_run, tmp_path):
    expected = [pattern._asdict() for pattern in patterns.find(limit=None)]
    as_text = [{name: str(value) for name, value in row.items()} for row in expected]
    for name in ("a.jsonl", "a.csv"):
        patterns.export(tmp_path / name)
    assert list(map(json.loads, (tmp_path / "a.jsonl").read_text("utf-8").splitlines())) == expected
    assert list(csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines())) == as_text
    assert (
        list(csv.DictReader(cli("clauses", pattern_run, "--export", "-").out.splitlines(), delimiter="\t")) == as_text
    )
    assert "lexicon itself" in cli("clauses", pattern_run, "--export", pattern_run / "lexicon.sqlite").err


def test_a_spreadsheet_gets_no_formula(make_pattern_run, tmp_path):
    clause_patterns(make_pattern_run({("=1+1", "行く"): 10})).export(tmp_path / "a.csv")
    assert "\n'=1+1," in (tmp_path / "a.csv").read_text("utf-8")


@pytest.mark.parametrize("clauses", [0, 9])
def test_a_small_corpus_says_why_it_has_no_patterns(cli, make_pattern_run, clauses):
    code, out, err = cli("clauses", make_pattern_run({("て", "行く"): clauses}), "--ending", "て", "--json")
    assert (code, out) == (0, "[]\n")
    assert f"only {clauses} subordinate clauses" in err


def test_a_lexicon_without_patterns_says_so_and_attaches_by_the_parser(cli, tmp_path):
    with LexiconWriter(tmp_path / "lexicon.sqlite"):
        pass
    code, out, err = cli("clauses", tmp_path, "--attach", "雨が降れば、傘を買って帰る。", "--json")
    assert code == 0
    assert "not made from text" in err
    assert {each["smoothed"] for each in json.loads(out)["clauses"][0]["candidates"]} == {1}


def test_a_damaged_or_newer_table_is_refused(pattern_run, tmp_path, monkeypatch):
    path = shutil.copy(pattern_run / "lexicon.sqlite", tmp_path)
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("UPDATE clause_patterns SET part = substr(part, 1, 300)")
    with pytest.raises(FrameinduceError, match="damaged"):
        clause_patterns(path)
    monkeypatch.setattr(table, "FORMAT_VERSION", 0)
    with pytest.raises(FrameinduceError, match="Upgrade"):
        clause_patterns(pattern_run)


def test_patterns_move_the_parsers_odds(patterns):
    [sentence] = patterns.attach("雨が降れば、傘を買って家に帰る。", ratio=1)
    first, second = sentence["clauses"]
    buy, go_home = first["candidates"]
    assert (first["text"], first["head"], second["text"], second["head"]) == ("降れば", 1, "買って", 0)
    assert go_home["probability"] / buy["probability"] > go_home["parser"] / buy["parser"]
    assert patterns.attach("雨が降れば、傘を買って家に帰る。", ratio=1e30)[0]["clauses"][0]["head"] is None


def test_the_bundled_table_is_small_and_holds_well_known_patterns(tmp_path):
    with LexiconWriter(tmp_path / "lexicon.sqlite") as writer:
        write_bundled_patterns(writer.connection)
    patterns = clause_patterns(tmp_path)
    assert "必要だ" in [pattern.predicate for pattern in patterns.find("には", limit=5)]
    assert patterns.find("かは", "不明だ")[0].correlation > 10
    assert sum(path.stat().st_size for path in DATA_DIR.glob("clauses.*")) < 600_000
