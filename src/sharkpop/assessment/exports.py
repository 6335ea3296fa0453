"""A species' series in the layouts that JABBA, JARA and Stock Synthesis read.

All take the index on its natural scale and the standard error of its logarithm.
"""

import re
from collections.abc import Iterable

import pandas as pd

from sharkpop.assessment.series import FLOOR_NOT_GIVEN
from sharkpop.rows import Row
from sharkpop.text import fold

MID_YEAR = 7
LONGEST_NAME = 40


def export_series(series: pd.DataFrame, simulated: bool) -> tuple[dict[str, bytes], pd.DataFrame]:
    """The files' contents by name, and a table of which column and fleet number each series has."""
    files: dict[str, bytes] = {}
    listing: list[Row] = []
    mark = "simulated_" * simulated
    groups = dict(list(series.groupby("species", sort=False)))
    for (species, rows), stem in zip(groups.items(), _plain_names(groups, "species"), strict=True):
        fleet, names = pd.MultiIndex.from_frame(rows[["source", "series"]]).factorize()
        columns = [mark + name for name in _plain_names((name for _, name in names), "series")]
        unstated = rows["se_log"].isna()
        rows = rows.assign(fleet=fleet + 1, se_log=rows["se_log"].fillna(FLOOR_NOT_GIVEN)).astype(
            {"year": int}
        )
        years = pd.RangeIndex(rows["year"].min(), rows["year"].max() + 1, name="Year")
        for suffix, value in [("index", "value"), ("se", "se_log")]:
            wide = rows.pivot(index="year", columns="fleet", values=value).reindex(years)
            files[f"{mark}{stem}_{suffix}.csv"] = _saved(wide.set_axis(columns, axis=1).reset_index())
        long = rows.assign(month=MID_YEAR, index=rows["fleet"], obs=rows["value"])
        files[f"{mark}{stem}_ss3.csv"] = _saved(long[["year", "month", "index", "obs", "se_log"]])
        for i, ((source, name), column) in enumerate(zip(names, columns, strict=True)):
            notes = [f"an error that was not stated is {FLOOR_NOT_GIVEN}"] * int(unstated[fleet == i].any())
            notes += ["a year with no catch has the value of half an animal"] * int(
                rows["no_catch"][fleet == i].any()
            )
            where = {"files": mark + stem, "column": column, "fleet": i + 1, "note": "; ".join(notes)}
            listing.append({"species": species, "source": source, "series": name, **where})
    return files, pd.DataFrame(listing)


def _plain_names(names: Iterable[object], kind: str) -> list[str]:
    """Distinct names that any file system, and R, take as they are."""
    found: list[str] = []
    for name in names:
        stem = "_".join(re.findall("[a-z0-9]+", fold(str(name))))[:LONGEST_NAME]
        stem = stem if stem[:1].isalpha() else f"{kind}_{stem}".rstrip("_")
        while stem in found:
            stem += f"_{len(found) + 1}"
        found.append(stem)
    return found


def _saved(table: pd.DataFrame) -> bytes:
    return table.to_csv(index=False, na_rep="NA", lineterminator="\n").encode()
