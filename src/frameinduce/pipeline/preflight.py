"""Mistakes that would otherwise show only after extraction has run for hours."""

from importlib.util import find_spec

from frameinduce.cluster.devices import resolve
from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.corpus import corpus_sources


def check_setup(config: Config) -> None:
    corpus_sources(config)
    resolve(config.model.engine, config.device)
    if config.executor == "ray" and not find_spec("ray"):
        raise FrameinduceError("executor=ray needs Ray. Install it with: pip install 'frameinduce[ray]'")
    if config.logger == "tensorboard" and not (find_spec("tensorboard") or find_spec("tensorboardX")):
        raise FrameinduceError("logger=tensorboard needs TensorBoard. Install it with: pip install tensorboard")
