"""What the logbooks hold, before any model (Barreto 2015, chapter 3, Tables 1, 2 and S2 to S8)."""

import numpy as np
import pandas as pd

from sharkpop.cpue.sets import phase_spans, species_of
from sharkpop.rows import CATCH, Results, Tables
from sharkpop.species import species_key
from sharkpop.study.settings import Phases
from sharkpop.units import PER_HOOKS

NO_FLAG = "(no flag)"


def explore_logbooks(
    sets: pd.DataFrame, phases: Phases, groups: dict[str, list[str]], per: int = PER_HOOKS
) -> Tables:
    results = Results()
    spans = phase_spans(phases, sets)
    phase_of = {year: name for name, (first, last) in spans.items() for year in range(first, last + 1)}
    phase = pd.Categorical(sets["year"].map(phase_of), categories=list(spans))
    sets = sets.assign(per=per, phase=phase, flag=sets["flag"].fillna(NO_FLAG).astype("category"))
    is_group = {species: species_key(species) in map(species_key, groups) for species in species_of(sets)}
    sharks = sets[[CATCH + species for species, group in is_group.items() if not group]].sum(
        axis=1, min_count=1
    )
    for species, group in is_group.items():
        count, keys = sets[CATCH + species], {"species": species}
        results.add(
            "totals",
            keys,
            {"kind": "group" if group else "species", "catch": count.sum(), "n_positive": (count > 0).sum()},
        )
        results.add("reporting", keys, _reporting(sets, count, ["phase"]))
        results.add("fleet_reporting", keys, _reporting(sets, count, ["flag", "year"]))
    results.add("totals", {}, {"kind": "total", "catch": sharks.sum(), "n_positive": (sharks > 0).sum()})
    effort = {"n_sets": ("hooks", "size"), "hooks": ("hooks", "sum")}
    by_year = sets.groupby("year").agg(**effort).reset_index()
    degrees = 1 if _is_fine(sets["lat"]) else 5
    cells = sets.assign(**{axis: (sets[axis] // degrees + 0.5) * degrees for axis in ("lat", "lon")})
    return results.tables() | {
        "years": by_year.assign(phase=by_year["year"].map(phase_of)),
        "phases": pd.DataFrame(
            [{"phase": name, "first_year": a, "last_year": b} for name, (a, b) in spans.items()]
        ),
        "monthly": _reporting(sets, sharks, ["year", "month"]),
        "fleets": sets.groupby(["flag", "year"], observed=True)
        .agg(**effort, n_vessels=("vessel", "nunique"))
        .reset_index(),
        "effort": cells.groupby(["phase", "lat", "lon"], observed=True)
        .agg(**effort)
        .reset_index()
        .assign(cell_degrees=degrees),
    }


def _is_fine(lat: pd.Series) -> bool:
    """Whether positions are finer than a 5° grid."""
    return bool((lat.dropna() % 5).nunique() > 2)


def _reporting(sets: pd.DataFrame, count: pd.Series, by: list[str]) -> pd.DataFrame:
    """Zeros, blanks and the nominal rate. Hooks of sets with a blank count are no part of that rate."""
    parts = pd.DataFrame(
        {
            "n_sets": 1,
            "n_zero": count == 0,
            "n_blank": count.isna(),
            "catch": count,
            "hooks": sets["hooks"],
            "counted_hooks": sets["hooks"].where(count.notna()),
        }
    )
    table = parts.groupby([sets[column] for column in by], observed=True).sum()
    return table.assign(
        percent_zero=100 * table["n_zero"] / table["n_sets"],
        percent_blank=100 * table["n_blank"] / table["n_sets"],
        nominal_rate=sets["per"].max() * table["catch"] / table.pop("counted_hooks").replace(0, np.nan),
    ).reset_index()
