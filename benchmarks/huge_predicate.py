"""Time and peak memory for one made-up predicate with 100,000 initial frames, from its vectors to its frames.

python benchmarks/huge_predicate.py [--items 100000] [--frames 200] [--sweeps 20] [model.engine=torch ...]
"""

import argparse
import json
import resource
import sys
import time
from collections import Counter
from dataclasses import replace

from frameinduce.cluster.batch import Batch
from frameinduce.cluster.devices import resolve
from frameinduce.cluster.engines import cluster
from frameinduce.cluster.synthetic import planted_group
from frameinduce.evaluation.statistics import adjusted_rand_index
from frameinduce.pipeline.config import load_config

PRIOR = ("model.alpha=0.001", "model.beta=0.1")  # for whole counts and cosines, which this predicate has


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("settings", nargs="*", metavar="model.key=value")
    parser.add_argument("--items", type=int, default=100_000)
    parser.add_argument("--frames", type=int, default=200, help="how many frames to plant")
    parser.add_argument("--sweeps", type=int, default=20)
    arguments = parser.parse_intermixed_args()
    settings = replace(load_config([*PRIOR, *arguments.settings]).model, sweeps=arguments.sweeps)
    started = time.perf_counter()
    group, truth = planted_group(arguments.items, arguments.frames, seed=0, least_count=10)  # the paper prunes below 10
    built = time.perf_counter()
    labels = cluster(Batch.from_groups([group]), settings, device="cpu").labels
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    report = {
        "engine": resolve(settings.engine, "cpu").engine,
        "initial_frames": len(labels),
        "words": group.vocabulary_size,
        "smoothed_counts": group.smoothed.nnz,
        "similarity_seconds": round(built - started, 1),
        "cluster_seconds": round(time.perf_counter() - built, 1),
        "frames": int(labels.max()) + 1,
        "rand_index_with_planted": round(adjusted_rand_index(Counter(zip(labels, truth, strict=True))), 3),
        "peak_memory_mb": round(peak / 1e6),
    }
    print(json.dumps(report, indent=2))


if __name__ == "__main__":
    main()
