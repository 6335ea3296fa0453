"""The index of every species and phase, with its checks, and again under the other choice about zeros."""

from collections.abc import Iterable
from functools import cache

import numpy as np
import pandas as pd
from scipy.special import ndtri

from sharkpop.assessment.checks import check_model, uniform_residuals
from sharkpop.assessment.index import Index
from sharkpop.assessment.overlap import overlap_note
from sharkpop.assessment.surface import cell_size, fitted_surface
from sharkpop.assessment.terms import DRIFT, DRIFT_SD
from sharkpop.assessment.zeros import judge_zeros, unrecorded, without_empty_sets
from sharkpop.cpue.diagnostics import quantile_points
from sharkpop.cpue.model import rate_per
from sharkpop.cpue.sets import Strata, phase_spans
from sharkpop.errors import NotEstimable
from sharkpop.rows import CATCH, Z95, Results, Row, Tables
from sharkpop.seeds import stream
from sharkpop.study.settings import Cpue, Phases
from sharkpop.text import joined, listed, year_ranges

ZEROS = {True: "trusted", False: "untrusted"}
NO_EVENTS = {
    True: "no set had a catch, so the index is that of half a shark",
    False: "every count is 1, so the index is that of half a shark more",
}


def standardised_indices(
    sets: pd.DataFrame,
    phases: Phases,
    settings: Cpue,
    seed: int,
    groups: Iterable[str] = (),
    counts: bool = True,
    cores: int = 1,
) -> Tables:
    spans, side = phase_spans(phases, sets), cell_size(sets.reindex(columns=["lat", "lon"]))
    sources = sets[["file", "flag", "year"]].astype({"file": "category", "flag": "category"})
    sources["suspect_file"] = without_empty_sets(sets, groups, counts)

    @cache
    def sources_of(species: str) -> pd.DataFrame:
        return sources.assign(unrecorded=unrecorded(sources, sets[CATCH + species]))

    def analyse(keys: Row, reported: pd.DataFrame) -> Results:
        results, (first, last) = Results(), spans[keys["phase"]]
        rows, count = sets["year"].between(first, last), sets[CATCH + keys["species"]]
        zeros = judge_zeros(sources_of(keys["species"])[rows], count[rows], settings.zeros)
        years = range(max(first, int(sets["year"].min())), min(last, int(sets["year"].max())) + 1)
        yearly = _yearly(reported, sets.loc[rows, "year"], years)
        for table, trusted in [("index", zeros.trusted), ("other_index", not zeros.trusted)]:
            here = keys | {"zeros": ZEROS[trusted]}
            try:
                index = Index.fitted(reported, settings, trusted, counts)
            except NotEstimable as reason:
                results.add(table, here | reason.row(), yearly)
                model = reason.row()
            else:
                results.add(table, here, _index_rows(results, here, index, yearly))
                model = _describe(results, keys, index, side, seed) if table == "index" else {}
            if table == "index":
                results.add("index_models", here, model | {"zeros_reason": zeros.reason})
        return results

    return Strata(sets, spans, settings).analysed(analyse, cores).tables()


def _yearly(reported: pd.DataFrame, fished: pd.Series, years: range) -> pd.DataFrame:
    counted = reported.assign(n_sets=1, n_positive=reported["count"] > 0)
    table = counted.groupby("year")[["n_sets", "n_positive", "count", "hooks"]].sum()
    table = table.reindex(pd.Index(years, name="year"), fill_value=0)
    table["nominal_rate"] = rate_per(reported) * table.pop("count") / table.pop("hooks").replace(0, np.nan)
    return table.assign(n_fished=fished.value_counts().reindex(years, fill_value=0)).reset_index()


def _index_rows(results: Results, keys: Row, index: Index, yearly: pd.DataFrame) -> pd.DataFrame:
    runs = []
    for run in index.runs:
        rows, covariance = index.run_of_years(run)
        years = rows["year"].to_numpy()
        series = keys["phase"] + f" ({year_ranges(years)})" * (len(index.runs) > 1)
        pairs = {"year": years.repeat(len(run)), "other_year": np.tile(years, len(run))}
        results.add(
            "index_covariance",
            keys | {"series": series},
            pd.DataFrame(pairs | {"covariance": covariance.ravel()}),
        )
        runs.append(rows.assign(series=series, n_used=np.bincount(index.terms.factors["year"])[run]))
    table = yearly.merge(pd.concat(runs), how="left")
    missing, trusted = table["index"].isna(), keys["zeros"] == ZEROS[True]
    states = [
        (table["n_fished"] == 0, "too_few_data", "there are no sets"),
        (table["n_sets"] == 0, "too_few_data", "every count is blank"),
        (
            missing & table["year"].isin(index.terms.years),
            "failed",
            f"the year is confounded with {listed(index.confounded)}",
        ),
        (
            missing & (table["n_positive"] == 0) & (not trusted),
            "too_few_data",
            "no set had a catch, and the zeros are not trusted",
        ),
        (missing, "too_few_data", "all sets are of fleets or other levels that were left out"),
        (table["events"] == 0, "boundary", NO_EVENTS[trusted]),
    ]
    holds, statuses, notes = zip(*states, strict=True)
    return table.assign(status=np.select(holds, statuses, "ok"), note=np.select(holds, notes, ""))


def _describe(results: Results, keys: Row, index: Index, side: float, seed: int) -> Row:
    """The model's row, after adding its surface and its checks."""
    uniform = uniform_residuals(index, stream(seed, "index residuals", *keys.values()))
    results.add("index_checks", keys, check_model(index, uniform))
    results.add("index_residuals", keys, quantile_points(ndtri(uniform)))
    results.add("surface", keys, fitted_surface(index, side))
    row, cautions = index.summary(), [overlap_note(index.terms)]
    if len(index.runs) > 1:
        parts = " and ".join(year_ranges(index.terms.years[run]) for run in index.runs)
        cautions.append(
            f"year is confounded with {listed(index.confounded)}, so {parts} are separate series, whose "
            "levels cannot be compared"
        )
    if row.get("vessel_drift_se", 0) > 0.7 * DRIFT_SD and (reach := _drift_reach(index)) > 1.25:
        cautions.append(
            "old and new vessels seldom fished together, so a drift in the fleet's skill cannot be "
            "measured, and "
            f"widens the limits on the change by a factor of up to {reach:.1f}; where all vessels "
            "fish alike, as "
            "in a survey, set cpue.vessel_drift to false"
        )
    return row | {"n_used": len(index.terms.sets), "caution": joined(*cautions)}


def _drift_reach(index: Index) -> float:
    """How far the drift, at its 95% limit, moves one year against another."""
    terms = index.terms
    mean_year = terms.x.dense[:, terms.places[DRIFT].start]
    by_year = np.bincount(terms.factors["year"], mean_year) / np.bincount(terms.factors["year"])
    return np.exp(Z95 * index.summary()["vessel_drift_se"] * np.ptp(by_year))
