import json
import runpy
from pathlib import Path

import numpy as np
import pytest

from frameinduce.clauses.api import clause_patterns
from frameinduce.clauses.store import write_bundled_patterns
from frameinduce.evaluation import clauses
from frameinduce.lexicon.writer import LexiconWriter

_fixtures = runpy.run_path(str(Path(__file__).parent.parent / "clauses" / "conftest.py"))
record, make_pattern_run, pattern_run = (_fixtures[name] for name in ("record", "make_pattern_run", "pattern_run"))

ITEMS = [
    "雨.が>1 降れば.、>4 傘.を>3 買って>4 帰る.。",  # the patterns choose C, rightly
    "降れば>1 買って>2 帰る.。",  # and wrongly
    "読み>3 買った>2 本.を>3 読む>4 ため.に>5 走る.。",  # no pattern; 買った is no clause
]
OTHERS = [
    "買って>1 帰る.。",
    "降れば>3 買って>3 読んで>3 帰る.。",
    "読んで>1 買った>2 本.を>4 読んで>4 帰る.。",  # A depends on a relative clause
    ITEMS[0],
    "降れば>1 買って>0 帰る.。",  # a cycle
    "読んで>2 降れば>3 買って>3 帰る.。",  # crossing arcs
]


@pytest.fixture
def gold(tmp_path):
    path = tmp_path / "gold.knp"
    path.write_text("".join(record(each, f"s{n}") for n, each in enumerate(ITEMS + OTHERS)), encoding="utf-8")
    return path


def test_table_2_counts_only_three_clause_sentences(pattern_run, gold):
    figures = clauses.evaluate(clause_patterns(pattern_run), [gold], ratio=1)
    assert (figures["items"], figures["sentences"], figures["coverage"]) == (3, 6, 1)
    assert figures["skipped"] == {"duplicate": 1, "not_a_tree": 1, "crossing_arc": 1}
    assert figures["skipped_ids"] == {"duplicate": ["s6"], "not_a_tree": ["s7"], "crossing_arc": ["s8"]}
    assert figures["nearest_clause"] == pytest.approx(2 / 3)
    assert figures["all_clauses"]["items"] == 6
    by_ratio = {cell["ratio"]: cell for cell in figures["table"]["paper"]}
    assert (by_ratio[8]["accuracy"], by_ratio[8]["decided"], by_ratio[8]["nearest_clause"]) == (0.5, 2, 0.5)
    assert by_ratio[8]["coverage"] == pytest.approx(2 / 3)


def test_the_command_prints_the_figures_even_if_nothing_is_decided(cli, pattern_run, gold):
    figures = json.loads(cli("clauses", pattern_run, "--evaluate", gold, "--ratio", 1e30, "--json").out)
    assert (figures["method"], figures["accuracy"], figures["coverage"]) == ("combined", None, 0)
    assert "100.0% coverage (3 of 3 sentences)" in cli("clauses", pattern_run, "--evaluate", gold, "--ratio", 1).out


def test_sentences_that_trained_the_parser_are_left_out(cli, pattern_run, gold, tmp_path, monkeypatch):
    monkeypatch.setattr(clauses, "TRAINED_SENTENCES", tmp_path / "trained.npy")
    np.save(clauses.TRAINED_SENTENCES, [clauses.checksum("降れば買って帰る。")])
    _, out, err = cli("clauses", pattern_run, "--evaluate", gold, "--json")
    assert json.loads(out)["items"] == 2
    assert "the parser was trained on" in err


def test_a_treebank_without_items_is_an_error(cli, pattern_run, gold):
    gold.write_text(record(OTHERS[0]), encoding="utf-8")
    code, _, err = cli("clauses", pattern_run, "--evaluate", gold)
    assert code == 2
    assert "no sentence of three clauses" in err


def test_the_bundled_patterns_meet_the_target_on_the_dev_sets(shared, tmp_path):
    with LexiconWriter(tmp_path / "lexicon.sqlite") as writer:
        write_bundled_patterns(writer.connection)
    figures = clauses.evaluate(clause_patterns(tmp_path), [shared / "gold" / "*-dev.knp.xz"])
    assert figures["accuracy"] >= 0.9
    assert figures["coverage"] >= 0.25
