"""One Gibbs sweep over a bucket, wholly on the device: nothing here reads a tensor's value on the host.

Frames are columns 1 to K - 1. Column 0 holds the unseated items when counting, and is the new frame when choosing.
Sums that a GPU may take in any order are sums of whole numbers, so a group's draws do not depend on its company.
"""

import math

import torch
from torch import Tensor
from torch.nn.functional import embedding_bag

from frameinduce.cluster.batch import FIXED_POINT
from frameinduce.cluster.schedule import GREEDY
from frameinduce.cluster.settings import ModelSettings
from frameinduce.cluster.steps import Layout, Step

WEIGHT_SCALE = 2.0**36
STIRLING_FROM = 30.0


class Sweep:
    """The seating of a bucket during one sweep.

    A new frame takes its group's next unused column. If `used` ends at `capacity` or more, some frame found no room,
    and the sweep must be run again with more.
    """

    def __init__(self, layout: Layout, settings: ModelSettings, labels: Tensor, used: Tensor, capacity: int) -> None:
        self.layout, self.settings, self.capacity = layout, settings, capacity
        self.labels = labels  # [N] each item's column
        self.used = used  # [G] the last column taken
        self.fits = torch.zeros_like(labels, dtype=torch.float32)  # [N] of each item to the frame that it chose
        cells = layout.groups * capacity + labels
        self.sizes = labels.new_zeros(len(used) * capacity).index_add_(0, cells, torch.ones_like(cells))
        self.totals = torch.zeros_like(self.sizes).index_add_(0, cells, layout.totals)

    def run(self, uniforms: Tensor, temperature: float) -> None:
        for step in self.layout.steps:
            log_prior, fit = self.log_prior(step), self.fit(step)
            if temperature == GREEDY:
                chosen = log_prior.add_(fit).argmax(1)
            else:
                chosen = _draw(log_prior.add_(fit if temperature == 1 else fit / temperature), uniforms[step.items])
            self.fits[step.items] = fit.gather(1, chosen[:, None])[:, 0]
            self._reseat(step, chosen)

    def log_prior(self, step: Step) -> Tensor:
        """[B, K] log n(f) without the item itself, and log α for the new frame."""
        sizes = _without_own(self.sizes.view(-1, self.capacity), step.groups, self.labels[step.items], 1)
        log_prior = sizes.log_()
        log_prior[:, 0].fill_(math.log(self.settings.alpha))
        return log_prior

    def fit(self, step: Step) -> Tensor:
        """[B, K] log P(v | f) - log P(v | new frame)."""
        homes, beta = self.labels[step.items], self.settings.beta
        count_sim = _without_own(self._count_sim(step), step.count_words, homes[step.count_items], step.own)
        gains = self._log_ratio(count_sim, beta, step.count_values)
        totals = _without_own(self.totals.view(-1, self.capacity), step.groups, homes, step.fixed_totals)
        fit = sum_rows(gains, step.count_starts).sub_(
            self._log_ratio(totals, step.vocabulary_sizes * beta, step.totals)
        )
        fit[:, 0].fill_(0)
        return fit

    def _count_sim(self, step: Step) -> Tensor:
        """[U, K] equation 5 for the step's words: their columns of X·S, times the items' one-hot labels."""
        words = torch.repeat_interleave(step.column_lengths, output_size=step.pairs)
        entries = step.column_shifts.index_select(0, words).add_(torch.arange(step.pairs, device=words.device))
        frames = self.labels.index_select(0, self.layout.column_items.index_select(0, entries))
        table = words.new_zeros(len(step.column_lengths) * self.capacity)
        table.index_add_(0, frames.add_(words, alpha=self.capacity), self.layout.column_values.index_select(0, entries))
        return table.view(-1, self.capacity)

    def _log_ratio(self, counts: Tensor, prior: Tensor | float, times: Tensor) -> Tensor:
        """What fixed-point counts add to the log of equation 4's numerator or denominator, over `times` occurrences."""
        if self.settings.likelihood == "paper":
            return counts.mul_(1 / (prior * FIXED_POINT)).add_(1).log_().mul_(times)
        return _log_rising(counts / FIXED_POINT + prior, times) - _log_rising(torch.zeros_like(times) + prior, times)

    def _reseat(self, step: Step, chosen: Tensor) -> None:
        homes, rows = self.labels[step.items], step.groups * self.capacity
        sources = rows + homes
        alone = (self.sizes[sources] == 1) & (homes > 0)
        stays = alone & (chosen == 0)
        if step.has_blocks:
            # Two lone items of a block that chose each other would swap frames for ever. The first of them waits.
            leaving = torch.zeros_like(self.sizes).index_add_(0, sources, alone.long())
            stays |= alone & (leaving[rows + chosen] > 0) & (chosen > homes)
        chosen = torch.where(stays, homes, chosen)
        founders = (chosen == 0).long()
        earlier = founders.cumsum(0) - founders
        fresh = self.used[step.groups] + 1 + earlier - earlier[step.block_starts]
        self.used.index_add_(0, step.groups, founders)
        chosen += fresh * founders * (fresh < self.capacity)
        targets, ones = rows + chosen, torch.ones_like(chosen)
        self.sizes.index_add_(0, sources, -ones).index_add_(0, targets, ones)
        self.totals.index_add_(0, sources, -step.fixed_totals).index_add_(0, targets, step.fixed_totals)
        self.labels[step.items] = chosen


def sum_rows(rows: Tensor, starts: Tensor) -> Tensor:
    """Sum each run of rows. Unlike index_add_, this adds in the same order every time on a GPU."""
    return embedding_bag(torch.arange(len(rows), device=rows.device), rows, starts, mode="sum")


def _without_own(table: Tensor, rows: Tensor, homes: Tensor, own: Tensor | int) -> Tensor:
    """These rows of a table of whole numbers, as floats, with each item's own share taken out of its home column."""
    others = table.view(-1).index_select(0, homes.add(rows, alpha=table.shape[1])).sub_(own)
    return table.float().index_select(0, rows).scatter_(1, homes[:, None], others.float()[:, None])


def _log_rising(base: Tensor, times: Tensor) -> Tensor:
    """log Γ(base + times) - log Γ(base). For a large base, Stirling's series keeps digits that float32 would lose."""
    end = base + times
    stirling = (base - 0.5) * (times / base).log1p() + times * (end.log() - 1) - times / (12 * base * end)
    return torch.where(base < STIRLING_FROM, end.lgamma() - base.lgamma(), stirling)


def _draw(scores: Tensor, uniforms: Tensor) -> Tensor:
    weights = scores.sub_(scores.amax(1, keepdim=True)).clamp_(min=-30).exp_().mul_(WEIGHT_SCALE)
    cumulative = weights.long().cumsum(1)
    mass = cumulative[:, -1]
    points = torch.minimum((mass * uniforms).long(), mass - 1)
    return torch.searchsorted(cumulative, points[:, None], right=True)[:, 0]
