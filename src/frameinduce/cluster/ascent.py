"""Closed-form ascent of the ELBO of `mixture`, for a bucket of groups on a device. Nothing here reads the device."""

import math
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from scipy import sparse
from torch import Tensor
from torch.nn.functional import embedding_bag, pad

from frameinduce.cluster.batch import Batch, offsets, row_numbers
from frameinduce.cluster.settings import ModelSettings
from frameinduce.cluster.steps import joint_matrix

EMPTY = 1e-3  # a frame that expects fewer items than this is free
LEAST_GAIN = 1e-3


class Posterior(NamedTuple):
    """The guide: q(frame | item), and the expected counts from which the best q(sticks) and q(words) follow."""

    responsibilities: Tensor  # [N, K]
    counts: Tensor  # [W, K]
    totals: Tensor  # [G, K]
    sizes: Tensor  # [G, K]


class SparseMatrix:
    """Products with it add in the same order every time, on a GPU too."""

    def __init__(self, matrix: sparse.csr_array, device: str, dtype: torch.dtype) -> None:
        self.starts = torch.as_tensor(matrix.indptr[:-1], dtype=torch.int64).to(device)
        self.columns = torch.as_tensor(matrix.indices, dtype=torch.int64).to(device)
        self.values = torch.as_tensor(matrix.data, dtype=dtype).to(device)

    def __matmul__(self, dense: Tensor) -> Tensor:
        return embedding_bag(self.columns, dense, self.starts, mode="sum", per_sample_weights=self.values)


