"""Names for stage results that change whenever the result might."""

import hashlib
import json
import os
from collections.abc import Sequence
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from frameinduce.errors import FrameinduceError

_PACKAGE = Path(__file__).parent.parent


def fingerprint(value: Any) -> str:
    """Of JSON values and dataclasses."""
    return hashlib.sha256(json.dumps(value, sort_keys=True, default=asdict).encode()).hexdigest()[:16]


def file_stamp(path: str | Path) -> list[Any]:
    """Changes with a user's file, even when an edit keeps its size and restores its modification time."""
    try:
        found = Path(os.path.expanduser(path)).resolve()  # noqa: PTH111 (an unknown ~name stays as it is)
        status = found.stat()
    except OSError as error:
        raise FrameinduceError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    return [str(found), status.st_size, status.st_mtime_ns, status.st_ctime_ns]


def code_version(globs: Sequence[str]) -> str:
    """Of the package's files that match. A folder stands for everything in it."""
    matches = {path for glob in globs for path in _PACKAGE.glob(glob)}
    files = {file for path in matches for file in (path.rglob("*") if path.is_dir() else [path])}
    kept = (file for file in files if file.is_file() and "__pycache__" not in file.parts and file.name[0] != ".")
    return fingerprint({file.relative_to(_PACKAGE).as_posix(): _digest(file) for file in kept})


@cache  # the code that this process has loaded stays the same, whatever happens to the files
def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
