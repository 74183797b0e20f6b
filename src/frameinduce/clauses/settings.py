"""Thresholds and choices. The command line reads them before anything heavy is imported."""

import math

from frameinduce.errors import FrameinduceError

FLOOR = 10  # the paper's: an ending or a predicate counts from this many clauses
RATIO = 16.0  # the paper's R: a head is chosen when it scores this many times as much as any other
RANKINGS = ("smoothed", "correlation", "frequency")


def check_ratio(ratio: float) -> None:
    if not 1 <= ratio < math.inf:
        raise FrameinduceError(f"The ratio {ratio} is out of range. Give a number from 1 up, such as {RATIO:g}.")
