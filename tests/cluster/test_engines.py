from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from frameinduce.cluster import reference, schedule
from frameinduce.cluster.batch import Batch, Group
from frameinduce.cluster.engines import cluster
from frameinduce.cluster.result import renumber
from frameinduce.cluster.synthetic import planted_group
from frameinduce.errors import FrameinduceError

SAMPLERS = ["reference", "numba", "torch"]
ENGINES = [*SAMPLERS, "variational"]


def in_order(labels):
    return renumber(labels, np.array([0, len(labels)])).tolist()


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("start", ["unseated", "singletons"])
def test_planted_frames_are_recovered(model, engine, start):
    group, truth = planted_group(60, 4, seed=1, least_count=5, noise=0.7)
    initial = np.arange(60) if start == "singletons" else None
    result = cluster(Batch.from_groups([group]), model(engine, sweeps=8), device="cpu", initial=initial)
    assert result.labels.tolist() == in_order(truth)
    assert result.labels.dtype == np.int32
    assert (result.trace[-1]["frames"], result.trace[-1]["moved"]) == (4, 0)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_group_depends_on_nothing_but_its_data_and_seed(model, uneven, engine):
    chosen = model(engine, alpha=1.0, sweeps=4, patience=1, greedy_sweeps=1)
    labels = cluster(uneven, chosen, device="cpu").labels
    some = np.arange(len(uneven))[::-3]
    others = cluster(uneven.select(some), chosen, device="cpu", threads=2).labels
    assert others.tolist() == labels[uneven.items_of(some)].tolist()
    reseeded = replace(uneven, seeds=uneven.seeds + np.uint64(1000))
    assert cluster(reseeded, chosen, device="cpu").labels.tolist() != labels.tolist()


def test_threads_change_neither_labels_nor_trace(model, uneven):
    batch = uneven.select(np.tile(np.arange(len(uneven)), 50))
    one, three = (cluster(batch, model("numba"), threads=threads) for threads in (1, 3))
    assert (one.labels.tolist(), one.trace) == (three.labels.tolist(), three.trace)


@pytest.mark.parametrize("likelihood", ["paper", "exact"])
@pytest.mark.parametrize("engine", ["numba", "torch"])
def test_greedy_sweeps_take_the_same_path_as_the_reference(model, make_group, monkeypatch, engine, likelihood):
    """Chance plays no part, so this checks the book-keeping over many moves, and every figure of the trace."""
    random = np.random.default_rng(0)
    counts = 6 * random.random((30, 40)) * (random.random((30, 40)) < 0.08)
    batch = Batch.from_groups([make_group(counts + np.eye(30, 40), np.eye(40) + random.random((40, 40)) ** 30)])
    monkeypatch.setattr(schedule, "temperatures", lambda _: np.full(4, schedule.GREEDY))
    expected, found = (
        cluster(batch, model(name, alpha=0.9, likelihood=likelihood), device="cpu", initial=np.arange(30) % 9 - 1)
        for name in ("reference", engine)
    )
    assert expected.trace[0]["moved"] > 0.5
    assert found.labels.tolist() == expected.labels.tolist()
    assert found.trace == [pytest.approx(figures, rel=1e-5) for figures in expected.trace]


def test_greedy_sweeps_take_the_same_path_from_hundreds_of_frames(model, monkeypatch):
    """The compiled sampler turns its cells into lists for these, and back once most frames are gone."""
    batch = Batch.from_groups([planted_group(300, 20, seed=0)[0]])
    monkeypatch.setattr(schedule, "temperatures", lambda _: np.full(5, schedule.GREEDY))
    expected, found = (cluster(batch, model(name), initial=np.arange(300)) for name in ("reference", "numba"))
    assert expected.trace[-2]["frames"] < 64
    assert found.labels.tolist() == expected.labels.tolist()


@pytest.mark.parametrize("engine", SAMPLERS)
def test_a_settled_group_rests_until_the_greedy_sweeps(model, make_group, engine):
    batch = Batch.from_groups([make_group(np.ones((8, 1)))])  # every seating has the same likelihood
    trace = cluster(batch, model(engine, alpha=3.0, sweeps=8, patience=2, greedy_sweeps=1), device="cpu").trace
    assert [figures["moved"] > 0 for figures in trace] == [True] * 3 + [False] * 5 + [True]
    assert trace[7]["frames"] == trace[2]["frames"]


def test_annealing_takes_the_first_half_of_the_sweeps(model):
    chosen = model("numba", sweeps=4, start_temperature=4.0, greedy_sweeps=1)
    assert schedule.temperatures(chosen) == pytest.approx([4, 2, 1, 1, schedule.GREEDY])


@pytest.mark.parametrize("engine", ENGINES)
def test_empty_batches_groups_and_rows(model, make_group, engine):
    assert cluster(Batch.from_groups([]), model(engine), device="cpu").labels.tolist() == []
    groups = [make_group(counts) for counts in (np.zeros((0, 0)), [[0]], [[9, 0], [0, 9], [9, 0]], np.zeros((0, 2)))]
    labels = cluster(Batch.from_groups(groups), model(engine, alpha=1.0, beta=0.01), device="cpu").labels
    assert labels.tolist() == [0, 0, 1, 0]


@pytest.mark.parametrize("engine", SAMPLERS)
def test_every_item_may_have_a_frame_of_its_own(model, engine):
    counts = sparse.eye_array(300, format="csr", dtype=np.float32) * 50
    batch = Batch.from_groups([Group(counts, counts, 300, 0)])
    assert cluster(batch, model(engine, sweeps=1, beta=0.001), device="cpu").labels.tolist() == list(range(300))


def test_top_five_scales_the_mean_similarity_of_five_words_to_the_slot(model, make_group):
    similarity = np.eye(8, dtype=np.float32)
    similarity[:6, 6] = [0.5, 0.4, 0, 0, 0.2, 0.9]  # the nearest word is only sixth in the slot
    group = make_group([[6, 5, 4, 3, 2, 1, 0, 9], [0, 0, 0, 0, 0, 0, 1, 0]], similarity)
    group.similarity, group.cases = sparse.csr_array(similarity), np.array([0] * 7 + [1])
    count_sim = (6 * 0.5 + 5 * 0.4 + 2 * 0.2) / 20 * 21
    weights = np.array([(count_sim + 1) / (30 + 8), 1 / 8])
    chosen = model("reference", alpha=1.0, beta=1.0, top_five=True)
    assert reference.conditional(group, chosen, np.zeros(2, np.int32), 1) == pytest.approx(weights / weights.sum())


def test_top_five_recovers_planted_frames(model):
    group, truth = planted_group(40, 3, seed=1, least_count=5, noise=0.7)
    assert cluster(Batch.from_groups([group]), model("reference", top_five=True)).labels.tolist() == in_order(truth)


@pytest.mark.parametrize(("changes", "message"), [({"top_five": True}, "engine=reference"), ({"beta": 0.0}, "above 0")])
def test_bad_settings_are_refused(model, uneven, changes, message):
    with pytest.raises(FrameinduceError, match=message):
        cluster(uneven, model("numba", **changes))


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("count_values", -1),
        ("smoothed_values", np.nan),
        ("count_values", 1e12),
        ("smoothed_words", 10_000),
        ("vocabulary_sizes", 0),
    ],
)
def test_a_bad_batch_never_reaches_the_kernels(model, uneven, field, value):
    values = getattr(uneven, field).copy()
    values[0] = value
    with pytest.raises(ValueError, match=r"must|outside"):
        cluster(replace(uneven, **{field: values}), model("numba"))
