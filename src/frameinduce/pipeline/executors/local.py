"""Worker processes on this machine. Each takes the next job when it is free, and a dead one is replaced."""

import logging
import os
import pickle
import selectors
import signal
import sys
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO, TYPE_CHECKING, cast

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.executors import ATTEMPTS, worker_count
from frameinduce.pipeline.executors.processes import start_child, stop_child
from frameinduce.pipeline.task import Job, Outcome, run_elsewhere

if TYPE_CHECKING:
    from frameinduce.pipeline.config import Config

logger = logging.getLogger(__name__)


@contextmanager
def open_executor(config: "Config") -> Iterator["LocalExecutor"]:
    yield LocalExecutor(worker_count(config))


class LocalExecutor:
    """Workers live for one call of `run`, so their memory is free for whatever comes next."""

    def __init__(self, workers: int) -> None:
        self.workers = workers

    def run(self, jobs: Sequence[Job], gpus: int = 0) -> Iterator[Job]:
        count = min(self.workers, gpus or self.workers, len(jobs))
        if count <= 1:
            for job in jobs:
                job.run()
                yield job
            return
        workers = [_Worker(_own_gpu(index) if gpus else {}) for index in range(count)]
        try:
            yield from _share_out(jobs, workers)
        finally:
            for worker in workers:
                worker.stop()


def _own_gpu(index: int) -> dict[str, str]:
    visible = os.environ.get("CUDA_VISIBLE_DEVICES")
    return {"CUDA_VISIBLE_DEVICES": visible.split(",")[index] if visible else str(index)}


class _Worker:
    def __init__(self, environment: dict[str, str]) -> None:
        self.environment = environment
        self.start()

    def start(self) -> None:
        self.process = start_child(__name__, self.environment)
        self.jobs, self.outcomes = cast(IO[bytes], self.process.stdin), cast(IO[bytes], self.process.stdout)

    def stop(self) -> None:
        stop_child(self.process)

    def send(self, job: Job) -> None:
        with suppress(BrokenPipeError):  # `receive` finds that it is dead
            pickle.dump(job, self.jobs)
            self.jobs.flush()

    def receive(self) -> Outcome | None:
        try:
            return pickle.load(self.outcomes)
        except (EOFError, pickle.UnpicklingError):
            return None

    def cause_of_death(self) -> str:
        code = self.process.wait()
        return f"exit code {code}" if code >= 0 else f"signal {-code}, {signal.strsignal(-code)}"


def _share_out(jobs: Sequence[Job], workers: Sequence[_Worker]) -> Iterator[Job]:
    waiting, idle = deque(jobs), list(workers)
    deaths: Counter[str] = Counter()
    with selectors.DefaultSelector() as busy:
        while waiting or busy.get_map():
            while waiting and idle:
                worker, job = idle.pop(), waiting.popleft()
                worker.send(job)
                busy.register(worker.outcomes, selectors.EVENT_READ, (worker, job))
            for ready, _ in busy.select():
                worker, job = busy.unregister(ready.fileobj).data
                idle.append(worker)
                if outcome := worker.receive():
                    outcome.deliver()
                    yield job
                else:
                    deaths[job.task.name] += 1
                    _replace(worker, job.task.name, deaths[job.task.name])
                    waiting.appendleft(job)


def _replace(worker: _Worker, task: str, deaths: int) -> None:
    cause = worker.cause_of_death()
    if deaths == ATTEMPTS:
        raise FrameinduceError(
            f"A worker died {deaths} times on {task} ({cause}). If memory ran out, lower `workers`. "
            "The same command goes on from here."
        )
    logger.warning("A worker died on %s (%s). A new one tries again.", task, cause)
    worker.stop()
    worker.start()


def serve() -> None:
    """The life of a worker."""
    outcomes = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must stay out of the pipe
    with suppress(EOFError, BrokenPipeError):
        while True:
            pickle.dump(run_elsewhere(pickle.load(sys.stdin.buffer)), outcomes)
            outcomes.flush()
