"""The samplers against distributions that are worked out without them, and against copies broken on purpose."""

import inspect
import math
import sys
from collections import Counter
from importlib import import_module
from types import ModuleType

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from frameinduce import jit
from frameinduce.cluster import compiled, kernels, lockstep, reference
from frameinduce.cluster.engines import cluster

COUNTS = np.array([[2, 0, 0], [1.5, 1, 0], [0, 2, 0], [0, 0, 1]])
ALPHA, BETA = 0.7, 0.4
SIGNIFICANCE = 1e-3


def partitions(items):
    if items == 0:
        return [()]
    return [(*labels, frame) for labels in partitions(items - 1) for frame in range(max(labels, default=-1) + 2)]


def log_joint(labels):
    """The Chinese restaurant process, times a Dirichlet-multinomial for each frame."""
    total, prior = 0.0, COUNTS.shape[1] * BETA
    for frame in set(labels):
        members = COUNTS[np.array(labels) == frame]
        total += math.log(ALPHA) + math.lgamma(len(members)) + math.lgamma(prior) - math.lgamma(prior + members.sum())
        total += sum(math.lgamma(BETA + count) - math.lgamma(BETA) for count in members.sum(axis=0))
    return total


@pytest.fixture
def posterior_p_value(model, make_group, copies):
    def test(engine, chains, sweeps):
        exact = model(engine, alpha=ALPHA, beta=BETA, likelihood="exact", sweeps=sweeps)
        labels = cluster(copies(make_group(COUNTS), chains), exact, device="cpu").labels
        seen = Counter(map(tuple, labels.reshape(chains, -1).tolist()))
        joint = np.exp([log_joint(labels) for labels in partitions(len(COUNTS))])
        return stats.chisquare(
            [seen[labels] for labels in partitions(len(COUNTS))], joint / joint.sum() * chains
        ).pvalue

    return test


@pytest.mark.parametrize(("engine", "chains"), [("reference", 700), ("numba", 40_000), ("torch", 10_000)])
def test_partitions_follow_the_enumerated_posterior(posterior_p_value, engine, chains):
    assert posterior_p_value(engine, chains, sweeps=6) > SIGNIFICANCE


@pytest.fixture
def break_sampler(monkeypatch):
    """Swap one of the sampler's modules for a copy with a changed line. Kernels then run as plain Python."""

    def swap(name, right="", wrong=""):
        source = inspect.getsource(import_module(f"frameinduce.cluster.{name}"))
        assert not right or source.count(right) == 1
        module = ModuleType(f"frameinduce.cluster.{name}")
        monkeypatch.setattr(jit, "kernel", lambda **_: lambda function: function)
        exec(source.replace(right, wrong), vars(module))
        if name == "kernels":
            module.LANES = 1  # Python gains nothing from padding
            monkeypatch.setattr(compiled, "kernels", module)
        elif name == "device_sweep":
            monkeypatch.setattr(lockstep, "Sweep", module.Sweep)
        else:
            monkeypatch.setitem(sys.modules, module.__name__, module)

    return swap


FAULTS = {
    "reference ignores alpha": ("reference", "reference", "sizes[-1] = self.settings.alpha", "sizes[-1] = 2"),
    "reference ignores sizes": ("reference", "reference", "np.log(sizes)", "np.log(np.minimum(sizes, 1))"),
    "numba counts the item's own words": ("numba", "kernels", "= state.own[", "= 0 * state.own["),
    "numba founds too few frames": ("numba", "kernels", "mass + int(_weight(-top))", "mass + int(_weight(-top)) // 2"),
    "torch counts the item in n(f)": (
        "torch",
        "device_sweep",
        "self.labels[step.items], 1)",
        "self.labels[step.items], 0)",
    ),
    "torch uses equation 2": ("torch", "device_sweep", 'self.settings.likelihood == "paper"', "True"),
}
FEW_CHAINS = {"reference": 400, "numba": 400, "torch": 10_000}


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize("fault", FAULTS)
def test_a_broken_sampler_fails_that_test(posterior_p_value, break_sampler, fault):
    engine, *change = FAULTS[fault]
    break_sampler(*change)
    assert posterior_p_value(engine, FEW_CHAINS[engine], sweeps=3) < SIGNIFICANCE


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize(("engine", "module"), sorted({fault[:2] for fault in FAULTS.values()}))
def test_an_unchanged_copy_passes_it(posterior_p_value, break_sampler, engine, module):
    break_sampler(module)
    assert posterior_p_value(engine, FEW_CHAINS[engine], sweeps=3) > SIGNIFICANCE


