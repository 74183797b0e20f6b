"""Runs a PyTorch engine on one bucket of groups at a time, within a memory budget."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np
import torch
from numpy.typing import NDArray

from frameinduce.cluster.batch import Batch, offsets
from frameinduce.cluster.result import Figures, Labels
from frameinduce.errors import FrameinduceError

logger = logging.getLogger(__name__)

Groups = NDArray[np.int64]
Solver = Callable[[Batch, Labels], tuple[Labels, Figures]]


class OverBudget(MemoryError):
    """A bucket turned out to need more memory than the budget allows."""


def make_buckets(keys: NDArray[np.integer], costs: NDArray[np.number], budget: int) -> list[Groups]:
    """Put groups with the same key together, while their costs in bytes fit the budget. Cost 0 leaves a group out."""
    buckets = []
    for key in np.unique(keys[costs > 0]):
        groups = np.flatnonzero((keys == key) & (costs > 0))
        spent = offsets(costs[groups])
        first = 0
        while first < len(groups):
            end = max(first + 1, int(np.searchsorted(spent, spent[first] + budget, "right")) - 1)
            buckets.append(groups[first:end])
            first = end
    return buckets


def solve_buckets(batch: Batch, labels: Labels, buckets: list[Groups], solve: Solver) -> tuple[Labels, Figures]:
    """Solve each bucket, and halve any that does not fit. Groups are independent, so halving changes no result."""
    labels, figures, waiting = labels.copy(), [], list(buckets)
    while waiting:
        groups = waiting.pop()
        items = batch.items_of(groups)
        if solution := _attempt(solve, batch.select(groups), labels[items]):
            labels[items] = solution[0]
            figures.append(solution[1])
            continue
        if len(groups) == 1:
            raise FrameinduceError(
                f"The device ran out of memory on one predicate with {len(items):,} initial frames. Free some of its "
                "memory, prune harder, or use model.engine=numba device=cpu, which needs far less."
            )
        torch.cuda.empty_cache()  # the failed attempt's tensors went with its traceback
        waiting += np.array_split(groups, 2)
    return labels, np.sum(figures, axis=0)


def _attempt(solve: Solver, batch: Batch, labels: Labels) -> tuple[Labels, Figures] | None:
    try:
        return solve(batch, labels)
    except OverBudget:
        return None
    except (RuntimeError, MemoryError) as error:
        # Only CUDA has an exception type for this; MPS and the CPU allocator say it in words.
        if isinstance(error, RuntimeError) and not any(words in str(error) for words in _OUT_OF_MEMORY):
            raise
        logger.info("Out of memory with %d groups at once.", len(batch))
        return None


_OUT_OF_MEMORY = ("out of memory", "allocate memory", "not enough memory", "Invalid buffer size")


@contextmanager
def torch_threads(threads: int) -> Iterator[None]:
    before = torch.get_num_threads()
    torch.set_num_threads(threads)
    try:
        with torch.inference_mode():
            yield
    finally:
        torch.set_num_threads(before)
