"""One file of a source, read column by column under our names. One reader serves all inputs."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.errors import InputError
from sharkpop.inputs import numbers
from sharkpop.inputs.headers import likely_name
from sharkpop.inputs.table import read_table
from sharkpop.rows import Row
from sharkpop.study.sources import Source
from sharkpop.text import fold, header_key, listed, nearest

MISSING = {
    *("", "na", "n/a", "n.a.", "#n/a", "#n/d", "nan", "null", "-", "--", "---", "\u2013", "\u2014", "?", "."),
    *("s.d.", "s.d", "s/d", "s. d.", "n.d.", "n/d"),
    *(
        f"{code}{zeros}"
        for code in ("-999", "-9999", "\u2212999")
        for zeros in ("", ".0", ",0", ".00", ",00")
    ),
}
FILTERED = "filtered"


def value_key(text: str) -> str:
    """The form in which `keep` and `codes` match: 1.0 is 1, and case does not count."""
    whole, _, zeros = text.replace(",", ".").partition(".")
    return whole if whole.isdigit() and zeros in ("0", "00") else fold(text)


def warning_about(file: str, lines: np.ndarray, column: str | None, message: str) -> Row:
    return {
        "file": file,
        "line": lines[0],
        "column": column,
        "rows": len(lines),
        "message": message,
        "lines": " ".join(map(str, lines[:5000])),
    }


class Sheet:
    """Typed columns of one file, with the reason that each rejected row has."""

    def __init__(
        self, folder: Path, file: str, source: Source, ours: Sequence[str], named: Mapping[str, str]
    ) -> None:
        """`ours` are the names that may be absent; `named` adds required columns to the source's."""
        self.file, self.source = file, source
        stated = {**source.columns, **named}
        self.table = read_table(
            folder / file, file, source, [*ours, *filter(None, stated.values()), *source.keep, *source.drop]
        )
        self.lines = self.table.lines
        self.reasons = np.full(len(self.lines), "", dtype=object)
        self._notices: list[tuple[np.ndarray, str, str]] = []
        self._positions = self._locate(ours, stated)
        self._reject_rows_out_of_shape()
        for header, values in source.keep.items():
            self.reject(~self._among(header, values), f"{FILTERED}: {header} is not {' or '.join(values)}")
        for header, values in source.drop.items():
            self.reject(self._among(header, values), f"{FILTERED}: {header} is one that `drop` names")
            if absent := [value for value in values if not self._among(header, [value]).any()]:
                self.table.remarks.append(
                    (self.table.header_line, f"`drop` names {listed(absent)}, which '{header}' does not have")
                )

    def _among(self, header: str, values: Iterable[str]) -> np.ndarray:
        column, wanted = self.table.columns[self.table.find(header) or 0], set(map(value_key, values))
        return np.array([value_key(text) in wanted for text in column.categories])[column.codes]

    def _locate(self, ours: Sequence[str], stated: Mapping[str, str | None]) -> dict[str, int]:
        table = self.table
        needed = [header for name, header in stated.items() if header and name not in self.source.constants]
        absent = [
            header for header in [*needed, *self.source.keep, *self.source.drop] if table.find(header) is None
        ]
        problems = [
            f"{self.file}, line {table.header_line}: there is no column '{header}'; the nearest is "
            f"'{nearest(header, table.header)}'. Mend the name in the study file or in the header."
            for header in dict.fromkeys(absent)
        ]
        taken = set(map(header_key, needed))
        headers = {name: name for name in ours if header_key(name) not in taken} | dict(stated)
        found = {name: table.find(header) for name, header in headers.items() if header}
        positions = {name: i for name, i in found.items() if i is not None}
        for name in self.source.codes:
            if name not in positions and name not in self.source.constants and table.find(name) is None:
                problems.append(
                    f"{self.file}: `codes` names the column '{name}', which is not there. Mend or remove it."
                )
        if problems:
            raise InputError("\n".join(problems))
        self._note_unmapped(
            positions, [name for name in ours if name not in (*positions, *stated, *self.source.constants)]
        )
        return positions

    def _note_unmapped(self, positions: Mapping[str, int], absent: list[str]) -> None:
        """An optional column under another header would otherwise be left out without a word."""
        absent = [name for name in absent if not name.endswith("_length") and name != "set"]
        for i, header in enumerate(self.table.header):
            if i not in positions.values() and (name := likely_name(header, absent)) in absent:
                absent.remove(name)
                advice = (
                    f"to use it set `columns: {{{name}: {header}}}`, or to silence this `{{{name}: null}}`"
                )
                self.table.remarks.append(
                    (self.table.header_line, f"the column '{header}' was not read; {advice}")
                )

    def _reject_rows_out_of_shape(self) -> None:
        table = self.table
        self.reject(
            np.isin(self.lines, list(table.overflow)),
            "more cells than the header: quote text and decimal commas that hold the delimiter",
        )
        repeats = [column == header for column, header in zip(table.columns, table.header, strict=True)]
        self.reject(np.all(repeats, axis=0), "repeats the header")

    def has(self, name: str) -> bool:
        return name in self._positions or name in self.source.constants

    def require(self, *choices: str) -> None:
        """Stop unless the file has one of these columns."""
        if not any(map(self.has, choices)):
            raise InputError(
                f"{self.file}, line {self.table.header_line}: there is no column "
                f"{' or '.join(map(repr, choices))} "
                f"among {listed(filter(None, self.table.header), 20)}. Name it under `columns`, as "
                f"{{{choices[0]}: its header}}, or give it under `constants`."
            )

    def header(self, name: str) -> str:
        return self.table.header[self._positions[name]] if name in self._positions else name

    def cells(self, name: str) -> tuple[list[str], np.ndarray]:
        """A column's distinct texts after `codes`, blank where missing, and each row's place among them."""
        if name in self.source.constants or name not in self._positions:
            return [self.source.constants.get(name, "")], np.zeros(len(self.lines), dtype=int)
        column = self.table.columns[self._positions[name]]
        texts = list(column.categories)
        for key, codes in self.source.codes.items():
            if key == name or fold(key) == fold(self.header(name)):
                ours = {value_key(theirs): our or "" for theirs, our in codes.items()}
                texts = [ours.get(value_key(text), text) for text in texts]
        missing = MISSING - {"na"} if name == "flag" else MISSING  # NA is Namibia
        return ["" if text.lower() in missing else text for text in texts], column.codes

    def given(self, name: str) -> np.ndarray:
        texts, codes = self.cells(name)
        return np.array([bool(text) for text in texts])[codes]

    def text(self, name: str) -> np.ndarray:
        texts, codes = self.cells(name)
        return np.array([" ".join(text.split()) or None for text in texts], dtype=object)[codes]

    def parsed(self, name: str, parse: Callable[[str], Any], remedy: str, dtype: type = float) -> np.ndarray:
        """Each cell through `parse`. What that cannot read is missing, and is reported."""
        texts, codes = self.cells(name)
        values: np.ndarray = np.array([parse(text) if text else None for text in texts], dtype=dtype)
        unread = pd.isna(values) & np.array([bool(text) for text in texts])
        self.notice(unread[codes], name, f"unreadable, and taken as missing; {remedy}")
        return values[codes]

    def number(self, name: str, plausible: Callable[[float], bool], suffix: str = "") -> np.ndarray:
        """A numeric column. `plausible` says which values it could hold, to tell 1.234 from 1234."""
        texts, codes = self.cells(name)
        open_texts = [
            texts[i] for i in np.unique(codes[self.reasons == ""]) if numbers.reads_two_ways(texts[i])
        ]
        mark = self._decimal_mark(name, texts, open_texts, plausible) if open_texts else "."

        def parse(text: str) -> float:
            text = text.removesuffix(suffix).rstrip()
            return (
                numbers.parse_number(text, mark)
                if numbers.reads_two_ways(text)
                else numbers.parse_either(text)
            )

        return self.parsed(name, parse, "write a plain number")

    def _decimal_mark(
        self, name: str, texts: list[str], open_texts: list[str], plausible: Callable[[float], bool]
    ) -> str:
        if self.source.decimal:
            return self.source.decimal
        if name in self.source.constants:
            return "."
        possible = numbers.plausible_marks(open_texts, plausible)
        for marks in (numbers.shown_marks(texts), possible, self._marks_in_file):
            if len(marks) == 1:
                return min(marks)
        text = open_texts[0]
        raise InputError(
            f"{self.place(name, text)}: '{text}' could be {numbers.parse_number(text, '.'):g} or "
            f'{numbers.parse_number(text, ","):g}. Set `decimal: "."` or `decimal: ","` for this source.'
        )

    @cached_property
    def _marks_in_file(self) -> set[str]:
        return numbers.shown_marks(text for column in self.table.columns for text in column.categories[:2000])

    def place(self, name: str, text: str) -> str:
        """The file, line and column where a column first has this text."""
        texts, codes = self.cells(name)
        line = self.lines[np.argmax(codes == texts.index(text))]
        return f"{self.file}, line {line}, column '{self.header(name)}'"

    def reject(self, rows: np.ndarray, reason: str, name: str | None = None) -> None:
        """Give these rows a reason, unless they have one. With `name`, the reason quotes that cell."""
        rows = np.flatnonzero(rows & (self.reasons == ""))
        if len(rows):
            self.reasons[rows] = (
                [f"{reason}: {cell}" for cell in self._quoted(name, rows)] if name else reason
            )

    def _quoted(self, name: str, rows: Iterable[int]) -> list[str]:
        if name in self.source.constants or name not in self._positions:
            return [f"{name} is '{self.source.constants.get(name, '')}'" for _ in rows]
        column = self.table.columns[self._positions[name]]
        return [f"column '{self.header(name)}' has '{column[row]}'" for row in rows]

    def notice(self, rows: np.ndarray, name: str, message: str) -> None:
        if rows.any():
            self._notices.append((rows, name, message))

    def blank(self, values: np.ndarray, rows: np.ndarray, name: str, why: str) -> np.ndarray:
        """An optional column with these rows' values set missing, and reported."""
        self.notice(rows, name, f"{why}, and taken as missing")
        return np.where(rows, math.nan, values)

    def warnings(self) -> list[Row]:
        """What the user should know about the file, and about the rows that were kept."""
        found: list[Row] = [
            {"file": self.file, "line": line, "message": text} for line, text in self.table.remarks
        ]
        for mask, name, message in self._notices:
            if len(rows := np.flatnonzero(mask & (self.reasons == ""))):
                example = self._quoted(name, rows[:1])[0]
                found.append(
                    warning_about(self.file, self.lines[rows], self.header(name), f"{message} ({example})")
                )
        return found
