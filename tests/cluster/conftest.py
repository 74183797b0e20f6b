from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from frameinduce.cluster.batch import Batch, Group
from frameinduce.cluster.settings import ModelSettings
from frameinduce.cluster.synthetic import planted_group


@pytest.fixture(scope="session")
def model():
    """Make settings that do not follow the tuned defaults."""
    plain = ModelSettings(
        alpha=0.01, beta=0.1, sweeps=6, likelihood="paper", greedy_sweeps=0, start_temperature=1.0, patience=0
    )
    return lambda engine, **changes: replace(plain, engine=engine, **changes)


@pytest.fixture(scope="session")
def make_group():
    def make(counts, similarity=None, seed=0):
        counts = sparse.csr_array(np.array(counts, np.float32))
        smoothed = counts if similarity is None else counts @ sparse.csr_array(np.array(similarity, np.float32))
        return Group(counts, smoothed, counts.shape[1], seed)

    return make


@pytest.fixture(scope="session")
def copies():
    """Make a batch of independent chains over one group."""

    def make(group, count):
        batch = Batch.from_groups([group]).select(np.zeros(count, np.int64))
        return replace(batch, seeds=np.arange(count, dtype=np.uint64))

    return make


@pytest.fixture(scope="session")
def uneven():
    """Groups for four buckets. Only the last is large enough for block updates."""
    sizes = [1, 2, 3, 3, 4, 4, 5, 7, 8, 2, 1, 6, 9, 12, 13, 16, 40]
    return Batch.from_groups(
        [planted_group(size, 1 + size // 4, seed, noise=1.5)[0] for seed, size in enumerate(sizes)]
    )


@pytest.fixture
def device_only():
    """A context for meta tensors, which raise when the host reads them. It also refuses host tensors, whose upload
    would make a GPU wait, and float64, which MPS lacks."""
    import torch
    from torch.utils._python_dispatch import TorchDispatchMode
    from torch.utils._pytree import tree_leaves

    class DeviceOnly(TorchDispatchMode):
        def __torch_dispatch__(self, function, types, arguments=(), keywords=None):
            result = function(*arguments, **(keywords or {}))
            for tensor in tree_leaves((arguments, keywords, result)):
                if isinstance(tensor, torch.Tensor):
                    assert tensor.is_meta and tensor.dtype != torch.float64, function
            return result

    return DeviceOnly
