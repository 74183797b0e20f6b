"""Tables of text that Excel opens as they are, and that read back however it saved them."""

import csv
import io
import re
import unicodedata
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path
from frameinduce.text.decode import read_text

Rows = list[list[str]]

DELIMITERS = {".csv": ",", ".tsv": "\t"}
LINE_HEIGHT, MAX_ROW_HEIGHT = 16, 409  # points
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")  # not allowed in a workbook
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Column(NamedTuple):
    title: str
    width: int  # in half-width characters
    choices: tuple[str, ...] = ()  # offered in a drop-down list


def write_table(path: Path, columns: Sequence[Column], rows: Rows, instructions: Sequence[str]) -> None:
    """Write .xlsx, .csv or .tsv, by the name's ending. Only a workbook has room for the instructions."""
    suffix = path.suffix.lower()
    if suffix != ".xlsx" and suffix not in DELIMITERS:
        raise FrameinduceError(f"{path}: cannot tell which format to write. End the name with .xlsx, .csv or .tsv.")
    cells = [[_CONTROL.sub("\ufffd", cell) for cell in row] for row in [[column.title for column in columns], *rows]]
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with atomic_path(path) as scratch:
            if suffix == ".xlsx":
                _write_workbook(scratch, columns, cells, instructions)
            else:
                _write_delimited(scratch, cells, DELIMITERS[suffix])
    except OSError as error:
        raise FrameinduceError(f"{path}: cannot write it ({error.strerror}). Choose another place.") from error


def read_tables(path: Path) -> Iterator[Rows]:
    """Each way to read the file: every worksheet of a workbook, or the text split at each usual delimiter."""
    try:
        with path.open("rb") as file:
            signature = file.read(4)
    except OSError as error:
        raise FrameinduceError(f"{path}: cannot read it ({error.strerror}). Check the path.") from error
    if signature == _OLD_EXCEL:
        raise FrameinduceError(f"{path} is an .xls or password-protected workbook. Save it as plain .xlsx or as CSV.")
    return _read_workbook(path) if signature == _ZIP else _read_delimited(path)


def _write_delimited(path: Path, cells: Rows, delimiter: str) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:  # without the mark, Excel assumes a code page
        writer = csv.writer(file, delimiter=delimiter)
        writer.writerows(["'" + cell if _FORMULA.match(cell) else cell for cell in row] for row in cells)


def _write_workbook(path: Path, columns: Sequence[Column], cells: Rows, instructions: Sequence[str]) -> None:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.worksheet.datavalidation import DataValidation

    workbook = Workbook()
    sheet = workbook.active
    sheet.title = "frames"
    _fill(sheet, [column.width for column in columns], cells)
    for column, header in zip(columns, sheet[1], strict=True):
        header.font = Font(bold=True)
        if column.choices:
            choices = DataValidation(type="list", formula1=f'"{",".join(column.choices)}"', allow_blank=True)
            choices.add(f"{header.column_letter}2:{header.column_letter}{max(len(cells), 2)}")
            sheet.add_data_validation(choices)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = sheet.dimensions  # sorting by a filter button moves whole rows
    _fill(workbook.create_sheet("instructions"), [120], [[line] for line in instructions])
    workbook.save(path)


def _fill(sheet: Any, widths: Sequence[int], cells: Rows) -> None:
    from openpyxl.styles import Alignment, Border, Side

    wrapped, ruled = Alignment(wrap_text=True, vertical="top"), Border(bottom=Side(style="thin", color="BBBBBB"))
    for number, row in enumerate(cells, 1):
        for index, text in enumerate(row):
            cell = sheet.cell(number, index + 1, text or None)
            cell.alignment, cell.border = wrapped, ruled
            if _FORMULA.match(text):
                cell.data_type, cell.quotePrefix = "s", True
        lines = max(_line_count(text, width) for text, width in zip(row, widths, strict=True))
        sheet.row_dimensions[number].height = min(LINE_HEIGHT * lines + 4, MAX_ROW_HEIGHT)
    for header, width in zip(sheet[1], widths, strict=True):
        sheet.column_dimensions[header.column_letter].width = width


def _line_count(text: str, width: int) -> int:
    lengths = (sum(1 + (unicodedata.east_asian_width(c) in "WFA") for c in line) for line in text.split("\n"))
    return sum(length // width + 1 for length in lengths)


def _read_workbook(path: Path) -> Iterator[Rows]:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            workbook = load_workbook(io.BytesIO(path.read_bytes()), data_only=True)
    except Exception as error:  # a damaged workbook fails in the zip, XML or model layer, each in its own way
        raise FrameinduceError(f"{path} is not a readable workbook ({error}). Save it as .xlsx or as CSV.") from error
    for sheet in workbook.worksheets:
        yield [["" if value is None else str(value) for value in row] for row in sheet.iter_rows(values_only=True)]


def _read_delimited(path: Path) -> Iterator[Rows]:
    text = read_text(path)
    for delimiter in "\t,;|":
        try:
            yield list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            continue  # the wrong delimiter can leave a quote open
