import csv
import json
import shutil

import numpy as np
import pytest
from matplotlib.image import imread

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.config import load_config
from frameinduce.pipeline.run import train
from frameinduce.pipeline.sweep.grid import grid
from frameinduce.pipeline.sweep.heat_map import best_by_cell
from frameinduce.pipeline.sweep.report import Result, write_reports


def results(run):
    with (run / "sweep/results.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def builds(run, stage):
    records = (json.loads(path.read_bytes()) for path in run.glob("sweep/*/run.json"))
    return sum(not record["stages"][stage]["reused"] for record in records)


def test_a_sweep_shares_its_stages_resumes_and_names_the_best(settings, export, tmp_path, cli):
    first = cli("sweep", *settings, f"out={tmp_path}", "model.alpha=0.001,1000", "model.beta=0.01,1")
    assert first.code == 0, first.err
    assert first.out == (tmp_path / "sweep/results.md").read_text(encoding="utf-8")
    assert [builds(tmp_path, stage) for stage in ("extract", "count", "vectors", "cluster")] == [1, 1, 1, 4]
    assert imread(tmp_path / "sweep/heatmap.png").std() > 0

    scores = {path: path.stat().st_mtime_ns for path in tmp_path.glob("sweep/*/scores.json")}
    assert cli("sweep", *settings, f"out={tmp_path}", "model.alpha=0.001,1,1000", "model.beta=0.01,1").code == 0
    assert {path: path.stat().st_mtime_ns for path in scores} == scores
    rows = results(tmp_path)
    assert len(rows) == 6
    assert "model.alpha=1,model.beta=0.01" in {row["folder"] for row in rows}
    objectives = [float(row["objective"]) for row in rows]
    assert objectives == sorted(objectives, reverse=True)

    best = train(load_config([f"config={tmp_path}/sweep/best.yaml"]))
    assert export(best) == export(tmp_path / "sweep" / rows[0]["folder"])
    assert json.loads((best / "run.json").read_bytes())["stages"]["extract"]["reused"]


def test_a_sweep_in_a_run_folder_uses_its_stages_and_outlives_a_failed_point(settings, finished, tmp_path, cli):
    run = shutil.copytree(finished, tmp_path / "run")
    outcome = cli("sweep", *settings, f"out={run}", "prune.min_predicate_examples=99999,7")
    assert outcome.code == 0, outcome.err
    assert [(row["objective"] == "", "no frames" in row["problem"]) for row in results(run)] == [(0, 0), (1, 1)]
    assert builds(run, "extract") == 0
    assert (run / "lexicon.sqlite").read_bytes() == (finished / "lexicon.sqlite").read_bytes()
    assert {path.name for path in run.glob("stages/*")} == {path.name for path in finished.glob("stages/*")}


def test_the_highest_objective_wins_and_a_failure_comes_last(tmp_path):
    failed, low, high = grid(["model.alpha=1,2,3"])
    others = ("sense_f1", "sense_coverage", "coverage", "frames_per_verb", "estimated_valid")
    scores = [{"objective": value} | dict.fromkeys(others, 1 - value) for value in (0.0, 0.7)]
    ranked = write_reports([Result(failed, {}, "no frames"), Result(low, scores[0]), Result(high, scores[1])], tmp_path)
    assert [result.point for result in ranked] == [high, low, failed]
    assert load_config([f"config={tmp_path}/best.yaml"]) == high.config


def test_any_key_is_an_axis_but_the_corpus():
    points = grid(["corpus=a,b", "vectors=x/y.vec,x_y.vec", "method=tiered,baseline,tiered", "seed=4"])
    assert [list(point.values) for point in points] == [["vectors.path", "method"]] * 4
    assert {(point.config.corpus, point.config.seed) for point in points} == {(("a", "b"), 4)}
    assert len({point.name for point in points}) == 4
    assert not any("/" in point.name for point in points)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["model.alpha=1"], "nothing to sweep"),
        (["model.alpha=1,-1"], "out of range"),
        (["model.alpah=1,2"], "Did you mean model.alpha"),
        (["workers=1,2"], "cannot be swept"),
        (["seed=1,2", "seed=3"], "given twice"),
    ],
)
def test_a_bad_grid_is_refused(arguments, message):
    with pytest.raises(FrameinduceError, match=message):
        grid(arguments)


def test_a_cell_of_the_heat_map_is_the_best_over_the_other_keys():
    points = [("1x", "p", 0.2), ("1x", "q", 0.5), ("1y", "p", None), ("2x", "p", 0.1)]
    rows, columns, best = best_by_cell([({"a": a, "b": b, "c": c}, score) for (a, b), c, score in points])
    assert (rows, columns) == (["1", "2"], ["x", "y"])
    np.testing.assert_equal(best, [[0.5, np.nan], [0.1, np.nan]])
