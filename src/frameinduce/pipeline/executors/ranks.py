"""Becoming one of Fabric's ranks: under torchrun, under srun, or among ranks that this process starts."""

import os
import socket
from datetime import timedelta
from typing import NamedTuple
from unittest import mock

import torch
from lightning_fabric import Fabric
from lightning_fabric.plugins.environments import (
    ClusterEnvironment,
    LightningEnvironment,
    SLURMEnvironment,
    TorchElasticEnvironment,
)
from lightning_fabric.strategies import DDPStrategy

from frameinduce.errors import FrameinduceError

_PATIENCE = timedelta(days=7)  # the other ranks wait while rank 0 counts and trains the vectors


class Launch(NamedTuple):
    environment: ClusterEnvironment
    nodes: int
    ranks_per_node: int
    cores_per_rank: int = 0  # when the launcher has divided the cores already


def outside_launch() -> Launch | None:
    """How torchrun or srun started this process, if either did."""
    if TorchElasticEnvironment.detect():
        per_node = int(os.environ["LOCAL_WORLD_SIZE"])
        return Launch(TorchElasticEnvironment(), int(os.environ["WORLD_SIZE"]) // per_node, per_node)
    tasks = int(os.environ.get("SLURM_NTASKS", 1))
    if tasks == 1 or not SLURMEnvironment.detect():
        return None
    if "SLURM_STEP_ID" not in os.environ:
        raise FrameinduceError(f"Slurm gave this job {tasks} tasks, but only one has started. Put `srun` before it.")
    nodes = int(os.environ["SLURM_NNODES"])
    if tasks != nodes * int(os.environ.get("SLURM_NTASKS_PER_NODE", 0)):
        raise FrameinduceError(
            f"Fabric needs the same number of tasks on each of the {nodes} nodes. "
            "Give Slurm --ntasks-per-node instead of --ntasks."
        )
    cores = int(os.environ.get("SLURM_CPUS_PER_TASK", 1))
    return Launch(SLURMEnvironment(auto_requeue=False), nodes, tasks // nodes, cores)


def join(launch: Launch) -> Fabric:
    """Ranks exchange lists of jobs and never tensors, so they talk over Gloo even when each has a GPU."""
    strategy = DDPStrategy(cluster_environment=launch.environment, process_group_backend="gloo", timeout=_PATIENCE)
    fabric = Fabric(accelerator="cpu", devices=launch.ranks_per_node, num_nodes=launch.nodes, strategy=strategy)
    fabric.launch()
    if gpus := torch.cuda.device_count():
        torch.cuda.set_device(fabric.local_rank % gpus)
    return fabric


def join_on_loopback(rank: int, ranks: int, meeting_file: str) -> Fabric:
    """The ranks meet through a file, so no port opens to the network."""
    loopback = next(name for _, name in socket.if_nameindex() if name.startswith("lo"))
    with mock.patch.dict(os.environ, GLOO_SOCKET_IFNAME=loopback):
        store = torch.distributed.FileStore(meeting_file, ranks)
        torch.distributed.init_process_group("gloo", store=store, rank=rank, world_size=ranks, timeout=_PATIENCE)
    return join(Launch(_AlreadyStarted(rank), 1, ranks))


class _AlreadyStarted(LightningEnvironment):
    """Left to itself, Fabric would start the other ranks by running the user's whole script again."""

    def __init__(self, rank: int) -> None:
        super().__init__()
        self._rank = rank

    @property
    def creates_processes_externally(self) -> bool:
        return True

    def local_rank(self) -> int:
        return self._rank

    def node_rank(self) -> int:
        return 0
