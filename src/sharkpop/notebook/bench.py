"""Take a data frame through a study's screening and tables, with no study on disk."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

from sharkpop.assessment.warnings import where
from sharkpop.inputs.grid import cell_text
from sharkpop.inputs.screens import SCREENS
from sharkpop.notebook.result import Result
from sharkpop.pipeline.storage import read_table, write_table
from sharkpop.rows import Tables
from sharkpop.study.load import study_from
from sharkpop.tables.catalogue import catalogue

FRAME = "the data frame"


class Bench:
    """Tables pass through files, as a rule's do, so that a notebook gets a study's very numbers."""

    def __init__(self, folder: Path, settings: Mapping[str, Any]) -> None:
        self.folder, self.study = folder, study_from(settings)
        self.tables: dict[str, pd.DataFrame] = {}
        self.warnings: list[str] = []

    def read(self, name: str) -> pd.DataFrame:
        return self.tables.get(name, read_table(None, catalogue()[name]))

    def keep(self, rule: str, tables: Tables) -> None:
        for table in (table for table in catalogue().values() if table.rule == rule):
            if (frame := tables.get(table.name.rpartition("/")[2])) is not None:
                write_table(self.folder / table.path, table.in_units(self.study.units), frame, {})
                self.tables[table.name] = read_table(self.folder / table.path, table)

    def screen(self, name: str, data: pd.DataFrame) -> pd.DataFrame:
        cells = data.astype(object).where(data.notna(), None).map(cell_text)
        cells.to_csv(self.folder / FRAME, index=False)
        self.keep(f"screen_{name}", SCREENS[name](self.study, self.folder))
        if lost := len(self.read(f"screening/rejected_{name}")):
            self.warnings.append(
                f"{lost:,} of {len(data):,} rows were rejected; see screening/rejected_{name}"
            )
        self.warnings += [
            f"{where(row)}: {row['message']}"
            for row in self.read(f"screening/warnings_{name}").to_dict("records")
        ]
        return self.read(f"screening/{name}")

    def result(self, title: str, table: pd.DataFrame, columns: Sequence[str], figure: str) -> Result:
        remarks = (
            f"{row['species']}: {row[name]}"
            for row in table.to_dict("records")
            for name in ("caution", "note")
            if pd.notna(row.get(name))
        )
        summary = table[[name for name in columns if table[name].notna().any()]].reset_index(drop=True)
        return Result(
            title, summary, self.tables, [*self.warnings, *dict.fromkeys(remarks)], figure, self.study.units
        )


@contextmanager
def bench(name: str, source: Mapping[str, Any] | None, settings: Mapping[str, Any]) -> Iterator[Bench]:
    """For a study whose one input, if it is named, is the data frame."""
    inputs = {name: {"path": FRAME, **(source or {})}} if name else {}
    with TemporaryDirectory() as folder:
        yield Bench(Path(folder), {**settings, "inputs": inputs})
