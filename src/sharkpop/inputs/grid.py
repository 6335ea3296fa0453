"""A file as numbered rows of text cells."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

Rows = Iterator[tuple[int, list[str]]]
SERIAL_EPOCH = date(1899, 12, 30)
THREE_DECIMALS = re.compile(r"-?\d{1,3}\.\d{3}")


@dataclass(frozen=True)
class Grid:
    """One way to see a file: a sheet of a workbook, a table of R's, or text split at one delimiter."""

    format: str
    rows: Callable[[], Rows]
    delimiter: str = ","
    sheet: str | None = None
    """Or the name of a table or file inside it."""
    is_text: bool = False
    epoch: date = SERIAL_EPOCH
    remarks: tuple[tuple[int, str], ...] = ()
    merges: tuple[tuple[int, int, int, int], ...] = ()
    """Merged cells: their first and last lines, and first and last columns from 0."""


def cell_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # A stored 1.234 is no thousand: a further zero says so to the number parser.
        return text + "0" if text[-4:-3] == "." and THREE_DECIMALS.fullmatch(text) else text
    return "" if value is None else str(value.date() if isinstance(value, datetime) else value)
