"""Find the table in a file: its header, its rows, and the titles and notes around them."""

import csv
import io
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs.cells import Grid, Rows, grids
from sharkpop.study.sources import Source
from sharkpop.text import fold, header_key, listed

CHUNK = 20_000
SUMMARY_ROW = re.compile(
    r"((grand|sub) ?)?(tota(l|is|les|ls)|soma|suma?|mean|average|media|promedio)( geral| general)?:?"
)


@dataclass
class RawTable:
    """Cells as typed, outer spaces aside. Columns are categorical, so each distinct text is parsed once."""

    file: str
    grid: Grid
    header_line: int
    header: list[str]
    columns: list[pd.Categorical]
    lines: np.ndarray
    overflow: dict[int, list[str]]
    """By line: cells beyond the header's."""
    remarks: list[tuple[int, str]] = field(default_factory=list)
    """What was read as a title or a note, and other things to tell, each with its line."""

    @cached_property
    def _folded(self) -> list[str]:
        return [header_key(header) for header in self.header]

    def find(self, name: str) -> int | None:
        key = header_key(name)
        matches = [i for i, header in enumerate(self._folded) if header == key]
        if len(matches) > 1:
            raise InputError(
                f"{self.file}, line {self.header_line}: columns {listed(i + 1 for i in matches)} "
                f"are all named '{name}'. Rename all but one."
            )
        return matches[0] if matches else None

    def typed(self, rows: np.ndarray) -> list[str]:
        """These rows as lines of text."""
        texts = []
        cells = zip(*(column[rows] for column in self.columns), strict=True)
        for line, row in zip(self.lines[rows], cells, strict=True):
            buffer = io.StringIO()
            csv.writer(buffer, delimiter=self.grid.delimiter).writerow([*row, *self.overflow.get(line, [])])
            texts.append(buffer.getvalue().removesuffix("\r\n"))
        return texts


def read_table(path: Path, name: str, source: Source, expected: Iterable[str]) -> RawTable:
    """Read the table whose header has the most of the `expected` names."""
    grid, header_line, header = _find_header(grids(path, name, source), name, set(map(header_key, expected)))
    rows = grid.rows()
    remarks = list(grid.remarks)
    for line, cells in rows:
        if line == header_line:
            break
        if text := _text(cells):
            remarks.append((line, f"read as a title above the header: {text}"))
    table = RawTable(name, grid, header_line, header, *_read_body(rows, len(header), grid, remarks), remarks)
    _set_notes_aside(table)
    if not len(table.lines):
        raise InputError(
            f"{name}, line {header_line}: there are no rows below the header. Fill them in, or drop the file."
        )
    return table


def _text(cells: Iterable[str]) -> str:
    return " ".join(" ".join(cells).split())[:200]


def _find_header(candidates: list[Grid], name: str, expected: set[str]) -> tuple[Grid, int, list[str]]:
    """The first row with the most expected names; where none has any, the first of the widest rows."""
    best = []
    for grid in candidates:
        scored = []
        try:
            for line, cells in islice(grid.rows(), limits.HEADER_ROW):
                names = {header_key(cell) for cell in cells[: limits.COLUMNS]} - {""}
                words = sum(any(map(str.isalpha, name)) for name in names)
                if names:
                    scored.append(((len(names & expected), words), -line, cells))
        except InputError:
            if grid.sheet:
                raise
        if scored:
            score, line, cells = max(scored, key=lambda row: row[:2])
            best.append((score, grid, -line, cells))
    if not any(matches > 1 for (matches, _), *_ in best):
        _refuse_late_header(candidates, name, expected)
    if not best:
        raise InputError(f"{name} is empty. Give it a header and rows, or drop it from the study.")
    score, grid, line, cells = max(best, key=lambda row: row[0])
    rivals = [other.sheet for (matches, _), other, _, _ in best if matches >= max(1, 0.6 * score[0])]
    if grid.sheet and len(rivals) > 1:
        raise InputError(
            f"{name}: the sheets {listed(rivals)} all fit. Set `sheet`, with a source for each one to read."
        )
    header = [cell.strip() for cell in cells]
    if len(header) > limits.COLUMNS:
        header = header[: max(i for i, cell in enumerate(header) if cell) + 1]
    if len(header) > limits.COLUMNS:
        raise InputError(
            f"{name}, line {line}: more than the limit of {limits.COLUMNS} columns. Remove the unused ones."
        )
    return grid, line, header


