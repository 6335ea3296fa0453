"""When in the year do bands form? Marginal increments (Natanson et al. 1995) and edges (Doño 2013)."""

import numpy as np
import pandas as pd
from scipy import stats

from sharkpop.errors import TooFewData
from sharkpop.rows import Results, Row, numbered

AGE_GROUPS = {"all": (0, np.inf), "0-5": (0, 6), "6-10": (6, 11), "11+": (11, np.inf)}


def marginal_increment_ratio(radius: np.ndarray, bands: np.ndarray) -> np.ndarray:
    """(R − Rₙ)/(Rₙ − Rₙ₋₁) from a row of band radii an animal; NaN with fewer than two bands."""
    padded = np.column_stack([np.full((len(radius), 2), np.nan), bands])
    last = (~np.isnan(bands)).sum(axis=1) + 1
    outer, inner = padded[np.arange(len(radius)), last], padded[np.arange(len(radius)), last - 1]
    return (radius - outer) / (outer - inner)


def increments(animals: pd.DataFrame, birth_marks: int) -> np.ndarray:
    """The file's own ratio, else that of the radii. A pre-birth mark bounds no year's growth."""
    bands = animals[numbered(animals, "radius")[max(birth_marks - 1, 0) :]].to_numpy(float)
    return np.where(
        animals["mir"].isna(),
        marginal_increment_ratio(animals["radius"].to_numpy(float), bands),
        animals["mir"],
    )


def anova_from_summary(n: np.ndarray, mean: np.ndarray, sd: np.ndarray) -> Row:
    """One-way analysis of variance from each group's size, mean and standard deviation."""
    df, df_residual = len(n) - 1, n.sum() - len(n)
    within = np.nansum((n - 1) * sd**2)
    if df < 1 or df_residual < 1 or not within > 0:
        raise TooFewData("the test needs two periods, and values that vary within them")
    statistic = (n @ (mean - np.average(mean, weights=n)) ** 2 / df) / (within / df_residual)
    return {
        "statistic": statistic,
        "df": df,
        "df_residual": df_residual,
        "p": stats.f.sf(statistic, df, df_residual),
    }


def describe_periodicity(results: Results, species: str, animals: pd.DataFrame) -> None:
    animals = animals[animals["month"].notna()]
    for period, number in [("month", animals["month"]), ("quarter", (animals["month"] + 2) // 3)]:
        keys = {"species": species, "period": period}
        dated = animals.assign(period_number=number)
        for group, (first, beyond) in AGE_GROUPS.items():
            in_group = dated["age"].between(first, beyond, inclusive="left") | (group == "all")
            if len(measured := dated[in_group & dated["mir"].notna()]):
                _increment_tests(results, keys | {"age_group": group}, measured)
        if len(edged := dated[dated["edge"].notna()]):
            _edge_tests(results, keys, edged)


def _increment_tests(results: Results, keys: Row, animals: pd.DataFrame) -> None:
    groups = animals.groupby("period_number")["mir"]
    summary = groups.agg(n="size", mean="mean", sd="std", median="median")
    results.add("increments", keys, summary.reset_index())
    keys = keys | {"n": len(animals)}
    with results.attempt("periodicity_tests", keys | {"test": "anova"}):
        anova = anova_from_summary(*summary[["n", "mean", "sd"]].to_numpy().T)
        results.add("periodicity_tests", keys | {"test": "anova", "status": "ok"}, anova)
        kruskal = stats.kruskal(*(values.to_numpy() for _, values in groups))
        row = {"statistic": kruskal.statistic, "df": anova["df"], "p": kruskal.pvalue}
        results.add("periodicity_tests", keys | {"test": "kruskal_wallis", "status": "ok"}, row)


def _edge_tests(results: Results, keys: Row, animals: pd.DataFrame) -> None:
    counts = pd.crosstab(animals["period_number"], animals["edge"])
    shares = 100 * counts.div(counts.sum(axis=1), axis=0)
    results.add("edges", keys, pd.DataFrame({"n": counts.stack(), "percent": shares.stack()}).reset_index())
    keys = keys | {"age_group": "all", "test": "edge_chi_square", "n": len(animals)}
    with results.attempt("periodicity_tests", keys):
        if min(counts.shape) < 2:
            raise TooFewData("the test needs two periods and two kinds of edge")
        test = stats.chi2_contingency(counts, correction=False)
        note = "some expected counts are below 5, so p is rough" if test.expected_freq.min() < 5 else ""
        results.add(
            "periodicity_tests",
            keys,
            {"statistic": test.statistic, "df": test.dof, "p": test.pvalue, "status": "ok", "note": note},
        )
