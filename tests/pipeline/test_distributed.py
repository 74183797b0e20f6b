"""Real Fabric ranks and a real Ray, all on loopback."""

import os
import sys

import psutil
import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.config import Config, load_config
from frameinduce.pipeline.executors import open_executor
from frameinduce.pipeline.run import train
from frameinduce.pipeline.stage import Stage, Task

# A launcher's ranks meet at PyTorch's TCP store, which listens on every interface and asks DNS about its clients.
# These meet through a file instead, and Fabric goes on from there as it would under the launcher.
RANK = """
import sys, torch.distributed as distributed
from frameinduce.cli import main

distributed.init_process_group("gloo", store=distributed.FileStore(sys.argv[2], 2), rank=int(sys.argv[1]), world_size=2)
main(["train", *sys.argv[3:]])
"""


@pytest.fixture(autouse=True)
def no_outside_cluster(monkeypatch):
    for name in [name for name in os.environ if name.startswith(("SLURM_", "RAY_", "TORCHELASTIC_"))]:
        monkeypatch.delenv(name)


def addresses_in_use():
    processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
    pids = {process.pid for process in processes}
    return {link.raddr.ip for link in psutil.net_connections() if link.pid in pids and link.raddr}


def test_ray_retries_dead_workers_and_gives_the_same_frames(settings, finished, export, tasks, tmp_path):
    pytest.importorskip("ray")
    config = load_config([*settings, "executor=ray", "workers=2", f"out={tmp_path}/run"])
    with open_executor(config) as executor:
        assert export(train(config)) == export(finished)  # on the Ray that is running already
        stage = Stage("sample", config, tmp_path, {}, executor)
        assert stage.map([Task("once", tasks.die, (tmp_path / "once", 1))]) == ["survived"]
        with pytest.raises(FrameinduceError, match="Ray gave up on always"):
            stage.map([Task("always", tasks.die, (tmp_path / "always", 99))])
        with pytest.raises(FrameinduceError, match="is not Japanese"):
            stage.map([Task("refuse", tasks.refuse)])
        assert addresses_in_use() <= {"127.0.0.1", "::1", "::ffff:127.0.0.1"}
        commands = [" ".join(child.cmdline()) for child in psutil.Process().children() if child.status() != "zombie"]
        assert not any("dashboard/dashboard.py" in command for command in commands)


def test_fabric_starts_its_own_ranks_and_hears_of_their_errors_and_deaths(tasks, tmp_path):
    config = Config(executor="fabric", workers=2, device="cpu")
    with open_executor(config) as executor:
        stage = Stage("sample", config, tmp_path, {}, executor)
        reports = stage.map([Task(f"t{cost}", tasks.whereabouts, (cost,), cost) for cost in (1, 2, 3)])
        assert [report["process"] == os.getpid() for report in reports] == [False, False, True]
        with pytest.raises(FrameinduceError, match="is not Japanese"):
            stage.map([Task("here", tasks.warn, cost=2), Task("there", tasks.refuse)])
        with pytest.raises(FrameinduceError, match="ranks has died"):
            stage.map([Task("fine", tasks.warn, cost=2), Task("fatal", tasks.die, (tmp_path / "tally", 1))])
    assert not psutil.pid_exists(reports[0]["process"])


def torchrun_variables(rank):
    counts = {"WORLD_SIZE": 2, "LOCAL_WORLD_SIZE": 2, "RANK": rank, "LOCAL_RANK": rank, "GROUP_RANK": 0}
    return {"TORCHELASTIC_RUN_ID": "test", **counts}


def srun_variables(rank):
    """Two nodes of one task each."""
    counts = {"NTASKS": 2, "NNODES": 2, "NTASKS_PER_NODE": 1, "PROCID": rank, "NODEID": rank, "LOCALID": 0}
    return {f"SLURM_{name}": value for name, value in {"JOB_NAME": "test", "STEP_ID": 0, **counts}.items()}


@pytest.mark.skipif(sys.platform != "linux", reason="names the loopback interface")
@pytest.mark.parametrize("variables", [torchrun_variables, srun_variables])
def test_two_launched_ranks_give_the_same_frames(variables, settings, finished, export, start, tmp_path):
    arguments = [*settings, "executor=fabric", f"out={tmp_path}"]
    ranks = []
    for rank in (0, 1):
        environment = {name: str(value) for name, value in variables(rank).items()} | {"GLOO_SOCKET_IFNAME": "lo"}
        ranks.append(start("-c", RANK, rank, tmp_path / "meeting", *arguments, env=os.environ | environment))
    (shown, messages), (shown_by_other, _) = (rank.communicate(timeout=300) for rank in ranks)
    assert [rank.returncode for rank in ranks] == [0, 0], messages
    assert export(tmp_path) == export(finished)
    assert "積む" in shown
    assert shown_by_other == ""


@pytest.mark.filterwarnings("ignore:The `srun` command")
@pytest.mark.parametrize(("absent", "message"), [("STEP_ID", "Put `srun` before"), ("NTASKS_PER_NODE", "--ntasks-per")])
def test_a_slurm_job_that_would_hang_is_refused(absent, message, monkeypatch):
    for name, value in srun_variables(0).items():
        monkeypatch.setenv(name, str(value))
    monkeypatch.delenv(f"SLURM_{absent}")
    with pytest.raises(FrameinduceError, match=message):
        open_executor(Config(executor="fabric"))
