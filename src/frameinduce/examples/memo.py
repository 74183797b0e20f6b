"""Runs a Python rule once for each distinct run of morphemes, however often the run occurs."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Value = TypeVar("Value")
Indexes = NDArray[np.integer]

_BASE = 0x9E3779B97F4A7C15  # odd, so that it has an inverse modulo 2**64
_INVERSE = pow(_BASE, -1, 2**64)


class RunHasher:
    """64-bit polynomial hashes of any runs of one array of hashes, in constant time each."""

    def __init__(self, hashes: NDArray[np.int64]) -> None:
        size = len(hashes)
        self._sums = np.zeros(size + 1, np.uint64)
        np.cumsum(hashes.view(np.uint64) * np.full(size, _BASE, np.uint64).cumprod(), out=self._sums[1:])
        self._shifts = np.full(size + 1, _INVERSE, np.uint64).cumprod()

    def __call__(self, starts: Indexes, stops: Indexes) -> NDArray[np.int64]:
        return ((self._sums[stops] - self._sums[starts]) * self._shifts[starts]).view(np.int64)


class Coded(NamedTuple, Generic[Value]):
    """Item i is `values[codes[i]]`."""

    values: list[Value]
    codes: Indexes


class Memo(Generic[Value]):
    """Values by hash. When it is full it starts again, which bounds memory on any corpus."""

    def __init__(self, limit: int = 300_000) -> None:
        self._limit = limit
        self._values: dict[int, Value] = {}

    def look_up(self, keys: NDArray[np.int64], compute: Callable[..., Value], *columns: Indexes) -> Coded[Value]:
        """The value of each key. A new key's value is `compute` of its row of `columns`."""
        if len(self._values) > self._limit:
            self._values = {}
        known = self._values
        encoded = pa.array(keys).dictionary_encode()
        codes, distinct = encoded.indices.to_numpy(), encoded.dictionary.to_numpy().tolist()
        values: list = list(map(known.get, distinct))
        if missing := [i for i, value in enumerate(values) if value is None]:
            rows = np.empty(len(distinct), np.intp)
            rows[codes] = np.arange(len(codes))
            rows = rows[missing]
            for i, value in zip(missing, map(compute, *(column[rows].tolist() for column in columns)), strict=True):
                values[i] = known[distinct[i]] = value
        return Coded(values, codes)
