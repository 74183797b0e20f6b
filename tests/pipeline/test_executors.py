import os
from pathlib import Path

import psutil
import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.executors.local import LocalExecutor
from frameinduce.pipeline.stage import Stage, Task
from frameinduce.pipeline.task import Job, balance


@pytest.fixture
def stage(tmp_path):
    return Stage("sample", Config(), tmp_path, {}, LocalExecutor(2))


def test_reports_come_in_task_order_from_single_threaded_workers(stage, tasks):
    reports = stage.map([Task(f"t{n}", tasks.whereabouts, (n,), cost=n) for n in range(6)])
    assert [report["value"] for report in reports] == list(range(6))
    assert len({report["process"] for report in reports} - {os.getpid()}) == 2
    assert {report["OMP_NUM_THREADS"] for report in reports} == {"1"}
    assert not any(psutil.pid_exists(report["process"]) for report in reports)


def test_finished_tasks_are_not_run_again(stage, tasks, tmp_path):
    work = [Task(name, tasks.die, (tmp_path / name, 0)) for name in "ab"]
    stage.map(work[:1])
    assert stage.map(work) == ["survived", "survived"]
    assert [(tmp_path / name).read_text() for name in "ab"] == ["x", "x"]


def test_each_worker_gets_its_own_gpu(stage, tasks, monkeypatch):
    monkeypatch.setenv("CUDA_VISIBLE_DEVICES", "4,6")
    stage.executor = LocalExecutor(8)
    reports = stage.map([Task(f"t{n}", tasks.whereabouts, (n,)) for n in range(6)], gpus=2)
    assert sorted(gpu for _, gpu in {(r["process"], r["CUDA_VISIBLE_DEVICES"]) for r in reports}) == ["4", "6"]


def test_a_dead_worker_is_replaced_and_messages_reach_the_user(stage, tasks, tmp_path, caplog):
    assert stage.map([Task("a", tasks.die, (tmp_path / "tally", 2)), Task("b", tasks.warn)]) == ["survived", None]
    assert caplog.text.count("A worker died on a (signal 9") == 2
    assert "5% of it is odd" in caplog.text


def test_a_task_that_keeps_killing_workers_ends_the_run(stage, tasks, tmp_path):
    with pytest.raises(FrameinduceError, match="died 3 times on a"):
        stage.map([Task("a", tasks.die, (tmp_path / "tally", 99)), Task("b", tasks.warn)])


def test_an_error_stops_the_other_workers_at_once(stage, tasks):
    before = set(psutil.Process().children())
    with pytest.raises(FrameinduceError, match="is not Japanese"):
        stage.map([Task("a", tasks.sleep_for_ever), Task("b", tasks.refuse)])
    assert set(psutil.Process().children()) <= before


def test_a_bug_in_a_worker_keeps_its_traceback(stage):
    with pytest.raises(ValueError, match="invalid literal") as caught:
        stage.map([Task("a", int, ("x",)), Task("b", int, ("1",))])
    assert "task.py" in caught.value.__notes__[0]


def test_shares_are_balanced_by_cost():
    jobs = [Job(Task(str(cost), print, cost=cost), Path()) for cost in (1, 2, 3, 4, 10)]
    assert [[job.task.cost for job in share] for share in balance(jobs, 2)] == [[10], [4, 3, 2, 1]]
