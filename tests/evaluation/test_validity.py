import json
import re

import openpyxl
import pytest

from frameinduce.evaluation.judgements import Judgement
from frameinduce.evaluation.sheet import pool_items, read_sheet
from frameinduce.evaluation.validity import measure_validity


@pytest.fixture
def lumped(make_lexicon):
    return make_lexicon({"積む": [{"ヲ": {"経験": 30, "修行": 20}}, {"ヲ": {"荷物": 20, "くじ": 10}}]})


def test_from_the_sheet_to_table_5(loading, lumped, script, tmp_path):
    sheet, kept = tmp_path / "sheet.xlsx", tmp_path / "judgements.jsonl"
    assert script("sheet.py", loading.path, "--out", sheet).code == 0
    workbook = openpyxl.load_workbook(sheet)
    for row in workbook.active.iter_rows(min_row=2):
        row[3].value = row[4].value = "○"
    workbook.save(sheet)
    assert script("collect.py", sheet, "--into", kept, "--judge", "a", "--model").out.startswith("2 judgements")

    runs = f"default={loading.path}", f"baseline={lumped.path}"
    table = re.sub(" +", " ", script("validity.py", *runs, "--judgements", kept).out)
    assert "| 積む | 2/2 (2, 100%) | 1/1, 1 unjudged (2, 100%) |" in table
    assert "| 読む | no frames | no frames |" in table
    assert "| 100.0% [34.2%, 100.0%] | 100.0% [20.7%, 100.0%], partial |" in table
    assert "| Automatic estimate (not a judgement) | 2/2 = 100.0% | 1/2 = 50.0% |" in table
    assert "Judge a: 2 frames, model-labelled" in table

    script("sheet.py", *runs, "--out", tmp_path / "rest.csv", "--skip", kept)
    assert [row.item.frame for row in read_sheet(tmp_path / "rest.csv")] == ["ヲ格 30: 荷物 20, くじ 10"]


def test_judges_who_disagree(loading, lumped):
    judgements = [
        Judgement.of(item, natural=not any(w in item.frame for w in disliked), acceptable=True, judge=name, model=False)
        for item in pool_items([loading, lumped])
        for name, disliked in {"a": ["くじ"], "b": ["くじ", "材木"]}.items()
    ]
    result = measure_validity({"default": loading, "baseline": lumped}, judgements)
    assert [run["ratio"] for run in result["runs"].values()] == [0.5, 0.5]
    agreement = {row["question"]: (row["same"], row["kappa"]) for row in result["judge_agreement"]}
    assert agreement["valid"] == agreement["natural"] == pytest.approx((2 / 3, 0.4))
    assert agreement["acceptable"] == (1, None)
    expected = {"frames": 3, "same": 2 / 3, "kappa": 0.4, "invalid": 2, "caught": 1, "false_alarms": 0}
    assert result["estimate_agreement"] == pytest.approx(expected)


def test_without_judgements_there_is_no_ratio(loading, script):
    (run,) = json.loads(script("validity.py", loading.path, "--predicate", "積む", "--json").out)["runs"].values()
    assert (run["ratio"], run["unjudged"], run["estimated_valid"], list(run["predicates"])) == (None, 2, 2, ["積む"])


def test_a_missing_run_is_the_users_mistake(script, tmp_path):
    outcome = script("validity.py", tmp_path / "absent")
    assert (outcome.code, outcome.out) == (2, "")
    assert "absent" in outcome.err
