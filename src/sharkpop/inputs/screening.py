"""Run an input's files through its checks, and account for every row."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.errors import InputError
from sharkpop.inputs.sheet import FILTERED, Sheet, warning_about
from sharkpop.rows import Row, Tables
from sharkpop.study.files import find_files
from sharkpop.study.sources import Source

DUPLICATE = "duplicate"
ReadFile = Callable[[Path, str, Any], tuple[Sheet, pd.DataFrame]]


@dataclass
class Batch:
    """All files of an input. `rows` holds those not yet rejected, indexed by their place among all rows
    read."""

    sheets: list[Sheet]
    rows: pd.DataFrame
    warnings: list[Row] = field(default_factory=list)

    def sheet_numbers(self) -> np.ndarray:
        """Each row's place in `sheets`. One file may be there several times, so its name does not tell."""
        lengths = [len(sheet.lines) for sheet in self.sheets]
        return np.repeat(np.arange(len(lengths)), lengths)[self.rows.index]

    def reject(self, reasons: pd.Series) -> None:
        start = 0
        for sheet in self.sheets:
            here = reasons[(reasons.index >= start) & (reasons.index < start + len(sheet.lines))]
            sheet.reasons[here.index - start] = here.to_numpy()
            start += len(sheet.lines)
        self.rows = self.rows.drop(reasons.index)

    def repeats(self, rows: pd.DataFrame, keys: list[str]) -> pd.Series:
        """For each of these rows that an earlier one matches, where that one is."""
        rows = rows[rows.duplicated(keys, keep=False)]
        first = rows.groupby(keys, dropna=False, sort=False)[["file", "line"]].transform("first")
        return (first["file"].astype("str") + ", line " + first["line"].astype("str"))[rows.duplicated(keys)]

    def warn(self, rows: pd.DataFrame, message: str, column: str | None = None) -> None:
        for file, lines in rows.groupby("file", sort=False)["line"]:
            self.warnings.append(warning_about(str(file), lines.to_numpy(), column, message))

    def warn_of_copied_files(self) -> None:
        """Animals without ids may be alike by chance, but a whole file that repeats another is a copy."""
        facts = self.rows.drop(columns=["file", "sheet", "line"])
        seen: dict[tuple[int, int], Sheet] = {}
        hashes = pd.util.hash_pandas_object(facts, index=False)
        for number, rows in hashes.groupby(self.sheet_numbers()):
            sheet = self.sheets[number]
            if (first := seen.setdefault((len(rows), int(rows.sum())), sheet)) is not sheet:
                message = (
                    "the same rows are read twice from this file, so these animals count twice; "
                    "name them once under `inputs`"
                    if first.file == sheet.file
                    else f"holds the same rows as {first.file}, so these animals count twice; remove the copy"
                )
                self.warnings.append({"file": sheet.file, "message": message})

    def tables(self, name: str, kept: pd.DataFrame, max_rejected: float) -> Tables:
        """The kept rows, the rejected ones, the count for each file and the warnings."""
        if problems := [p for sheet in self.sheets if (p := _heavy_loss(sheet, max_rejected))]:
            raise InputError("\n".join(problems))
        if kept.empty:
            raise InputError(_loss_message(self.sheets[0], self.sheets[0].reasons != "", "no row is left"))
        rejected, files = [], []
        for sheet in self.sheets:
            rows = np.flatnonzero(sheet.reasons != "")
            rejected.append(
                pd.DataFrame(
                    {
                        "file": sheet.file,
                        "sheet": sheet.table.grid.sheet,
                        "line": sheet.lines[rows],
                        "reason": sheet.reasons[rows],
                        "row": sheet.table.typed(rows),
                    }
                )
            )
            read = len(sheet.lines)
            files.append(
                {
                    "file": sheet.file,
                    "sheet": sheet.table.grid.sheet,
                    "format": sheet.table.grid.format,
                    "header_line": sheet.table.header_line,
                    "rows_read": read,
                    "rows_kept": read - len(rows),
                    "rows_rejected": len(rows),
                }
            )
            if len(rows) == read:
                self.warnings.append(
                    {"file": sheet.file, "message": f"no row of this file was kept ({sheet.reasons[0]})"}
                )
        return {
            name: kept,
            f"rejected_{name}": pd.concat(rejected, ignore_index=True),
            f"files_{name}": pd.DataFrame(files),
            f"warnings_{name}": pd.DataFrame([w for s in self.sheets for w in s.warnings()] + self.warnings),
        }


def read_sources(sources: Sequence[Source], folder: Path, read: ReadFile) -> Batch:
    """Read every file before stopping, so that one error lists the problems of all."""
    sheets, frames, problems = [], [], []
    for source in sources:
        try:
            files = find_files(source.path, folder)
        except InputError as error:
            problems.append(str(error))
            continue
        for file in files:
            try:
                sheet, frame = read(folder, file, source)
            except InputError as error:
                problems.append(str(error))
                continue
            sheets.append(sheet)
            frames.append(frame.assign(file=sheet.file, sheet=sheet.table.grid.sheet, line=sheet.lines))
    if problems:
        raise InputError("\n".join(problems))
    kept = np.concatenate([sheet.reasons == "" for sheet in sheets])
    return Batch(sheets, pd.concat(frames, ignore_index=True)[kept])


def kind_of(reason: str) -> str:
    """A reason without the particulars of its row."""
    return reason.partition(":")[0]


def _heavy_loss(sheet: Sheet, max_rejected: float) -> str | None:
    intended = np.array([kind_of(reason) in (FILTERED, DUPLICATE) for reason in sheet.reasons])
    lost = (sheet.reasons != "") & ~intended
    if lost.sum() <= max_rejected * (~intended).sum():
        return None
    return _loss_message(sheet, lost, f"{lost.sum()} of {(~intended).sum()} rows would be rejected") + (
        " If the loss is right, raise `screening.max_rejected`."
    )


def _loss_message(sheet: Sheet, lost: np.ndarray, headline: str) -> str:
    kinds = np.array([kind_of(reason) for reason in sheet.reasons[lost]])
    examples = []
    for kind, count in Counter(kinds).most_common(3):
        first = np.argmax(kinds == kind)
        examples.append(f"{count} as on line {sheet.lines[lost][first]} ({sheet.reasons[lost][first]})")
    return f"{sheet.file}: {headline}: {'; '.join(examples)}. Mend the file, or this source's settings."
