"""Trends, annual indices and coefficients for every species and phase."""

import numpy as np
import pandas as pd
from scipy.special import ndtr

from sharkpop.cpue import boundary, diagnostics
from sharkpop.cpue.model import Model, rate_per
from sharkpop.cpue.selection import choose_trend
from sharkpop.cpue.sets import Strata, phase_spans
from sharkpop.errors import NotEstimable
from sharkpop.rows import Results, Row, Tables
from sharkpop.seeds import stream
from sharkpop.study.settings import Cpue, Phases


def catch_rate_trends(sets: pd.DataFrame, phases: Phases, settings: Cpue, seed: int) -> Tables:
    results = Results()
    models: dict[str, dict[str, Model | None]] = {}
    spans = phase_spans(phases, sets)
    for keys, reported in Strata(sets, spans, settings):
        choice = choose_trend(reported, settings)
        model = models.setdefault(keys["species"], {})[keys["phase"]] = choice.model
        results.add("selection", keys, choice.steps)
        first, last = spans[keys["phase"]]
        years = list(range(max(first, int(sets["year"].min())), min(last, int(sets["year"].max())) + 1))
        if model is None:
            results.add("trends", keys, choice.row)
            results.add(
                "annual",
                keys | {key: choice.row[key] for key in ("status", "note")},
                [{"year": y} for y in years],
            )
            continue
        clustered = model.by_vessel()
        results.add(
            "trends", keys, choice.row | (model.clustered_change(clustered) if clustered is not None else {})
        )
        results.add("coefficients", keys, coefficients(model, clustered))
        relative = model.relative_rates()
        results.add(
            "trend_lines",
            keys,
            [
                {"year": y, **model.rates(y), **relative.get(y, {})}
                for y in range(model.years[0], model.years[-1] + 1)
            ],
        )
        annual, rows = annual_index(model, years)
        results.add("annual", keys, rows)
        for year_as, fitted in [("linear", model), ("factor", annual)]:
            if fitted:
                rng = stream(seed, "residuals", *keys.values(), year_as)
                diagnostics.check_distribution(results, keys | {"year_as": year_as}, fitted, rng)
        if annual:
            diagnostics.trace_standardisation(results, keys, annual, reported)
    for species, by_phase in models.items():
        boundary.compare_phases(results, species, by_phase, settings.covariates)
    return results.tables()


def annual_index(trend: Model, years: list[int]) -> tuple[Model | None, list[Row]]:
    """Refit a trend with year as a factor."""
    try:
        model = Model.fitted(trend.sets, trend.covariates, "factor")
    except NotEstimable as reason:
        return None, [{"year": year, **reason.row()} for year in years]
    return model, annual_rows(model, years)


def annual_rows(model: Model, years: list[int]) -> list[Row]:
    by_year = model.sets.groupby("year")["count"].agg(["size", "max"])
    fit, relative = model.fit, model.relative_rates()
    rows: list[Row] = []
    for year in years:
        row: Row = {
            "year": year,
            "n_positive": by_year["size"].get(year, 0),
            "theta": fit.theta,
            "status": "ok",
        }
        if not row["n_positive"]:
            row |= {"status": "too_few_data", "note": "no fitted set has a catch in this year"}
        elif rates := model.rates(year):
            row |= rates | relative.get(year, {})
            if not fit.has_rate or fit.theta == np.inf:
                row |= {
                    "status": "boundary",
                    "note": "θ is infinite" if fit.has_rate else "θ is at zero, so there is no absolute rate",
                }
        elif by_year["max"][year] == 1:
            row |= {
                "status": "boundary",
                "note": "every count is 1, so the rate is at zero and has no limits",
            }
        else:
            row |= {
                "status": "failed",
                "note": (
                    "this year cannot be compared with the typical set: its terms are confounded, or its "
                    "counts all 1"
                ),
            }
        rows.append(row)
    return rows


def coefficients(model: Model, clustered: np.ndarray | None) -> list[Row]:
    """Effects on ln μ per hook, with numbers in their own units and the commonest level as each factor's
    base."""
    fit, design = model.fit, model.design
    origin = [
        term.encode([0.0])[:, 0] if term.labels == [name] else np.zeros(len(term.labels))
        for name, term in design.terms.items()
    ]
    contrasts = {"intercept": np.concatenate([[1.0], *origin])}
    for name, term in design.terms.items():
        for label, unit in zip(term.labels, np.eye(design.width)[design.places[name]], strict=True):
            contrasts[label] = unit / term.scale
    rows = []
    for label, contrast in contrasts.items():
        estimate, _ = fit.estimate(contrast)
        to_mu = 0.0
        note = "no estimate: separated or confounded" if np.isnan(estimate) else ""
        if label == "intercept" and fit.has_rate:
            estimate, to_mu = estimate + np.log((1 - fit.phi) / rate_per(model.sets)), -1 / (1 - fit.phi)
        elif label == "intercept":
            estimate, note = np.nan, "no estimate: θ is at zero"
        row: Row = {"term": label, "estimate": estimate, "note": note}
        gradient = np.append(contrast, to_mu)
        for column, matrix in [("se", fit.covariance), ("se_clustered", clustered)]:
            if matrix is not None and not note:
                row[column] = np.sqrt(max(gradient @ matrix @ gradient, 0))
        if not note:
            row["p"] = 2 * ndtr(-abs(estimate) / row["se"])
        rows.append(
            row
            | {
                "n_positive": len(model.sets),
                "theta": fit.theta,
                "theta_se": fit.theta_se,
                "loglik": fit.loglik,
            }
        )
    return rows
