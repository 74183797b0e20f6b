"""Paths of the bundled data, and writes that never leave half a file."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

DATA_DIR = Path(__file__).parent / "data"


def cache_dir() -> Path:
    """A writable folder for what can be rebuilt at any time. The installed package may be read-only."""
    base = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111 (no home is fine)
    folder = Path(os.environ.get("FRAMEINDUCE_CACHE") or base / "frameinduce")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if os.access(folder, os.W_OK):
            return folder
    except OSError:
        pass
    return _private_temporary_dir()


def _private_temporary_dir() -> Path:
    import atexit
    import shutil
    import tempfile

    folder = tempfile.mkdtemp(prefix="frameinduce-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    os.environ["FRAMEINDUCE_CACHE"] = folder  # later calls and child processes share it
    return Path(folder)


@contextmanager
def atomic_path(path: Path) -> Iterator[Path]:
    """Yield a scratch path that replaces `path` once the block has finished without error."""
    scratch = path.with_name(f".tmp-{uuid.uuid4().hex[:8]}-{path.name}")
    try:
        yield scratch
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)
