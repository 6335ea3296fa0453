"""A file as numbered rows of text cells, whatever its encoding, delimiter or format."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import partial
from pathlib import Path
from typing import Any

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.study.files import refuse_oversize
from sharkpop.study.sources import Source
from sharkpop.text import fold, listed

Rows = Iterator[tuple[int, list[str]]]
DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
# An accented letter in UTF-8, or a word of another script: Windows-1252 would turn either into other letters.
NOT_WESTERN = re.compile(rb"\xc3[\x80-\x8f\xa1-\xba]|[\x80-\x9f\xa1-\xff]{4}")
UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)
SERIAL_EPOCH = date(1899, 12, 30)


@dataclass(frozen=True)
class Grid:
    """One way to see a file: a sheet of a workbook, or text split at one delimiter."""

    format: str
    rows: Callable[[], Rows]
    delimiter: str = ","
    sheet: str | None = None
    epoch: date = SERIAL_EPOCH
    remarks: tuple[tuple[int, str], ...] = ()


def grids(path: Path, name: str, source: Source) -> list[Grid]:
    try:
        refuse_oversize(path, name)
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{name} cannot be opened ({error.strerror}). Close it in other programs.") from None
    if content.startswith(b"PK\x03\x04"):
        return _sheets(content, name, source.sheet)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old or password-protected Excel file. Save it as plain xlsx or CSV.")
    encoding = _encoding(content, name, source.encoding)
    return [
        Grid(f"{encoding}, {words}", partial(_text_rows, content, encoding, delimiter, name), delimiter)
        for delimiter, words in DELIMITERS.items()
    ]


def _encoding(content: bytes, name: str, stated: str | None) -> str:
    head = content[:2000]
    if stated:
        tries = [stated]
    elif head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        tries = ["utf-32"]
    elif head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        tries = ["utf-16"]
    elif head.count(0) > len(head) / 4:
        tries = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    else:
        tries = ["utf-8", "cp1252"]
    line = 1
    for encoding in tries:
        try:
            text = content.decode(encoding).rstrip("\0")
        except LookupError:
            raise InputError(
                f"{name}: `encoding: {stated}` is unknown. Try utf-8, cp1252 or mac-roman."
            ) from None
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
            continue
        if "\0" in text:
            line = text.count("\n", 0, text.index("\0")) + 1
        elif stated or encoding != "cp1252" or not NOT_WESTERN.search(content):
            return encoding
    raise InputError(
        f"{name}, line {line}: this is not {' or '.join(tries)} text. Save the file as CSV UTF-8 or xlsx, "
        "or set `encoding` for this source."
    )


def _text_rows(content: bytes, encoding: str, delimiter: str, name: str) -> Rows:
    lines = io.TextIOWrapper(io.BytesIO(content), encoding=encoding, newline="")
    reader = csv.reader(
        (line.strip("\ufeff\x1a\0") for line in lines), delimiter=delimiter, skipinitialspace=True
    )
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and _swallows_rows(cells, delimiter):
                raise csv.Error
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f'{name}, line {line}: a quotation mark (") opens here and takes in the rows below. Close '
            "or remove it."
        ) from None


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    """A remark may span lines, but not lines with as many delimiters as its own row."""
    inner = (part for cell in cells for part in cell.splitlines()[1:])
    spans_to_end = cells[-1].endswith(("\n", "\r")) and len(cells[-1].splitlines()) > 1
    return any(part.count(delimiter) >= max(len(cells) - 1, 1) for part in inner) or (
        len(cells) == 1 and spans_to_end
    )


def _sheets(content: bytes, name: str, wanted: str | None) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_WORKBOOK_MB * 2**20:
                raise InputError(
                    f"{name} unpacks to more than the limit of {limits.UNPACKED_WORKBOOK_MB} MB. Save "
                    "it as CSV."
                )
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError(
            f"{name} is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV."
        ) from None
    sheets = [sheet for sheet in book.worksheets if wanted is None or fold(sheet.title) == fold(wanted)]
    if not sheets:
        raise InputError(f"{name} has no sheet '{wanted}'. Set `sheet` to one of: {listed(book.sheetnames)}.")
    epoch = book.epoch.date()
    return [
        Grid("xlsx", partial(_sheet_rows, sheet, name), ",", sheet.title, epoch, _uncalculated(sheet))
        for sheet in sheets
    ]


def _uncalculated(sheet: Any) -> tuple[tuple[int, str], ...]:
    """A formula with no saved value reads as a blank, and openpyxl does not say so."""
    with sheet._get_source() as part:
        for block in iter(partial(part.read, 2**24), b""):
            if b"<f" in block and (cell := UNCALCULATED.search(block)):
                where = (cell[1] + cell[2]).decode()
                return (
                    (
                        int(cell[2]),
                        f"formulas such as {where} have no saved value and were read as blank; open "
                        "the workbook and save it",
                    ),
                )
    return ()


def _sheet_rows(sheet: Any, name: str) -> Rows:
    sheet.reset_dimensions()
    try:
        for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            yield line, [_cell_text(value) for value in values]
    except Exception:
        raise InputError(
            f"{name}: the sheet '{sheet.title}' is damaged. Save it again as xlsx or CSV."
        ) from None


def _cell_text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime):
        return value.date().isoformat()
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # A stored 1.234 is no thousand: a further zero says so to the number parser.
        return text + "0" if re.fullmatch(r"-?\d{1,3}\.\d{3}", text) else text
    return str(value)
