"""ICCAT's Task 2 and IOTC's catch and effort, known by their headers and read as the commissions mean them.

Both name a cell by its corner nearest 0°, 0°, in quadrants 1 to 4: NE, SE, SW and NW.
"""

import re

import numpy as np
import pandas as pd

from sharkpop.errors import InputError
from sharkpop.inputs.numbers import parse_either
from sharkpop.inputs.sheet import FILTERED, Sheet
from sharkpop.inputs.table import RawTable
from sharkpop.species import identify
from sharkpop.study.sources import LogbookSource
from sharkpop.text import fold, listed
from sharkpop.units import HOOKS

HEADERS = {
    "ICCAT": ("YearC", "TimePeriodID", "QuadID", "Lat", "Lon", "Eff1"),
    "IOTC": ("Fleet", "Gear", "Year", "MonthStart", "MonthEnd", "Grid", "Effort", "EffortUnits"),
}
ALL_HEADERS = [header for headers in HEADERS.values() for header in headers]
IOTC_CELLS = {5: 1, 6: 5}
QUARTERS = range(13, 17)


def commission_of(table: RawTable) -> str | None:
    has = set(map(fold, table.header))
    return next((name for name, headers in HEADERS.items() if has >= set(map(fold, headers))), None)


def with_defaults(source: LogbookSource, table: RawTable, commission: str) -> LogbookSource:
    """The columns, and the sharks' catches, where the study file does not name them."""
    weighed = source.catch_unit in ("kg", "t")
    if commission == "ICCAT":
        flag = next((h for h in ("FlagName", "FleetCode", "FleetID") if table.find(h) is not None), None)
        columns = {"year": "YearC", "month": "TimePeriodID", "flag": flag, "hooks": "Eff1"}
        catch = {h: h for h in table.header if (h.isupper() and identify(h)) or h == "oSks"}
    else:
        columns = {"month": "MonthStart", "flag": "Fleet", "hooks": "Effort", "lat": "Grid", "lon": "Grid"}
        ending = "MT" if weighed else "NO"
        catch = {
            h[:3]: h for h in table.header if re.fullmatch(rf"[A-Z]{{3}}[-._]{ending}", h) and identify(h[:3])
        }
        for header in source.catch_headers:
            if re.search(rf"[-._](?!{ending})(NO|MT)$", header.upper()):
                raise InputError(
                    f"{table.place}, line {table.header_line}, column '{header}': "
                    "this is not in the source's "
                    f"`catch_unit`, {source.catch_unit}. Choose the .NO columns for numbers, or the "
                    ".MT ones for t."
                )
    as_stored = {"ICCAT": {"t": "0.001"}, "IOTC": {"kg": "1000"}}[commission].get(source.catch_unit, "1")
    return source.model_copy(
        update={
            "columns": columns | source.columns,
            "catch": source.catch or catch,
            "decimal": source.decimal or ("." if table.grid.delimiter == "," else None),
            "scale": {"count": float(as_stored)} | source.scale,
        }
    )


def interpret(sheet: Sheet, commission: str, source: LogbookSource, effort_unit: str) -> None:
    """Keep one kind of effort, catch and gear, and put months and cells' centres in place of the codes."""

    def texts(header: str) -> np.ndarray:
        i = sheet.table.find(header)
        return (
            np.full(len(sheet.lines), "", object) if i is None else np.asarray(sheet.table.columns[i], object)
        )

    def numbers(header: str) -> np.ndarray:
        codes, distinct = pd.factorize(texts(header))
        return np.array([parse_either(text) for text in distinct])[codes]

    def keep(header: str, values: np.ndarray, wanted: tuple[str, ...], setting: str) -> None:
        other = ~pd.Series(values).str.upper().isin([*wanted, ""]).to_numpy()
        if (rows := other & (sheet.reasons == "")).any():
            why = (
                f"{rows.sum():,} rows have a {header} of {listed(pd.unique(values[rows]))}, and are left "
                f"out by `{setting}`"
            )
            sheet.table.remarks.append((int(sheet.lines[rows][0]), why))
        sheet.reject(other, f"{FILTERED}: {header} is not {wanted[0]}, which `{setting}` asks for")

    effort_header = "EffortUnits" if commission == "IOTC" else f"{sheet.header('hooks')}Type"
    effort_type = texts(effort_header)
    if effort_unit == HOOKS:
        second = (texts("Eff2Type") == "NO.HOOKS") & (effort_type != "NO.HOOKS")
        if second.any():
            sheet.derive("hooks", np.where(second, texts("Eff2"), texts(sheet.header("hooks"))))
        keep(
            effort_header,
            np.where(second, "NO.HOOKS", effort_type),
            ("HOOKS", "NO.HOOKS"),
            "cpue.effort_unit",
        )
    else:
        _require_one(sheet, effort_header, effort_type)
    keep(
        "CatchUnit",
        texts("CatchUnit"),
        ("KG",) if source.catch_unit in ("kg", "t") else ("NR",),
        "catch_unit",
    )
    if {"geargrpcode", "gearcode", "gear"}.isdisjoint(map(fold, source.keep)):
        gear = next((h for h in ("GearGrpCode", "GearCode") if sheet.table.find(h) is not None), "Gear")
        _require_one(sheet, gear, texts(gear))
    if commission == "ICCAT":
        period = numbers("TimePeriodID")
        month = np.select([np.isin(period, QUARTERS), period == 17], [3 * (period - 13) + 2, np.nan], period)
        spans = np.isin(period, QUARTERS)
        quadrant, corner = numbers("QuadID"), np.array([numbers("Lat"), numbers("Lon")])
        size = _iccat_cells(texts("SquareTypeCode"), corner)
    else:
        start, end, grid = numbers("MonthStart"), numbers("MonthEnd"), numbers("Grid")
        month, spans = np.where((end >= start) & (end - start < 3), (start + end) // 2, np.nan), end > start
        quadrant, corner = grid // 10**5 % 10, np.array([grid // 1000 % 100, grid % 1000])
        size = pd.Series(grid // 10**6).map(IOTC_CELLS).to_numpy(float)
    signs = [
        pd.Series(quadrant).map(dict(enumerate(signs, 1))).to_numpy(float)
        for signs in ([1, -1, -1, 1], [1, 1, -1, -1])
    ]
    lat, lon = (corner + size / 2) * signs
    for name, values in {"month": month, "lat": lat, "lon": lon}.items():
        sheet.derive(name, values)
    sheet.notice(spans & ~np.isnan(month), "month", "a quarter or other few months, placed at the middle one")
    sheet.notice(np.isnan(lat), "lat", "no cell of a known size, so the position is missing")


def _iccat_cells(kinds: np.ndarray, corner: np.ndarray) -> np.ndarray:
    """Degrees of latitude and longitude. With no SquareTypeCode, cells are 5° where all corners allow it."""
    if (kinds == "").all():
        return np.array(1.0 if (corner % 5 > 0).any() else 5.0)
    return pd.Series(kinds).replace("LatLon", "0x0").str.extract(r"^(\d+)x(\d+)$").to_numpy(float).T


def _require_one(sheet: Sheet, header: str, values: np.ndarray) -> None:
    kinds = pd.Series(values[sheet.reasons == ""]).value_counts().index
    if len(kinds) > 1:
        raise InputError(
            f"{sheet.table.place}, line {sheet.table.header_line}, column '{header}': the file mixes "
            f"{listed(kinds, 12)}, "
            f"whose catch rates cannot be compared. Choose one, as `keep: {{{header}: {kinds[0]}}}`."
        )
