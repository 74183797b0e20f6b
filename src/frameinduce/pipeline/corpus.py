"""The files of a run's corpus."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache

from frameinduce.pipeline.config import Config
from frameinduce.pipeline.fingerprint import file_stamp
from frameinduce.pipeline.folder import STAGES, is_run_file
from frameinduce.text.sources import Source, find_sources


def corpus_sources(config: Config) -> list[Source]:
    sources = find_sources(config.corpus)
    return [source for source in sources if source.named or not (source.path and is_run_file(source.path))]


def content_hash(source: Source) -> str:
    """A sweep asks once for each point, and a file that has not been touched is read only the first time."""
    return _hash_of(source, tuple(file_stamp(source.path)) if source.path and source.path.exists() else ())


@cache
def _hash_of(source: Source, stamp: tuple[object, ...]) -> str:
    return source.fingerprint()


@contextmanager
def spooled(config: Config) -> Iterator[Config]:
    """The config with each stream replaced by a copy on disk, which can be hashed and which workers can read."""
    folder = config.folder / STAGES / "streams"
    try:
        paths = []
        for pattern in config.corpus:
            first = find_sources([pattern])[0]
            if first.is_stream:
                folder.mkdir(parents=True, exist_ok=True)
                pattern = str(first.spooled(folder / first.name).path)
            paths.append(pattern)
        yield replace(config, corpus=tuple(paths))
    finally:
        shutil.rmtree(folder, ignore_errors=True)
