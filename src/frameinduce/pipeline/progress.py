"""Progress on standard error: a bar on a terminal, and an occasional line in a log file."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_LINES = 30


@contextmanager
def progress_bar(label: str, total: float) -> Iterator[Callable[[float], None]]:
    """Yields the function that advances the bar."""
    console = Console(stderr=True)
    if not (sys.stderr.isatty() or console.is_jupyter):
        yield _line_writer(label, total)
        return
    columns = SpinnerColumn(), *Progress.get_default_columns(), TimeElapsedColumn()
    with Progress(*columns, console=console, transient=True, redirect_stdout=False, refresh_per_second=4) as bars:
        bar = bars.add_task(label, total=total)
        yield lambda amount: bars.advance(bar, amount)


def _line_writer(label: str, total: float) -> Callable[[float], None]:
    done, last = 0.0, time.monotonic()

    def advance(amount: float) -> None:
        nonlocal done, last
        done += amount
        if done < total and time.monotonic() - last >= SECONDS_BETWEEN_LINES:
            logger.info("%s: %.0f%%", label, 100 * done / total)
            last = time.monotonic()

    return advance
