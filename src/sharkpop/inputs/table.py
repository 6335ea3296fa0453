"""Find the table in a file: its header, its rows, and the titles and notes around them."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import islice, takewhile
from pathlib import Path

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from sharkpop.errors import InputError
from sharkpop.inputs import body
from sharkpop.inputs.formats import grids
from sharkpop.inputs.grid import Grid, Rows
from sharkpop.inputs.header_row import find_header
from sharkpop.study.sources import Source
from sharkpop.text import header_key, listed

CHUNK = 20_000
BY_LETTER = re.compile(r"(?i:column|coluna|columna) ([A-Z]{1,3})|([A-Z]{1,2})")


def letter_of(position: int) -> str:
    return (letter_of(position // 26 - 1) if position > 25 else "") + chr(65 + position % 26)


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
    merged: dict[int, np.ndarray] = field(default_factory=dict)
    """By column: the rows that share a merged cell with the row above."""
    short: list[int] = field(default_factory=list)
    """The lines with fewer cells than the header."""
    among_sheets: bool = False

    @cached_property
    def _folded(self) -> list[str]:
        return [header_key(header) for header in self.header]

    @property
    def place(self) -> str:
        return self.file + f", sheet '{self.grid.sheet}'" * bool(self.grid.sheet and self.among_sheets)

    def find(self, name: str) -> int | None:
        """By header; or by letter, as `column D`. A letter alone will do for a repeated or blank header."""
        key = header_key(name)
        matches = [i for i, header in enumerate(self._folded) if header == key]
        if len(matches) > 1:
            raise InputError(
                f"{self.place}, line {self.header_line}: columns {listed(i + 1 for i in matches)} "
                "are all named "
                f"'{name}'. Pick one by its letter, as `column {letter_of(matches[-1])}`."
            )
        if not matches and (letter := BY_LETTER.fullmatch(name)):
            matches = [
                i
                for i, header in enumerate(self._folded)
                if letter_of(i) == letter[letter.lastindex or 0]
                and (letter[1] or not header or self._folded.count(header) > 1)
            ]
        return matches[0] if matches else None

    def cells(self, row: int) -> list[str]:
        return [column[row] for column in self.columns]

    def hashes(self) -> np.ndarray:
        """Equal for rows that agree in every cell."""
        return pd.util.hash_pandas_object(pd.DataFrame(dict(enumerate(self.columns))), index=False).to_numpy()

    def fill_down(self, position: int, rows: np.ndarray) -> None:
        """Give these rows the cell of the nearest other row above."""
        above = np.maximum.accumulate(np.where(rows, 0, np.arange(len(rows))))
        self.columns[position] = self.columns[position][above].remove_unused_categories()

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
    return table_in(grids(path, name, source), name, source, expected)


def table_in(candidates: list[Grid], name: str, source: Source, expected: Iterable[str]) -> RawTable:
    """The table whose header has the most of the `expected` names."""
    keys = set(map(header_key, expected))
    if source.lines:
        candidates = [replace(grid, rows=partial(_between, grid, *source.lines)) for grid in candidates]
    header = find_header(candidates, name, keys)
    grid, rows = header.grid, header.grid.rows()
    remarks = list(grid.remarks)
    for line, cells in rows:
        if line == header.lines[-1]:
            break
        if line < header.line and (text := body.as_text(cells)):
            remarks.append((line, f"read as a title above the header: {text}"))
    columns, lines, overflow, short = _read_body(rows, len(header.names), grid, remarks)
    several = bool(source.sheet) or len({grid.sheet for grid in candidates}) > 1
    table = RawTable(
        name, grid, header.line, header.names, columns, lines, overflow, remarks, {}, short, several
    )
    if len(lines):
        body.refuse_second_table(table, keys)
        body.set_notes_aside(table)
    if not len(table.lines):
        raise InputError(
            f"{table.place}, line {header.line}: there are no rows below the header. Fill them in, "
            "or drop the file."
        )
    body.fill_repeats(table)
    return table


def _between(grid: Grid, first: int, last: int | None) -> Rows:
    return (
        row for row in takewhile(lambda row: last is None or row[0] <= last, grid.rows()) if row[0] >= first
    )


def _read_body(
    rows: Rows, width: int, grid: Grid, remarks: list[tuple[int, str]]
) -> tuple[list[pd.Categorical], np.ndarray, dict[int, list[str]], list[int]]:
    lines: list[int] = []
    overflow = {}
    short = []
    parts: list[list[pd.Categorical]] = [[pd.Categorical(pd.Index([], dtype=object))] for _ in range(width)]
    filled = ((line, cells) for line, cells in rows if "".join(cells).strip())
    while chunk := list(islice(filled, CHUNK)):
        for line, cells in chunk:
            lines.append(line)
            if len(cells) != width:
                if grid.is_text and "".join(cells[width:]).strip():
                    overflow[line] = cells[width:]
                elif grid.is_text and 1 < len(cells) < width:
                    short.append(line)
                cells[:] = cells[:width] + [""] * (width - len(cells))
        block = np.array([cells for _, cells in chunk], dtype=object)
        for column, values in zip(parts, block.T, strict=True):
            codes, distinct = pd.factorize(values)
            merged, trimmed = pd.factorize(np.array([text.strip() for text in distinct], dtype=object))
            column.append(pd.Categorical.from_codes(merged[codes], pd.Index(trimmed, dtype=object)))
    if short and grid.delimiter != " ":
        remarks.append(
            (
                short[0],
                f"{len(short)} rows have fewer cells than the header, and their last columns were "
                f"read as blank; check that no cell is left out (lines {listed(short)})",
            )
        )
    return [union_categoricals(column) for column in parts], np.array(lines, dtype=int), overflow, short
