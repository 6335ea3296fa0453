"""Patterns of fishing by age, and the F that each can bear (Smart et al. 2017; Barros 2022)."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from sharkpop.demography.life_table import LifeTable, solve_discount
from sharkpop.rows import Results, Row, middle_95

MOST_AGES = 100
SURFACE_F = np.linspace(0, 1, 51)


def patterns(last_age: int, mature_age: int, slots: Sequence[tuple[int, int]]) -> Iterator[Row]:
    """Every age, or for a long life evenly spaced ones, as the first and as the last age caught."""
    ages = range(0, last_age, -(-last_age // MOST_AGES))
    yield {"pattern": "uniform", "first_age": 0, "last_age": last_age}
    yield from ({"pattern": "first_capture", "first_age": age, "last_age": last_age} for age in ages)
    yield from ({"pattern": "gauntlet", "first_age": 0, "last_age": age} for age in ages)
    yield from (
        {"pattern": "slot", "first_age": a, "last_age": b} for a, b in slots or [(1, max(mature_age - 1, 1))]
    )


def growth_rates(draws: LifeTable, f: float, first_age: int, last_age: int) -> np.ndarray:
    """λ of each draw with F added on these ages."""
    return np.exp(
        solve_discount(draws.births * np.exp(-f * draws.exposure(first_age, last_age))[:, None], draws.ages)
    )


def explore_fishing(
    results: Results,
    species: str,
    table: LifeTable,
    draws: LifeTable,
    listed: Iterator[Row],
    rates: Sequence[float],
) -> None:
    for pattern in listed:
        keys = {"species": species} | pattern
        first, last = pattern["first_age"], pattern["last_age"]
        drawn_last = int(draws.ages[-1]) if pattern["pattern"] in ("uniform", "first_capture") else last
        results.add(
            "critical_f",
            keys,
            _critical(table.critical_f(first, last)[0], draws.critical_f(first, drawn_last)),
        )
        for f in rates:
            drawn = growth_rates(draws, f, first, drawn_last)
            row = {
                "f": f,
                "lambda": growth_rates(table, f, first, last)[0],
                "mean": drawn.mean(),
                **middle_95(drawn),
            }
            results.add("fishing", keys, row | {"p_decline": (drawn < 1).mean()})
        if pattern["pattern"] == "gauntlet":
            births = table.births * np.exp(-np.outer(table.exposure(0, last), SURFACE_F))
            surface = pd.DataFrame({"f": SURFACE_F, "lambda": np.exp(solve_discount(births, table.ages))})
            results.add("gauntlet_surface", {"species": species, "last_age": last}, surface)


def _critical(point: float, drawn: np.ndarray) -> Row:
    """A draw that declines unfished bears no F, and counts as zero in the limits."""
    row: Row = {
        "f_critical": point,
        **middle_95(np.where(np.isnan(drawn), 0, drawn)),
        "p_decline_unfished": np.isnan(drawn).mean(),
    }
    if np.isnan(point):
        return row | {
            "status": "failed",
            "note": "the population declines with no fishing, so no critical F exists",
        }
    if np.isinf(point):
        return row | {
            "status": "boundary",
            "note": "females replace themselves before these ages, so no F on them causes decline",
        }
    return row | {"status": "ok"}
