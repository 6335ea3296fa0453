"""The types in which rules, tables and columns are declared."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cached_property
from typing import Literal

from sharkpop.units import HOOKS, Units

RESULTS = "results"
ORIGIN = "data_origin"


@dataclass(frozen=True)
class Column:
    name: str
    """One that ends in * stands for all that start so."""
    type: Literal["string", "number", "integer", "boolean", "any"]
    meaning: str
    unit: str = ""


LABELS = {
    column.name: column
    for column in [
        Column("effort_unit", "string", "What the effort counts, where it is not hooks"),
        Column("catch_unit", "string", "What the catch measures, where it is not animals counted"),
        Column("data_origin", "string", "Says that the table rests on simulated data"),
    ]
}
"""Columns that a table gains where its study calls for them."""


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: Sequence[Column]
    key: tuple[str, ...] = ()
    rule: str = ""
    """Filled in by the catalogue."""

    @cached_property
    def has_effort(self) -> bool:
        """Whether it holds the logbooks' effort or catch."""
        return any("hook" in column.unit or column.name == "catch" for column in self.columns)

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
                return replace(column, type="number", unit=units.caught)
            return replace(column, unit=units.say(column.unit), meaning=units.say(column.meaning))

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
        found |= {name: column for name, column in LABELS.items() if name in names}
        if undescribed := [name for name in names if name not in found]:
            raise KeyError(f"{self.name} has columns that the catalogue does not describe: {undescribed}")
        return found


@dataclass(frozen=True)
class Rule:
    name: str
    needs: Sequence[Sequence[str]]
    """It runs where the study has one of each list: an input, a switch or an earlier rule."""
    tables: Sequence[Table]
