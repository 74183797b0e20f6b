"""The batch that a run clusters, for the engine benchmarks. Saving it spares building it for each of them.

python benchmarks/batches.py RUN FILE [--share 1] [key=value ...]
"""

import argparse
import json
from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from frameinduce.cluster.batch import Batch
from frameinduce.cluster.settings import ModelSettings
from frameinduce.cluster.synthetic import skewed_batch
from frameinduce.induce.clustering import build_problems
from frameinduce.induce.predicate import Predicate
from frameinduce.pipeline.config import Config, load_config
from frameinduce.pipeline.induction import Inputs, induction_settings, load


def evenly(sizes: NDArray[np.integer], share: float) -> NDArray[np.int64]:
    """The places of a share of the sizes, spread evenly from the smallest to the largest."""
    ranks = (np.arange(0.5, len(sizes) * share) / share).astype(np.int64)
    return np.sort(np.argsort(sizes, kind="stable")[ranks])


def build_batch(files: Inputs, config: Config, share: float) -> Batch:
    (counts, vectors), settings = load(files), induction_settings(config)
    units = list(counts.units.values())
    chosen = (units[place].name for place in evenly(np.array([unit.patterns for unit in units]), share))
    predicates = (Predicate.from_counts(unit, counts, settings) for unit in chosen)
    problems = chain.from_iterable(build_problems([each], counts.words, vectors, settings) for each in predicates)
    return Batch.from_groups([problem.group for problem in problems if problem.group])


def batch_parser(description: str, sweeps: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("inputs", nargs="*", metavar="RUN | key=value", help="RUN may be a file from batches.py")
    parser.add_argument("--sweeps", type=int, default=sweeps)
    parser.add_argument("--share", type=float, default=1.0, help="the part of the batch to use, taken evenly by size")
    return parser


def read_inputs(arguments: argparse.Namespace) -> tuple[Batch, ModelSettings]:
    """Without a run, a made-up batch with a corpus's skew. The settings have no early stopping."""
    config = load_config([word for word in arguments.inputs if "=" in word])
    path = next((Path(word) for word in arguments.inputs if "=" not in word), None)
    if path and path.is_dir():
        batch = build_batch(Inputs.of_run(path), config, arguments.share)
    else:
        batch = Batch.load(path) if path else skewed_batch(20_000)
        batch = batch.select(evenly(batch.sizes, arguments.share))
    return batch, replace(config.model, sweeps=arguments.sweeps, greedy_sweeps=0, patience=0)


def describe(batch: Batch) -> dict:
    return {"groups": len(batch), "initial_frames": int(batch.sizes.sum()), "largest_group": int(batch.sizes.max())}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("run", type=Path)
    parser.add_argument("file", type=Path)
    parser.add_argument("settings", nargs="*", metavar="key=value")
    parser.add_argument("--share", type=float, default=1.0, help="the part of the predicates to use")
    arguments = parser.parse_intermixed_args()
    batch = build_batch(Inputs.of_run(arguments.run), load_config(arguments.settings), arguments.share)
    batch.save(arguments.file)
    print(json.dumps(describe(batch), indent=2))


if __name__ == "__main__":
    main()
