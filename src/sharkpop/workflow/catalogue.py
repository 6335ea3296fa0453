"""Every result table: its rule, its key, and each column's type, unit and meaning.

The files in tables/ are the one source of the rules' outputs, the tables' columns, the data package and the
page on outputs.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from sharkpop.units import HOOKS, Units

FOLDER = Path(__file__).parent / "tables"
CHAPTERS = ("screening", "cpue", "growth", "demography", "assessment", "report")
RESULTS = "results"
EXPORTS = f"{RESULTS}/exports"
RECEIPTS = f"{RESULTS}/receipts"
MANIFEST = f"{RESULTS}/manifest.json"
ORIGIN = "data_origin"
LABELS = ("effort_unit", "catch_unit", ORIGIN)
"""Columns that a table gains where its study calls for them."""


@dataclass(frozen=True)
class Column:
    name: str
    """One that ends in * stands for all that start so."""
    type: str
    unit: str
    meaning: str


@dataclass(frozen=True)
class Table:
    name: str
    rule: str
    title: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]
    has_effort: bool
    """Whether it holds the logbooks' effort or catch."""

    @property
    def path(self) -> str:
        return f"{RESULTS}/{self.name}.csv"

    @property
    def rests_on_data(self) -> bool:
        return not self.name.startswith("published/")

    def labels(self, units: Units, simulated: bool) -> dict[str, str]:
        values = (units.effort, units.catch, "simulated")
        due = (
            self.has_effort and units.effort != HOOKS,
            self.has_effort and not units.counts,
            simulated and self.rests_on_data,
        )
        return {name: value for name, value, is_due in zip(LABELS, values, due, strict=True) if is_due}

    def in_units(self, units: Units) -> "Table":
        """With its columns described for this study's effort and catch."""

        def adapted(column: Column) -> Column:
            if self.has_effort and column.unit == "animals" and not units.counts:
                return Column(column.name, "number", units.caught, column.meaning)
            return Column(column.name, column.type, units.say(column.unit), units.say(column.meaning))

        return self if units == Units() else replace(self, columns=tuple(map(adapted, self.columns)))

    def describe(self, names: Iterable[str]) -> dict[str, Column]:
        """The table's columns in order, given those that a frame has. An undescribed one is an error."""
        names = list(names)
        found: dict[str, Column] = {}
        for column in self.columns:
            matches = (
                [name for name in names if fnmatchcase(name, column.name)]
                if "*" in column.name
                else [column.name]
            )
            found |= dict.fromkeys(matches, column)
        found |= {name: next(_columns(name)) for name in LABELS if name in names}
        if undescribed := [name for name in names if name not in found]:
            raise KeyError(f"{self.name} has columns that the catalogue does not describe: {undescribed}")
        return found


@cache
def _read(name: str) -> dict[str, Any]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return yaml.load((FOLDER / f"{name}.yaml").read_text(encoding="utf-8"), Loader=loader)


def _columns(entry: Any) -> Iterator[Column]:
    """From a shared column's name, a `{name: description}`, or a list of such entries."""
    if isinstance(entry, list):
        for item in entry:
            yield from _columns(item)
        return
    ((name, text),) = entry.items() if isinstance(entry, dict) else [(entry, _read("columns")[entry])]
    yield from (
        _columns(text)
        if isinstance(text, list)
        else [Column(name, *(part.strip() for part in text.split("|")))]
    )


@cache
def rules() -> dict[str, dict[str, Any]]:
    return {rule: entry for chapter in CHAPTERS for rule, entry in _read(chapter).items()}


@cache
def catalogue() -> dict[str, Table]:
    return {
        name: Table(
            name,
            rule,
            table["title"],
            tuple(table.get("key", ())),
            tuple(_columns(table["columns"])),
            any("hook" in column.unit or column.name == "catch" for column in _columns(table["columns"])),
        )
        for rule, entry in rules().items()
        for name, table in entry["tables"].items()
    }


def table_at(path: str) -> Table | None:
    path = Path(path).as_posix()
    return next((table for table in catalogue().values() if table.path == path), None)
