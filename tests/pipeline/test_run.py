import csv
import io
import json
import os
import shutil

import pytest

from frameinduce.pipeline.config import load_config
from frameinduce.pipeline.config_files import presets
from frameinduce.pipeline.run import STAGE_NAMES, plan, train


@pytest.fixture
def copy(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "run")


def record(run):
    return json.loads((run / "run.json").read_text(encoding="utf-8"))


def rebuilt(run):
    return [name for name, stage in record(run)["stages"].items() if not stage["reused"]]


def test_run_json_describes_the_run(finished, corpus):
    found = record(finished)
    assert found["format_version"] == 1
    assert found["config"]["corpus"] == [str(corpus)]
    assert found["config"]["model"]["sweeps"] == 10
    assert {"python", "frameinduce", "numba"} <= found["versions"].keys()
    assert tuple(found["stages"]) == STAGE_NAMES
    assert all(stage["seconds"] > 0 for stage in found["stages"].values())
    assert found["stages"]["extract"]["sentences"] == 768
    assert found["peak_memory_mb"] > 50


@pytest.mark.parametrize("preset", presets())
def test_every_preset_runs(preset, settings, copy, cli):
    small = [
        "prune.min_examples=2",
        "prune.min_cases=1",
        "prune.min_argument_count=1",
        "prune.min_predicate_examples=5",
    ]
    outcome = cli("train", f"config={preset}", *settings, *small, f"out={copy}")
    assert outcome.code == 0, outcome.err
    assert "積む:1" in outcome.out


@pytest.mark.parametrize("change", ["workers=2", "shard_size=77"])
def test_the_frames_do_not_depend_on_how_the_work_is_divided(change, settings, finished, export, tmp_path):
    assert export(train(load_config([*settings, change, f"out={tmp_path}"]))) == export(finished) != []


def test_only_what_a_change_reaches_is_built_again(settings, copy):
    (copy / "notes.txt").write_text("mine")
    (copy / "stages/mine").mkdir()
    assert rebuilt(train(load_config([*settings, f"out={copy}", "workers=2"]))) == []
    assert rebuilt(train(load_config([*settings, f"out={copy}", "model.alpha=0.37"]))) == ["cluster", "merge"]
    current = {stage["folder"] for stage in record(copy)["stages"].values()}
    assert {path.name for path in (copy / "stages").iterdir()} == current | {"mine"}
    assert (copy / "notes.txt").read_text() == "mine"


def test_an_edit_that_keeps_size_and_date_is_noticed(settings, corpus, export, tmp_path):
    text = tmp_path / "a.txt"
    shutil.copy(corpus, text)
    config = load_config([*settings[1:], f"corpus={tmp_path}", f"out={tmp_path}/run"])  # a run inside its own corpus
    assert "牛乳" in "".join(export(train(config)))
    assert rebuilt(train(config)) == []
    before = text.stat()
    text.write_bytes(text.read_bytes().replace("牛乳".encode(), "紅茶".encode()))
    os.utime(text, ns=(before.st_atime_ns, before.st_mtime_ns))
    frames = "".join(export(train(config)))
    assert "紅茶" in frames
    assert "牛乳" not in frames


def test_a_changed_vector_file_is_noticed(settings, tmp_path):
    names = []
    for value in ("1", "0.5"):
        (tmp_path / "v.vec").write_text(f"1 2\n水 {value} 0\n", encoding="utf-8")
        names.append(
            {step.name: step.folder_name for step in plan(load_config([*settings, f"vectors={tmp_path}/v.vec"]))}
        )
    assert [name for name in STAGE_NAMES if names[0][name] != names[1][name]] == ["vectors", "cluster", "merge"]


def test_a_stage_that_lost_a_file_is_built_again(settings, copy, finished, export):
    next(copy.glob("stages/extract-*/arguments/*")).unlink()
    (copy / "lexicon.sqlite").write_text("damaged")
    (copy / "run.json").write_text("{")
    assert rebuilt(train(load_config([*settings, f"out={copy}"]))) == ["extract"]
    assert export(copy) == export(finished)


def test_the_corpus_may_be_standard_input(settings, corpus, finished, export, tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(corpus.read_bytes())))
    assert export(train(load_config([*settings[1:], "corpus=-", f"out={tmp_path}"]))) == export(finished)


def test_convergence_goes_through_fabrics_logger(settings, copy):
    train(load_config([*settings, f"out={copy}", "logger=csv", "model.alpha=0.5"]))
    with (copy / "logs/cluster/version_0/metrics.csv").open() as file:
        steps = [int(row["step"]) for row in csv.DictReader(file)]
    assert len(steps) > 1
    assert steps == sorted(steps)


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("corpus=無い.txt", "無い.txt does not exist"),
        ("vectors=無い.vec", "無い.vec"),
        ("syntax.model=無い.npz", "無い.npz"),
        ("text.encoding=klingon", "klingon"),
        ("model.alpah=1", "Did you mean model.alpha"),
        ("model.sweeps=0", "at least 1"),
        ("out=/dev/null/run", "Cannot write to the folder"),
    ],
)
def test_a_mistake_exits_2_with_its_cause(argument, message, settings, tmp_path, cli):
    outcome = cli("train", *settings, f"out={tmp_path}", argument)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err
    assert not list(tmp_path.glob("stages/*/sentences"))


def test_cuda_without_a_gpu_is_refused_before_any_work(settings, tmp_path, cli):
    if pytest.importorskip("torch").cuda.is_available():
        pytest.skip("this machine has a GPU")
    outcome = cli("train", *settings, f"out={tmp_path}/run", "device=cuda")
    assert outcome.code == 2
    assert "no CUDA GPU" in outcome.err
    assert not (tmp_path / "run").exists()


def test_a_corpus_that_yields_no_frames_keeps_the_last_lexicon(settings, copy, finished, export, tmp_path, cli):
    (tmp_path / "short.txt").write_text("母が花を飾った。\n", encoding="utf-8")
    outcome = cli("train", *settings[1:], f"corpus={tmp_path}/short.txt", f"out={copy}")
    assert outcome.code == 2
    assert "no frames" in outcome.err
    assert export(copy) == export(finished)


def test_a_run_folder_from_a_newer_version_is_left_alone(settings, tmp_path, cli):
    (tmp_path / "run.json").write_text('{"format_version": 99}')
    outcome = cli("train", *settings, f"out={tmp_path}")
    assert outcome.code == 2
    assert "Upgrade frameinduce" in outcome.err
    assert not (tmp_path / "stages").exists()
