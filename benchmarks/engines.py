"""Each engine beside `reference`, on one batch, with the same sweeps and no early stopping.

python benchmarks/engines.py [RUN] [--sweeps 10] [--share 1] [--engines numba,torch,variational] [key=value ...]

RUN is a run folder, or a file from batches.py. Without one, a made-up batch with a corpus's skew is used.
"""

import json
import time
from dataclasses import replace

import numpy as np
from batches import batch_parser, describe, read_inputs
from threadpoolctl import threadpool_limits

from frameinduce.cluster.batch import Batch
from frameinduce.cluster.engines import cluster
from frameinduce.cluster.settings import ModelSettings

NUMBA_ROUNDS = 5  # its runs are short enough for other processes to disturb


def measure(batch: Batch, settings: ModelSettings, device: str = "cpu", threads: int = 1, rounds: int = 1) -> dict:
    cluster(batch.select(np.arange(1)), settings, device=device)  # imports and compiles
    seconds = np.inf
    for _ in range(rounds):
        started = time.perf_counter()
        result = cluster(batch, settings, device=device, threads=threads)
        seconds = min(seconds, time.perf_counter() - started)
    return {"seconds": round(seconds, 3)} | {name: round(value, 3) for name, value in result.trace[-1].items()}


def main() -> None:
    parser = batch_parser(__doc__, sweeps=10)
    parser.add_argument("--engines", default="numba,torch,variational")
    arguments = parser.parse_intermixed_args()
    batch, settings = read_inputs(arguments)
    runs = {}
    with threadpool_limits(1):
        for engine in ["reference", *arguments.engines.split(",")]:
            rounds = NUMBA_ROUNDS if engine == "numba" else 1
            runs[engine] = measure(batch, replace(settings, engine=engine), rounds=rounds)
            if engine == "numba":
                runs["numba_two_cores"] = measure(batch, replace(settings, engine=engine), threads=2, rounds=rounds)
    for run in runs.values():
        run["times_reference"] = round(runs["reference"]["seconds"] / run["seconds"], 1)
    if "numba" in runs:
        runs["numba_two_cores"]["times_one_core"] = round(
            runs["numba"]["seconds"] / runs["numba_two_cores"]["seconds"], 2
        )
    print(json.dumps(describe(batch) | {"sweeps": settings.sweeps} | runs, indent=2))


if __name__ == "__main__":
    main()
