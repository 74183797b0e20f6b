"""Made-up predicates with planted frames, for tests and benchmarks."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from frameinduce.cluster.batch import Batch, Group
from frameinduce.vectors.settings import SimilaritySettings
from frameinduce.vectors.similarity import same_case_similarity, smooth
from frameinduce.vectors.space import unit_rows

DIMENSIONS = 100
OTHER_CASES = 3


def planted_group(
    items: int, frames: int, seed: int, *, least_count: int = 2, noise: float = 1.0
) -> tuple[Group, NDArray[np.int64]]:
    """A group shaped like a real one, and the frame that each of its items was drawn from.

    As in real data, counts follow Zipf's law, and an item has a key word of its own and about one word in other cases.
    The vectors of a frame's words lie around one point, with a cosine of about 1 / (1 + noise²) to each other.
    """
    random = np.random.default_rng(seed)
    truth = random.permutation(np.arange(items) % frames)
    examples = np.sort(np.minimum(least_count * (1 + random.pareto(1.2, items)), 5000).astype(np.int64))[::-1]
    owners = np.repeat(np.arange(items), random.binomial(examples, 0.15))
    ranks = np.minimum(random.zipf(1.3, len(owners)), 10_000)
    others, columns = np.unique(ranks * frames + truth[owners], return_inverse=True)
    cells = np.concatenate([np.arange(items), owners]), np.concatenate([np.arange(items), items + columns])
    values = np.concatenate([examples, np.ones(len(owners))], dtype=np.float32)
    counts = sparse.csr_array((values, cells), shape=(items, items + len(others)))
    cases = np.concatenate([np.zeros(items, np.int64), 1 + others // frames % OTHER_CASES])
    vectors = random.standard_normal((frames, DIMENSIONS), np.float32)[np.concatenate([truth, others % frames])]
    vectors += noise * random.standard_normal(vectors.shape, np.float32)
    settings = SimilaritySettings(threshold=0.3, neighbours=24, power=1, self_weight=1, normalise=True)
    similarity = same_case_similarity(unit_rows(vectors), cases, settings)
    return Group(counts, smooth(counts, similarity), counts.shape[1], seed, similarity, cases), truth


def skewed_batch(groups: int, seed: int = 0) -> Batch:
    """Groups as uneven as a corpus's: the median has 7 items, and the 99th percentile 350."""
    sizes = np.ceil(np.random.default_rng(seed).lognormal(np.log(6.5), 1.7, groups)).astype(int)
    return Batch.from_groups(
        [planted_group(size, int(size**0.6), seed + index, noise=1.5)[0] for index, size in enumerate(sizes)]
    )
