"""Set a study's own results beside values from elsewhere: a paper's, or a simulation's truth."""

from collections.abc import Collection, Sequence
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop.errors import InputError
from sharkpop.inputs.joins import Files
from sharkpop.inputs.sheet import Sheet
from sharkpop.rows import Read, Row
from sharkpop.species import species_key
from sharkpop.study.sources import Source
from sharkpop.text import nearest

TEXTS, NUMBERS = ("source", "table", "row", "column", "note"), ("value", "tolerance")


def set_beside(paths: Sequence[str], folder: Path, read: Read, made: Collection[str]) -> pd.DataFrame:
    read, rows = cache(read), []
    for files in (Files(folder, Source(path=path)) for path in paths):
        for name in files.names:
            sheet = Sheet.filtered(files, name, [*TEXTS, *NUMBERS], {})
            for column in ("table", "row", "column", "value"):
                sheet.require(column)
            given = (
                pd.DataFrame({column: sheet.text(column) for column in TEXTS})
                .fillna({"source": name})
                .fillna("")
            )
            given = given.assign(
                **{column: sheet.number(column, lambda value: abs(value) < 1000) for column in NUMBERS}
            )
            for entry, line, fault in zip(given.to_dict("records"), sheet.lines, sheet.reasons, strict=True):
                if fault:
                    raise InputError(f"{name}, line {line}: {fault}.")
                rows.append(
                    _beside(
                        entry,
                        read(entry["table"]) if entry["table"] in made else None,
                        f"{name}, line {line}",
                    )
                )
    return pd.DataFrame(rows)


def _beside(entry: Row, table: pd.DataFrame | None, place: str) -> Row:
    value, tolerance, name = entry.pop("value"), entry.pop("tolerance"), entry["column"]
    entry["given"] = value
    if table is None:
        return entry | {"note": "this study does not make that table"}
    wanted = {
        key.strip(): text.strip()
        for key, _, text in (part.partition("=") for part in entry["row"].split(";"))
        if key
    }
    for column in (column for column in [*wanted, name] if column not in table):
        raise InputError(
            f"{place}: {entry['table']} has no column '{column}'; the nearest is '{nearest(column, table)}'."
        )
    for column, text in wanted.items():
        cells = table[column].map(lambda cell: f"{cell:g}" if isinstance(cell, float) else str(cell))
        table = table[cells.map(species_key).astype(object) == species_key(text)]
    if len(table) != 1 or not isinstance(table[name].iloc[0], float):
        return entry | {"note": f"{len(table)} rows match, where one with a number should"}
    row = table.iloc[0]
    if np.isnan(row[name]):
        return entry | {
            "note": "ours has no value here" + f": {row.get('note')}" * isinstance(row.get("note"), str)
        }
    lower, upper = (
        row.get(end if name == "estimate" else f"{name}_{end}", np.nan) for end in ("lower", "upper")
    )
    agrees = abs(row[name] - value) <= tolerance + 1e-12 if tolerance >= 0 else lower <= value <= upper
    known = not np.isnan([row[name], value, tolerance if tolerance >= 0 else lower]).any()
    return entry | {"ours": row[name], "lower": lower, "upper": upper, "agrees": agrees if known else None}