def _refuse_late_header(candidates: list[Grid], name: str, expected: set[str]) -> None:
    for grid in candidates:
        with suppress(InputError):
            later = islice(grid.rows(), limits.HEADER_ROW, 20 * limits.HEADER_ROW)
            headers = (line for line, cells in later if len({*map(header_key, cells[:100])} & expected) > 1)
            if line := next(headers, None):
                break
    else:
        return
    raise InputError(
        f"{name}, line {line}: the header is below the limit of {limits.HEADER_ROW} rows. Remove the "
        "rows above it."
    )


def _read_body(
    rows: Rows, width: int, grid: Grid, remarks: list[tuple[int, str]]
) -> tuple[list[pd.Categorical], np.ndarray, dict[int, list[str]]]:
    lines: list[int] = []
    overflow = {}
    short = []
    parts: list[list[pd.Categorical]] = [[pd.Categorical(pd.Index([], dtype=object))] for _ in range(width)]
    filled = ((line, cells) for line, cells in rows if "".join(cells).strip())
    while chunk := list(islice(filled, CHUNK)):
        for line, cells in chunk:
            lines.append(line)
            if len(cells) != width:
                if not grid.sheet and "".join(cells[width:]).strip():
                    overflow[line] = cells[width:]
                elif not grid.sheet and 1 < len(cells) < width:
                    short.append(line)
                cells[:] = cells[:width] + [""] * (width - len(cells))
        block = np.array([cells for _, cells in chunk], dtype=object)
        for column, values in zip(parts, block.T, strict=True):
            codes, distinct = pd.factorize(values)
            merged, trimmed = pd.factorize(np.array([text.strip() for text in distinct], dtype=object))
            column.append(pd.Categorical.from_codes(merged[codes], pd.Index(trimmed, dtype=object)))
    if short:
        remarks.append(
            (
                short[0],
                f"{len(short)} rows have fewer cells than the header, and their last columns were "
                f"read as blank; check that no cell is left out (lines {listed(short)})",
            )
        )
    return [union_categoricals(column) for column in parts], np.array(lines, dtype=int), overflow


def _set_notes_aside(table: RawTable) -> None:
    """Totals anywhere, and sentences below the last row of data, are notes."""
    first_cell = np.full(len(table.lines), "", dtype=object)
    for column in reversed(table.columns):
        first_cell = np.where(column != "", np.asarray(column), first_cell)
    totals = {
        text for text in pd.unique(first_cell) if text[:1].isalpha() and SUMMARY_ROW.fullmatch(fold(text))
    }
    is_note = pd.Series(first_cell, dtype=object).isin(totals).to_numpy(copy=True)
    for row in range(len(table.lines) - 1, -1, -1):
        cells = [column[row] for column in table.columns if column[row]]
        is_prose = all(any(map(str.isalpha, cell)) for cell in cells) and " " in "".join(cells)
        is_alone = len(cells) == 1 and len(table.columns) > 2 and not any(map(str.isdigit, cells[0]))
        if not (is_note[row] or is_alone or (is_prose and len(cells) <= 2)):
            break
        is_note[row] = True
    for row in np.flatnonzero(is_note).tolist():
        text = _text(column[row] for column in table.columns)
        table.remarks.append((int(table.lines[row]), f"read as a note, not as data: {text}"))
    table.columns = [column[~is_note].remove_unused_categories() for column in table.columns]
    table.lines = table.lines[~is_note]
