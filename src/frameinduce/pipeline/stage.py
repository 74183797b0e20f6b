"""What a stage is given, and how it hands work to the executor.

A stage is a module of `frameinduce.pipeline.stages` with:

- `inputs(config)`: the settings and file stamps that its result depends on, as JSON values or dataclasses;
- `run(stage)`: fills `stage.folder`, which may hold what a killed run of the same stage left;
- `NEEDS`: the earlier stages that it reads (all of them, when absent);
- `CODE`: globs, within the package, of the code and data that shape its result (everything, when absent).
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from frameinduce.pipeline.config import Config
from frameinduce.pipeline.executors import Executor, worker_count
from frameinduce.pipeline.progress import progress_bar
from frameinduce.pipeline.task import Job, Task

__all__ = ["Stage", "Task", "Upstream"]

MARKERS, PARTS = ".done", "parts"


class Upstream(NamedTuple):
    """A finished stage."""

    folder: Path
    report: dict[str, Any]


@dataclass
class Stage:
    name: str
    config: Config
    folder: Path
    upstream: dict[str, Upstream]
    executor: Executor
    report: dict[str, Any] = field(default_factory=dict)  # goes into run.json
    drops: Counter[str] = field(default_factory=Counter)  # what was left out, by reason
    metrics: list[tuple[int, dict[str, float]]] = field(default_factory=list)

    @property
    def workers(self) -> int:
        """Cores that work done in this process may use."""
        return worker_count(self.config)

    @property
    def parts(self) -> Path:
        """A folder for what only this stage reads. It goes once the stage is marked as finished, and no sooner:
        a resumed stage skips the tasks that filled it."""
        (self.folder / PARTS).mkdir(exist_ok=True)
        return self.folder / PARTS

    def map(self, tasks: Iterable[Task], label: str = "", *, gpus: int = 0) -> list[Any]:
        """Run the tasks that no earlier attempt finished, costliest first, and return every task's report in order.

        `gpus` is how many this machine has, when the tasks will use one. Each worker then has a GPU to itself.
        """
        (self.folder / MARKERS).mkdir(exist_ok=True)
        jobs = [Job(task, self.folder / MARKERS / f"{task.name}.json") for task in tasks]
        if len({job.marker for job in jobs}) < len(jobs):
            raise ValueError(f"The tasks of {self.name} need distinct names.")
        waiting = sorted((job for job in jobs if not job.marker.exists()), key=lambda job: -job.task.cost)
        if waiting:
            with progress_bar(label or self.name, sum(job.task.cost for job in waiting)) as advance:
                for job in self.executor.run(waiting, gpus):
                    advance(job.task.cost)
        return [job.report() for job in jobs]

    def log_metrics(self, metrics: Mapping[str, float], step: int) -> None:
        """Keep a point of a convergence curve. Fabric's logger gets them when the stage ends."""
        self.metrics.append((step, dict(metrics)))
