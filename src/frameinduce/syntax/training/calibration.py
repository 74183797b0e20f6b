"""Temperature scaling: a trained network is surer than it should be of sentences that it has not seen."""

from collections.abc import Callable

import torch
from torch import Tensor

from frameinduce.syntax.model import OPENS
from frameinduce.syntax.training.batch import Batch, tree_loss
from frameinduce.syntax.training.network import Network


@torch.no_grad()
def calibrate(network: Network, held_out: Batch) -> None:
    """Scale the scores of arcs and of boundaries to the likeliest fit."""
    words, arcs = network.eval()(held_out)
    opens, right = words[:, OPENS], held_out.marks[:, OPENS]
    network.arc_outputs.weight[0] *= _root(lambda scale: tree_loss(scale * arcs[:, 0], held_out))
    scale = _root(lambda scale: opens @ (torch.sigmoid(scale * opens) - right))
    network.word_outputs.weight[OPENS] *= scale
    network.word_outputs.bias[OPENS] *= scale


def _root(slope: Callable[[float], Tensor]) -> float:
    """The scale at which the loss stops falling, given anything with the sign of its slope."""
    low, high = 0.3, 1.5
    for _ in range(10):
        middle = (low + high) / 2
        low, high = (low, middle) if slope(middle) > 0 else (middle, high)
    return (low + high) / 2
