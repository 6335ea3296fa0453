"""Tell a file's format by its content, unpack it, and see it as grids."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs.grid import Grid
from sharkpop.inputs.text_files import text_grids
from sharkpop.study.files import refuse_oversize
from sharkpop.study.sources import Source
from sharkpop.text import fold, listed

PACKED: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh91AY": bz2, b"\xfd7zXZ\x00": lzma}
R_DATA = re.compile(rb"RD[ABX][23]\n|X\n\0\0\0|A\n[23]\n\d{6}\n")
DATA_FILES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".ods", ".rds", ".rda", ".rdata")


def grids(path: Path, name: str, source: Source) -> list[Grid]:
    """Of the sheet that the source names, or of all."""
    try:
        refuse_oversize(path, name)
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{name} cannot be opened ({error.strerror}). Close it in other programs.") from None
    try:
        return _grids(content, name, source, unpack=True)
    except (BadZipFile, EOFError, OSError, RuntimeError, zlib.error, lzma.LZMAError):
        raise InputError(f"{name} is damaged or has a password. Get it again, or save it as CSV.") from None


def _grids(content: bytes, name: str, source: Source, unpack: bool) -> list[Grid]:
    if packer := next((packer for start, packer in PACKED.items() if content.startswith(start)), None):
        content = _unpacked(packer.open(io.BytesIO(content)), name)
    if R_DATA.match(content):
        from sharkpop.inputs.r_files import frames_of

        _refuse_past(len(content), limits.UNPACKED_R_MB, name)
        return [load() for load in _chosen(frames_of(content, name), name, source.sheet).values()]
    archive = ZipFile(io.BytesIO(content)) if content.startswith(b"PK\x03\x04") else None
    if archive and {"[Content_Types].xml", "content.xml"}.isdisjoint(archive.namelist()):
        return _members(archive, name, source) if unpack else []
    if archive or content.startswith(b"\xd0\xcf\x11\xe0"):
        from sharkpop.inputs.workbooks import sheets_of

        size = sum(part.file_size for part in archive.infolist()) if archive else 0
        _refuse_past(size, limits.UNPACKED_WORKBOOK_MB, name)
        return [load() for load in _chosen(sheets_of(content, name, archive), name, source.sheet).values()]
    return text_grids(content, name, source.encoding)


def _members(archive: ZipFile, name: str, source: Source) -> list[Grid]:
    """`sheet` chooses among several files in a zip, or among the sheets of a single one."""
    files = {
        part.filename: part
        for part in archive.infolist()
        if part.filename.lower().endswith(DATA_FILES) and not Path(part.filename).name.startswith(".")
    }
    if not files:
        raise InputError(f"{name} holds no table that can be read. Unpack it, and save the table as CSV.")
    if len(files) == 1 and source.sheet not in files:
        return _grids(_unpacked(archive.open(min(files)), name), name, source, unpack=False)
    chosen, whole = _chosen(files, name, source.sheet), source.model_copy(update={"sheet": None})
    _refuse_past(sum(part.file_size for part in chosen.values()), limits.FILE_MB, name)
    return [
        replace(grid, sheet=f"{file} {grid.sheet}" if grid.sheet else file)
        for file in chosen
        for grid in _grids(archive.read(file), name, whole, unpack=False)
    ]


def _chosen(sheets: Mapping[Any, Any], name: str, wanted: str | None) -> dict[Any, Any]:
    found = {
        title: sheet for title, sheet in sheets.items() if wanted is None or fold(title or "") == fold(wanted)
    }
    if not found:
        raise InputError(f"{name} has no sheet '{wanted}'. Set `sheet` to one of: {listed(sheets)}.")
    return found


def _unpacked(stream: Any, name: str) -> bytes:
    content = stream.read(limits.FILE_MB * 2**20 + 1)
    _refuse_past(len(content), limits.FILE_MB, name)
    return content


def _refuse_past(size: int, limit_mb: int, name: str) -> None:
    if size > limit_mb * 2**20:
        raise InputError(
            f"{name} unpacks to more than the limit of {limit_mb} MB. Save it as several CSV files."
        )
