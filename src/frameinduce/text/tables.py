"""The text column of CSV and TSV files, as programs and spreadsheets write them."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from frameinduce.text.columns import TEXT_COLUMNS, choose_column, has_prose, plain_name
from frameinduce.text.problems import MAX_RECORD

SUFFIXES = {"csv": ",", "tsv": "\t", "tab": "\t"}
DELIMITERS = "\t,;|"
_SAMPLE_ROWS = 200
_TITLE_ROWS = 20
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_SENTENCE_END = re.compile("[。．！？]")

Row = list[str]


def find_delimiter(head: str, suffix: str, column: str | None) -> str | None:
    """None when the text is no table. Without a table's suffix it takes a header, or a column of labels."""
    if declared := _DECLARATION.match(head):
        return declared[1]
    lines = head.split("\n", _SAMPLE_ROWS)[:-1] or [head]
    fits = []
    for delimiter in filter(head.__contains__, DELIMITERS):
        rows = list(_rows(lines, delimiter, Counter()))
        width = _usual_width(rows)
        header = _named_header(rows, column)
        titled = header is not None and len(rows[header]) > 1
        share = sum(len(row) == width for row in rows) / max(len(rows), 1) if width > 1 else 0
        if header is not None and not titled:
            continue
        if (titled and share) or (share > 0.5 if suffix in SUFFIXES else share > 0.9 and _has_labels(rows, width)):
            fits.append((titled, share, delimiter == SUFFIXES.get(suffix), delimiter))
    return max(fits)[-1] if fits else SUFFIXES.get(suffix)


def table_texts(
    blocks: Iterable[str], delimiter: str, column: str | None, label: str, drops: Counter[str]
) -> Iterator[str]:
    lines = (line for block in blocks for line in block[:-1].split("\n"))
    first = [line for line in islice(lines, 1) if not _DECLARATION.match(line + "\n")]
    rows = _rows(chain(first, lines), delimiter, drops)
    sample = list(islice(rows, _SAMPLE_ROWS))
    if not sample:
        return
    header, sample = _split_header(sample, column)
    width = max(len(header), _usual_width(sample))
    if len(header) == 1 or width == 1:  # a list of sentences, whose commas may not be quoted
        yield from (delimiter.join(row).rstrip(delimiter) for row in chain(sample, rows) if row != header)
        return
    names = [header[index].strip() if index < len(header) else "" for index in range(width)]
    cells = [[row[index] for row in sample if index < len(row)] for index in range(width)]
    chosen = choose_column([name or str(index + 1) for index, name in enumerate(names)], cells, column, label)
    for row in chain(sample, rows):
        if row == header or (len(row) < width and row[0].startswith("#")):
            continue
        if len(row) <= chosen:
            drops["no_text"] += 1
        elif len(row) > width and any(map(str.strip, row[width:])):
            drops["malformed_record"] += 1  # an unquoted delimiter has cut or shifted the text
        else:
            yield row[chosen].strip()


def _rows(lines: Iterable[str], delimiter: str, drops: Counter[str]) -> Iterator[Row]:
    """The rows that are not blank. A quotation mark that CSV's rules cannot explain is text, and swallows no rows."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_RECORD))
    source, again, taken = iter(lines), deque[str](), list[str]()

    def feed() -> Iterator[str]:
        while (line := again.popleft() if again else next(source, None)) is not None:
            if len(line) > MAX_RECORD:
                drops["too_long"] += 1
            else:
                taken.append(line)
                yield line + "\n"

    while True:
        try:
            for row in csv.reader(feed(), delimiter=delimiter, strict=True, skipinitialspace=True):
                taken.clear()
                if any(map(str.strip, row)) and not row[0].startswith("```"):  # pasted from Markdown
                    yield row
            return
        except csv.Error:
            yield _loose_row(taken[0], delimiter)
            again.extendleft(reversed(taken[1:]))
            taken.clear()


def _loose_row(line: str, delimiter: str) -> Row:
    """Well-quoted cells are unquoted, even with spaces around them. The others stay as they are."""
    mark = re.escape(delimiter)
    cells = re.findall(rf'(?: *+"((?:[^"]|"")*+)" *|([^{mark}]*)){mark}', line + delimiter)
    return [quoted.replace('""', '"') or bare for quoted, bare in cells]


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(len(row) for row in rows if not row[0].startswith("#"))
    return max(widths, key=lambda width: (widths[width], width), default=1)


def _has_labels(rows: list[Row], width: int) -> bool:
    """Whether some column is ids or labels. Prose that merely has a comma in each line has none."""
    full = [row for row in rows if len(row) == width]
    columns = [[row[index].strip() for row in full] for index in range(width)]
    first = 1 if full and not any(map(has_prose, full[0])) else 0  # a header need not be ASCII
    is_label = (all(cell and cell.isascii() for cell in cells[first:]) for cells in columns)
    cuts_numbers = any(re.search(r"\D\d{1,3}\0\d{3}(?!\d)", "\0".join(row)) for row in full)  # 1,000円
    return len(full) > 1 and any(is_label) and not cuts_numbers


def _named_header(rows: list[Row], column: str | None) -> int | None:
    """The first row that names a text column, below any title rows."""
    names = TEXT_COLUMNS if column is None or str(column).isdecimal() else (plain_name(str(column)),)
    for index, row in enumerate(rows[:_TITLE_ROWS]):
        is_full = sum(bool(cell.strip()) for cell in row) > 1
        if any(map(_SENTENCE_END.search, row)):
            if is_full and not row[0].startswith("#"):
                return None  # the data has begun
        elif any(plain_name(cell) in names for cell in row):
            below = rows[index + 1 : index + 3]
            if is_full or index == 0 == sum(plain_name(cell) in names for other in below for cell in other):
                return index
            if len(row) == 1 == _usual_width(rows):
                return index
    return None


def _split_header(rows: list[Row], column: str | None) -> tuple[Row, list[Row]]:
    """The header, which is empty when there is none, and the rows below it."""
    index = _named_header(rows, column)
    if index is None:
        filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
        titles = (i for i, row in enumerate(rows[:_TITLE_ROWS]) if filled[i] > 1 and not row[0].startswith("#"))
        index = next(titles, 0) if sum(count > 1 for count in filled) * 2 > len(rows) else 0
        if not _is_header(rows[index], rows[index + 1 :]):
            return [], rows
    return rows[index], rows[index + 1 :]


def _is_header(row: Row, below: list[Row]) -> bool:
    if not below or any(_SENTENCE_END.search(cell) or cell.strip().isdecimal() for cell in row):
        return False
    above_numbers = any(
        all(other[index].strip().isdecimal() for other in below if index < len(other)) for index in range(len(row))
    )
    return above_numbers or not any(map(has_prose, row))
