"""The standardised index of one species and phase: the year effects of a model of its sets."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from sharkpop.assessment.families import Family, NegativeBinomial, Truncated
from sharkpop.assessment.penalised import PenalisedFit, fit_penalised
from sharkpop.assessment.terms import DRIFT, Terms, factors_in, with_levels
from sharkpop.cpue.model import rate_per
from sharkpop.cpue.separation import split_space
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import Z95, Row
from sharkpop.study.settings import Cpue
from sharkpop.text import joined, listed

HALF = 0.5
"""Each year is credited with half an animal (Firth 1993). That takes the first-order bias out of the
logarithm of a small catch, and gives a year with no catch a low index in place of none."""


@dataclass(frozen=True)
class Index:
    terms: Terms
    family: Family
    fit: PenalisedFit
    runs: list[np.ndarray]
    """The places of years that can be compared with each other. Mostly all years are one run."""
    confounded: list[str]
    """The terms that part the runs."""
    notes: list[str]

    @classmethod
    def fitted(
        cls, reported: pd.DataFrame, settings: Cpue, trust_zeros: bool, counts: bool = True
    ) -> "Index":
        """From the sets with a `count`, as `cpue.sets` gives them."""
        sets, kind, notes = _usable_sets(reported, settings, trust_zeros, counts)
        family, terms = kind(sets["count"].to_numpy(float)), Terms(sets, settings)
        year, hooks = terms.factors["year"], sets["hooks"].to_numpy(float) / rate_per(sets)
        runs, confounded = _comparable_years(terms)
        runs = [run for run in runs if len(run) > 1 and family.excess[np.isin(year, run)].any()]
        if not runs:
            raise NotEstimable(
                f"year is confounded with {listed(confounded)}, so no two years can be compared"
            )
        effort, problem = np.bincount(year, hooks), terms.problem()
        credit = HALF * family.unit * hooks / effort[year]
        start = np.zeros(len(problem.precision))
        start[terms.places["year"]] = np.log(np.bincount(year, family.excess + credit) / effort)
        fit = fit_penalised(problem, family, family.catch + credit, start)
        return cls(terms, family, fit, runs, confounded, notes + terms.notes)

    def run_of_years(self, run: np.ndarray) -> tuple[pd.DataFrame, np.ndarray]:
        """A run's index with a mean of 1, and the covariance of its logarithms."""
        places, year = self.terms.places["year"].start + run, self.terms.factors["year"]
        index = np.exp(self.fit.beta[places] - self.fit.beta[places].max())
        index /= index.mean()
        scaling = np.eye(len(run)) - index / len(run)
        covariance = scaling @ self.fit.covariance[np.ix_(places, places)] @ scaling.T
        se, events = np.sqrt(np.diag(covariance)), np.bincount(year, self.family.informative)[run]
        rows = {
            "year": self.terms.years[run],
            "index": index,
            "se_log": se,
            "lower": index * np.exp(-Z95 * se) * (events > 0),
            "upper": index * np.exp(Z95 * se),
            "events": events,
            "information": self.fit.arrow.diagonal()[places],
        }
        return pd.DataFrame(rows), covariance

    def summary(self) -> Row:
        terms, fit = self.terms, self.fit
        row = {
            "likelihood": self.family.name,
            "terms": " + ".join(["year", *(name for name in terms.places if name != "year")]),
            **self.family.shape(fit.phi),
            **{f"sd_{name}": fit.sd[name] for name in terms.random},
            "status": "ok",
            "note": joined(*self.notes),
        }
        if place := terms.places.get(DRIFT):
            i = place.start
            row |= {"vessel_drift": fit.beta[i], "vessel_drift_se": np.sqrt(fit.covariance[i, i])}
        return row


def _usable_sets(
    reported: pd.DataFrame, settings: Cpue, trust_zeros: bool, counts: bool
) -> tuple[pd.DataFrame, type[Family], list[str]]:
    """A fleet or other level that never had a catch says nothing of the years, and is set aside. Without the
    zeros, so is one whose counts are all 1."""
    kind: type[Family] = NegativeBinomial if trust_zeros else Truncated
    if not counts or (reported["count"] % 1 > 0).any():
        if not trust_zeros:
            raise NotEstimable(
                "weights and raised counts give an index only where their zeros can be trusted"
            )
        from sharkpop.assessment.tweedie import Tweedie

        kind = Tweedie
    sets, least, notes = (reported, 0, []) if trust_zeros else (reported[reported["count"] > 0], 1, [])
    if (n_positive := (sets["count"] > 0).sum()) < settings.min_positive:
        raise TooFewData(f"{n_positive} sets with a catch, and an index needs {settings.min_positive}")
    if sets["count"].max() <= least:
        raise NotEstimable("every count is 1, which without the zeros says nothing about the rate")
    for name, values in factors_in(sets, settings).items():
        values = values[sets.index]
        silent = sets["count"].groupby(values, dropna=False, observed=True).transform("max") <= least
        if silent.any():
            levels = listed(
                f"{v:g}" if isinstance(v, float) else v for v in sorted(set(values[silent].dropna()))
            )
            why = "no catch" if trust_zeros else "no count above 1"
            notes.append(f"left out {silent.sum():,} sets of {name} {levels or 'missing'}, with {why}")
            sets = sets[~silent]
    if sets["year"].nunique() < 2:
        raise TooFewData(joined("the sets that can be used are all in one year", *notes))
    return sets, kind, notes


def _comparable_years(terms: Terms) -> tuple[list[np.ndarray], list[str]]:
    """Two years can be compared if no change in the unshrunk terms could stand in for their difference."""
    free = {
        curve.name: terms.places[curve.name].start + np.arange(curve.n_free)
        for curve in terms.curves
        if curve.name != DRIFT
    }
    dense = terms.x.dense[:, np.concatenate([np.empty(0, dtype=int), *free.values()])]
    gram = with_levels(dense, list(terms.factors.values())).gram(np.ones(len(dense)))
    scale = np.sqrt(np.maximum(np.diag(gram), 1))
    widths = {name: len(columns) for name, columns in free.items()}
    widths |= {name: codes.max() + 1 for name, codes in terms.factors.items()}
    owner = np.repeat(list(widths), list(widths.values()))

    def runs_with(names: list[str]) -> list[np.ndarray]:
        used = np.isin(owner, ["year", *names])
        blind = split_space((gram / np.outer(scale, scale))[np.ix_(used, used)])[1] / scale[used, None]
        shifts = blind[owner[used] == "year"] * scale.max()
        alike = np.abs(shifts[:, None] - shifts).max(axis=2, initial=0) < 1e-4
        first = alike.argmax(axis=1)
        return [np.flatnonzero(first == leader) for leader in np.unique(first)]

    others = [name for name in widths if name != "year"]
    runs = runs_with(others)
    if len(runs) == 1:
        return runs, []
    return runs, [name for name in others if len(runs_with([name])) > 1] or others
