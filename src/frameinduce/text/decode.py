"""Bytes to text."""

from pathlib import Path

from frameinduce.errors import FrameinduceError


def read_text(path: str | Path) -> str:
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise FrameinduceError(f"{path} cannot be read: {error.strerror}.") from None
    return decode(data)


def decode(data: bytes) -> str:
    for encoding in ("utf-8-sig", "euc-jp", "cp932", "utf-16"):
        try:
            return data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            continue
    raise FrameinduceError("The file is not text.")
