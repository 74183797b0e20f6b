"""What the torch engine's block updates change, on the groups that are large enough to get them.

python benchmarks/blocks.py [RUN] [--sweeps 20] [--share 1] [--smallest 200] [key=value ...]

`agreement` is the mean adjusted Rand index with an exact chain. A second exact chain shows how much of it is chance.
"""

import json
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
from batches import batch_parser, describe, read_inputs

from frameinduce.cluster.engines import cluster
from frameinduce.cluster.result import Result
from frameinduce.cluster.steps import block_starts
from frameinduce.evaluation.statistics import adjusted_rand_index

SHARES = (1 / 64, 1 / 16, 1 / 4, 1)


def main() -> None:
    parser = batch_parser(__doc__, sweeps=20)
    parser.add_argument("--smallest", type=int, default=200, help="leave out groups with fewer initial frames")
    arguments = parser.parse_intermixed_args()
    batch, settings = read_inputs(arguments)
    batch = batch.select(np.flatnonzero(batch.sizes >= arguments.smallest))
    exact, largest = replace(settings, engine="numba"), int(batch.sizes.max())
    yardstick = cluster(replace(batch, seeds=~batch.seeds), exact).labels

    def report(result: Result, steps: int) -> dict:
        groups = (slice(*bounds) for bounds in pairwise(batch.group_starts))
        tables = (Counter(zip(yardstick[items], result.labels[items], strict=True)) for items in groups)
        return {
            "steps": steps,
            "frames": int(result.trace[-1]["frames"]),
            "log_likelihood_per_item": round(result.trace[-1]["log_likelihood"] / len(yardstick), 3),
            "agreement": round(np.mean([adjusted_rand_index(table) for table in tables]), 3),
        }

    runs = {"exact": report(cluster(batch, exact), largest)}
    for share in SHARES:
        result = cluster(batch, replace(settings, engine="torch", block_share=share))
        runs[f"block_share={share:g}"] = report(result, len(block_starts(largest, share)))
    print(json.dumps(describe(batch) | runs, indent=2))


if __name__ == "__main__":
    main()
