"""The run folder: its lock, its stage folders, and the two files that a run publishes."""

import errno
import logging
import re
import shutil
import signal
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path
from frameinduce.pipeline.task import json_bytes, read_json

logger = logging.getLogger(__name__)

FORMAT_VERSION = 1
LEXICON, RECORD, STAGES, LOGS, SWEEP = "lexicon.sqlite", "run.json", "stages", "logs", "sweep"
LOCK = ".run.lock"

_STAGE_FOLDER = re.compile(r"[a-z]+-[0-9a-f]{16}")
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NO_ROOM_TEXT = re.compile("No space left|disk is full|quota exceeded|File too large")  # DuckDB, SQLite and Arrow
_RESUME = "The last finished lexicon is untouched, and the same command goes on from here."


@contextmanager
def claim(folder: Path) -> Iterator[None]:
    """Hold the folder for one run. The system frees the lock when the process ends, however it ends."""
    lock = FileLock(folder / LOCK, timeout=0)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise FrameinduceError(
            f"Another run is using {folder}. Wait for it, or choose another `out`. "
            "(Under torchrun or srun, pass executor=fabric.)"
        ) from None
    except OSError as error:
        raise FrameinduceError(
            f"Cannot write to the folder {folder}: {error.strerror}. Choose another `out`."
        ) from None
    try:
        with _explained_stops(folder):
            read_record(folder)
            yield
    finally:
        lock.release()


@contextmanager
def _explained_stops(folder: Path) -> Iterator[None]:
    try:
        with _plain_interrupts():
            yield
    except KeyboardInterrupt:
        logger.warning("Interrupted. %s", _RESUME)
        raise
    except MemoryError:
        raise FrameinduceError(f"Memory ran out. Lower `workers` or `memory`. {_RESUME}") from None
    except Exception as error:
        if getattr(error, "errno", None) in _NO_ROOM or _NO_ROOM_TEXT.search(str(error)):
            raise FrameinduceError(f"The disk that holds {folder} is full. Free some space. {_RESUME}") from None
        if isinstance(error, PermissionError):
            raise FrameinduceError(f"{error}. Check its permissions, or choose another `out`.") from None
        raise


@contextmanager
def _plain_interrupts() -> Iterator[None]:
    """DuckDB, Arrow and Numba each turn Ctrl-C into an error of their own. This turns it back."""
    pressed = threading.Event()

    def note(*_: object) -> None:
        pressed.set()
        raise KeyboardInterrupt

    in_main_thread = threading.current_thread() is threading.main_thread()
    ours = in_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if ours:
        signal.signal(signal.SIGINT, note)
    try:
        yield
    except Exception:
        if pressed.is_set():
            raise KeyboardInterrupt from None
        raise
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def is_run_file(path: Path) -> bool:
    """Whether a run wrote it. A corpus folder may hold run folders, which must not be read back as text."""
    own = (LEXICON, RECORD, STAGES, LOGS, SWEEP, LOCK)
    return any(part.name in own and part.with_name(LOCK).exists() for part in (path, *path.parents))


def read_record(folder: Path) -> dict[str, Any]:
    """The folder's run.json. Empty when it is absent or damaged, since a run writes it afresh."""
    try:
        record = read_json(folder / RECORD)
        newer = record["format_version"] > FORMAT_VERSION
    except (OSError, ValueError, LookupError, TypeError):
        return {}
    if newer:
        raise FrameinduceError(
            f"{folder} has run format {record['format_version']}, and this frameinduce knows formats up to "
            f"{FORMAT_VERSION}. Upgrade frameinduce, or choose another `out`."
        )
    return record


def publish(folder: Path, lexicon: Path, record: dict[str, Any]) -> None:
    """Both files are written in full before either replaces its predecessor."""
    for name in (LEXICON, RECORD):
        for leftover in folder.glob(f".tmp-????????-{name}"):
            leftover.unlink()
    with atomic_path(folder / RECORD) as record_scratch, atomic_path(folder / LEXICON) as lexicon_scratch:
        record_scratch.write_bytes(json_bytes({"format_version": FORMAT_VERSION, **record}))
        shutil.copyfile(lexicon, lexicon_scratch)


def remove_stale_stages(folder: Path, keep: Collection[str]) -> None:
    for path in (folder / STAGES).glob("*"):
        if _STAGE_FOLDER.fullmatch(path.name) and path.name not in keep:
            remove_stage(path)


def remove_stage(path: Path) -> None:
    """Renamed first, so that a kill half-way leaves no markers without their files."""
    doomed = path.with_name(f"removed-{'0' * 16}")
    shutil.rmtree(doomed, ignore_errors=True)
    if path.exists():
        shutil.rmtree(path.rename(doomed), ignore_errors=True)
