"""Does a catch-rate model fit, and what did standardising change?

Randomised quantile residuals follow Dunn and Smyth (1996), rootograms Kleiber and Zeileis (2016),
and influence and step plots Bentley et al. (2012).
"""

import numpy as np
import pandas as pd
from scipy.special import kolmogorov, ndtri

from sharkpop.cpue.likelihood import exceedance
from sharkpop.cpue.model import Model, arrays, rate_per
from sharkpop.errors import NotEstimable
from sharkpop.rows import Results, Row

QUANTILES = 60
GRID = 1000
"""With more sets, the rootogram's probabilities are worked out at this many rates, and interpolated."""
BIN_ENDS = np.array([1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 100, 200, 500, 1000, 2000, 5000])


def quantile_points(residuals: np.ndarray) -> pd.DataFrame:
    """Enough points of a normal quantile plot to draw it."""
    n = len(residuals)
    normal = ndtri((np.arange(n) + 0.5) / n)
    picks = np.unique(np.searchsorted(normal, np.linspace(normal[0], normal[-1], QUANTILES)).clip(0, n - 1))
    return pd.DataFrame({"normal_quantile": normal[picks], "residual": np.sort(residuals)[picks]})


def check_distribution(results: Results, keys: Row, model: Model, rng: np.random.Generator) -> None:
    """Residuals are about one draw of the parameters: about the best fit, the test could hardly fail."""
    fit, rows = model.fit, model.fit.support.rows
    x, counts, offset = arrays(model.design, model.sets)
    x, counts, offset = x[rows], counts[rows], offset[rows]
    values, vectors = np.linalg.eigh(fit.covariance)
    move = (vectors * np.sqrt(values.clip(0))) @ (vectors.T @ rng.standard_normal(len(values)))
    w, phi = np.clip(x @ (fit.beta + move[:-1]) + offset, -50, 50), np.clip(fit.phi + move[-1], 0, 1)
    above, at_least = exceedance(counts, w, phi), exceedance(counts - 1, w, phi)
    tail = np.clip(above + rng.random(len(w)) * (at_least - above), 1e-300, 1 - 1e-16)
    residuals, n = np.sort(-ndtri(tail)), len(tail)
    distance = np.abs(np.sort(tail) - (np.arange(n) + 0.5) / n).max() + 0.5 / n
    results.add(
        "residual_tests",
        keys,
        {
            "n": n,
            "residual_mean": residuals.mean(),
            "residual_sd": residuals.std(ddof=1),
            "statistic": distance,
            "p": kolmogorov(np.sqrt(n) * distance),
        },
    )
    results.add("residuals", keys, quantile_points(residuals))
    ends, w = BIN_ENDS[counts.max() > BIN_ENDS], np.sort(x @ fit.beta + offset)
    grid = np.linspace(w.min(), w.max(), GRID) if n > GRID else w
    beyond = np.array([n, *(np.interp(w, grid, exceedance(end, grid, fit.phi)).sum() for end in ends), 0])
    results.add(
        "rootogram",
        keys,
        pd.DataFrame(
            {
                "count_from": np.append(1, ends + 1),
                "count_to": np.append(ends, np.nan),
                "observed": np.bincount(np.searchsorted(ends, counts), minlength=len(ends) + 1),
                "expected": -np.diff(beyond),
            }
        ),
    )


def trace_standardisation(results: Results, keys: Row, annual: Model, reported: pd.DataFrame) -> None:
    """The index after each added term, and each term's pull on each year."""
    sets = annual.sets
    indices = {"nominal": _nominal(reported), "nominal, sets with a catch": _nominal(sets)}
    for used in range(len(annual.covariates) + 1):
        names = annual.covariates[:used]
        try:
            model = annual if names == annual.covariates else Model.fitted(sets, names, "factor")
        except NotEstimable:
            continue
        effects = {year: model.fit.estimate(model.design.typical(year))[0] for year in model.years}
        indices[f"+ {names[-1]}" if names else "year"] = np.exp(pd.Series(effects))
    shared = pd.DataFrame(indices).dropna()
    for step, (name, index) in enumerate(shared.items(), start=1):
        relative = index / np.exp(np.log(index).mean())
        results.add(
            "steps",
            keys | {"step": step, "model": name},
            relative.rename_axis("year").reset_index(name="index"),
        )
    rows = annual.fit.support.rows
    x = annual.design.matrix(sets)[rows]
    years = sets["year"].to_numpy()[rows]
    for name in annual.covariates:
        place = annual.design.places[name]
        for year, mean in (
            pd.DataFrame(x[:, place] - x[:, place].mean(axis=0)).groupby(years).mean().iterrows()
        ):
            contrast = np.zeros(annual.design.width)
            contrast[place] = mean
            results.add(
                "influence",
                keys,
                {"term": name, "year": year, "influence": np.exp(annual.fit.estimate(contrast)[0])},
            )


def _nominal(sets: pd.DataFrame) -> pd.Series:
    totals = sets.groupby("year")[["count", "hooks"]].sum()
    return rate_per(sets) * totals["count"] / totals["hooks"]
