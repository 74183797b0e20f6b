"""What the cluster and merge stages share: their settings, their shards of predicates and their inputs."""

from dataclasses import fields
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from frameinduce.errors import FrameinduceError
from frameinduce.induce.counts import Counts
from frameinduce.induce.settings import InductionSettings
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.folder import STAGES, read_record
from frameinduce.pipeline.stage import Stage
from frameinduce.vectors.space import WordVectors

VECTORS = "vectors.npz"
PATTERNS_A_SHARD = 40_000


class Inputs(NamedTuple):
    counts: Path
    vectors: Path

    @classmethod
    def of(cls, stage: Stage) -> "Inputs":
        return cls(stage.upstream["count"].folder, stage.upstream["vectors"].folder / VECTORS)

    @classmethod
    def of_run(cls, run: Path) -> "Inputs":
        stages = read_record(run).get("stages")
        if not stages or not (counts := run / STAGES / stages["count"]["folder"]).is_dir():
            raise FrameinduceError(f"{run} is not a finished run with its stages. Make one: python train.py out={run}")
        return cls(counts, run / STAGES / stages["vectors"]["folder"] / VECTORS)


class UnitShard(NamedTuple):
    name: str
    units: list[str]
    cost: int


def induction_settings(config: Config) -> InductionSettings:
    return InductionSettings(**{spec.name: getattr(config, spec.name) for spec in fields(InductionSettings)})


@lru_cache(maxsize=1)  # a worker keeps them from shard to shard; the folders' names are fingerprints
def load(inputs: Inputs) -> tuple[Counts, WordVectors]:
    return Counts(inputs.counts), WordVectors.load(inputs.vectors)


def unit_shards(counts: Counts, patterns: int = PATTERNS_A_SHARD) -> list[UnitShard]:
    """Runs of units in the order of the patterns file, so that each shard reads one stretch of it."""
    runs: list[list[str]] = [[]]
    costs = [0]
    for unit in counts.units.values():
        if costs[-1] >= patterns:
            runs.append([])
            costs.append(0)
        runs[-1].append(unit.name)
        costs[-1] += unit.patterns
    return [UnitShard(f"{number:05}", *shard) for number, shard in enumerate(zip(runs, costs, strict=True))]
