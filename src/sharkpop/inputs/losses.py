"""The effort and sharks on rejected logbook rows, by year, and the losses that could bias a trend."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from sharkpop.cpue.sets import species_of
from sharkpop.inputs.sheet import Sheet, warning_about
from sharkpop.rows import CATCH, Row
from sharkpop.text import year_ranges

OVERALL, IN_A_YEAR, LEAST = 0.1, 0.25, 10
UNIT_SLIP = 8


def tally(sets: pd.DataFrame, lost: pd.DataFrame, species: Sequence[str]) -> pd.DataFrame:
    """`lost` has the lost rows as read, with `once` true for one row of each set. A negative or unreadable
    value adds nothing."""
    tables = []
    for name in species or species_of(sets):
        parts = {}
        for state, rows in {"kept": sets.assign(once=True), "lost": lost}.items():
            values = {
                "sets": rows["once"],
                "hooks": rows["hooks"].where(rows["once"]),
                "catch": catch_of(rows, name),
            }
            sums = pd.DataFrame(values).astype(float).clip(lower=0).groupby(rows["year"], dropna=False).sum()
            parts[state] = sums.add_suffix(f"_{state}")
        tables.append(
            pd.concat(parts.values(), axis=1).fillna(0).sort_index().reset_index().assign(species=name)
        )
    return pd.concat(tables, ignore_index=True) if tables else pd.DataFrame()


def catch_of(rows: pd.DataFrame, species: str) -> pd.Series:
    wide = rows.get(CATCH + species, pd.Series(np.nan, rows.index))
    return wide.fillna(rows["count"].where(rows["species"] == species)) if "species" in rows else wide


def uneven_losses(table: pd.DataFrame, lost: pd.DataFrame, sheets: Sequence[Sheet]) -> Iterator[Row]:
    """A loss biases the rate where it takes more of the catch than of the effort, or falls in a few years."""
    for species, years in table.groupby("species", sort=False) if len(lost) else []:
        total = years.sum(numeric_only=True)
        share, effort, by_year = _share(total, "catch"), _share(total, "hooks"), _share(years, "catch")
        heavy = years.loc[(by_year > IN_A_YEAR) & (years["catch_lost"] >= LEAST), "year"].dropna()
        if total["catch_lost"] >= LEAST and (share > OVERALL or len(heavy)):
            message = (
                f"rejected rows hold {share:.0%} of the catch of {species} and {effort:.0%} of the effort"
                + f", and over {IN_A_YEAR:.0%} of the catch of {year_ranges(heavy)}" * bool(len(heavy))
                + "; see screening/losses.csv"
            )
            catch = catch_of(lost, species)
            number = catch.groupby(lost["number"]).sum().idxmax()
            lines = lost.loc[(lost["number"] == number) & (catch > 0), "line"].to_numpy()
            yield warning_about(sheets[number].table, lines, None, message) | {
                "species": species,
                "loss": share,
            }


def _share(table: pd.DataFrame | pd.Series, what: str) -> pd.Series | float:
    return table[f"{what}_lost"] / np.maximum(table[f"{what}_lost"] + table[f"{what}_kept"], 1e-12)


def effort_slips(sets: pd.DataFrame, sheets: Sequence[Sheet], unit: str) -> Iterator[Row]:
    """A fleet's usual effort that jumps between years has more likely changed its unit."""
    for _, fleet in sets.groupby("flag", dropna=False):
        usual = fleet.groupby("year")["hooks"].agg(["median", "size"]).query("size >= 5")["median"]
        jumps = np.flatnonzero(np.abs(np.diff(np.log(usual))) > np.log(UNIT_SLIP))
        if len(jumps):
            (before, was), (year, now) = list(usual.items())[jumps[0] : jumps[0] + 2]
            rows = fleet[fleet["year"] == year]
            rows = rows[rows["number"] == rows["number"].iloc[0]]
            message = (
                f"the usual effort goes from {was:,g} {unit} in {before:.0f} to {now:,g} in "
                f"{year:.0f}; if its unit "
                "changed, give those years a source of their own with `scale`"
            )
            yield warning_about(sheets[rows["number"].iloc[0]].table, rows["line"].to_numpy(), None, message)
