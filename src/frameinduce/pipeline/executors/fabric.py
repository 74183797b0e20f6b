"""Jobs dealt by cost to Lightning Fabric's ranks. Rank 0 drives the stages, and the others serve what it sends."""

import json
import os
import sys
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from typing import TYPE_CHECKING

import torch
from lightning_fabric import Fabric

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.executors import worker_count
from frameinduce.pipeline.executors.local import LocalExecutor
from frameinduce.pipeline.executors.processes import start_child, stop_child
from frameinduce.pipeline.executors.ranks import Launch, join, join_on_loopback, outside_launch
from frameinduce.pipeline.task import Job, balance, portable

if TYPE_CHECKING:
    from frameinduce.pipeline.config import Config

_RANK_VARIABLE = "FRAMEINDUCE_RANK"
_LOST_RANK = "One of Fabric's ranks has died. If memory ran out, use fewer. The same command goes on from here."


def open_executor(config: "Config") -> AbstractContextManager["FabricExecutor"]:
    launch = outside_launch()
    return _among_launched_ranks(config, launch) if launch else _with_own_ranks(config)


@contextmanager
def _among_launched_ranks(config: "Config", launch: Launch) -> Iterator["FabricExecutor"]:
    shared = max(1, worker_count(config) // launch.ranks_per_node)
    executor = FabricExecutor(join(launch), shared if config.workers else launch.cores_per_rank or shared)
    if not executor.fabric.is_global_zero:
        sys.exit(executor.follow())
    yield executor
    executor.fabric.broadcast(None)
    torch.distributed.destroy_process_group()


@contextmanager
def _with_own_ranks(config: "Config") -> Iterator["FabricExecutor"]:
    """One rank for each GPU, or else for each worker."""
    cores = worker_count(config)
    ranks = min(cores, (config.device != "cpu" and torch.cuda.device_count()) or cores)
    with tempfile.TemporaryDirectory() as folder, ExitStack() as cleanup:
        common, children = [ranks, f"{folder}/meeting", cores // ranks], []
        cleanup.callback(lambda: torch.distributed.is_initialized() and torch.distributed.destroy_process_group())
        for rank in range(1, ranks):
            children.append(start_child(__name__, {_RANK_VARIABLE: json.dumps([rank, *common])}))
            cleanup.callback(stop_child, children[-1])
        if not all(child.stdout and child.stdout.readline() for child in children):
            raise FrameinduceError(_LOST_RANK)
        yield FabricExecutor(join_on_loopback(0, ranks, f"{folder}/meeting"), cores // ranks)


def serve() -> None:
    """The life of a rank that rank 0 has started."""
    rank, ranks, meeting_file, workers = json.loads(os.environ[_RANK_VARIABLE])
    print("ready", flush=True)
    os.dup2(2, 1)
    FabricExecutor(join_on_loopback(rank, ranks, meeting_file), workers).follow()


class FabricExecutor:
    def __init__(self, fabric: Fabric, workers: int) -> None:
        self.fabric, self.workers = fabric, workers

    def run(self, jobs: Sequence[Job], gpus: int = 0) -> Iterator[Job]:
        shares = balance(jobs, self.fabric.world_size)
        try:
            self.fabric.broadcast((shares, gpus))
        except RuntimeError:
            raise FrameinduceError(_LOST_RANK) from None
        elsewhere = [job for share in shares[1:] for job in share]
        for job in self._run_share(shares[0], gpus):
            yield job
            yield from _take_finished(elsewhere)
        errors: list[Exception] = []
        gathering = threading.Thread(target=lambda: errors.extend(self._exchange(None)), daemon=True)
        gathering.start()  # in a thread, since Ctrl-C cannot interrupt a collective call
        while gathering.is_alive():
            gathering.join(0.5)
            yield from _take_finished(elsewhere)
        if errors:
            raise errors[0]
        yield from elsewhere

    def follow(self) -> int:
        """Serve rank 0 until it is finished, and return the exit code."""
        with suppress(RuntimeError):  # rank 0 has gone, and has said why
            while order := self.fabric.broadcast(None):
                shares, gpus = order
                error = None
                try:
                    list(self._run_share(shares[self.fabric.global_rank], gpus))
                except Exception as caught:
                    error = portable(caught)
                self._exchange(error)
            torch.distributed.destroy_process_group()
            return 0
        return 1

    def _run_share(self, jobs: Sequence[Job], gpus: int) -> Iterator[Job]:
        """GPU jobs run in the rank's own process, which is bound to its GPU."""
        return LocalExecutor(1 if gpus else self.workers).run(jobs)

    def _exchange(self, error: Exception | None) -> list[Exception]:
        """Wait for every rank to finish its share, and return their errors."""
        errors: list[Exception | None] = [None] * self.fabric.world_size
        try:
            torch.distributed.all_gather_object(errors, error)
        except RuntimeError:
            return [FrameinduceError(_LOST_RANK)]
        return [error for error in errors if error]


def _take_finished(jobs: list[Job]) -> list[Job]:
    """Remove and return the jobs whose markers have appeared."""
    finished = {job.marker: job for job in jobs if job.marker.exists()}
    jobs[:] = [job for job in jobs if job.marker not in finished]
    return list(finished.values())
