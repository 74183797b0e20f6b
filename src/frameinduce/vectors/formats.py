"""Users' word vectors: word2vec text and binary, GloVe, fastText, and gensim's own files."""

import logging
import re
import struct
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from frameinduce.errors import FrameinduceError
from frameinduce.text.blocks import line_blocks
from frameinduce.text.decode import BAD, decode
from frameinduce.text.problems import MAX_RECORD, UnusableFile
from frameinduce.text.unpack import Content, stream_of, unpack
from frameinduce.vectors.formats_vocabulary import Vocabulary
from frameinduce.vectors.space import WordVectors

logger = logging.getLogger(__name__)

_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?(\d{1,10}) ([1-9]\d{0,4}) *\r?\n")
_TEXT_ROW = re.compile(r"^(.+?)((?:[ \t][-+]?(?:[\d.]+(?:e[-+]?\d+)?|nan|inf))+)[ \t]*$", re.IGNORECASE | re.MULTILINE)
_FASTTEXT_MAGIC = struct.pack("<i", 793712314)
_BLOCK = 1 << 24  # bytes of a fastText matrix held at once

Vector = NDArray[np.float32]


Rows = Iterator[tuple[list[str], Vector]]
Reader = Callable[[Content, Vocabulary], Rows]


def load_vectors(path: str | Path, wanted: set[str] | None = None) -> WordVectors:
    """The vectors of the `wanted` words, or of all, under our spellings. The format is detected, not named."""
    path = Path(path).expanduser()
    try:
        with path.open("rb") as file:
            for content in unpack(file, str(path)):
                if reader := _reader_for(content, path):
                    return _collected(reader(content, Vocabulary(wanted)), content.label)
    except OSError as error:
        raise FrameinduceError(f"{path} cannot be read: {error.strerror}. Give a file of word vectors.") from None
    raise FrameinduceError(f"{path} holds no word vectors in a known format: word2vec, GloVe, fastText or gensim.")


def _reader_for(content: Content, path: Path) -> Reader | None:
    head = content.head
    if head.startswith(_FASTTEXT_MAGIC):
        return _fasttext_rows
    if head.startswith(b"\x80") and b"gensim.models" in head[:200]:
        if content.member:
            raise FrameinduceError(f"{content.label} is gensim's own file, inside an archive. Unpack it first.")
        return lambda _, vocabulary: _gensim_rows(path, vocabulary)
    if content.member == "/words.npy":
        return lambda _, vocabulary: _array_rows(WordVectors.load(path), vocabulary)
    if header := _HEADER.match(head):
        first_row = head[header.end() :].partition(b"\n")[0].decode("latin-1").rstrip("\r")
        row = _TEXT_ROW.match(first_row)
        return _text_rows if row and (len(row[2].split()) > 1 or header[2] == b"1") else _binary_rows
    try:
        lines = "".join(decode([head])).split("\n", 2)[:2]
    except UnusableFile:
        return None
    rows = filter(None, map(_TEXT_ROW.match, lines))
    return _text_rows if any(" " not in row[1] and len(row[2].split()) > 1 for row in rows) else None


def _collected(rows: Rows, label: str) -> WordVectors:
    vectors: dict[str, Vector] = {}
    dimensions = 0
    try:
        for words, vector in rows:
            dimensions = len(vector)
            vectors.update(dict.fromkeys(words, vector))
    except (ValueError, EOFError, struct.error, UnusableFile) as error:
        raise FrameinduceError(f"{label} is truncated or damaged: {error}. Download or save it again.") from None
    usable = {word: vector for word, vector in vectors.items() if np.isfinite(vector).all() and vector.any()}
    if len(usable) < len(vectors):
        logger.warning("%s: left out %d vectors that are zero or not finite.", label, len(vectors) - len(usable))
    return WordVectors.normalised(list(usable), np.array(list(usable.values())).reshape(len(usable), dimensions))


