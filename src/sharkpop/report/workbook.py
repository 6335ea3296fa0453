"""The tables as one Excel workbook."""

from collections.abc import Mapping

import pandas as pd

from sharkpop.report.xlsx import as_xlsx
from sharkpop.rows import Read
from sharkpop.tables.declarations import Table
from sharkpop.units import Units

FIRST = (
    "verdict",
    "warnings",
    "evidence",
    "assessment/trend",
    "assessment/red_list",
    "assessment/productivity",
    "assessment/fishing",
    "assessment/index",
    "screening/summary",
    "cpue/trends",
    "cpue/annual",
    "cpue/changes",
    "cpue/mixed",
    "cpue/hurdle_trends",
    "ageing/precision",
    "growth/parameters",
    "growth/sex_tests",
    "growth/maturity",
    "age_structure/composition",
    "mortality/natural",
    "mortality/catch_curves",
    "mortality/thresholds",
    "demography/summary",
    "demography/scenarios",
    "demography/uncertainty",
    "published/comparison",
)
FOR_PROGRAMS = (
    "figures/",
    "assessment/index_covariance",
    "assessment/index_residuals",
    "cpue/residuals",
    "growth/schnute_draws",
    "sample/cumulative_lengths",
    "demography/gauntlet_surface",
)
"""How the names begin of tables that only feed a figure or a later rule."""
MOST_ROWS = 20_000
TOO_LONG = (
    "{rows:,} rows are too many for this workbook. In Excel, open {path} with Data > From Text/CSV, as UTF-8 "
    "with commas and English numbers."
)


def workbook(read: Read, catalogue: Mapping[str, Table], title: str, simulated: bool, units: Units) -> bytes:
    """A sheet a table, after one that describes every column."""
    names = [name for name in dict.fromkeys([*FIRST, *catalogue]) if not name.startswith(FOR_PROGRAMS)]
    frames = {name: frame for name in names if len(frame := read(name))}
    left_out = [
        [
            _sheet_name(name),
            None,
            None,
            TOO_LONG.format(rows=len(frames.pop(name)), path=catalogue[name].path),
        ]
        for name in list(frames)
        if len(frames[name]) > MOST_ROWS
    ]
    frames = {
        name: frame.assign(**catalogue[name].labels(units, simulated)) for name, frame in frames.items()
    }
    about = [
        [_sheet_name(name), header, column.unit, column.meaning]
        for name, frame in frames.items()
        for header, column in catalogue[name].in_units(units).describe(frame.columns).items()
    ]
    header = [title + " (simulated data)" * simulated, "column", "unit", "meaning"]
    sheets = {_sheet_name(name): frame for name, frame in frames.items()}
    return as_xlsx({"about": pd.DataFrame(left_out + about, columns=header)} | sheets)


def _sheet_name(table: str) -> str:
    """Excel allows 31 characters."""
    return table.replace("/", " ") if len(table) <= 31 else table.rpartition("/")[2][:31]
