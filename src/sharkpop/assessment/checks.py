"""Tests of an index's model that a wrong model fails.

Residuals about the best fit are closer to their distribution than chance, so a test of them hardly ever
rejects. These are taken about one draw from the posterior, under which a true model's are independent and
uniform (Waagepetersen 2006).
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.special import bdtrc, chdtrc, eval_legendre, fdtrc, ndtri

from sharkpop.assessment.index import Index
from sharkpop.rows import Row

LEVEL = 0.01
ORDERS = np.arange(3, 7)
"""Of Neyman's smooth test. The first two are the mean and the spread, which the model has fitted."""
FAR_TAIL = 0.0005
LEAST_IN_A_CELL, LEAST_YEARS = 5, 4
FAULTS = {
    "distribution": "the catches do not follow the model's distribution, as with lost zeros, "
    "so each year's error is approximate",
    "large_counts": "some counts are far larger than the model allows, and each can sway its year",
    "effort": (
        "the catch is not in proportion to the effort, so a change in the size of sets biases the index"
    ),
    "trend_by_area": "the trend differs between areas, and the index follows those that were fished most",
    "trend_by_flag": "the trend differs between fleets, and the index follows those that fished most",
}


def uniform_residuals(index: Index, rng: np.random.Generator) -> np.ndarray:
    problem, (beta, phi) = index.terms.problem(), index.fit.draw(rng)
    w = np.clip(problem.x.times(beta) + problem.offset, -50, 50)
    return index.family.uniform_residuals(w, phi, rng).clip(1e-12, 1 - 1e-12)


def check_model(index: Index, uniform: np.ndarray) -> list[Row]:
    return [
        {"check": name, "passed": row["p"] >= LEVEL, "note": FAULTS[name] * bool(row["p"] < LEVEL), **row}
        for name, row in _tests(index, uniform)
    ]


def _tests(index: Index, uniform: np.ndarray) -> Iterator[tuple[str, Row]]:
    terms, normal = index.terms, ndtri(uniform)
    sums = [np.sqrt((2 * k + 1) / len(uniform)) * eval_legendre(k, 2 * uniform - 1).sum() for k in ORDERS]
    yield "distribution", _chi_square(np.sum(np.square(sums)), len(ORDERS))
    far = int((uniform > 1 - FAR_TAIL).sum())
    yield "large_counts", {"statistic": far, "p": bdtrc(far - 1, len(uniform), FAR_TAIL)}
    hooks = np.log(terms.sets["hooks"])
    hooks = (hooks - hooks.groupby(terms.factors["year"]).transform("mean")).to_numpy()
    if hooks.std() > 0.01:
        yield "effort", _chi_square((hooks @ normal) ** 2 / (hooks @ hooks), 1)
    groups = {"trend_by_flag": terms.factors.get("flag")}
    if terms.surface:
        north, east = (axis > np.nanmedian(axis) for axis in (terms.lat, terms.lon))
        groups["trend_by_area"] = np.where(np.isnan(terms.lat + terms.lon), np.nan, 2 * north + east)
    for name, group in groups.items():
        if group is not None and (row := _slopes_differ(normal, terms.sets["year"].to_numpy(), group)):
            yield name, row


def _chi_square(statistic: float, df: int) -> Row:
    return {"statistic": statistic, "df": df, "p": chdtrc(df, statistic)}


def _slopes_differ(residuals: np.ndarray, year: np.ndarray, group: np.ndarray) -> Row:
    """An F test on each group's mean residual in each year, so that years are the evidence, not sets."""
    cells = pd.Series(residuals).groupby([year, group]).agg(["mean", "size"])
    cells = cells[cells["size"] >= LEAST_IN_A_CELL]
    cells = cells[cells.groupby(level=1)["size"].transform("size") >= LEAST_YEARS]
    if cells.empty:
        return {}
    years, groups = (cells.index.get_level_values(level).to_numpy() for level in (0, 1))
    by_year, by_group = (values[:, None] == np.unique(values) for values in (years, groups))
    root, fits = np.sqrt(cells["size"].to_numpy(float)), []
    for x in ([by_year, by_group], [by_year, by_group, by_group * (years - years.mean())[:, None]]):
        design, y = np.hstack(x) * root[:, None], cells["mean"].to_numpy() * root
        beta, _, rank, _ = np.linalg.lstsq(design, y, rcond=1e-9)
        fits.append((((y - design @ beta) ** 2).sum(), rank))
    (plain, plain_rank), (sloped, rank) = fits
    df, left = rank - plain_rank, len(cells) - rank
    if df < 1 or left < 2:
        return {}
    statistic = (plain - sloped) / df / (sloped / left)
    return {"statistic": statistic, "df": df, "df_residual": left, "p": fdtrc(df, left, max(statistic, 0))}
