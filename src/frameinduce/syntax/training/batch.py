"""Examples laid end to end as tensors, and the loss on whole trees."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from frameinduce.jit import kernel
from frameinduce.syntax.layout import CONTENT, LAST, Ints
from frameinduce.syntax.projective import arc_marginals
from frameinduce.syntax.training.examples import Example


class Sequences(NamedTuple):
    """Indexes that pad items into [longest, S] for an LSTM, in each direction, and that bring the states back."""

    padded: Tensor  # [2, longest, S]
    flat: Tensor  # [2, N]

    @classmethod
    def of(cls, lengths: NDArray[np.int64]) -> "Sequences":
        sentence = np.repeat(np.arange(len(lengths)), lengths)
        step = np.arange(len(sentence)) - (np.cumsum(lengths) - lengths)[sentence]
        flat = np.stack([step, lengths[sentence] - 1 - step]) * len(lengths) + sentence
        padded = np.zeros((2, lengths.max() * len(lengths)), np.int64)
        np.put_along_axis(padded, flat, np.arange(len(sentence)), axis=1)
        return cls(torch.from_numpy(padded.reshape(2, -1, len(lengths))), torch.from_numpy(flat))


class Batch(NamedTuple):
    """M words, B bunsetsu and P candidate arcs."""

    features: Tensor  # [M, F]
    words: Sequences
    bunsetsu: Sequences
    anchors: Tensor  # [4, B] the first word, the final word, the last content word, the last word that is no symbol
    arcs: Tensor  # [2, P] dependent and head
    pairs: Tensor  # [P, F]
    marks: Tensor  # [M, 2] opens a bunsetsu; is garbled
    tags: Tensor  # [M]
    right_arcs: Tensor  # indexes into P
    kinds: Tensor  # of the right arcs
    wrong: NDArray[np.bool_]  # [P] the dependent's head is known, and is another
    cased: NDArray[np.bool_]  # [P] the dependent ends in a case particle
    sizes: NDArray[np.int64]  # [S] bunsetsu in each sentence

    @classmethod
    def of(cls, examples: Sequence[Example], features: Ints) -> "Batch":
        words, tags, garbled, _, outlines, pairs, heads, kinds, cased = map(np.concatenate, zip(*examples, strict=True))
        lengths, sizes = np.array([(len(example.words), len(example.heads)) for example in examples]).T
        word_offsets = np.repeat(np.cumsum(lengths) - lengths, sizes)
        firsts = np.concatenate([example.bounds[:-1] for example in examples]) + word_offsets
        finals = np.append(firsts[1:], len(words)) - 1
        anchors = np.stack([firsts, finals, outlines[:, CONTENT] + word_offsets, outlines[:, LAST] + word_offsets])
        local = np.concatenate([_candidates(size) for size in sizes.tolist()], axis=1)
        arcs = local + np.repeat(np.cumsum(sizes) - sizes, sizes * (sizes - 1) // 2)
        right = heads[arcs[0]] == local[1]
        return cls(
            features=_long(features[words]),
            words=Sequences.of(lengths),
            bunsetsu=Sequences.of(sizes),
            anchors=_long(anchors),
            arcs=_long(arcs),
            pairs=_long(pairs),
            marks=_long(np.stack([np.bincount(firsts, minlength=len(words)), garbled], axis=1)),
            tags=_long(tags),
            right_arcs=_long(np.flatnonzero(right)),
            kinds=_long(kinds[arcs[0, right]]),
            wrong=~right & (heads[arcs[0]] >= 0),
            cased=cased[arcs[0]],
            sizes=sizes,
        )


def _long(array: NDArray[np.integer]) -> Tensor:
    return torch.from_numpy(array).long()


@cache
def _candidates(size: int) -> NDArray[np.int64]:
    return np.stack(np.triu_indices(size, 1))


def tree_loss(scores: Tensor, batch: Batch, case_weight: float = 1.0) -> Tensor:
    """A stand-in with the gradient of -log P(gold tree).

    Wrong arcs are made very unlikely rather than impossible, so a gold tree with crossing or missing arcs teaches
    what it can.
    """
    values = scores.detach().double().numpy()
    gradient = _marginals(values, batch.sizes) - _marginals(values - 30.0 * batch.wrong, batch.sizes)
    return scores @ torch.from_numpy(gradient * np.where(batch.cased, case_weight, 1.0)).float()


@kernel()
def _marginals(scores: NDArray[np.float64], sizes: NDArray[np.int64]) -> NDArray[np.float64]:
    out = np.empty_like(scores)
    read = written = 0
    for size in sizes:
        square = np.zeros((size, size))
        for i in range(size):
            for j in range(i + 1, size):
                square[i, j] = scores[read]
                read += 1
        square = arc_marginals(square)
        for i in range(size):
            for j in range(i + 1, size):
                out[written] = square[i, j]
                written += 1
    return out
