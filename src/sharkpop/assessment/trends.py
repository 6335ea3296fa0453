"""Each species' trend over the whole series and in each phase, and its change over three generations."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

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


@dataclass(frozen=True)
class Indices:
    """The tables of `standardise` and the screened published indices, with what a trend needs beside them."""

    index: pd.DataFrame
    covariances: pd.DataFrame
    published: pd.DataFrame
    phases: Phases
    seed: int

    def of(self, species: str) -> "Indices":
        index, covariances, published = (
            select(t, species=species) for t in (self.index, self.covariances, self.published)
        )
        return Indices(index, covariances, published, self.phases, self.seed)

    @cached_property
    def series(self) -> list[Series]:
        """Of a single species."""
        return from_logbooks(self.index, self.covariances) + from_published(self.published)

    def draw(self, species: str) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """Of a single species: the years, and the draws of `Walk`, which are the same for every caller."""
        if not self.series:
            raise _why_no_series(self.index)
        walk = Walk(self.series, self.phases)
        return walk.years, *walk.draw(DRAWS, stream(self.seed, "trend", species))

    def history(self, species: str) -> tuple[np.ndarray, np.ndarray]:
        return self.of(species).draw(species)[:2]


def fit_trends(
    indices: Indices, other_index: pd.DataFrame, life_table_generations: Mapping[str, float], settings: Trend
) -> Tables:
    results = Results()
    for species in dict.fromkeys([*indices.index["species"], *indices.published["species"]]):
        keys, own = {"species": species}, indices.of(species)
        if absence := find_absence(own.index, own.published):
            results.add("absences", keys, absence)
        stated = settings.of("generation_length", species)
        generation = stated or life_table_generations.get(species, np.nan)
        span = keys | {"generation_length": generation}
        if np.isfinite(generation):
            span["generation_source"] = "study file" if stated else "life table"
        try:
            years, paths, sigma, tau = own.draw(species)
        except NotEstimable as reason:
            results.add("trend", keys | WHOLE, reason.row())
            results.add("red_list", span, reason.row())
            results.add("series", keys, _observations(own.series))
            continue
        rows = pd.DataFrame(_changes(years, paths, own))
        if (others := _under_other_zeros(species, own, select(other_index, **keys))) is not None:
            rows = rows.merge(others, how="left")
        results.add("trend", keys | {"sd_process": sigma.mean(), "sd_years": tau.mean()}, rows)
        levels = median_and_limits(np.exp(paths), "abundance")
        results.add("trajectory", keys, pd.DataFrame({"year": years, **levels}))
        results.add("series", keys, _observations(own.series, pd.Series(levels["abundance"], years)))
        with results.attempt("red_list", span):
            if np.isnan(generation):
                raise TooFewData(
                    "there is no generation length; give a life history, or trend.generation_length"
                )
            ends = {"first_year": years[0], "last_year": years[-1]}
            results.add("red_list", span | ends, three_generations(paths, generation))
    return results.tables()


def _why_no_series(index: pd.DataFrame) -> NotEstimable:
    kind = NotEstimable if (index["status"] == "failed").any() else TooFewData
    notes = (
        index["note"] if index["phase"].nunique() < 2 else "in phase " + index["phase"] + ", " + index["note"]
    )
    return kind(joined(*notes.dropna()) or "no index has two years and a value above zero")


def _changes(years: np.ndarray, paths: np.ndarray, own: Indices) -> Iterator[Row]:
    """From the first year with an index to the last, of the whole series and then of each phase."""
    series, index, phases = own.series, own.index, own.phases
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


def _under_other_zeros(species: str, own: Indices, other: pd.DataFrame) -> pd.DataFrame | None:
    """The changes with the choice about zeros reversed, in every phase where that gives an index."""
    other = other.dropna(subset="index")
    if other.empty:
        return None
    swapped = replace(own, index=pd.concat([other, own.index[~own.index["phase"].isin(other["phase"])]]))
    try:
        rows = pd.DataFrame(_changes(*swapped.draw(species)[:2], swapped)).set_index(list(WHOLE))
    except NotEstimable:
        return None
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
