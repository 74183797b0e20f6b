"""Peak memory of a process together with its descendants."""

import threading
from contextlib import suppress
from typing import Self

import psutil


class PeakMemory:
    """Samples the sum of resident sizes. Pages that processes share count once for each, so it errs high."""

    def __init__(self, pid: int | None = None, interval: float = 0.25) -> None:
        self._process, self._interval, self._bytes = psutil.Process(pid), interval, 0
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._watch, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        self._thread.join()

    @property
    def megabytes(self) -> int:
        return round(self._bytes / 1e6)

    def _watch(self) -> None:
        self._sample()
        while not self._finished.wait(self._interval):
            self._sample()

    def _sample(self) -> None:
        total = 0
        with suppress(psutil.Error):
            for process in [self._process, *self._process.children(recursive=True)]:
                with suppress(psutil.Error):  # it has just ended
                    total += process.memory_info().rss
        self._bytes = max(self._bytes, total)
