"""The variational engine's model and guide for one group, in Pyro. `ascent` fits this guide in closed form.

The model is a Dirichlet-process mixture, truncated at K frames, of multinomials over the smoothed counts X·S.
"""

import pyro
import torch
from pyro.distributions import Beta, Categorical, Dirichlet
from torch import Tensor
from torch.nn.functional import pad

from frameinduce.cluster.batch import Group, row_numbers
from frameinduce.cluster.settings import ModelSettings


def model(group: Group, settings: ModelSettings, responsibilities: Tensor) -> None:
    """Takes the guide's arguments, as Pyro requires, but only the shape [N, K] of `responsibilities`."""
    size, truncation = responsibilities.shape
    with pyro.plate("breaks", truncation - 1):
        sticks = pyro.sample("sticks", Beta(responsibilities.new_ones(()), settings.alpha))
    with pyro.plate("frames", truncation):
        p_word_given_frame = pyro.sample("words", Dirichlet(_word_prior(group, settings)))
    p_frame = pad(sticks, (0, 1), value=1) * pad((1 - sticks).cumprod(-1), (1, 0), value=1)
    log_likelihoods = _smoothed(group) @ p_word_given_frame.log().movedim(-1, 0).flatten(1)
    log_likelihoods = log_likelihoods.view(size, *p_frame.shape).movedim(0, -2)  # [..., N, K]
    with pyro.plate("items", size):
        frames = pyro.sample("frame", Categorical(p_frame[..., None, :]))
        pyro.factor("counts", log_likelihoods.gather(-1, frames[..., None])[..., 0])


def guide(group: Group, settings: ModelSettings, responsibilities: Tensor) -> None:
    """Mean field. Given the `responsibilities` q(frame | item), these are the best q(sticks) and q(words)."""
    size, truncation = responsibilities.shape
    sizes = responsibilities.sum(0)
    later = sizes.flip(0).cumsum(0).flip(0)[1:]
    with pyro.plate("breaks", truncation - 1):
        pyro.sample("sticks", Beta(1 + sizes[:-1], settings.alpha + later))
    with pyro.plate("frames", truncation):
        pyro.sample("words", Dirichlet(_word_prior(group, settings) + (_smoothed(group).T @ responsibilities).T))
    with pyro.plate("items", size):
        pyro.sample("frame", Categorical(responsibilities))


def _word_prior(group: Group, settings: ModelSettings) -> Tensor:
    return torch.full([group.vocabulary_size], settings.beta, dtype=torch.float64)


def _smoothed(group: Group) -> Tensor:
    matrix = group.smoothed
    cells = torch.stack([torch.from_numpy(row_numbers(matrix.indptr)), torch.from_numpy(matrix.indices).long()])
    shape = matrix.shape[0], group.vocabulary_size
    return torch.sparse_coo_tensor(cells, matrix.data, shape, dtype=torch.float64, check_invariants=True)
