"""The sheets of xlsx, xls and ods workbooks."""

import io
import re
from collections.abc import Callable, Iterator
from datetime import date
from functools import cache, partial
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs.grid import SERIAL_EPOCH, Grid, Rows, cell_text

Merge = tuple[int, int, int, int]
MAC_EPOCH = date(1904, 1, 1)
XLS_1904 = b"\x22\x00\x02\x00\x01\x00"
UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)
FAR_CELL = re.compile(rb'<c r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
FILLED_ROW = re.compile(rb'(?s:.*)<c r="[A-Z]+(\d+)"[^>]*(?<!/)>')
ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def sheets_of(content: bytes, name: str, archive: ZipFile | None) -> dict[str, Callable[[], Grid]]:
    """Each sheet is loaded when it is asked for. `archive` is the file opened as a zip, if it is one."""
    parts = archive.namelist() if archive else []
    kind = "xls" if not archive else "ods" if "content.xml" in parts else "xlsx"
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    except Exception:  # whatever its parsers raise
        raise InputError(f"{name} is damaged or has a password. Save it as plain xlsx or CSV.") from None

    @cache
    def ods_merges() -> dict[str, list[Merge]]:
        return _ods_merges(archive.read("content.xml")) if archive and kind == "ods" else {}

    def load(title: str) -> Grid:
        try:
            remarks, from_1904 = (), kind == "xls" and XLS_1904 in content[:20_000]
            if archive and "xl/workbook.xml" in parts:
                remarks = _inspect(archive, title, name)
                from_1904 = bool(re.search(rb'date1904="(1|true)"', archive.read("xl/workbook.xml")))
            sheet = book.get_sheet_by_name(title)
            ranges = [(a + 1, c + 1, b, d) for (a, b), (c, d) in sheet.merged_cell_ranges or []]
            merges = tuple(ranges or ods_merges().get(title, []))
        except InputError:
            raise
        except Exception:
            raise InputError(
                f"{name}: the sheet '{title}' is damaged. Save it again as xlsx or CSV."
            ) from None
        epoch = MAC_EPOCH if from_1904 else SERIAL_EPOCH
        return Grid(kind, partial(_rows, sheet), sheet=title, epoch=epoch, remarks=remarks, merges=merges)

    titles = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    return {title: partial(load, title) for title in titles}


def _rows(sheet: Any) -> Rows:
    """calamine starts at the first row, but leaves out the empty columns on the left."""
    if sheet.start:
        for line, values in enumerate(sheet.iter_rows(), start=1):
            yield line, [""] * (sheet.end[1] + 1 - len(values)) + list(map(cell_text, values))


def _inspect(archive: ZipFile, title: str, name: str) -> Any:
    """Two things that calamine does not tell. It reads a formula with no saved value as a blank, and it fills
    the whole rectangle up to a stray cell."""
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    link = next(v for s in sheets if s.get("name") == title for k, v in s.attrib.items() if k.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(entry.attrib["Target"] for entry in links if entry.get("Id") == link)
    remarks, letters, last = [], {b"Z"}, 0
    with archive.open(target.removeprefix("/") if target.startswith("/") else f"xl/{target}") as part:
        for block in _blocks(part):
            letters.update(FAR_CELL.findall(block))
            last = int(row[1]) if (row := FILLED_ROW.match(block)) else last
            if b"<f" in block and (cell := UNCALCULATED.search(block)):
                where = (cell[1] + cell[2]).decode()
                why = (
                    f"formulas such as {where} have no saved value and were read as blank; open the "
                    "workbook and save it"
                )
                remarks.append((int(cell[2]), why))
    far = max(letters, key=lambda column: (len(column), column))
    if sum((letter - 64) * 26**i for i, letter in enumerate(reversed(far))) * last > limits.SHEET_CELLS:
        raise InputError(
            f"{name}, line {last}, column {far.decode()}: the sheet '{title}' reaches past the limit of "
            f"{limits.SHEET_CELLS:,} cells. Clear any stray cell out there, or save it as CSV."
        )
    return tuple(remarks[:1])


def _blocks(part: Any) -> Iterator[bytes]:
    """Cut between rows."""
    rest = b""
    for block in iter(partial(part.read, 2**24), b""):
        whole, end, after = block.rpartition(b"</row>")
        yield rest + whole + end
        rest = after * bool(end)


def _ods_merges(xml: bytes) -> dict[str, list[Merge]]:
    """calamine reads none from this format."""
    found: dict[str, list[Merge]] = {}
    if re.search(rb'-spanned="(?!1")', xml):
        for table in ElementTree.fromstring(xml).iter(f"{ODS}table"):
            line, merges = 1, found.setdefault(table.attrib[f"{ODS}name"], [])
            for row in table.iter(f"{ODS}table-row"):
                column = 0
                for cell in row:
                    down, across = (
                        int(cell.get(f"{ODS}number-{way}-spanned", 1)) for way in ("rows", "columns")
                    )
                    merges += [(line, line + down - 1, column, column + across - 1)] * (down * across > 1)
                    column += int(cell.get(f"{ODS}number-columns-repeated", 1))
                line += int(row.get(f"{ODS}number-rows-repeated", 1))
    return found
