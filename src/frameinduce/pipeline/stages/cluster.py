"""Counts and vectors to a frame number for each initial frame."""

from itertools import zip_longest
from pathlib import Path
from typing import Any

import pyarrow as pa

from frameinduce.cluster.devices import resolve
from frameinduce.cycles import without_cycle_collection
from frameinduce.induce.clustering import cluster_predicates
from frameinduce.induce.counts import Counts
from frameinduce.induce.predicate import Predicate
from frameinduce.induce.settings import InductionSettings
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.induction import (
    PATTERNS_A_SHARD,
    Inputs,
    induction_settings,
    load,
    unit_shards,
)
from frameinduce.pipeline.stage import Stage, Task
from frameinduce.tables import write_table

NEEDS = ("count", "vectors")
CODE = (
    "induce",
    "examples/units.py",
    "cluster",
    "vectors/similarity.py",
    "pipeline/induction.py",
    "pipeline/stages/cluster.py",
)
LABELS = pa.schema([("unit", pa.string()), ("labels", pa.list_(pa.int32()))])
DEVICE_SHARD_FACTOR = 10  # the PyTorch engines pay for each step, not for each group


def inputs(config: Config) -> dict[str, Any]:
    settings = vars(induction_settings(config)).copy()
    del settings["frames"]
    return settings | {"placement": resolve(config.model.engine, config.device)}


def run(stage: Stage) -> None:
    engine, device = resolve(stage.config.model.engine, stage.config.device)
    files, settings = Inputs.of(stage), induction_settings(stage.config)
    size = PATTERNS_A_SHARD * (DEVICE_SHARD_FACTOR if engine in ("torch", "variational") else 1)
    tasks = [
        Task(name, cluster_shard, (units, files, settings, device, stage.folder / f"{name}.parquet"), cost)
        for name, units, cost in unit_shards(Counts(files.counts), size)
    ]
    reports = stage.map(tasks, gpus=_gpus(device))
    load.cache_clear()
    items = sum(report["items"] for report in reports)
    for sweep, metrics in enumerate(_summed_traces(reports, items), 1):
        stage.log_metrics(metrics, sweep)
    stage.report.update(engine=engine, device=device, initial_frames_sampled=items)


@without_cycle_collection()
def cluster_shard(
    units: list[str], files: Inputs, settings: InductionSettings, device: str, out: Path
) -> dict[str, Any]:
    counts, vectors = load(files)
    predicates = [Predicate.from_counts(unit, counts, settings) for unit in units]
    found = cluster_predicates(predicates, counts.words, vectors, settings, device)
    write_table(out, pa.table([units, [labels.tolist() for labels in found.labels]], schema=LABELS))
    return {"items": found.items, "trace": found.trace}


def _gpus(device: str) -> int:
    if device != "cuda":
        return int(device != "cpu")
    import torch

    return torch.cuda.device_count()


def _summed_traces(reports: list[dict[str, Any]], items: int) -> list[dict[str, float]]:
    """A shard that settled early keeps its last figures, and moves nothing."""
    traced = [report for report in reports if report["trace"]]
    sweeps = []
    for points in zip_longest(*(report["trace"] for report in traced)):
        total = dict.fromkeys(traced[0]["trace"][0], 0.0)
        for report, point in zip(traced, points, strict=True):
            for name, value in (point or report["trace"][-1] | {"moved": 0}).items():
                total[name] += value * report["items"] / items if name == "moved" else value
        sweeps.append(total)
    return sweeps
