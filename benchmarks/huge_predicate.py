"""Time and peak memory for one made-up predicate with 100,000 initial frames, from its vectors to its frames.

python benchmarks/huge_predicate.py [--items 100000] [--frames 1000] [--sweeps 20] [--cosine] [model.engine=torch ...]
"""

import argparse
import json
import resource
import sys
import time
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from frameinduce.cluster.batch import Batch
from frameinduce.cluster.devices import resolve
from frameinduce.cluster.engines import cluster
from frameinduce.cluster.synthetic import planted_group
from frameinduce.evaluation.statistics import adjusted_rand_index
from frameinduce.induce.clustering import cluster_predicates
from frameinduce.induce.patterns import Pattern
from frameinduce.induce.predicate import Predicate
from frameinduce.lexicon.frame import Word
from frameinduce.pipeline.config import Config, load_config
from frameinduce.pipeline.induction import induction_settings
from frameinduce.vectors.space import WordVectors

DIMENSIONS = 128
PRIOR = ("model.alpha=0.001", "model.beta=0.1")  # for whole counts and cosines


def by_affinity(items: int, frames: int, config: Config) -> tuple[NDArray[np.integer], NDArray[np.integer]]:
    """The default path: one key word an initial frame, with vectors scattered around a centre for each frame."""
    chance = np.random.default_rng(0)
    truth, names = chance.integers(frames, size=items), [str(number) for number in range(items)]
    rows = chance.standard_normal((frames, DIMENSIONS))[truth] + chance.standard_normal((items, DIMENSIONS))
    words = {name: Word(name, name, "common", False, 1000) for name in names}
    settings = induction_settings(config)
    predicate = Predicate("made-up", [Pattern((("ヲ", name),), 10) for name in names], words, settings)
    (labels,) = cluster_predicates([predicate], words, WordVectors.normalised(names, rows), settings).labels
    return labels, truth[[int(frame.key[1]) for frame in predicate.initial]]


def by_cosine(items: int, frames: int, config: Config) -> tuple[NDArray[np.integer], NDArray[np.integer]]:
    group, truth = planted_group(items, frames, seed=0, least_count=10)  # the paper prunes below 10
    return cluster(Batch.from_groups([group]), config.model, device="cpu").labels, truth


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("settings", nargs="*", metavar="model.key=value")
    parser.add_argument("--items", type=int, default=100_000)
    parser.add_argument("--frames", type=int, default=1000, help="how many frames to plant")
    parser.add_argument("--sweeps", type=int, default=20)
    parser.add_argument("--cosine", action="store_true", help="the paper's similarity, over all slots")
    arguments = parser.parse_intermixed_args()
    own = PRIOR if arguments.cosine else ("prune.min_cases=1",)
    config = load_config([*own, f"model.sweeps={arguments.sweeps}", *arguments.settings])
    started = time.perf_counter()
    labels, truth = (by_cosine if arguments.cosine else by_affinity)(arguments.items, arguments.frames, config)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    report = {
        "engine": resolve(config.model.engine, "cpu").engine,
        "initial_frames": len(labels),
        "seconds": round(time.perf_counter() - started, 1),
        "frames": len(np.unique(labels)),
        "rand_index_with_planted": round(adjusted_rand_index(Counter(zip(labels, truth, strict=True))), 3),
        "peak_memory_mb": round(peak / 1e6),
    }
    print(json.dumps(report, indent=2))


if __name__ == "__main__":
    main()
