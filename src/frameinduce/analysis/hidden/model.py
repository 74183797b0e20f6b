"""A network with one hidden layer that turns cues and measures into the probability of each case."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain, repeat
from pathlib import Path
from typing import Self
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray

from frameinduce.analysis.hidden.cues import Cues
from frameinduce.errors import FrameinduceError
from frameinduce.files import DATA_DIR, atomic_path

BUNDLED_MODEL = DATA_DIR / "hidden_cases.npz"
FORMAT_VERSION = 1

Weights = dict[str, NDArray[np.float32]]


@dataclass
class CaseModel:
    """`names` and `weights` have an item for each field of Cues. Row 0 of those weights, for an unknown cue, is zero.

    The shapes' rows are added to the hidden layer. The two sums of word rows join the measures as its `inputs`.
    """

    names: dict[str, list[str]]
    weights: Weights

    @cached_property
    def _rows(self) -> list[dict[str, int]]:
        return [{name: row for row, name in enumerate(self.names[field], 1)} for field in Cues._fields]

    def encode(self, cues: Sequence[Cues]) -> list[tuple[NDArray[np.int64], NDArray[np.int64]]]:
        """For each field, the rows of all the gaps end to end, and where each gap's begin."""
        encoded = []
        for rows, lists in zip(self._rows, zip(*cues, strict=True), strict=True):
            found = np.fromiter(map(rows.get, chain.from_iterable(lists), repeat(0)), np.int64)
            encoded.append((found, np.cumsum([0, *map(len, lists)])))
        return encoded

    def probabilities(self, cues: Sequence[Cues], measures: NDArray[np.float32]) -> NDArray[np.float32]:
        """[gaps, labels]"""
        weights = self.weights
        shapes, *words = (
            np.add.reduceat(weights[field][rows], starts[:-1])
            for field, (rows, starts) in zip(Cues._fields, self.encode(cues), strict=True)
        )
        hidden = shapes + np.hstack([*words, measures]) @ weights["inputs"]
        scores = np.maximum(hidden, 0) @ weights["outputs"] + weights["biases"]
        odds = np.exp(scores - scores.max(axis=1, keepdims=True)) + 1e-12
        return odds / odds.sum(axis=1, keepdims=True)

    def save(self, path: Path) -> None:
        """At a byte a weight."""
        arrays: dict[str, np.ndarray] = {"version": np.array(FORMAT_VERSION)}
        for field, names in self.names.items():
            arrays[f"{field} names"] = np.frombuffer("\n".join(names).encode(), np.uint8)
        for name, weights in self.weights.items():
            scale = arrays[f"{name} scale"] = np.abs(weights).max(initial=1e-9) / 127
            arrays[name] = np.rint(weights / scale).astype(np.int8)
        with atomic_path(path) as scratch, scratch.open("wb") as file:
            np.savez_compressed(file, allow_pickle=False, **arrays)

    @classmethod
    def load(cls, path: Path) -> Self:
        try:
            with np.load(path) as saved:
                if saved["version"] != FORMAT_VERSION:
                    raise ValueError(f"it has format version {saved['version']}, not {FORMAT_VERSION}")
                names = {field: saved[f"{field} names"].tobytes().decode().split("\n") for field in Cues._fields}
                layers = (*Cues._fields, "inputs", "outputs", "biases")
                return cls(names, {name: (saved[name] * saved[f"{name} scale"]).astype(np.float32) for name in layers})
        except (OSError, ValueError, KeyError, TypeError, EOFError, BadZipFile) as error:
            raise FrameinduceError(
                f"{path} is not a hidden-case model that this frameinduce can read ({error}). "
                "Make one with eval/train_hidden.py."
            ) from error


@cache
def bundled_model() -> CaseModel:
    return CaseModel.load(BUNDLED_MODEL)
