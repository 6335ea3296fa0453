"""The tables as one Excel workbook."""

import io
import math
import re
from collections.abc import Iterable, Mapping
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from sharkpop.rows import Read
from sharkpop.units import Units
from sharkpop.workflow.catalogue import Table

FIRST = (
    "verdict",
    "warnings",
    "evidence",
    "assessment/trend",
    "assessment/red_list",
    "assessment/productivity",
    "assessment/fishing",
    "assessment/index",
    "screening/summary",
    "cpue/trends",
    "cpue/annual",
    "cpue/changes",
    "cpue/mixed",
    "cpue/hurdle_trends",
    "ageing/precision",
    "growth/parameters",
    "growth/sex_tests",
    "growth/maturity",
    "age_structure/composition",
    "mortality/natural",
    "mortality/catch_curves",
    "mortality/thresholds",
    "demography/summary",
    "demography/scenarios",
    "demography/uncertainty",
    "published/comparison",
)
FOR_PROGRAMS = (
    "figures/",
    "assessment/index_covariance",
    "assessment/index_residuals",
    "cpue/residuals",
    "growth/schnute_draws",
    "sample/cumulative_lengths",
    "demography/gauntlet_surface",
)
"""How the names begin of tables that only feed a figure or a later rule."""
MOST_ROWS = 20_000
TOO_LONG = (
    "{rows:,} rows are too many for this workbook. In Excel, open {path} with Data > From Text/CSV, as UTF-8 "
    "with commas and English numbers."
)
BOLD = Font(bold=True)


def workbook(read: Read, catalogue: Mapping[str, Table], title: str, simulated: bool, units: Units) -> bytes:
    """A sheet a table, after one that describes every column."""
    book = Workbook(write_only=True)
    names = [name for name in dict.fromkeys([*FIRST, *catalogue]) if not name.startswith(FOR_PROGRAMS)]
    frames = {name: frame for name in names if len(frame := read(name))}
    left_out = [
        [
            _sheet_name(name),
            None,
            None,
            TOO_LONG.format(rows=len(frames.pop(name)), path=catalogue[name].path),
        ]
        for name in list(frames)
        if len(frames[name]) > MOST_ROWS
    ]
    frames = {
        name: frame.assign(**catalogue[name].labels(units, simulated)) for name, frame in frames.items()
    }
    about = [
        [_sheet_name(name), header, column.unit, column.meaning]
        for name, frame in frames.items()
        for header, column in catalogue[name].in_units(units).describe(frame.columns).items()
    ]
    _add_sheet(
        book,
        "about",
        [title + " (simulated data)" * simulated, "column", "unit", "meaning"],
        left_out + about,
    )
    for name, frame in frames.items():
        _add_sheet(book, _sheet_name(name), list(frame.columns), frame.astype(object).to_numpy())
    buffer = io.BytesIO()
    book.save(buffer)
    return _without_clock(buffer)


def _without_clock(saved: io.BytesIO) -> bytes:
    """openpyxl stamps the time on the archive and inside it; the same tables should give the same bytes."""
    buffer = io.BytesIO()
    with ZipFile(saved) as stamped, ZipFile(buffer, "w") as plain:
        for name in stamped.namelist():
            part = stamped.read(name)
            if name == "docProps/core.xml":
                part = re.sub(rb"<dcterms:(created|modified).*?</dcterms:\1>", b"", part)
            plain.writestr(ZipInfo(name), part, ZIP_DEFLATED)
    return buffer.getvalue()


def _sheet_name(table: str) -> str:
    """Excel allows 31 characters."""
    return table.replace("/", " ") if len(table) <= 31 else table.rpartition("/")[2][:31]


def _add_sheet(book: Workbook, name: str, header: list[str], rows: Iterable[Iterable[Any]]) -> None:
    sheet = book.create_sheet(name)
    sheet.freeze_panes = "A2"
    for i, text in enumerate(header, start=1):
        sheet.column_dimensions[get_column_letter(i)].width = (
            70 if text in ("note", "message", "sentence", "meaning") else max(len(text) + 3, 13)
        )
    sheet.append([_cell(sheet, text, BOLD) for text in header])
    for row in rows:
        sheet.append([_cell(sheet, value) for value in row])


def _cell(sheet: Any, value: Any, font: Font | None = None) -> Any:
    """Text is stored as text, so that none of it can become a formula."""
    if pd.isna(value):
        return None
    if not isinstance(value, str) and not math.isinf(value):
        return value
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", str(value)))
    cell.data_type = "s"
    if font:
        cell.font = font
    return cell
