"""Each species' trend over the whole series and in each phase, and its change over three generations."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from sharkpop.assessment.absence import find_absence
from sharkpop.assessment.red_list import percent_change, three_generations
from sharkpop.assessment.series import Series, from_logbooks, from_published
from sharkpop.assessment.state_space import Walk
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import Results, Row, Tables, direction, median_and_limits, select
from sharkpop.seeds import stream
from sharkpop.study.settings import Phases, Trend
from sharkpop.text import joined, year_ranges

DRAWS = 10_000
WHOLE = {"scope": "series", "phase": "all"}


def fit_trends(
    indices: Tables,
    published: pd.DataFrame,
    life_table_generations: Mapping[str, float],
    phases: Phases,
    settings: Trend,
    seed: int,
) -> Tables:
    """`indices` are the tables of `standardise`, and `published` the screened indices."""
    results = Results()
    for species in dict.fromkeys([*indices["index"]["species"], *published["species"]]):
        keys = {"species": species}
        index, other, covariances, given = (
            select(table, **keys)
            for table in (indices["index"], indices["other_index"], indices["index_covariance"], published)
        )
        if absence := find_absence(index, given):
            results.add("absences", keys, absence)
        series = from_logbooks(index, covariances) + from_published(given)
        stated = settings.of("generation_length", species)
        generation = stated or life_table_generations.get(species, np.nan)
        span = keys | {"generation_length": generation}
        if np.isfinite(generation):
            span["generation_source"] = "study file" if stated else "life table"
        try:
            if not series:
                raise _why_no_series(index)
            walk = Walk(series, phases)
        except NotEstimable as reason:
            results.add("trend", keys | WHOLE, reason.row())
            results.add("red_list", span, reason.row())
            results.add("series", keys, _observations(series))
            continue
        paths, sigma, tau = walk.draw(DRAWS, stream(seed, "trend", species))
        rows = pd.DataFrame(_changes(walk.years, paths, series, index, phases))
        if (others := _under_other_zeros(index, other, covariances, given, phases, seed)) is not None:
            rows = rows.merge(others, how="left")
        results.add("trend", keys | {"sd_process": sigma.mean(), "sd_years": tau.mean()}, rows)
        levels = median_and_limits(np.exp(paths), "abundance")
        results.add("trajectory", keys, pd.DataFrame({"year": walk.years, **levels}))
        results.add("series", keys, _observations(series, pd.Series(levels["abundance"], walk.years)))
        with results.attempt("red_list", span):
            if np.isnan(generation):
                raise TooFewData(
                    "there is no generation length; give a life history, or trend.generation_length"
                )
            years = {"first_year": walk.years[0], "last_year": walk.years[-1]}
            results.add("red_list", span | years, three_generations(paths, generation))
    return results.tables()


def _why_no_series(index: pd.DataFrame) -> NotEstimable:
    kind = NotEstimable if (index["status"] == "failed").any() else TooFewData
    return kind(joined(*index["note"].dropna()) or "no index has two years and a value above zero")


def _changes(
    years: np.ndarray, paths: np.ndarray, series: list[Series], index: pd.DataFrame, phases: Phases
) -> Iterator[Row]:
    """From the first year with an index to the last, of the whole series and then of each phase."""
    observed = np.unique(np.concatenate([one.years for one in series]))
    windows = [(WHOLE, observed)] + [
        ({"scope": "phase", "phase": name}, observed[(observed >= first) & (observed <= (last or np.inf))])
        for name, (first, last) in (phases or {"all": (0, None)}).items()
    ]
    for keys, inside in windows:
        if len(inside) < 2:
            continue
        first, last = inside[0], inside[-1]
        change = paths[:, last - years[0]] - paths[:, first - years[0]]
        size, rate = percent_change(change), median_and_limits(change / (last - first), "r")
        sources = [one.source for one in series if np.isin(one.years, inside).any()]
        gaps = np.setdiff1d(np.arange(first, last), inside)
        yield {
            **keys,
            "trend": direction(rate["r_lower"], rate["r_upper"]),
            "first_year": first,
            "last_year": last,
            "n_years": len(inside),
            "n_sets": index.loc[index["year"].isin(inside), "n_used"].sum(),
            "n_published": sources.count("published"),
            **size,
            **rate,
            "p_decline": (change < 0).mean(),
            "note": joined(size.get("note", ""), f"no index in {year_ranges(gaps)}" * bool(len(gaps))),
        }


def _under_other_zeros(
    index: pd.DataFrame,
    other: pd.DataFrame,
    covariances: pd.DataFrame,
    published: pd.DataFrame,
    phases: Phases,
    seed: int,
) -> pd.DataFrame | None:
    """The changes with the choice about zeros reversed, in every phase where that gives an index."""
    other = other.dropna(subset="index")
    if other.empty:
        return None
    swapped = pd.concat([other, index[~index["phase"].isin(other["phase"])]])
    series = from_logbooks(swapped, covariances) + from_published(published)
    try:
        walk = Walk(series, phases)
    except NotEstimable:
        return None
    paths, _, _ = walk.draw(DRAWS, stream(seed, "trend", other["species"].iloc[0]))
    rows = pd.DataFrame(_changes(walk.years, paths, series, swapped, phases)).set_index(list(WHOLE))
    return rows.reindex(columns=["trend", "percent_change"]).add_prefix("other_zeros_").reset_index()


def _observations(series: list[Series], abundance: pd.Series | None = None) -> list[Row]:
    """Each value as it entered the trend, and divided by its series' catchability."""
    rows: list[Row] = []
    for one in series:
        table = pd.DataFrame({"year": one.years, "value": np.exp(one.logs), "se_log": one.se_log})
        if abundance is not None:
            gap = one.logs - np.log(abundance[one.years].to_numpy())
            weights = 1 / (np.diag(one.covariance) + gap.var())
            table["abundance"] = np.exp(one.logs - np.average(gap, weights=weights))
        rows += table.assign(series=one.name, source=one.source, no_catch=one.events == 0).to_dict("records")
    return rows
