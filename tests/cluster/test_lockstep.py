import numpy as np
import pytest
import torch

from frameinduce.cluster import lockstep, steps
from frameinduce.cluster.batch import Batch
from frameinduce.cluster.buckets import make_buckets
from frameinduce.cluster.device_sweep import Sweep
from frameinduce.cluster.engines import cluster
from frameinduce.cluster.schedule import GREEDY
from frameinduce.errors import FrameinduceError


@pytest.mark.parametrize(("likelihood", "temperature"), [("paper", 1.0), ("exact", 2.0), ("paper", GREEDY)])
def test_a_sweep_stays_on_the_device(model, uneven, device_only, likelihood, temperature):
    batch = uneven.select(np.flatnonzero(uneven.sizes < 6))
    bucket = lockstep.Bucket(batch, model("torch", likelihood=likelihood, block_share=1.0), "meta")
    assert any(step.has_blocks for step in bucket.layout.steps)
    sweep = bucket.start(np.zeros(batch.sizes.sum(), np.int32), capacity=8)
    uniforms = bucket.layout.put(lockstep.counted_uniforms(batch, 0))
    with device_only():
        sweep.run(uniforms, temperature)
    assert sweep.labels.is_meta


@pytest.mark.parametrize(
    "fault",
    [
        lambda tensor: tensor.sum().item(),
        lambda tensor: tensor[tensor > 0],
        lambda tensor: tensor.cpu(),
        lambda tensor: tensor[torch.arange(2)],
        lambda tensor: tensor.double(),
    ],
)
def test_that_check_catches_host_reads_host_tensors_and_float64(device_only, fault):
    tensor = torch.ones(3, device="meta")
    with pytest.raises((RuntimeError, NotImplementedError, AssertionError)), device_only():
        fault(tensor)


@pytest.fixture
def expected(model, uneven):
    return cluster(uneven, model("torch", alpha=1.0, sweeps=2), device="cpu").labels.tolist()


def test_the_memory_budget_splits_buckets_and_changes_no_label(model, uneven, expected, monkeypatch):
    sizes, run = [], Sweep.run
    monkeypatch.setattr(steps.Layout, "peak_bytes", lambda self, _: self.group_count * 2**19)
    monkeypatch.setattr(Sweep, "run", lambda self, *rest: (sizes.append(len(self.used)), run(self, *rest)))
    assert cluster(uneven, model("torch", alpha=1.0, sweeps=2, memory_mb=1), device="cpu").labels.tolist() == expected
    assert max(sizes) == 2


@pytest.mark.parametrize(
    "error", [torch.OutOfMemoryError("CUDA out of memory."), RuntimeError("MPS backend out of memory"), MemoryError()]
)
def test_running_out_of_memory_splits_buckets_and_changes_no_label(model, uneven, expected, monkeypatch, error):
    failures, run = [], Sweep.run

    def run_or_fail(self, *rest):
        run(self, *rest)
        if len(self.used) > 4:
            failures.append(error)
            raise error

    monkeypatch.setattr(Sweep, "run", run_or_fail)
    assert cluster(uneven, model("torch", alpha=1.0, sweeps=2), device="cpu").labels.tolist() == expected
    assert failures


@pytest.mark.parametrize(
    ("error", "raised", "message"),
    [
        (torch.OutOfMemoryError("CUDA out of memory."), FrameinduceError, "one predicate.*model.engine=numba"),
        (RuntimeError("another fault"), RuntimeError, "another fault"),
    ],
)
def test_what_splitting_cannot_mend_is_reported(model, uneven, monkeypatch, error, raised, message):
    def fail(*_):
        raise error

    monkeypatch.setattr(Sweep, "run", fail)
    threads = torch.get_num_threads()
    with pytest.raises(raised, match=message):
        cluster(uneven, model("torch"), device="cpu", threads=threads + 1)
    assert torch.get_num_threads() == threads


def test_a_sweep_that_finds_no_room_is_run_again_to_the_same_end(model, uneven, expected, monkeypatch):
    monkeypatch.setattr(lockstep, "FIRST_SPARE_FRAMES", 1)
    assert cluster(uneven, model("torch", alpha=1.0, sweeps=2), device="cpu").labels.tolist() == expected


def test_two_lone_items_of_one_block_join_instead_of_swapping(model, make_group):
    batch = Batch.from_groups([make_group(50 * np.eye(3)[[0, 1, 2, 2]])])
    assert cluster(batch, model("torch", block_share=1.0), device="cpu").labels.tolist() == [0, 1, 2, 2]


def test_blocks_grow_with_rank():
    assert steps.block_starts(20, 0.25) == [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 18]
    assert steps.block_starts(50, 0) == list(range(50))
    assert len(steps.block_starts(100_000, 1 / 16)) < 500


def test_buckets_keep_to_the_budget_but_never_drop_a_group():
    buckets = make_buckets(np.array([1, 2, 1, 1, 2, 1]), np.array([4, 99, 5, 3, 1, 0]), budget=10)
    assert [bucket.tolist() for bucket in buckets] == [[0, 2], [3], [1], [4]]
