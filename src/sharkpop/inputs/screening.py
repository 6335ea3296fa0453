"""Run an input's files through its checks, and account for every row."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop.errors import InputError
from sharkpop.inputs.accounts import accounts_of
from sharkpop.inputs.joins import Files
from sharkpop.inputs.sheet import Sheet, remarks_on, warning_about
from sharkpop.rows import Row, Tables
from sharkpop.study.sources import Source

ReadFile = Callable[[Files, str], tuple[Sheet, pd.DataFrame]]


@dataclass
class Batch:
    """All files of an input. Rows are indexed by their place among all rows read."""

    sheets: list[Sheet]
    everything: pd.DataFrame
    """With each row's place in `sheets` as its `number`."""
    columns: list[list[str]]
    """Those that each sheet gave."""
    warnings: list[Row] = field(default_factory=list)

    def __post_init__(self) -> None:
        kept = np.concatenate([sheet.reasons == "" for sheet in self.sheets])
        self.rows = self.everything[kept].drop(columns="number")
        """Those not yet rejected."""

    def by_sheet(self) -> Iterator[pd.DataFrame]:
        for number, rows in self.everything.groupby("number"):
            yield rows[self.columns[number]].reset_index(drop=True)

    def sheet_numbers(self, rows: pd.DataFrame) -> np.ndarray:
        """One file may be in `sheets` several times, so its name does not tell."""
        return self.everything["number"].to_numpy()[rows.index]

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
        for number, lines in rows["line"].groupby(self.sheet_numbers(rows)):
            self.warnings.append(warning_about(self.sheets[number].table, lines.to_numpy(), column, message))

    def warn_of_copied_files(self) -> None:
        """Animals without ids may be alike by chance, but a whole file that repeats another is a copy."""
        facts = self.rows.drop(columns=["file", "sheet", "line"])
        seen: dict[tuple[int, int], Sheet] = {}
        hashes = pd.util.hash_pandas_object(facts, index=False)
        for number, rows in hashes.groupby(self.sheet_numbers(self.rows)):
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
        accounts = accounts_of(self.sheets)
        if problems := [account.heavy_loss() for account in accounts if account.loss > max_rejected]:
            raise InputError("\n".join(problems))
        if kept.empty or all((account.reasons != "").all() for account in accounts):
            first = accounts[0]
            raise InputError(
                f"{first.table.place}: no row is left: {first.commonest(first.reasons != '')}. Mend "
                "the file, or this source's settings."
            )
        unused = {
            id(sheet.joined.own if sheet.joined else sheet.table): sheet.unused() for sheet in self.sheets
        }
        others = [account.table for account in accounts if id(account.table) not in unused]
        warnings = [warning for account in accounts for warning in account.warnings()] + self.warnings
        warnings += [warning for sheet in self.sheets for warning in sheet.warnings()]
        warnings += [warning for table in others for warning in remarks_on(table)]
        files = [a.summary() | {"unused": ", ".join(unused.get(id(a.table), [])) or None} for a in accounts]
        return {
            name: kept,
            f"rejected_{name}": pd.concat([account.rejected() for account in accounts], ignore_index=True),
            f"files_{name}": pd.DataFrame(files),
            f"warnings_{name}": pd.DataFrame(warnings),
        }


def read_sources(sources: Sequence[Source], folder: Path, read: ReadFile) -> Batch:
    """Read every file before stopping, so that one error lists the problems of all."""
    sheets, frames, problems = [], [], []
    for source in sources:
        try:
            files = Files(folder, source)
        except InputError as error:
            problems.append(str(error))
            continue
        for file in files.names:
            try:
                sheet, frame = read(files, file)
            except InputError as error:
                problems.append(str(error))
                if source.join and not files.joined:
                    break
                continue
            sheets.append(sheet)
            frames.append(frame.assign(file=sheet.file, sheet=sheet.table.grid.sheet, line=sheet.lines))
    if problems:
        raise InputError("\n".join(dict.fromkeys(problems)))
    everything = pd.concat([frame.assign(number=i) for i, frame in enumerate(frames)], ignore_index=True)
    return Batch(sheets, everything, [list(frame) for frame in frames])
