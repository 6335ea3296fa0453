"""Tell a table's data from what people put around and inside them: totals, notes, merges and ditto marks."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from sharkpop.errors import InputError
from sharkpop.text import fold, header_key, listed

if TYPE_CHECKING:
    from sharkpop.inputs.table import RawTable

SUMMARY_ROW = re.compile(
    r"((grand|sub) ?)?(tota(l|is|les|ls)|soma|suma?|mean|average|media|promedio)( geral| general)?:?"
)
DATE = re.compile(r"\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}")
NUMBER = re.compile(r"[-+]?[\d.,]*\d")
DITTO = {'"', "''", "“", "”", "″", "〃", "idem", "ídem", "idem.", "ditto"}


def as_text(cells: list[str]) -> str:
    return " ".join(" ".join(cells).split())[:200]


def _each(column: pd.Categorical, holds: Callable[[str], bool]) -> np.ndarray:
    return np.fromiter(map(holds, column.categories), np.bool_, len(column.categories))[column.codes]


def set_notes_aside(table: "RawTable") -> None:
    """Totals anywhere, and sentences below the last row of data, are notes."""
    filled = np.array([column != "" for column in table.columns]).reshape(len(table.columns), -1)
    is_note, first = np.zeros(len(table.lines), dtype=bool), filled.argmax(axis=0)
    for i, column in enumerate(table.columns):
        if (first == i).any():
            named = _each(column, lambda text: text[:1].isalpha() and bool(SUMMARY_ROW.fullmatch(fold(text))))
            others = column[~named & filled[i]].unique()
            labels = len(others) and not any(map(str.isdigit, "".join(others)))
            usual = np.median(filled.sum(axis=0))
            for row in np.flatnonzero(named & (first == i)).tolist():
                word, *rest = filter(None, table.cells(row))
                texts = [cell for cell in rest if not NUMBER.fullmatch(cell)]
                is_class = labels and texts and len(rest) + 1 >= usual and "tota" not in fold(word)
                is_note[row] = not (is_class or any(map(DATE.fullmatch, texts)))
    for row in range(len(table.lines) - 1, -1, -1):
        cells = list(filter(None, table.cells(row)))
        is_prose = all(any(map(str.isalpha, cell)) and not re.match(r"[\d.,]+ ?\w+$", cell) for cell in cells)
        is_alone = len(cells) == 1 and len(table.columns) > 2 and not any(map(str.isdigit, cells[0]))
        if not (is_note[row] or is_alone or (is_prose and " " in "".join(cells) and len(cells) <= 2)):
            break
        is_note[row] = True
    for row in np.flatnonzero(is_note).tolist():
        table.remarks.append(
            (int(table.lines[row]), f"read as a note, not as data: {as_text(table.cells(row))}")
        )
    table.columns = [column[~is_note].remove_unused_categories() for column in table.columns]
    table.lines = table.lines[~is_note]


def refuse_second_table(table: "RawTable", expected: set[str]) -> None:
    """A row of words, over numbers, that has some of the header's names or follows a gap."""
    names = (expected | set(map(header_key, table.header))) - {""}
    numbers, words = np.zeros((2, len(table.lines)), dtype=int)
    for column in table.columns:
        numeric = _each(column, lambda text: text.lstrip("+-")[:1].isdigit())
        numbers += numeric
        if numeric.sum() > len(numeric) / 2:
            words += _each(column, lambda text: text[:1].isalpha())
    after_gap = np.diff(table.lines, prepend=table.lines[0]) > 1
    for row in np.flatnonzero((numbers == 0) & (words > 0) & (np.append(numbers[1:], 0) > 0)).tolist():
        keys = list(map(header_key, table.cells(row)))
        distinct = set(keys) - {""}
        if keys != list(map(header_key, table.header)) and (
            len(distinct & names) > 1 or (after_gap[row] and words[row] > 1 and len(distinct) > 2)
        ):
            line = table.lines[row]
            raise InputError(
                f"{table.place}, line {line}: a second table starts here, with other headers "
                f"({listed(filter(None, table.cells(row)), 5)}). Give each table a source, with "
                f"`lines: [{table.header_line}, {line - 1}]` for the first."
            )


def fill_repeats(table: "RawTable") -> None:
    """Merged cells and ditto marks stand for the value above them."""
    for top, bottom, i, _ in table.grid.merges:
        first, last = np.searchsorted(table.lines, [top, bottom + 1])
        if (
            last - first > 1
            and table.lines[first] == top
            and i < len(table.columns)
            and table.columns[i][first]
        ):
            table.merged.setdefault(i, np.zeros(len(table.lines), dtype=bool))[first + 1 : last] = True
    for i, column in enumerate(table.columns):
        ditto = _each(column, lambda text: len(text) < 6 and text.lower() in DITTO)
        if ditto.any() or i in table.merged:
            table.fill_down(i, ditto | table.merged.get(i, False))
        if ditto.any():
            why = f"{ditto.sum()} ditto marks under '{table.header[i]}' were read as the value above"
            table.remarks.append((int(table.lines[ditto][0]), why))
