"""Mistakes that would otherwise show only after extraction has run for hours."""

import os
from importlib.util import find_spec

from frameinduce.cluster.devices import resolve
from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.corpus import corpus_sources


def check_setup(config: Config) -> None:
    for path in (config.out, *config.corpus):
        _check_nameable(path)
    corpus_sources(config)
    resolve(config.model.engine, config.device)
    if config.executor == "ray" and not find_spec("ray"):
        raise FrameinduceError("executor=ray needs Ray. Install it with: pip install 'frameinduce[ray]'")
    if config.logger == "tensorboard" and not (find_spec("tensorboard") or find_spec("tensorboardX")):
        raise FrameinduceError("logger=tensorboard needs TensorBoard. Install it with: pip install tensorboard")


def _check_nameable(path: str) -> None:
    try:
        os.fsencode(path)
    except UnicodeEncodeError:
        raise FrameinduceError(f"This locale cannot spell the path {path}. Set LANG=C.UTF-8 or PYTHONUTF8=1.") from None
