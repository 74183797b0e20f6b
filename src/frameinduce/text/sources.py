"""Paths, folders and globs to the files that they name."""

import glob
import hashlib
import os
import shutil
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path


@dataclass(frozen=True)
class Source:
    """One file, archive or stream."""

    name: str  # begins its sentences' ids, and is unique among the sources found together
    path: Path | None  # None is standard input
    size: int = 0  # bytes on disk; 0 for a stream
    named: bool = True  # False when a folder or glob brought it, so it may be a stray file
    label: str = "standard input"  # what messages call it

    @property
    def is_stream(self) -> bool:
        """Whether it can be read only once, like standard input or the shell's `<(command)`."""
        return self.path is None or self.path.is_fifo() or self.path.is_char_device() or self.path.is_socket()

    def fingerprint(self) -> str:
        """A hash of the content, which costs far less than parsing it. A stream must be spooled first."""
        if self.path is None or self.is_stream:
            raise ValueError(f"{self.label} is a stream")
        try:
            with self.path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
        except OSError as error:
            if not self.named:
                return "unreadable"  # reading it will count and report it
            raise FrameinduceError(f"{self.label} cannot be read: {error.strerror}.") from None

    def spooled(self, path: Path) -> "Source":
        """Copy a stream to `path`, so that it can be hashed and read again. A file stays where it is."""
        if not self.is_stream:
            return self
        with atomic_path(path) as scratch, scratch.open("wb") as copy:
            if self.path is None:
                shutil.copyfileobj(sys.stdin.buffer, copy)
            else:
                with self.path.open("rb") as stream:
                    shutil.copyfileobj(stream, copy)
        return replace(self, path=path, size=path.stat().st_size)


def find_sources(patterns: Sequence[str]) -> list[Source]:
    """Each file once, in the order given; a folder's files and a glob's matches are sorted."""
    found: dict[str, Source] = {}
    for pattern in patterns:
        for source in _expand(str(pattern)):
            key = os.path.realpath(source.path) if source.path else "-"
            if key not in found or (source.named and not found[key].named):
                found[key] = source
    return _with_unique_names(list(found.values()))


def printable(name: str | bytes) -> str:
    """A file name that can be written as UTF-8. Names unpacked from Windows archives are often CP932."""
    raw = os.fsencode(name)
    for encoding in ("utf-8", "cp932"):
        try:
            return raw.decode(encoding)
        except UnicodeDecodeError:
            continue
    return raw.decode(errors="backslashreplace")


def _expand(pattern: str) -> list[Source]:
    if pattern == "-":
        return [Source("stdin", None)]
    if not pattern:
        raise FrameinduceError("The input path is empty. Give a file, a folder, a glob, or - for standard input.")
    path = Path(os.path.expanduser(pattern))  # noqa: PTH111 (an unknown ~user is only a missing path)
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        sources = [_source(file, file.relative_to(path).as_posix(), named=False) for file in _files_under(path)]
    elif os.path.exists(path):  # noqa: PTH110
        sources = [_source(path, path.name, named=True)]
    else:
        files = (file for match in _matches(path) for file in (_files_under(match) if match.is_dir() else [match]))
        sources = [_source(file, file.name, named=False) for file in files]
    if not sources:
        raise FrameinduceError(f"{printable(pattern)} holds no files. Give a folder with text files in it.")
    return sources


def _matches(pattern: Path) -> list[Path]:
    """Brackets in a folder that exists are part of its name; only the rest is a pattern."""
    base = next(folder for folder in (*pattern.parents, Path()) if os.path.isdir(folder))  # noqa: PTH112
    rest = str(pattern.relative_to(base))
    for attempt in (rest, rest.replace("[", "[[]")):
        if matches := sorted(glob.glob(attempt, root_dir=base, recursive=True)):  # noqa: PTH207
            return [base / match for match in matches]
    problem = "matches no file" if "*" in rest or "?" in rest else "does not exist"
    raise FrameinduceError(
        f"{printable(str(pattern))} {problem}. Give a file, a folder, a glob, or - for standard input."
    )


def _files_under(folder: Path, above: frozenset[Path] = frozenset()) -> Iterator[Path]:
    """Follows links to folders, except back up the tree. A hidden folder, such as .git, is one stray entry."""
    real = folder.resolve()
    if real in above:
        return
    try:
        entries = sorted(folder.iterdir())
    except OSError as error:
        raise FrameinduceError(f"{printable(str(folder))} cannot be listed: {error.strerror}.") from None
    for entry in entries:
        if entry.is_dir() and not entry.name.startswith("."):
            yield from _files_under(entry, above | {real})
        elif entry.is_file() or entry.is_dir() or not entry.exists():  # a broken link is reported when it is read
            yield entry


def _source(path: Path, name: str, *, named: bool) -> Source:
    size = path.stat().st_size if path.is_file() else 0
    return Source(printable(name), path.absolute(), size, named, printable(str(path)))


def _with_unique_names(sources: list[Source]) -> list[Source]:
    uses = Counter(source.name for source in sources)
    sources = [replace(s, name=s.label) if uses[s.name] > 1 and s.path else s for s in sources]
    seen: Counter[str] = Counter()
    for index, source in enumerate(sources):
        seen[source.name] += 1
        if seen[source.name] > 1:
            sources[index] = replace(source, name=f"{source.name}#{seen[source.name]}")
    return sources
