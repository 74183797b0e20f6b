"""Bytes to text: finds the encoding, and makes every line end a line feed."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from frameinduce.errors import FrameinduceError
from frameinduce.text.problems import UnusableFile

BAD = "\udcff"  # stands for bytes that do not decode; no valid text holds a lone surrogate
_MARK_BAD = "frameinduce.mark"
codecs.register_error(_MARK_BAD, lambda error: (BAD, error.end))  # type: ignore[attr-defined]

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",  # begins like UTF-16's, so it comes first
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# Files called Shift_JIS or EUC-JP mostly hold vendors' characters too, such as ①.
_SUPERSETS = {"shift_jis": "cp932", "euc_jp": "euc_jis_2004", "iso2022_jp": "iso2022_jp_ext"}
_LEGACY = ("cp932", "euc_jis_2004")
# Joined files have byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
_REPLACED = (("\ufeff", ""), ("\x1a", ""), ("\0", BAD))
_SAMPLE = 1 << 15
_KANA = re.compile("[ぁ-んァ-ヶ、。]")
_KANA_OR_ASCII = re.compile("[ぁ-んァ-ヶ、。\n -~]")
_JUNK = re.compile(f"[\0-\x08\x0e-\x19\x1c-\x1f\x80-\x84\x86-\x9f{BAD}\ue000-\uf8ff]")
_CONTROL = re.compile(rb"[\0-\x08\x0e-\x19\x1c-\x1f]")
_NOT_ASCII = re.compile(rb"[\x80-\xff]|\x1b\$[@B]")
_ACCENT_READ_AS_KANJI = re.compile(r"[A-Za-z][^\0-\x7f](?![^\0-\x7f])|(?<![^\0-\x7f])[^\0-\x7f][a-z]")
_WAY_OUT = "Save it as UTF-8, or name its encoding (--encoding, or text.encoding= for train)."


def read_text(path: str | Path, encoding: str | None = None) -> str:
    """A small file in any encoding, with \\n line ends. Unlike a corpus, it may not hold a single bad byte."""
    try:
        text = "".join(decode([Path(path).read_bytes()], encoding))
    except OSError as error:
        raise FrameinduceError(f"{path} cannot be read: {error.strerror}.") from None
    except UnusableFile as error:
        raise FrameinduceError(f"{path} {str(error).replace(_WAY_OUT, 'Save it as UTF-8.')}") from None
    if BAD in text:
        line = text.count("\n", 0, text.index(BAD)) + 1
        raise FrameinduceError(f"{path}, line {line}, has bytes that are not valid in its encoding. Save it as UTF-8.")
    return text


def decode(chunks: Iterable[bytes], encoding: str | None = None) -> Iterator[str]:
    """Text in pieces that may end anywhere. Bad bytes become BAD."""
    after_return = False
    for text in filter(None, _decoded(iter(chunks), encoding and _codec_name(encoding))):
        if after_return:
            text = text.removeprefix("\n")
        after_return = text.endswith("\r")
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        for old, new in _REPLACED:
            if old in text:  # far quicker than a replace that finds nothing
                text = text.replace(old, new)
        yield text


def _decoded(chunks: Iterator[bytes], encoding: str | None) -> Iterator[str]:
    chunk = next(chunks, b"")
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS.items() if chunk.startswith(mark)), encoding)
    if encoding is None:
        while chunk and chunk.isascii() and b"\0" not in chunk and b"\x1b$" not in chunk:
            yield chunk.decode()  # ASCII says nothing about what follows
            chunk = next(chunks, b"")
        chunk += next(chunks, b"")
        encoding = detect_encoding(chunk)
    elif not _is_sound(_trial(chunk[:_SAMPLE], encoding)):
        raise UnusableFile("encoding", f"is not {encoding} text. {_WAY_OUT}")
    decoder = codecs.getincrementaldecoder(encoding)(_MARK_BAD)
    yield from map(decoder.decode, chain([chunk], chunks))
    yield decoder.decode(b"", final=True)


def _codec_name(encoding: str) -> str:
    try:
        name = codecs.lookup("cp932" if encoding.lower() == "windows-31j" else encoding).name
        "あ".encode(name, "replace")  # codecs such as base64 are not for text
    except (LookupError, ValueError):
        raise FrameinduceError(f"{encoding} is not an encoding. Try utf-8, utf-16, cp932 or euc-jp.") from None
    return {"utf-16": "utf-16-le", "utf-32": "utf-32-le", **_SUPERSETS}.get(name, name)


def detect_encoding(data: bytes) -> str:
    """The encoding under which `data` reads as Japanese. Kana decide: a wrong encoding gives next to none."""
    start = found.start() if (found := _NOT_ASCII.search(data)) else 0
    sample = data[max(start - 64, 0) & ~1 :][:_SAMPLE]
    if sample.isascii() and b"\x1b$" in sample:
        return _SUPERSETS["iso2022_jp"]
    as_utf8 = _trial(sample, "utf-8")
    if BAD not in as_utf8 and "\0" not in as_utf8:
        return "utf-8"
    readings = {name: _trial(sample, name) for name in ("utf-8", *_LEGACY, "utf-16-le", "utf-16-be")}
    scores = {name: _score(name, text) for name, text in readings.items()}
    best = max(scores, key=scores.__getitem__)
    if best == "euc_jis_2004" and _commonness(_trial(sample, "gbk")) > _commonness(readings[best]) + 1:
        return "gbk"  # Chinese Windows puts kana where EUC-JP does, so only the kanji show the difference
    if scores[best] > 0:
        return best
    if len(_CONTROL.findall(sample)) * 100 > len(sample):
        raise UnusableFile("binary", "is a binary file, not text. Give Japanese text, or an archive of it.")
    clean = [name for name in _LEGACY if not _JUNK.search(readings[name])]
    clean = [name for name in clean if not _ACCENT_READ_AS_KANJI.search(readings[name])]
    if len(clean) == 1:
        return clean[0]
    if clean:
        raise UnusableFile("encoding", f"has an ambiguous encoding: Shift_JIS, EUC-JP or not Japanese. {_WAY_OUT}")
    if _is_sound(as_utf8) and len(as_utf8.encode(errors="ignore")) > len(as_utf8):
        return "utf-8"
    raise UnusableFile(
        "encoding", f"is not Japanese text in one encoding (UTF-8, UTF-16, Shift_JIS or EUC-JP). {_WAY_OUT}"
    )


def _trial(sample: bytes, encoding: str) -> str:
    return codecs.getincrementaldecoder(encoding)(_MARK_BAD).decode(sample)  # it may end in mid-character


def _score(encoding: str, text: str) -> int:
    """In UTF-16 an ASCII character is evidence too, since it takes a zero byte."""
    evidence = len(_KANA.findall(text))
    if encoding.startswith("utf-16"):
        evidence = len(_KANA_OR_ASCII.findall(text)) - len(text) // 20  # any bytes give a few by chance
    return evidence - 2 * len(_JUNK.findall(text))


def _commonness(text: str) -> int:
    """Kanji of JIS level 1, less what Japanese does not have."""
    codes = [character.encode("cp932", "replace") for character in text if character > "\x7f"]
    return sum(b"\x88\x9f" <= code <= b"\x98\x72" for code in codes) - 2 * codes.count(b"?")


def _is_sound(text: str) -> bool:
    return text.count(BAD) * 10 <= len(text)
