"""Whether a species' zeros can be trusted in a phase, and why."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from sharkpop.cpue.sets import species_of
from sharkpop.rows import CATCH
from sharkpop.species import species_key
from sharkpop.text import listed, year_ranges

COMMON_BLANKS, BLANKS_MOVE = 0.2, 0.1
LEAST_SINGLES, SINGLES_AN_EMPTY = 8, 10
SHARE_OF_A_YEAR = 0.1
MISSED, COMMON = 25, 10
"""Sets with a catch: those that a run of empty years should have had, and those of a year with the
species."""
FASTEST_GROWTH = 0.4
"""A year, on the log scale: about that of the blue shark, one of the most productive."""


@dataclass(frozen=True)
class Zeros:
    trusted: bool
    reason: str


def without_empty_sets(sets: pd.DataFrame, groups: Iterable[str], whole: bool = True) -> pd.Series:
    """The file of each set whose file seems to list only sets with a catch; missing for the others.

    Where sharks are plentiful no set is empty either. But wherever many sets have a single shark, many
    should have none. Weights do not show single sharks, so there a file with no empty set is suspect if its
    catches vary so much that some should be.
    """
    sums = set(map(species_key, groups))
    counts = sets[[CATCH + species for species in species_of(sets) if species_key(species) not in sums]]
    total, file = counts.sum(axis=1, min_count=1), sets["file"]
    empty, single = total == 0, total == 1 if whole else total < total.groupby(file).transform("mean") / 10
    single &= ~empty
    empties, singles = (rows.groupby(file).transform("sum") for rows in (empty, single))
    suspect = (SINGLES_AN_EMPTY * empties < singles) | ((empties == 0) & total.notna())
    return file.where(suspect & (single[suspect].sum() >= LEAST_SINGLES))


def unrecorded(sets: pd.DataFrame, count: pd.Series) -> pd.Series:
    """The sets of years in which a fleet seems to have written zero for a species that it did not record.

    Those are years with no catch at all, after which the species is common sooner than it could breed, or
    before which it was common while other fleets go on catching it. A fall to nothing in every fleet is left
    to stand.
    """
    strata = [sets["flag"], sets["year"]]
    grouped = (count > 0).where(count.notna()).astype(float).groupby(strata, dropna=False, observed=True)
    cells = grouped.agg(["sum", "count"]).set_axis(["caught", "sets"], axis=1).reset_index()
    cells["all_fleets"] = cells.groupby("year")["caught"].transform("sum")
    doubted = np.zeros(len(cells), dtype=bool)
    for _, fleet in cells[cells["sets"] > 0].groupby("flag", dropna=False, observed=True):
        share, empty = fleet["caught"] / fleet["sets"], fleet["caught"] == 0
        for _, run in fleet[empty].groupby((~empty).cumsum()):
            later = (fleet["year"] > run["year"].max()) & (fleet["caught"] >= COMMON)
            since = fleet.loc[later, "year"].to_numpy()[:, None] - run["year"].to_numpy()
            least = share[later].to_numpy() * (np.exp(-FASTEST_GROWTH * since) @ run["sets"].to_numpy())
            as_before = run["sets"].sum() * share.mask(empty).ffill()[run.index[0]]
            doubted[run.index] = (least >= MISSED).any() or (
                as_before >= MISSED and run["all_fleets"].mean() >= 2 * COMMON
            )
    return pd.Series(doubted[grouped.ngroup()], count.index)


def judge_zeros(sets: pd.DataFrame, count: pd.Series, setting: str) -> Zeros:
    """For all sets of a phase, with the columns `suspect_file` and `unrecorded` from the functions above.

    A fleet's year with no count at all did not record the species, so its blanks are no lost zeros.
    """
    if setting != "auto":
        return Zeros(setting == "trusted", "the study file says so")
    strata = [sets["file"], sets["flag"], sets["year"]]
    recorded = count.notna().groupby(strata, dropna=False, observed=True).transform("any")
    blank, year = count[recorded].isna(), sets.loc[recorded, "year"]
    if blank.any():
        shares, sizes, overall = blank.groupby(year).mean(), blank.groupby(year).size(), blank.mean()
        if overall > COMMON_BLANKS:
            return Zeros(False, f"{overall:.0%} of the counts are blank")
        statistic = sizes @ (shares - overall) ** 2 / (overall * (1 - overall))
        if np.ptp(shares) > BLANKS_MOVE and chdtrc(len(shares) - 1, statistic) < 0.01:
            ends = sorted([shares.idxmin(), shares.idxmax()])
            moves = " to ".join(f"{shares[end]:.0%} in {end:.0f}" for end in ends)
            return Zeros(False, f"blank counts go from {moves}")
    files = sets.loc[recorded, "suspect_file"]
    if (files.notna().groupby(year).mean() > SHARE_OF_A_YEAR).any():
        return Zeros(False, f"almost no empty set is listed in {listed(files.dropna().unique(), 2)}")
    in_model = (count > 0).groupby(sets["flag"], dropna=False, observed=True).transform("any")
    doubted = sets.loc[in_model & count.notna(), ["flag", "year", "unrecorded"]]
    if (doubted.groupby("year")["unrecorded"].mean() > SHARE_OF_A_YEAR).any():
        flag, rows = next(iter(doubted[doubted["unrecorded"]].groupby("flag", dropna=False, observed=True)))
        who = "every count" + f" of {flag}" * pd.notna(flag)
        return Zeros(
            False, f"{who} is zero in {year_ranges(rows['year'])}, as if the species was not recorded"
        )
    return Zeros(True, "few counts are blank" if blank.any() else "no count is blank")