class Ascent:
    def __init__(self, batch: Batch, settings: ModelSettings, device: str, dtype: torch.dtype) -> None:
        self.alpha, self.beta, self.device, self.dtype = settings.alpha, settings.beta, device, dtype
        smoothed = joint_matrix(batch, batch.smoothed).astype(np.float64)
        self.smoothed, self.transposed = (SparseMatrix(m.tocsr(), device, dtype) for m in (smoothed, smoothed.T))
        self.sum_items, self.sum_words, self.sum_entries = (
            SparseMatrix(_summing(starts), device, dtype)
            for starts in (batch.group_starts, offsets(batch.widths), batch.smoothed_starts)
        )
        self.item_groups = self.put(row_numbers(batch.group_starts))
        self.word_groups = self.put(row_numbers(offsets(batch.widths)))
        self.entry_items = self.put(row_numbers(batch.smoothed_starts))
        self.item_totals = self.put(smoothed.sum(axis=1)[:, None])
        self.prior_totals = self.put(batch.vocabulary_sizes[:, None] * float(settings.beta))

    def put(self, array: NDArray[np.number]) -> Tensor:
        return torch.as_tensor(array, dtype=self.dtype if array.dtype.kind == "f" else None).to(self.device)

    def posterior(self, responsibilities: Tensor) -> Posterior:
        """The update of q(sticks) and q(words)."""
        totals = self.sum_items @ (responsibilities * self.item_totals)
        return Posterior(
            responsibilities, self.transposed @ responsibilities, totals, self.sum_items @ responsibilities
        )

    def responsibilities(self, q: Posterior) -> Tensor:
        """[N, K] the update of q(frame | item)."""
        taken, passed = 1 + q.sizes[:, :-1], self.alpha + _later(q.sizes)
        whole = (taken + passed).digamma()
        log_weights = pad(taken.digamma() - whole, (0, 1)) + pad((passed.digamma() - whole).cumsum(1), (1, 0))
        scores = self.smoothed @ (q.counts + self.beta).digamma_()
        scores -= (q.totals + self.prior_totals).digamma()[self.item_groups].mul_(self.item_totals)
        return scores.add_(log_weights[self.item_groups]).softmax(1)

    def elbo(self, q: Posterior) -> Tensor:
        """[G]. With q(sticks) and q(words) at their best, their terms collapse to ratios of normalisers."""
        words = (q.counts + self.beta).lgamma_().sub_(math.lgamma(self.beta)).sum(1, keepdim=True)
        totals = (q.totals + self.prior_totals).lgamma() - self.prior_totals.lgamma()
        taken, passed = 1 + q.sizes[:, :-1], self.alpha + _later(q.sizes)
        sticks = taken.lgamma() + passed.lgamma() - (taken + passed).lgamma() + math.log(self.alpha)
        entropy = torch.special.entr(q.responsibilities).sum(1, keepdim=True)
        return (self.sum_words @ words + self.sum_items @ entropy)[:, 0] - totals.sum(1) + sticks.sum(1)

    def largest_first(self, responsibilities: Tensor) -> Tensor:
        """Reorder each group's frames by size, as the stick-breaking prior expects."""
        order = (self.sum_items @ responsibilities).argsort(dim=1, descending=True, stable=True)
        return responsibilities.gather(1, order[self.item_groups])

    def better_frames(self, q: Posterior, uniforms: Tensor) -> Tensor:
        """[N, 1] a frame that suits the item better once its own counts are left out, or else -1.

        The update of q(frame | item) cannot find these: an item's key word is its own, and vouches for its home.
        """
        homes, sizes = q.responsibilities.argmax(1, keepdim=True), q.sizes[self.item_groups]
        rough = self.smoothed @ (q.counts + self.beta).log_()
        rough -= (q.totals + self.prior_totals).log()[self.item_groups].mul_(self.item_totals)
        rough.add_(sizes.log()).masked_fill_(sizes < EMPTY, -math.inf).scatter_(1, homes, -math.inf)
        free = (sizes < EMPTY).sum(1, keepdim=True)  # they come last; a random one, or all founders would share it
        spares = (sizes.shape[1] - free + (uniforms * free).long()).clamp_(max=sizes.shape[1] - 1)
        choices = torch.cat([rough.argmax(1, keepdim=True), spares], 1)
        gains, best = (self._predictive(q, choices) - self._predictive(q, homes)).max(1, keepdim=True)
        return choices.gather(1, best).masked_fill_(gains < LEAST_GAIN, -1)

    def _predictive(self, q: Posterior, frames: Tensor) -> Tensor:
        """[N, C] log n(f) + log P(item | the others in f), for C frames of each item."""
        shares, groups = q.responsibilities.gather(1, frames), self.item_groups[:, None]
        values = self.smoothed.values[:, None]
        counts = q.counts[self.smoothed.columns[:, None], frames[self.entry_items]]
        counts = counts.sub_(shares[self.entry_items] * values).clamp_(min=0).add_(self.beta)
        totals = (q.totals[groups, frames] - shares * self.item_totals).clamp_(min=0) + self.prior_totals[groups, 0]
        sizes = q.sizes[groups, frames] - shares
        words = self.sum_entries @ ((counts + values).lgamma_() - counts.lgamma())
        log_prior = sizes.masked_fill(sizes < EMPTY, self.alpha).log()
        return log_prior + words - (totals + self.item_totals).lgamma() + totals.lgamma()

    def step(self, q: Posterior, uniforms: Tensor, shares: Tensor, floors: Tensor) -> tuple[Posterior, Tensor]:
        """Update the guide, moving about `shares` [G] of the items that have better frames. `uniforms` is [N, 2].

        Moves made together can clash, so a group keeps its old guide unless the new ELBO reaches `floors` [G].
        Also returns [G, 3]: that new ELBO, the number of items that had better frames, and the number that moved.
        """
        targets = self.better_frames(q, uniforms[:, :1])
        moving = ((targets >= 0) & (uniforms[:, 1:] < shares[self.item_groups, None])).to(self.dtype)
        responsibilities = self.responsibilities(q).mul_(1 - moving).scatter_add_(1, targets.clamp(min=0), moving)
        moved = responsibilities.argmax(1, keepdim=True) != q.responsibilities.argmax(1, keepdim=True)
        responsibilities = self.largest_first(responsibilities)
        new = self.posterior(responsibilities)
        elbos = self.elbo(new)[:, None]
        kept = elbos >= floors[:, None]
        for table, old, rows in zip(new, q, (kept[self.item_groups], kept[self.word_groups], kept, kept), strict=True):
            torch.where(rows, table, old, out=table)
        wanting, moved = (self.sum_items @ flags.to(self.dtype) for flags in (targets >= 0, moved))
        return new, torch.cat([elbos, wanting, moved * kept], 1)


def _later(sizes: Tensor) -> Tensor:
    """[G, K - 1] the expected number of items in the frames after each."""
    return sizes.flip(1).cumsum(1).flip(1)[:, 1:]


def _summing(starts: NDArray[np.int64]) -> sparse.csr_array:
    """The matrix that adds up each run of rows."""
    return sparse.csr_array((np.ones(starts[-1]), np.arange(starts[-1]), starts), shape=(len(starts) - 1, starts[-1]))
