"""However a run stops, the last lexicon stays, and the same command goes on from there."""

import errno
import os
import resource
import shutil
import signal
import threading
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from frameinduce.pipeline.config import load_config
from frameinduce.pipeline.folder import claim
from frameinduce.pipeline.run import train
from frameinduce.tables import spilling_database

TRAIN_UNTIL_A_SHARD_IS_PARSED = """
import contextlib, signal, sys, time
from frameinduce.cli import main
from frameinduce.pipeline import stage

def wait(cost):
    print("waiting", flush=True)
    time.sleep(600)

signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
stage.progress_bar = lambda label, total: contextlib.nullcontext(wait if label == "parse" else float)
main(["train", *sys.argv[1:]])
"""


@pytest.fixture
def run(finished, tmp_path):
    """A folder with a good lexicon, and no stages."""
    for name in ("lexicon.sqlite", "run.json"):
        shutil.copy(finished / name, tmp_path)
    return tmp_path


def published(run):
    return [(run / name).read_bytes() for name in ("lexicon.sqlite", "run.json")]


def parsed_shards(run):
    return {path: path.stat().st_mtime_ns for path in run.glob("stages/extract-*/.done/parse-*.json")}


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_run_resumes(stop, settings, run, finished, export, start, wait_until, cli):
    arguments = [*settings, f"out={run}"]
    process = start("-c", TRAIN_UNTIL_A_SHARD_IS_PARSED, *arguments, "workers=2")
    assert process.stdout.readline() == "waiting\n", process.stderr.read()
    workers = process.children()
    second = cli("train", *arguments)
    assert second.code == 2
    assert "Another run is using" in second.err

    os.killpg(process.pid, stop)
    _, messages = process.communicate(timeout=60)
    wait_until(lambda: all(map(has_ended, workers)))
    assert len(workers) == 2
    assert "Traceback" not in messages
    if stop == signal.SIGINT:
        assert process.returncode == 130
        assert "the same command goes on" in messages
    assert published(run) == published(finished)

    done = parsed_shards(run)
    (run / "lexicon.sqlite").unlink()
    assert export(train(load_config(arguments))) == export(finished)
    assert 0 < len(done) < len(parsed_shards(run))
    assert done.items() <= parsed_shards(run).items()


def test_ctrl_c_inside_a_query_is_still_ctrl_c(tmp_path):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), claim(tmp_path), spilling_database(tmp_path, 1, 1) as database:
            threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
            database.execute("SELECT max(hash(range)) FROM range(100_000_000_000)")
    finally:
        signal.signal(signal.SIGINT, previous)


def test_a_stop_at_any_write_is_survived(settings, run, finished, export, monkeypatch):
    """Every file appears by a rename. Each attempt stops just before the first rename that none has reached."""
    reached, replace = set(), Path.replace

    def stopping(scratch, target):
        if run in target.parents and target not in reached:
            reached.add(target)
            raise KeyboardInterrupt
        return replace(scratch, target)

    monkeypatch.setattr(Path, "replace", stopping)
    config = load_config([*settings, "shard_size=500", f"out={run}"])
    for _ in range(100):
        with suppress(KeyboardInterrupt):
            train(config)
            break
        assert export(run) == export(finished)
    assert run / "run.json" in reached
    assert published(run) != published(finished)
    assert export(run) == export(finished)
    assert not [*run.rglob(".tmp-*"), *run.glob("stages/*/parts")]


@pytest.mark.parametrize("limit", [1_000, 40_000])
def test_writes_that_the_system_refuses_end_with_a_message(limit, settings, run, finished, export, cli):
    """A limit on file size makes the writes of Arrow, DuckDB and SQLite fail for real, as a full disk does."""
    unlimited = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, unlimited[1]))
    try:
        outcome = cli("train", *settings, f"out={run}")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, unlimited)
    assert outcome.code == 2
    assert "space" in outcome.err
    assert published(run) == published(finished)
    assert export(train(load_config([*settings, f"out={run}"]))) == export(finished)


def test_a_disk_that_fills_at_the_last_moment_keeps_the_old_pair(settings, finished, tmp_path, monkeypatch, cli):
    def half_a_copy(source, target):
        target.write_bytes(source.read_bytes()[:100])
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    run = shutil.copytree(finished, tmp_path / "run")
    monkeypatch.setattr(shutil, "copyfile", half_a_copy)
    outcome = cli("train", *settings, f"out={run}")
    assert outcome.code == 2
    assert "is full" in outcome.err
    assert published(run) == published(finished)
    assert not list(run.glob(".tmp-*"))
