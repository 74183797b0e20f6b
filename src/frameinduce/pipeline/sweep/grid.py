"""From `key=A,B,C` arguments to the points of a grid."""

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.config import Config, full_key, load_config, split_argument, split_at_commas
from frameinduce.pipeline.fingerprint import fingerprint

_SAME_FOR_ALL = ("executor", "workers", "memory", "logger")  # they never change the frames
_LONGEST_NAME = 200  # bytes


class Point(NamedTuple):
    values: dict[str, str]  # of the swept keys, as they were typed
    config: Config

    @property
    def name(self) -> str:
        """Its folder: model.alpha=0.1,model.beta=0.01."""
        name = ",".join(f"{key}={value}" for key, value in self.values.items())
        safe = re.sub(r"[^\w.,=+-]", "_", name).encode()[:_LONGEST_NAME].decode(errors="ignore")
        return name if safe == name else f"{safe}-{fingerprint(name)[:8]}"


def grid(arguments: Sequence[str]) -> list[Point]:
    """Every point is checked here, so a bad value stops the sweep before any work."""
    choices = [_choices(*split_argument(argument)) for argument in arguments]
    swept = [options[0][0] for options in choices if len(options) > 1]
    if not swept:
        raise FrameinduceError("There is nothing to sweep. Give a key several values, such as model.alpha=0.01,0.1,1.")
    for key in swept:
        if key in _SAME_FOR_ALL:
            raise FrameinduceError(f"{key} does not change the frames, so it cannot be swept. Give it one value.")
        if sum(options[0][0] == key for options in choices) > 1:
            raise FrameinduceError(f"{key} is given twice. Put all its values in one list.")
    points = [
        Point({key: value for key, value in pairs if key in swept}, load_config([f"{k}={v}" for k, v in pairs]))
        for pairs in product(*choices)
    ]
    if len({point.config.out for point in points}) > 1:
        raise FrameinduceError("The config files name different run folders. Give the sweep one with out=DIR.")
    return points


def _choices(name: str, text: str) -> list[tuple[str, str]]:
    key = name if name == "config" else full_key(name)
    if key in ("corpus", "out"):  # the commas of `corpus` join the files of one corpus
        return [(key, text)]
    return [(key, value) for value in dict.fromkeys(split_at_commas(text))] or [(key, text)]
