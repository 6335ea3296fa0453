"""One file of a source, read column by column under our names. One reader serves all inputs."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.errors import InputError
from sharkpop.inputs import numbers
from sharkpop.inputs.grid import cell_text
from sharkpop.inputs.headers import likely_name
from sharkpop.inputs.joins import Files, Joined
from sharkpop.inputs.table import RawTable
from sharkpop.rows import Row
from sharkpop.species import species_key
from sharkpop.study.sources import Source
from sharkpop.text import fold, header_key, listed, nearest, value_key

MISSING = {
    *("", "na", "n/a", "n.a.", "#n/a", "#n/d", "nan", "null", "-", "--", "---", "\u2013", "\u2014", "?", "."),
    *(
        "#ref!",
        "#value!",
        "#valor!",
        "#¡valor!",
        "#¡ref!",
        "#div/0!",
        "#¡div/0!",
        "#name?",
        "#nome?",
        "#num!",
        "#null!",
    ),
    *("s.d.", "s.d", "s/d", "s. d.", "n.d.", "n/d"),
    *(
        f"{code}{zeros}"
        for code in ("-999", "-9999", "\u2212999")
        for zeros in ("", ".0", ",0", ".00", ",00")
    ),
}
FILTERED, DUPLICATE = "filtered", "duplicate"
NEVER_MISSED = ("skate", "effort", "reading", "reader", "band", "count")
WITH_UNIT = re.compile(r"(.*\d) ?([^\W\d][\w ]*?)\.?")


def warning_about(table: RawTable, lines: np.ndarray, column: str | None, message: str) -> Row:
    lines = pd.unique(lines)
    return {
        "file": table.file,
        "sheet": table.grid.sheet,
        "line": lines[0],
        "column": column,
        "rows": len(lines),
        "message": message,
        "lines": " ".join(map(str, lines[:5000])),
    }


def expected_by(source: Source, ours: Iterable[str]) -> list[str]:
    """The headers by which to know a source's table."""
    return [*ours, *filter(None, source.columns.values()), *source.keep, *source.drop]


