"""One shard of work, and the one body that every executor runs for it."""

import json
import logging
import logging.handlers
import sys
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path

ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


class Task(NamedTuple):
    """`function(*arguments)` writes its own files, and returns a report of JSON values.

    The function is a top-level one, and it may run twice: after a crash, it starts again from the beginning.
    """

    name: str  # unique within the stage, and usable as a file name
    function: Callable[..., Any]
    arguments: tuple[Any, ...] = ()
    cost: float = 1.0


class Job(NamedTuple):
    """A task, and the marker that is written last to say that it is finished."""

    task: Task
    marker: Path

    def run(self) -> None:
        with threadpool_limits(1):  # the workers fill the cores, and sums must not depend on a thread count
            report = self.task.function(*self.task.arguments)
        write_json(self.marker, report)

    def report(self) -> Any:
        return read_json(self.marker)


class Outcome(NamedTuple):
    """What another process sends back about a job."""

    messages: list[tuple[str, int, str]]
    error: Exception | None

    def deliver(self) -> None:
        for logger, level, message in self.messages:
            logging.getLogger(logger).log(level, "%s", message)
        if self.error:
            raise self.error


def run_elsewhere(job: Job) -> Outcome:
    """Run a job in a process whose messages and errors the user would not see."""
    logger, handler = logging.getLogger("frameinduce"), logging.handlers.BufferingHandler(sys.maxsize)
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        job.run()
        error = None
    except Exception as caught:
        error = portable(caught)
    finally:
        logger.removeHandler(handler)
    return Outcome([(record.name, record.levelno, record.getMessage()) for record in handler.buffer], error)


def portable(error: Exception) -> Exception:
    """The error in a form that survives pickling, with the traceback kept as a note."""
    keep = isinstance(error, FrameinduceError) or type(error).__module__ == "builtins"
    copy = error if keep else RuntimeError(f"{type(error).__name__}: {error}")
    copy.add_note("In the worker:\n" + "".join(traceback.format_exception(error)))
    return copy


def balance(jobs: Sequence[Job], count: int) -> list[list[Job]]:
    """Deal the jobs into `count` shares of nearly equal cost: the costliest left goes to the lightest share."""
    shares: list[list[Job]] = [[] for _ in range(count)]
    loads = [0.0] * count
    for job in sorted(jobs, key=lambda job: -job.task.cost):
        lightest = loads.index(min(loads))
        shares[lightest].append(job)
        loads[lightest] += job.task.cost
    return shares


def write_json(path: Path, value: Any) -> None:
    with atomic_path(path) as scratch:
        scratch.write_bytes(json_bytes(value))


def json_bytes(value: Any) -> bytes:
    text = json.dumps(value, ensure_ascii=False, indent=2, default=lambda number: number.tolist())  # NumPy's
    return f"{text}\n".encode(errors="backslashreplace")  # a file name may hold undecodable bytes


def read_json(path: Path) -> Any:
    return json.loads(path.read_bytes())
