"""Where jobs run: in processes here, on Fabric's ranks, or on a Ray cluster."""

import os
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from importlib import import_module
from typing import TYPE_CHECKING, Protocol

import psutil

if TYPE_CHECKING:
    from frameinduce.pipeline.config import Config
    from frameinduce.pipeline.task import Job

ATTEMPTS = 3  # of a job whose worker dies
_BYTES_A_WORKER = 1_500_000_000  # a parser with full caches, and room to spare


class Executor(Protocol):
    def run(self, jobs: Sequence["Job"], gpus: int = 0) -> Iterator["Job"]:
        """Run the jobs, which come costliest first, and yield each one when it is finished."""


def open_executor(config: "Config") -> AbstractContextManager[Executor]:
    return import_module(f"{__name__}.{config.executor}").open_executor(config)


def worker_count(config: "Config") -> int:
    """`workers`, or as many as the cores that this process may use and the machine's memory allow."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return config.workers or max(1, min(cores, psutil.virtual_memory().total // _BYTES_A_WORKER))
