"""Checks the PyTorch engines on your GPU, and times them beside `numba` on all cores. Exits 1 if a check fails.

python benchmarks/device.py [RUN] [--device auto] [--sweeps 20] [--share 1] [key=value ...]
"""

import json
import os
import sys
from dataclasses import replace

import numpy as np
import torch
from batches import batch_parser, describe, read_inputs
from engines import measure

from frameinduce.cluster import lockstep
from frameinduce.cluster.batch import Batch
from frameinduce.cluster.devices import resolve
from frameinduce.cluster.engines import cluster
from frameinduce.cluster.result import renumber
from frameinduce.cluster.settings import ModelSettings
from frameinduce.cluster.synthetic import planted_group, skewed_batch
from frameinduce.errors import FrameinduceError
from frameinduce.vectors.settings import SimilaritySettings
from frameinduce.vectors.similarity import FEWEST_WORDS_FOR_DEVICE, same_case_similarity
from frameinduce.vectors.space import unit_rows

CHECKED = ModelSettings(alpha=0.01, beta=0.1, sweeps=10, likelihood="paper", start_temperature=1.0, patience=0)


def recovers_planted_frames(engine: str, device: str) -> bool:
    group, truth = planted_group(60, 4, seed=1, least_count=5, noise=0.7)  # clear enough for any correct sampler
    batch = Batch.from_groups([group])
    found = cluster(batch, replace(CHECKED, engine=engine), device=device, initial=np.arange(60)).labels
    return np.array_equal(found, renumber(truth, batch.group_starts))


def ignores_other_groups(engine: str, device: str) -> bool:
    batch, settings = skewed_batch(100), replace(CHECKED, engine=engine)
    some = np.arange(len(batch))[::-3]
    whole, part = (cluster(each, settings, device=device).labels for each in (batch, batch.select(some)))
    return np.array_equal(whole[batch.items_of(some)], part)


def finds_the_same_neighbours(device: str) -> bool:
    random, size = np.random.default_rng(0), 2 * FEWEST_WORDS_FOR_DEVICE
    arguments = unit_rows(random.normal(0.5, 1, (size, 50))), random.integers(3, size=size), SimilaritySettings()
    return (same_case_similarity(*arguments, device) != same_case_similarity(*arguments)).nnz == 0


def sweeps_without_waiting(device: str) -> bool:
    batch = skewed_batch(100)
    bucket = lockstep.Bucket(batch, CHECKED, device)
    sweep = bucket.start(np.zeros(batch.sizes.sum(), np.int32), capacity=32)
    uniforms = bucket.layout.put(lockstep.counted_uniforms(batch, 0))
    torch.cuda.set_sync_debug_mode("error")
    try:
        sweep.run(uniforms, 1.0)
    except RuntimeError as error:
        print(error, file=sys.stderr)
        return False
    finally:
        torch.cuda.set_sync_debug_mode("default")
    return True


def run_checks(device: str) -> dict[str, bool]:
    checks = {
        f"{engine}_{check.__name__}": check(engine, device)
        for engine in ("torch", "variational")
        for check in (recovers_planted_frames, ignores_other_groups)
    }
    checks["finds_the_same_neighbours"] = finds_the_same_neighbours(device)
    if device.startswith("cuda"):
        checks["sweeps_without_waiting"] = sweeps_without_waiting(device)
    return checks


def main() -> None:
    parser = batch_parser(__doc__, sweeps=20)
    parser.add_argument("--device", default="auto")
    arguments = parser.parse_intermixed_args()
    device, cores = resolve("torch", arguments.device).device, os.cpu_count() or 1
    if device == "cpu":
        print("This runs on the CPU, and so says nothing about a GPU.", file=sys.stderr)
    is_cuda = device.startswith("cuda")
    checks = run_checks(device)
    batch, settings = read_inputs(arguments)
    runs = {"numba": measure(batch, replace(settings, engine="numba"), threads=cores)}
    for engine in ("torch", "variational"):
        if is_cuda:
            torch.cuda.reset_peak_memory_stats(device)
        runs[engine] = measure(batch, replace(settings, engine=engine), device, cores)
        runs[engine]["times_numba"] = round(runs["numba"]["seconds"] / runs[engine]["seconds"], 3)
        if is_cuda:
            runs[engine]["peak_device_mb"] = torch.cuda.max_memory_allocated(device) >> 20
    machine = {"device": torch.cuda.get_device_name(device) if is_cuda else device, "pytorch": torch.__version__}
    print(json.dumps(machine | {"cores": cores, "checks": checks} | describe(batch) | runs, indent=2))
    sys.exit(not all(checks.values()))


if __name__ == "__main__":
    try:
        main()
    except FrameinduceError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
