"""The text field of JSON Lines, JSON and Parquet files."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import IO, Any

from frameinduce.errors import FrameinduceError
from frameinduce.text.columns import choose_column, plain_name
from frameinduce.text.decode import BAD
from frameinduce.text.problems import MAX_RECORD, UnusableFile
from frameinduce.text.wikipedia import article_text

SUFFIXES = ("jsonl", "ndjson", "json")
_SAMPLE = 200
_MAX_DEPTH = 8
_START = re.compile(r'(?:\s*+(?:#|//).*\n)*+\s*+(?:\[\s*+)?\{\s*+"(?:[^"\n]*)"\s*+:|\s*+\[\s*+"[^"\n]*"\s*+[,\]]')
_SPREAD_OVER_LINES = re.compile(r'\s*+(?:\[\s*+[{"]|\{ *\n|\{.*[\[{] *\n)')
_BETWEEN_VALUES = re.compile(r"[\s,\[\]]*")
_SURROGATE = re.compile("[\0\ud800-\udfff]")
_DECODER = json.JSONDecoder(strict=False)  # lets a raw tab through
_WIKIEXTRACTOR_FIELDS = {"id", "url", "title", "text"}


def is_json(head: str, suffix: str) -> bool:
    return bool(_START.match(head)) or (suffix in SUFFIXES and bool(re.search(r'^ *+[{"\[]', head, re.MULTILINE)))


def json_values(pieces: Iterable[str]) -> Iterator[Any]:
    """The values of an array, or of a stream of values however it is laid out."""
    pieces, text, at, more = iter(pieces), "", 0, True
    while True:
        at = _BETWEEN_VALUES.match(text, at).end()  # type: ignore[union-attr]
        try:
            value, end = _DECODER.raw_decode(text, at)
        except (ValueError, RecursionError):
            if more and len(text) - at <= MAX_RECORD:
                size = len(text) - at
                text, at = text[at:] + _take(pieces, size + 1), 0  # doubling keeps a long record linear
                more = len(text) > size
                continue
            if at == len(text):
                return
            problem = "a record of over 16 million characters" if more else "invalid JSON"
            raise UnusableFile(
                "malformed", f"has {problem} at {text[at : at + 40]!r}. Mend it, or save it as JSON Lines."
            ) from None
        at = end
        yield value


def _take(pieces: Iterator[str], size: int) -> str:
    taken = []
    while size > 0 and (piece := next(pieces, None)) is not None:
        taken.append(piece)
        size -= len(piece)
    return "".join(taken)


def is_one_a_line(head: str) -> bool:
    return not _SPREAD_OVER_LINES.match(head)


def json_lines(blocks: Iterable[str], drops: Counter[str]) -> Iterator[Any]:
    """A bad line costs only itself."""
    for block in blocks:
        for line in block.split("\n"):
            line = line.strip().rstrip(",")
            if len(line) > MAX_RECORD:
                drops["too_long"] += 1
            elif line and not line.startswith(("#", "//")):
                try:
                    yield from _values(line)
                except (ValueError, RecursionError):
                    drops["malformed_record"] += 1


def _values(line: str) -> Iterator[Any]:
    """Files joined without a final line feed leave two records on a line."""
    while line:
        value, end = _DECODER.raw_decode(line)
        yield value
        line = line[end:].lstrip()


def parquet_texts(file: IO[bytes], column: str | None, label: str, drops: Counter[str]) -> Iterator[str]:
    import pyarrow
    import pyarrow.parquet

    try:
        table = pyarrow.parquet.ParquetFile(file, buffer_size=1 << 20, pre_buffer=False)
        sample = [row for batch in islice(table.iter_batches(_SAMPLE), 1) for row in batch.to_pylist()]
        if sample:
            field = _choose_field(sample, column, label)
            names = [name for name in table.schema_arrow.names if f"{field}.".startswith(f"{name}.")]
            batches = table.iter_batches(_SAMPLE, columns=names, use_threads=False)
            yield from _field_texts((row for batch in batches for row in batch.to_pylist()), field, drops)
    except (pyarrow.ArrowException, OSError, UnicodeDecodeError) as error:
        raise FrameinduceError(f"{label} is truncated or damaged ({error}). Download or copy it again.") from None


def record_texts(records: Iterator[Any], column: str | None, label: str, drops: Counter[str]) -> Iterator[str]:
    if sample := list(islice(records, _SAMPLE)):
        yield from _field_texts(chain(sample, records), _choose_field(sample, column, label), drops)


def _choose_field(sample: list[Any], column: str | None, label: str) -> str:
    fields = defaultdict(list)
    for name, text in chain.from_iterable(map(_strings, sample)):
        fields[name].append(text)
    return list(fields)[choose_column(list(fields), list(fields.values()), column, label)]


def _field_texts(records: Iterable[Any], field: str, drops: Counter[str]) -> Iterator[str]:
    wanted = plain_name(field)
    for record in records:
        if isinstance(record, dict) and isinstance(text := record.get(field), str):
            texts = [article_text(text, record["title"]) if record.keys() >= _WIKIEXTRACTOR_FIELDS else text]
        else:
            texts = [text for name, text in _strings(record) if plain_name(name) == wanted]
        if not texts:
            drops["no_text"] += 1
        for text in texts:
            yield _SURROGATE.sub(BAD, text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", ""))


def _strings(value: Any, name: str = "", depth: int = 0) -> Iterator[tuple[str, str]]:
    """Every string with its dotted path. A list's items share a path: `turns.text`."""
    if isinstance(value, str):
        yield name, value
    elif isinstance(value, dict) and depth < _MAX_DEPTH:
        for key, item in value.items():
            yield from _strings(item, f"{name}.{key}" if name else key, depth + 1)
    elif isinstance(value, list) and depth < _MAX_DEPTH:
        for item in value:
            yield from _strings(item, name, depth + 1)
