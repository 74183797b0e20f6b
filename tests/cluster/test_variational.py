import numpy as np
import pyro
import pytest
import torch
from pyro.infer import Trace_ELBO

from frameinduce.cluster import mixture, variational
from frameinduce.cluster.ascent import Ascent
from frameinduce.cluster.batch import Batch
from frameinduce.cluster.engines import cluster
from frameinduce.cluster.result import renumber
from frameinduce.cluster.synthetic import planted_group


def random_responsibilities(items, frames):
    return torch.from_numpy(np.random.default_rng(0).dirichlet(np.ones(frames), items))


def test_the_closed_form_elbo_is_pyros(model, make_group):
    group = make_group([[2, 0, 0], [1.5, 1, 0], [0, 2, 0], [0, 0, 1]], [[1, 0.3, 0], [0.3, 1, 0], [0, 0, 1]])
    group.vocabulary_size = 5
    chosen, responsibilities = model("variational", alpha=0.7, beta=0.6), random_responsibilities(4, 3)
    ascent = Ascent(Batch.from_groups([group]), chosen, "cpu", torch.float64)
    pyro.set_rng_seed(0)
    estimator = Trace_ELBO(num_particles=50_000, vectorize_particles=True, max_plate_nesting=1)
    estimate = -estimator.loss(mixture.model, mixture.guide, group, chosen, responsibilities)
    assert ascent.elbo(ascent.posterior(responsibilities)).item() == pytest.approx(estimate, abs=0.06)


def test_the_updates_alone_never_lower_the_elbo(model, uneven):
    ascent = Ascent(uneven, model("variational", alpha=2.0, beta=0.5), "cpu", torch.float64)
    responsibilities, elbos = random_responsibilities(uneven.sizes.sum(), 6), []
    for _ in range(15):
        q = ascent.posterior(responsibilities)
        elbos.append(ascent.elbo(q).numpy())
        responsibilities = ascent.responsibilities(q)
    assert np.diff(elbos, axis=0).min() > -1e-9
    assert (elbos[-1] > elbos[0]).all()


def test_the_update_of_an_item_is_the_best_given_the_rest_of_the_guide(model, make_group):
    """At a fixed point, the ELBO's gradient is the same for all of an item's frames."""
    batch = Batch.from_groups([make_group([[2, 0, 0], [1.5, 1, 0], [0, 2, 0], [0, 0, 1]])])
    ascent = Ascent(batch, model("variational", alpha=2.0, beta=2.0), "cpu", torch.float64)
    responsibilities = random_responsibilities(4, 3)
    for _ in range(100):
        responsibilities = ascent.responsibilities(ascent.posterior(responsibilities))
    (gradient,) = torch.autograd.grad(
        ascent.elbo(ascent.posterior(responsibilities.requires_grad_())), responsibilities
    )
    assert gradient.std(dim=1).max() < 1e-4


def test_the_engines_elbo_never_falls(model, uneven):
    result = cluster(uneven, model("variational", sweeps=15), device="cpu", initial=np.arange(uneven.sizes.sum()) % 3)
    elbos = [figures["elbo"] for figures in result.trace]
    assert elbos == sorted(elbos)
    assert elbos[-1] > elbos[0]


@pytest.mark.parametrize("frames", [1, 6])
def test_it_leaves_a_wrong_start(model, frames):
    group, truth = planted_group(60, 4, seed=1, least_count=5, noise=0.7)
    start = np.random.default_rng(0).integers(frames, size=60)
    result = cluster(Batch.from_groups([group]), model("variational", sweeps=30), device="cpu", initial=start)
    assert result.labels.tolist() == renumber(truth, np.array([0, 60])).tolist()


def test_key_words_hold_the_plain_updates_where_they_start_but_not_the_engine(model, make_group):
    """Each item is mostly a word of its own. Three words in common, or three others, tell two frames apart."""
    truth = np.arange(12) % 2
    batch = Batch.from_groups([make_group(np.hstack([8 * np.eye(12), np.repeat(np.eye(2), 3, axis=1)[truth]]))])
    start, chosen = np.append(1 - truth[:2], truth[2:]), model("variational", sweeps=20)
    ascent, responsibilities = Ascent(batch, chosen, "cpu", torch.float64), torch.eye(2, dtype=torch.float64)[start]
    for _ in range(20):
        responsibilities = ascent.responsibilities(ascent.posterior(responsibilities))
    assert responsibilities.argmax(1).tolist() == start.tolist()
    labels = cluster(batch, chosen, device="cpu", initial=start).labels
    assert not set(labels[truth == 0]) & set(labels[truth == 1])


@pytest.mark.parametrize(("truncation", "frames", "warned"), [(3, 3, True), (64, 10, False)])
def test_it_warns_when_the_truncation_binds(model, make_group, caplog, truncation, frames, warned):
    batch = Batch.from_groups([make_group(50 * np.eye(10))])
    result = cluster(
        batch, model("variational", truncation=truncation, sweeps=30), device="cpu", initial=np.zeros(10, int)
    )
    assert result.labels.max() + 1 == frames
    assert ("Raise model.truncation" in caplog.text) == warned


def test_a_step_stays_on_the_device(model, uneven, device_only):
    items = uneven.sizes.sum()
    fit = variational.Fit(uneven, model("variational"), "meta", torch.empty(items, 4, device="meta"))
    inputs = [fit.ascent.put(np.ones(shape)) for shape in ((items, 2), len(uneven), len(uneven))]
    with device_only():
        q, figures = fit.ascent.step(fit.q, *inputs)
    assert (q.responsibilities.shape, figures.shape) == ((items, 4), (len(uneven), 3))


def test_running_out_of_memory_changes_no_label(model, uneven, monkeypatch):
    arguments = {"device": "cpu", "initial": np.arange(uneven.sizes.sum()) % 3}
    expected, step, failures = cluster(uneven, model("variational"), **arguments), Ascent.step, []

    def step_or_fail(self, q, *rest):
        if len(q.sizes) > 5:
            failures.append(len(q.sizes))
            raise torch.OutOfMemoryError("CUDA out of memory.")
        return step(self, q, *rest)

    monkeypatch.setattr(Ascent, "step", step_or_fail)
    assert cluster(uneven, model("variational"), **arguments).labels.tolist() == expected.labels.tolist()
    assert failures
