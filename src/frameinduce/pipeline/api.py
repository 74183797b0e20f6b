"""`frameinduce.train`."""

from collections.abc import Iterable, Mapping
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from frameinduce.pipeline import run
from frameinduce.pipeline.config import load_config, with_values

AnyPath = str | PathLike[str]


def train(
    corpus: AnyPath | Iterable[AnyPath] | None = None,
    out: AnyPath | None = None,
    *,
    config: AnyPath | None = None,
    settings: Mapping[str, Any] | None = None,
) -> Path:
    """Learn case frames, and return the run folder. Without a corpus, the run starts from the bundled counts.

    `config` is a preset's name or a YAML file. `settings` holds keys of the command line, as {"model.alpha": 0.1}.
    """
    paths = {key: value for key, value in (("corpus", corpus), ("out", out)) if value is not None}
    if corpus is not None and not isinstance(corpus, str | PathLike):
        paths["corpus"] = list(corpus) or ""  # an empty list is refused, as an empty string is
    return run.train(
        with_values(load_config([f"config={fspath(config)}"] if config else []), {**(settings or {}), **paths})
    )
