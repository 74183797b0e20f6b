"""Runs a Python rule once for each distinct run of morphemes, however often the run occurs."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from frameinduce.jit import kernel

Value = TypeVar("Value")
Indexes = NDArray[np.integer]


@kernel()
def hash_runs(hashes: NDArray[np.int64], numbers: Indexes, starts: Indexes, stops: Indexes) -> NDArray[np.int64]:
    """A 64-bit hash of each run of `numbers`, from the hash of each number."""
    keys = np.empty(len(starts), np.int64)
    for run in range(len(starts)):
        key = np.int64(0)
        for place in range(starts[run], stops[run]):
            key = (key ^ hashes[numbers[place]]) * 0x2545F4914F6CDD1D
            key ^= key >> 29 & 0x7FFFFFFFF
        keys[run] = key
    return keys


def distinct(keys: NDArray[np.int64]) -> tuple[NDArray[np.int64], Indexes]:
    """The distinct keys in order of first use, and each key's index among them. Quicker than `np.unique`."""
    encoded = pa.array(keys).dictionary_encode()
    return encoded.dictionary.to_numpy(), encoded.indices.to_numpy()


class Coded(NamedTuple, Generic[Value]):
    """Item i is `values[codes[i]]`."""

    values: list[Value]
    codes: Indexes


class Memo(Generic[Value]):
    """Values by hash. When it is full it starts again, which bounds memory on any corpus."""

    def __init__(self, limit: int = 500_000) -> None:
        self._limit = limit
        self._values: dict[int, Value] = {}

    def look_up(self, keys: NDArray[np.int64], compute: Callable[..., Value], *columns: Indexes) -> Coded[Value]:
        """The value of each key. A new key's value is `compute` of its row of `columns`."""
        if len(self._values) > self._limit:
            self._values = {}
        known = self._values
        unique, codes = distinct(keys)
        wanted = unique.tolist()
        values: list = list(map(known.get, wanted))
        if missing := [i for i, value in enumerate(values) if value is None]:
            rows = np.empty(len(wanted), np.intp)
            rows[codes] = np.arange(len(codes))
            rows = rows[missing]
            for i, value in zip(missing, map(compute, *(column[rows].tolist() for column in columns)), strict=True):
                values[i] = known[wanted[i]] = value
        return Coded(values, codes)