@pytest.mark.parametrize("engine", [reference, compiled, lockstep])
def test_conditionals_of_a_worked_example(model, make_group, engine):
    # Word 0 is half like word 1. Without the last item, frame 0 has 3 of word 0, and frame 1 has 2 and 1 of word 2.
    similarity = [[1, 0.5, 0], [0.5, 1, 0], [0, 0, 1]]
    group = make_group([[3, 0, 0], [0, 0, 2], [0, 0, 1], [0, 2, 0]], similarity)
    weights = np.array([1 * ((1.5 + 1) / (3 + 3)) ** 2, 2 * ((0 + 1) / (3 + 3)) ** 2, 0.5 * (1 / 3) ** 2])
    found = engine.conditional(group, model("auto", alpha=0.5, beta=1.0), np.array([0, 1, 1, 1], np.int32), 3)
    assert found == pytest.approx(weights / weights.sum(), rel=1e-5)


def largest_disagreement(model, make_group, seed, likelihood="paper"):
    random = np.random.default_rng(seed)
    counts = random.pareto(1, (40, 12)).clip(max=200) * (random.random((40, 12)) < 0.2)
    group = make_group(counts, np.maximum(np.eye(12), random.random((12, 12)) * (random.random((12, 12)) < 0.2)))
    labels, item = random.permutation(np.arange(40, dtype=np.int32) % 7), int(random.integers(40))
    chosen = model("auto", alpha=10 ** random.uniform(-3, 1), beta=10 ** random.uniform(-2, 1), likelihood=likelihood)
    expected = reference.conditional(group, chosen, labels, item)
    return max(abs(engine.conditional(group, chosen, labels, item) - expected).max() for engine in (compiled, lockstep))


@settings(max_examples=25)
@given(seed=st.integers(0, 2**32), likelihood=st.sampled_from(["paper", "exact"]))
def test_engines_agree_on_the_conditionals(model, make_group, seed, likelihood):
    assert largest_disagreement(model, make_group, seed, likelihood) < 1e-4


@pytest.mark.parametrize(
    "change",
    [
        ("kernels", "state.totals[home] - _fixed(total)", "state.totals[home]"),
        ("device_sweep", "homes[step.count_items], step.own)", "homes[step.count_items], 0)"),
    ],
)
@pytest.mark.filterwarnings("ignore:overflow")
def test_a_broken_engine_disagrees(model, make_group, break_sampler, change):
    break_sampler(*change)
    assert max(largest_disagreement(model, make_group, seed) for seed in range(10)) > 1e-2


@pytest.mark.parametrize(("engine", "chains"), [("numba", 10_000), ("torch", 2000)])
@pytest.mark.parametrize("temperature", [1.0, 2.0])
def test_draws_follow_the_conditional_among_many_frames(
    model, make_group, copies, monkeypatch, engine, chains, temperature
):
    """Pairs of heavy items pin 12 frames down. Only two of those know the word of the light item that comes last."""
    frames = np.repeat(np.arange(12), 2)
    counts, similarity = np.zeros((25, 13)), np.eye(13)
    counts[np.arange(24), frames], counts[24, 12], similarity[:2, 12] = 20 + 4 * frames, 1, 0.1
    group, start = make_group(counts, similarity), np.append(frames, 0).astype(np.int32)
    chosen = model(engine, alpha=0.5, beta=2.0, sweeps=1)
    prior = np.append(np.full(12, 2), 0.5)
    weights = prior * (reference.conditional(group, chosen, start, 24) / prior) ** (1 / temperature)
    monkeypatch.setattr("frameinduce.cluster.schedule.temperatures", lambda _: np.array([temperature]))
    labels = cluster(copies(group, chains), chosen, device="cpu", initial=np.tile(start, chains)).labels
    assert (labels.reshape(chains, 25)[:, :24] == frames).all()
    assert stats.chisquare(np.bincount(labels[24::25]), weights / weights.sum() * chains).pvalue > SIGNIFICANCE


@pytest.mark.parametrize("likelihood", ["paper", "exact"])
def test_words_whose_cells_have_become_lists_give_the_same_conditionals(model, make_group, likelihood):
    """More frames than a word has room for."""
    random = np.random.default_rng(0)
    group = make_group(
        np.eye(200) + (random.random((200, 200)) < 0.02), np.eye(200) + random.random((200, 200)) ** 1000
    )
    group.smoothed.data[group.smoothed.data < 0.01] = 0
    group.smoothed.eliminate_zeros()
    labels, chosen = np.arange(200, dtype=np.int32) // 2, model("auto", likelihood=likelihood)
    for item in (0, 101, 199):
        expected = reference.conditional(group, chosen, labels, item)
        assert compiled.conditional(group, chosen, labels, item) == pytest.approx(expected, rel=1e-4)


def test_the_kernels_own_log_and_exp_are_right():
    for x in np.geomspace(1, 1e30, 999, dtype=np.float32):
        assert kernels._log.py_func(x) == pytest.approx(math.log(x), rel=5e-7)
    for x in np.linspace(-25, 0, 999, dtype=np.float32):
        assert kernels._weight.py_func(x) == pytest.approx(2**30 * math.exp(x), rel=1e-5, abs=1.1)
    assert kernels._weight.py_func(np.float32(-np.inf)) == 0
