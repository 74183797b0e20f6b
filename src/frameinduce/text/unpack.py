"""Opens compressed files and archives. They are known by their first bytes, so any name and any stream will do."""

import bz2
import gzip
import io
import lzma
import re
import shutil
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, Any, NamedTuple

from frameinduce.errors import FrameinduceError
from frameinduce.text.sources import printable

CHUNK = 1 << 18
MAX_LAYERS = 6
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_COMPRESSED_SUFFIX = re.compile(r"(\.(gz|bz2|xz|zstd?))+$", re.IGNORECASE)
# Office documents and e-books are zip files too, but not archives of texts.
OFFICE_DOCUMENT = re.compile(rb"PK\x03\x04.{26}(\[Content_Types\]\.xml|_rels/|docProps/|xl/|word/|mimetype)", re.DOTALL)


class Content(NamedTuple):
    """One file's bytes, out of all its wrappings. Read it before asking for the next."""

    member: str  # "/path/in/archive", or empty
    head: bytes  # the first CHUNK bytes
    rest: IO[bytes]
    label: str

    def chunks(self) -> Iterator[bytes]:
        yield self.head
        with _reported(self.label):
            yield from iter(partial(self.rest.read, CHUNK), b"")

    @contextmanager
    def seekable(self) -> Iterator[IO[bytes]]:
        """Zip and Parquet keep their index at the end, so a stream is copied to a temporary file first."""
        if isinstance(getattr(self.rest, "raw", None), io.FileIO) and self.rest.seekable():
            yield self.rest
            return
        with tempfile.TemporaryFile() as copy:
            shutil.copyfileobj(stream_of(self.chunks()), copy)
            yield copy


def suffix_of(name: str) -> str:
    """`csv` for `A.CSV.gz`."""
    _, dot, suffix = _COMPRESSED_SUFFIX.sub("", name).rpartition(".")
    return suffix.lower() if dot else ""


def unpack(file: IO[bytes], label: str, member: str = "", layers: int = 0) -> Iterator[Content]:
    with _reported(label):
        content = Content(member, file.read(CHUNK), file, label)
        if layers == MAX_LAYERS:
            yield content
        elif decompress := _decompressor(content.head):
            yield from unpack(decompress(stream_of(content.chunks())), label, member, layers + 1)
        elif members := _archive_reader(content.head):
            for name, inner in members(content):
                yield from unpack(inner, f"{label}/{name}", f"{member}/{name}", layers + 1)
        else:
            yield content


@contextmanager
def _reported(label: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        if isinstance(error, OSError) and error.strerror:
            raise FrameinduceError(f"{label} cannot be read: {error.strerror}.") from None
        raise FrameinduceError(f"{label} is truncated or damaged ({error}). Download or copy it again.") from None


def _decompressor(head: bytes) -> Callable[[IO[bytes]], Any] | None:
    if head.startswith(b"\x1f\x8b"):
        return gzip.open
    if re.match(rb"BZh[1-9](1AY|\x17rE)", head):
        return bz2.open
    if head.startswith(b"\xfd7zXZ"):
        return lzma.open
    if re.match(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", head):
        return lambda file: stream_of(_zstd_chunks(file))
    return None


def _zstd_chunks(file: IO[bytes]) -> Iterator[bytes]:
    """zstandard's own stream reader takes a truncated file for a finished one."""
    import zstandard

    decompressor, frame = zstandard.ZstdDecompressor(max_window_size=1 << 31), None
    while data := file.read(1024):  # small, because a call's output has no other bound
        while data:
            frame = frame or decompressor.decompressobj()
            try:
                yield frame.decompress(data)
            except zstandard.ZstdError as error:
                raise EOFError(error) from None
            data, frame = (frame.unused_data, None) if frame.eof else (b"", frame)
    if frame:
        raise EOFError("the data ends in mid-frame")


def _archive_reader(head: bytes) -> Callable[[Content], Iterator[tuple[str, IO[bytes]]]] | None:
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")) and not OFFICE_DOCUMENT.match(head):
        return _zip_members
    return _tar_members if head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257] else None


def _zip_members(content: Content) -> Iterator[tuple[str, IO[bytes]]]:
    try:
        with content.seekable() as file, zipfile.ZipFile(file) as archive:
            for info in archive.infolist():
                if info.flag_bits & 1:
                    raise NotImplementedError("it needs a password")
                if not info.is_dir():
                    with archive.open(info) as inner:
                        yield _member_name(info), inner
    except (NotImplementedError, UnicodeDecodeError) as error:
        raise FrameinduceError(f"{content.label} cannot be opened: {error}. Unpack it and give the folder.") from None


def _member_name(info: zipfile.ZipInfo) -> str:
    """Without the UTF-8 flag, zipfile reads a name as CP437. Japanese Windows wrote it in CP932."""
    return info.filename if info.flag_bits & 0x800 else printable(info.orig_filename.encode("cp437"))


def _tar_members(content: Content) -> Iterator[tuple[str, IO[bytes]]]:
    with tarfile.open(fileobj=stream_of(content.chunks()), mode="r|") as archive:
        for info in archive:
            if info.isfile() and (inner := archive.extractfile(info)):
                yield printable(info.name.removeprefix("./")), inner


def stream_of(chunks: Iterator[bytes]) -> IO[bytes]:
    return io.BufferedReader(_Chunks(chunks))


class _Chunks(io.RawIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = filter(None, chunks)
        self._unread = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        unread = self._unread or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(unread))
        buffer[:size], self._unread = unread[:size], unread[size:]
        return size