class Sheet:
    """Typed columns of one file, with the reason that each rejected row has."""

    @classmethod
    def filtered(cls, files: Files, file: str, ours: Sequence[str], named: Mapping[str, str]) -> "Sheet":
        """With `keep` and `drop` applied."""
        source = files.source
        sheet = cls(*files.open(file, [*expected_by(source, ours), *named.values()]), source, ours, named)
        for _, reason, rows in sheet.filters:
            sheet.reject(rows, reason)
        return sheet

    def __init__(
        self,
        table: RawTable,
        joined: Joined | None,
        source: Source,
        ours: Sequence[str],
        named: Mapping[str, str],
    ) -> None:
        """`ours` are the names that may be absent; `named` adds required columns to the source's."""
        self.table, self.joined, self.source, self.file, self.lines = (
            table,
            joined,
            source,
            table.file,
            table.lines,
        )
        self.reasons = np.full(len(self.lines), "", dtype=object)
        self.set_stays = np.zeros(len(self.lines), dtype=bool)
        """Logbook rows whose catch is filtered out, and whose set is not."""
        self.filters: list[tuple[int, str, np.ndarray]] = []
        """The column, reason and rows of each filter."""
        self._notices: list[tuple[np.ndarray, str, str]] = []
        self._derived: dict[str, tuple[list[str], np.ndarray]] = {}
        self._positions = self._locate(ours, {**source.columns, **named})
        self._reject_rows_out_of_shape()
        for position in map(self._column, source.fill_down):
            table.fill_down(
                position, table.columns[position].isin(["", *["NA"] * (table.grid.delimiter == " ")])
            )
        for header, values in source.keep.items():
            reason = f"{FILTERED}: {header} is not {' or '.join(values)}"
            self.filters.append((self._column(header), reason, ~self._among(header, values)))
        for header, values in source.drop.items():
            reason = f"{FILTERED}: {header} is one that `drop` names"
            self.filters.append((self._column(header), reason, self._among(header, values)))
            if absent := [value for value in values if not self._among(header, [value]).any()]:
                table.remarks.append(
                    (table.header_line, f"`drop` names {listed(absent)}, which '{header}' does not have")
                )

    def _column(self, name: str) -> int:
        """Of a filter or the like, which takes the file's header or else our name."""
        position = self.table.find(name)
        return self._positions[name] if position is None else position

    def _among(self, header: str, values: Iterable[str]) -> np.ndarray:
        position = self._column(header)
        column, key = (
            self.table.columns[position],
            species_key if position == self._positions.get("species") else value_key,
        )
        wanted = {form(value) for value in values for form in (key, value_key)}
        return np.array([key(text) in wanted or value_key(text) in wanted for text in column.categories])[
            column.codes
        ]

    def _locate(self, ours: Sequence[str], stated: Mapping[str, str | None]) -> dict[str, int]:
        table, source = self.table, self.source
        needed = [header for name, header in stated.items() if header and name not in source.constants]
        chosen = [
            name
            for name in (*source.keep, *source.drop, *source.fill_down)
            if not stated.get(name) or name in source.constants
        ]
        problems = []
        for header in dict.fromkeys(header for header in [*needed, *chosen] if table.find(header) is None):
            parts = [
                f"'{name}'" for name in table.header if header_key(name).startswith(f"{header_key(header)} ")
            ]
            hint = (
                f"choose among {listed(parts)}"
                if len(parts) > 1
                else f"the nearest is '{nearest(header, table.header)}'"
            )
            problems.append(
                f"{table.place}, line {table.header_line}: there is no column '{header}'; {hint}. "
                "Mend the name in the study file."
            )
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
        absent = [name for name in absent if not name.endswith("_length") and name not in NEVER_MISSED]
        if {"date", "year"} & set(positions):
            absent = [
                name
                for name in absent
                if name not in (("year", "month", "day") if "date" in positions else ())
            ]
        for i, header in enumerate(self.table.header):
            if i not in positions.values() and (name := likely_name(header, absent)) in absent:
                absent.remove(name)
                if name == "set" and len(self.table.columns[i].categories) == len(self.lines):
                    continue  # every row is a set already
                advice = (
                    f"to use it set `columns: {{{name}: {header}}}`, or to silence this `{{{name}: null}}`"
                )
                self.table.remarks.append(
                    (self.table.header_line, f"the column '{header}' was not read; {advice}")
                )

    def _reject_rows_out_of_shape(self) -> None:
        table, joined = self.table, self.joined
        too_long = np.isin(self.lines, list(table.overflow))
        if joined:
            theirs = np.concatenate([*(np.isin(t.lines, list(t.overflow)) for t in joined.others), [False]])
            too_long |= theirs[joined.other_rows]
            self.reject(joined.copies, f"{DUPLICATE}: of an earlier row with this key")
        self.reject(
            too_long, "more cells than the header: quote text and decimal commas that hold the delimiter"
        )
        if table.grid.delimiter == " ":
            self.reject(
                np.isin(self.lines, table.short), "fewer cells than the header: write NA in the empty ones"
            )
        own = range(joined.first_other_column if joined else len(table.header))
        self.reject(np.all([table.columns[i] == table.header[i] for i in own], axis=0), "repeats the header")

    def unused(self) -> list[str]:
        used = {*self._positions.values(), *(position for position, _, _ in self.filters)}
        return [header for i, header in enumerate(self.table.header) if header and i not in used]

    def position(self, name: str) -> int:
        return self._positions[name]

    def is_joined(self, name: str) -> bool:
        """Whether the column is the joined table's."""
        return bool(self.joined and self._positions.get(name, -1) >= self.joined.first_other_column)

    def is_own(self, name: str) -> bool:
        return name in self._positions and name not in self.source.constants and not self.is_joined(name)

    def first_merged(self, name: str) -> int | None:
        rows = self.table.merged.get(self._positions.get(name, -1))
        return None if rows is None else int(self.lines[rows][0])

    def derive(self, name: str, values: np.ndarray) -> None:
        """Read these values, or texts, in place of a column's own."""
        codes, distinct = pd.factorize(values, use_na_sentinel=False)
        self._derived[name] = (
            [
                "" if pd.isna(value) else cell_text(value.item() if isinstance(value, np.generic) else value)
                for value in distinct
            ],
            codes,
        )

    def fill_within(self, name: str, group: str) -> None:
        """A value that is typed on the first row of each group, and on no other, holds for its rest."""
        if self.is_own(name) and self.has(group) and not (given := self.given(name)).all():
            labels = pd.Series(self.text(group))
            follows = (labels == labels.shift()).to_numpy() & labels.notna().to_numpy()
            if follows.any() and not (given & follows).any():
                self.notice(follows, name, f"typed once a {group}, and taken for its other rows")
                self.table.fill_down(self._positions[name], follows)

    def has(self, name: str) -> bool:
        return name in self._positions or name in self.source.constants

    def require(self, *choices: str) -> None:
        """Stop unless the file has one of these columns."""
        if not any(map(self.has, choices)):
            raise InputError(
                f"{self.table.place}, line {self.table.header_line}: there is no column "
                f"{' or '.join(map(repr, choices))} "
                f"among {listed(filter(None, self.table.header), 20)}. Name it under `columns`, as "
                f"{{{choices[0]}: its header}}, or give it under `constants`."
            )

    def header(self, name: str) -> str:
        return self.table.header[self._positions[name]] if name in self._positions else name

    def cells(self, name: str) -> tuple[list[str], np.ndarray]:
        """A column's distinct texts after `codes`, blank where missing, and each row's place among them."""
        if name in self._derived and name not in self.source.constants:
            return self._derived[name]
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

    def number(
        self,
        name: str,
        plausible: Callable[[float], bool],
        suffix: str = "",
        units: Mapping[str, float] | None = None,
        scale: float | None = None,
    ) -> np.ndarray:
        """A numeric column, times its `scale`. `plausible` says which values it could hold, to tell 1.234
        from 1234. `units` are those that a cell may name, each with its size in the column's own."""
        texts, codes = self.cells(name)
        sizes = {fold(unit): size for unit, size in (units or {}).items()}

        def split(text: str) -> tuple[str, float]:
            text = text.removesuffix(suffix).rstrip()
            match = WITH_UNIT.fullmatch(text) if sizes and not text[-1:].isdigit() else None
            return (match[1], sizes[fold(match[2])]) if match and fold(match[2]) in sizes else (text, 1)

        bare = [split(text)[0] for text in texts]
        open_texts = [
            bare[i] for i in np.unique(codes[self.reasons == ""]) if numbers.reads_two_ways(bare[i])
        ]
        mark = self._decimal_mark(name, bare, open_texts, plausible) if open_texts else "."

        def parse(text: str) -> float:
            text, size = split(text)
            return size * (
                numbers.parse_number(text, mark)
                if numbers.reads_two_ways(text)
                else numbers.parse_either(text)
            )

        return self.parsed(name, parse, "write a plain number") * (
            self.source.factor(name) if scale is None else scale
        )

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
        return self.at(name, np.array([cell == text or cell.startswith(f"{text} ") for cell in texts])[codes])

    def at(self, name: str, rows: np.ndarray) -> str:
        """The file, line and column of the first of these rows."""
        table, line = self._origin(name, int(np.argmax(rows)))
        return f"{table.place}, line {line}, column '{self.header(name)}'"

    def _origin(self, name: str, row: int) -> tuple[RawTable, int]:
        return (
            self.joined.origin(row) if self.joined and self.is_joined(name) else (self.table, self.lines[row])
        )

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
        found = remarks_on(self.table)
        for mask, name, message in self._notices:
            if len(rows := np.flatnonzero(mask & (self.reasons == ""))):
                table, lines = self.table, self.lines[rows]
                if self.is_joined(name):
                    table = self._origin(name, rows[0])[0]
                    lines = np.array(
                        [
                            line
                            for other, line in (self._origin(name, row) for row in rows.tolist())
                            if other is table
                        ]
                    )
                found.append(
                    warning_about(
                        table, lines, self.header(name), f"{message} ({self._quoted(name, rows[:1])[0]})"
                    )
                )
        return found


def remarks_on(table: RawTable) -> list[Row]:
    return [
        {"file": table.file, "sheet": table.grid.sheet, "line": line, "message": text}
        for line, text in table.remarks
    ]
