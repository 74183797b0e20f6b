"""Dataclass fields that carry their own description and valid range."""

import math
from collections.abc import Sequence
from dataclasses import field, fields, is_dataclass
from typing import Any

from frameinduce.errors import FrameinduceError


def setting(
    default: Any,
    description: str,
    *,
    at_least: float | None = None,
    above: float | None = None,
    at_most: float | None = None,
    choices: Sequence[str] | None = None,
) -> Any:
    """A config key. A default of None means that the value is chosen at run time."""
    limits = {"at_least": at_least, "above": above, "at_most": at_most, "choices": choices}
    return field(default=default, metadata={"description": description, **limits})


def check_ranges(settings: Any, prefix: str = "") -> None:
    """Raise for the first value of a (nested) settings dataclass that is out of its range."""
    for spec in fields(settings):
        key, value = prefix + spec.name, getattr(settings, spec.name)
        if is_dataclass(value):
            check_ranges(value, f"{key}.")
        elif value is not None and (wanted := _unmet_limit(value, spec.metadata)):
            raise FrameinduceError(f"{key}={value} is out of range: it must be {wanted}.")


def _unmet_limit(value: Any, limits: Any) -> str | None:
    if isinstance(value, float) and not math.isfinite(value):
        return "a finite number"
    if (choices := limits.get("choices")) and value not in choices:
        return "one of " + ", ".join(choices)
    if (low := limits.get("at_least")) is not None and value < low:
        return f"at least {low}"
    if (low := limits.get("above")) is not None and value <= low:
        return f"above {low}"
    if (high := limits.get("at_most")) is not None and value > high:
        return f"at most {high}"
    return None
