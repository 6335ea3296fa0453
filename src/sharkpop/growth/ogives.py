"""Maturity ogives: logistic regressions of maturity on length and on age."""

from contextlib import suppress

import numpy as np
import pandas as pd
from scipy.optimize import brentq, minimize, minimize_scalar
from scipy.special import expit, log_expit

from sharkpop.age_structure.composition import one_row_an_animal
from sharkpop.age_structure.key import length_class
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.growth.adopted import lines_of
from sharkpop.rows import Z95, Results, Row, by_species_and_sex

MISSTAGED, UNLIKELY = 0.02, 0.002
"""The share of animals that a robust fit lets be staged wrongly, and the chance below which one is named."""
FACTS = ["file", "sheet", "line", "species", "sex", "length", "mature"]


def fit_ogive(size: np.ndarray, mature: np.ndarray) -> Row:
    """The midpoint and slope, with the midpoint's error."""
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM

    if min(mature.sum(), (1 - mature).sum()) < 5:
        raise TooFewData("an ogive needs five mature and five immature animals")
    if size[mature == 1].mean() <= size[mature == 0].mean():
        raise NotEstimable(
            "the larger or older animals are not more often mature; check the codes of the stages"
        )
    largest_immature, smallest_mature = size[mature == 0].max(), size[mature == 1].min()
    if largest_immature <= smallest_mature:
        return _without_slope(size, mature, largest_immature, smallest_mature)
    fit = GLM(mature, np.column_stack([np.ones(len(size)), size]), Binomial()).fit()
    if fit.null_deviance - fit.deviance < Z95**2:
        raise NotEstimable("maturity does not clearly rise with length or age, so there is no midpoint")
    midpoint = -fit.params[0] / fit.params[1]
    if not size.min() <= midpoint <= size.max():
        side = "more" if midpoint < size.min() else "fewer"
        raise NotEstimable(
            f"{side} than half are mature over the whole sample ({size.min():g} to {size.max():g}), so the "
            "midpoint lies outside it"
        )
    gradient = np.array([1, midpoint]) / fit.params[1]
    se = np.sqrt(gradient @ fit.cov_params() @ gradient)
    limits = {"lower": midpoint - Z95 * se, "upper": midpoint + Z95 * se}
    return {"n": len(size), "midpoint": midpoint, "se": se, **limits, "slope": fit.params[1], "status": "ok"}


def _without_slope(size: np.ndarray, mature: np.ndarray, low: float, high: float) -> Row:
    """The best fit is a step, so the limits are from the profile likelihood, which allows gentler curves."""
    sign, shared = 2 * mature - 1, mature[(size == low) & (low == high)]
    top = sum(n * np.log(n / len(shared)) for n in (shared.sum(), (1 - shared).sum()) if n)

    def excess(midpoint: float) -> float:
        gaps = sign * (size - midpoint) / np.ptp(size)
        best = minimize_scalar(
            lambda s: -log_expit(np.exp(s) * gaps).sum(), bounds=(-3, 25), method="bounded"
        )
        return 2 * (top + best.fun) - Z95**2

    limits = {}
    for name, edge, end in [("lower", low, size.min()), ("upper", high, size.max())]:
        near = edge + 1e-6 * (end - edge)
        limits[name] = edge if excess(near) > 0 else brentq(excess, near, end) if excess(end) > 0 else np.nan
    overlap = f"both occur only at {low:g}" if low == high else "do not overlap"
    note = (
        f"mature and immature animals {overlap}, so there is no slope; the limits "
        "are from the profile likelihood"
    )
    return {"n": len(size), "midpoint": (low + high) / 2, **limits, "status": "boundary", "note": note}


def _out_of_place(size: np.ndarray, mature: np.ndarray, ogive: Row) -> np.ndarray:
    """The animals whose stage the rest make next to impossible. A few flatten a plain fit until none stands
    out, so this one allows for them."""
    sign, scaled = 2 * mature - 1, (size - ogive["midpoint"]) * ogive["slope"]

    def chance(x: np.ndarray) -> np.ndarray:
        return expit(sign * np.exp(x[1]) * (scaled - x[0]))

    def cost(x: np.ndarray) -> float:
        return -np.log(MISSTAGED + (1 - 2 * MISSTAGED) * chance(x)).sum()

    best = minimize(cost, np.zeros(2), bounds=[(-3, 3), (-1, np.log(4))]).x
    return chance(best) < min(UNLIKELY, 0.03 / len(size))


def _caution(animals: pd.DataFrame, size: np.ndarray, mature: np.ndarray, ogive: Row) -> str:
    if "slope" not in ogive or not (odd := _out_of_place(size, mature, ogive)).any():
        return ""
    without = ""
    with suppress(NotEstimable):
        without = f", and without them the midpoint is {fit_ogive(size[~odd], mature[~odd])['midpoint']:.3g}"
    return (
        f"the stage is out of place on {lines_of(animals[odd])}{without}; check them, "
        "or leave them out with `drop`"
    )


def fit_ogives(results: Results, ages: pd.DataFrame, lengths: pd.DataFrame) -> dict[tuple[str, str], float]:
    """From every staged animal, aged or measured, and once where a file is both. Returns the lengths at
    maturity."""
    aged, measured = ages.dropna(subset="mature"), one_row_an_animal(lengths.dropna(subset="mature"))
    both = (
        measured[FACTS[:3]].merge(aged[FACTS[:3]].drop_duplicates(), how="left", indicator=True)["_merge"]
        == "both"
    )
    staged = pd.concat([aged[[*FACTS, "age"]], measured.loc[~both, FACTS]], ignore_index=True)
    midpoints = {}
    for who, animals in by_species_and_sex(staged):
        for by in ("length", "age"):
            if (rows := animals.dropna(subset=by)).empty:
                continue
            with results.attempt("ogives", keys := who | {"by": by}):
                size, mature = rows[by].to_numpy(float), rows["mature"].to_numpy(float)
                ogive = fit_ogive(size, mature)
                results.add("ogives", keys, ogive | {"caution": _caution(rows, size, mature, ogive)})
                bins = length_class(rows[by], 10) + 5 if by == "length" else np.floor(rows[by])
                shares = (
                    rows.groupby(bins)["mature"]
                    .agg(n="size", observed="mean")
                    .rename_axis("value")
                    .reset_index()
                )
                shares["expected"] = expit(ogive.get("slope", np.nan) * (shares["value"] - ogive["midpoint"]))
                results.add("ogive_points", keys, shares)
                if by == "length":
                    midpoints[who["species"], who["sex"]] = ogive["midpoint"]
    return midpoints