def _text_rows(content: Content, vocabulary: Vocabulary) -> Rows:
    blocks = line_blocks(decode(content.chunks()), MAX_RECORD)
    lines = (line.rstrip(" ") for block in blocks for line in block.replace("\t", " ").split("\n") if line.strip())
    first = next(lines)
    if header := _HEADER.fullmatch(first.encode(errors="replace") + b"\n"):
        promised, dimensions = map(int, header.groups())
    else:  # GloVe writes no header
        promised, dimensions, lines = 0, first.count(" "), chain([first], lines)  # type: ignore[assignment]
    yield [], np.zeros(dimensions, np.float32)
    count = 0
    for count, line in enumerate(lines, 1):
        extra = line.count(" ") - dimensions  # a word may hold spaces
        *parts, numbers = line.split(" ", max(extra, 0) + 1)
        if extra < 0 or (extra and re.fullmatch(r"[-+]?\d*\.\d+(e[-+]?\d+)?", parts[-1])):
            raise ValueError(f"word {count:,} has {dimensions + extra} numbers, not {dimensions}")
        if words := vocabulary.claim(" ".join(parts)):
            yield words, np.array(numbers.split(" "), np.float32)
    if count < promised:
        raise ValueError(f"it has {count:,} of {promised:,} words")


def _binary_rows(content: Content, vocabulary: Vocabulary) -> Rows:
    file = stream_of(content.chunks())
    count, dimensions = map(int, file.readline().removeprefix(b"\xef\xbb\xbf").split())
    for _ in range(count):
        word = _read_word(file, b" ").lstrip("\n")
        yield vocabulary.claim(word), np.frombuffer(_read(file, 4 * dimensions), "<f4")


def _fasttext_rows(content: Content, vocabulary: Vocabulary) -> Rows:
    """A word's vector is the sum of its own row and its n-grams' rows. The matrix (gigabytes) is only streamed."""
    from gensim.models.fasttext import ft_ngram_hashes
    from scipy.sparse import csc_array

    file = stream_of(content.chunks())
    buckets, shortest, longest, entries, count, pruned = struct.unpack("<40x3i12x2i12xq", _read(file, 92))
    claims: list[list[str]] = []
    cells: list[tuple[int, int]] = []
    for index in range(entries):
        word = _read_word(file, b"\0")
        _read(file, 9)  # its frequency and type
        if index < count and (words := vocabulary.claim(word)):
            ngrams = ft_ngram_hashes(word, shortest, longest, buckets) if buckets and longest else []
            cells += [(len(claims), row) for row in (index, *(count + ngram for ngram in ngrams))]
            claims.append(words)
    if pruned > 0 or _read(file, 1) != b"\0":
        raise FrameinduceError(f"{content.label} is a quantised fastText model. Give its .bin or .vec file.")
    size, dimensions = struct.unpack("<2q", _read(file, 16))
    if size != count + buckets or not 0 < dimensions < 100_000:
        raise ValueError("its matrix does not match its header")
    parts = csc_array((np.ones(len(cells), np.float32), np.array(cells, int).reshape(-1, 2).T), (len(claims), size))
    sums, step = np.zeros((len(claims), dimensions), np.float32), _BLOCK // (4 * dimensions)
    for start in range(0, size, step):
        block = np.frombuffer(_read(file, 4 * dimensions * min(step, size - start)), "<f4").reshape(-1, dimensions)
        sums += parts[:, start : start + step] @ block
    yield [], np.zeros(dimensions, np.float32)
    yield from zip(claims, sums, strict=True)


def _gensim_rows(path: Path, vocabulary: Vocabulary) -> Rows:
    """These files are pickles, so loading one runs whatever code it holds."""
    from gensim.models import KeyedVectors

    try:
        model: Any = KeyedVectors.load(str(path))
        vectors = getattr(model, "wv", model)
        loaded = WordVectors([str(word) for word in vectors.index_to_key], vectors.vectors)
    except FileNotFoundError as error:
        raise FrameinduceError(f"{path} needs {error.filename} beside it. Copy all the model's files.") from None
    except Exception as error:  # unpickling can raise anything
        raise FrameinduceError(
            f"gensim cannot load word vectors from {path} ({error}). Export them with save_word2vec_format."
        ) from None
    return _array_rows(loaded, vocabulary)


def _array_rows(vectors: WordVectors, vocabulary: Vocabulary) -> Rows:
    return zip(map(vocabulary.claim, vectors.words), vectors.matrix, strict=True)


def _read(file: IO[bytes], size: int) -> bytes:
    if len(data := file.read(size)) < size:
        raise EOFError("it ends before its last vector")
    return data


def _read_word(file: IO[bytes], end: bytes) -> str:
    word = bytearray()
    while (byte := _read(file, 1)) != end:
        word += byte
    return word.decode(errors="replace").replace("\ufffd", BAD)
