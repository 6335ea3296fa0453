"""Result tables as the report shows them: rounded, with plain headings."""

import math
import re
from collections.abc import Mapping
from dataclasses import astuple, dataclass
from typing import Any

import pandas as pd

from sharkpop.report.contents import Excerpt, Show
from sharkpop.report.wording import in_words
from sharkpop.species import species_key
from sharkpop.tables.declarations import Column, Table

WORDS = {
    "status",
    "boundary",
    "test",
    "check",
    "fishing",
    "basis",
    "method",
    "model",
    "data",
    "comparison",
    "measure",
    "deposition",
    "pattern",
    "verdict",
    "input",
}
SHOWN_UNITS = {"cm", "years", "%", "kg", "t", "% per year"}
PROSE = {"note", "message", "advice", "subject", "zeros_reason", "row", "column"}
MOST_ROWS = 500


@dataclass(frozen=True)
class Cell:
    text: str
    kind: str = ""
    """`number`, `prose`, `table` for a table's name, or nothing."""
    name: str = ""
    """A scientific name to set in italics before the text."""


def number(value: float, column: Column) -> str:
    """Three significant figures, and no fewer than the whole part has."""
    if math.isinf(value):
        text = "∞" if value > 0 else "-∞"
    elif "percent_change" in column.name and not -99.95 < value < 1e5:
        text = ">100,000" if value > 0 else "<−99.9"
    elif column.name.startswith("p_"):
        text = ">0.99" if value > 0.99 else "<0.01" if value < 0.01 else f"{value:.2f}"
    elif "year" in column.name.split("_")[-1:] or column.name == "line":
        text = f"{value:.0f}"
    elif column.name == "p" and value < 0.001:
        text = "<0.001"
    elif column.name.startswith(("lambda", "r_hat")):
        text = f"{value:.3f}"
    elif column.name in ("published", "computed", "tolerance"):
        text = f"{value:.6g}"
    elif column.name in ("given", "ours"):
        text = f"{value:.4g}"
    elif abs(value) >= 1e7 and column.type != "integer":
        text = f"{value:.1e}"
    elif column.name in ("loglik", "aic", "aicc"):
        text = f"{value:,.1f}"
    else:
        text = (
            f"{value:,.0f}"
            if column.type == "integer" or abs(value) >= 99.95 or value % 1 == 0
            else f"{value:#.3g}"
        )
    return re.sub(r"^-", "−", text)


def _cell(row: Mapping[str, Any], column: Column, limits: list[str], names: Mapping[str, str]) -> Cell:
    value = row[column.name]
    if pd.isna(value):
        return Cell("")
    if column.type == "boolean":
        return Cell("yes" if value else "no")
    if column.type != "string":
        ends = [number(row[limit], column) for limit in limits if pd.notna(row[limit])]
        return Cell(
            number(value, column) + (f" ({ends[0]}\xa0to\xa0{ends[1]})" if len(ends) == 2 else ""), "number"
        )
    if column.name == "species":
        return Cell(value, name=names.get(species_key(value), ""))
    kind = (
        "table"
        if column.name == "table"
        else "prose"
        if column.name in ("note", "message", "content", "advice")
        else ""
    )
    return Cell(
        value.replace("_", " ")
        if column.name in WORDS
        else in_words(value)
        if column.name in PROSE
        else value,
        kind,
    )


def shown(excerpt: Excerpt, table: Table, frame: pd.DataFrame, names: Mapping[str, str]) -> dict[str, Any]:
    """Headings and rows of cells. A column with nothing in it is left out."""
    frame = frame.query(excerpt.where, engine="python") if excerpt.where else frame
    described = table.describe(frame.columns)
    headings, picks = [], []
    chosen = [Show(entry) if isinstance(entry, str) else entry for entry in excerpt.columns]
    for name, heading, limits in map(astuple, chosen):
        column = described[name]
        if frame[name].notna().any():
            heading = heading or (name if name in ("n", "p", "df") else name.replace("_", " ").capitalize())
            unit = (
                f" ({column.unit})"
                if (column.unit in SHOWN_UNITS or column.unit.startswith("per "))
                and "(" not in heading
                and not heading.startswith(("SE", "λ"))
                else ""
            )
            headings.append(
                {
                    "text": heading + unit,
                    "meaning": column.meaning,
                    "number": column.type in ("number", "integer"),
                }
            )
            picks.append((column, list(limits)))
    rows = [
        [_cell(row, column, limits, names) for column, limits in picks]
        for row in frame[:MOST_ROWS].to_dict("records")
    ]
    return {
        "headings": headings,
        "rows": rows,
        "more": max(len(frame) - MOST_ROWS, 0),
        "limits": any(show.limits for show in chosen),
    }
