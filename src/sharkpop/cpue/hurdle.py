"""A hurdle model, for logbooks whose zeros can be trusted.

The chance of any catch is a binomial regression with a complementary log-log link and ln hooks as offset,
under which it scales with effort as encounters do. Times the mean catch given one, it gives the catch
over all sets. That product is not in proportion to the hooks, so it is taken for a set of typical size and
then scaled to 1,000 hooks. The two parts have separate likelihoods, so their errors are independent.
The binomial part uses Newton's method with a line search: statsmodels' reweighted least squares fails
to converge under this link where hooks differ by orders of magnitude.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from sharkpop.cpue.design import Design, make_term
from sharkpop.cpue.fit import cluster_influence
from sharkpop.cpue.likelihood import mean_given_catch
from sharkpop.cpue.model import FEW_VESSELS, Model, arrays, design_for, percent_change, rate_per
from sharkpop.cpue.newton import Point, covariance, maximise
from sharkpop.cpue.selection import chosen_covariates
from sharkpop.cpue.separation import Support, split_space
from sharkpop.cpue.sets import Strata, complete_sets, phase_spans, positive_sets
from sharkpop.errors import NotEstimable
from sharkpop.rows import Z95, Results, Row, Tables
from sharkpop.study.settings import Cpue, Phases
from sharkpop.text import joined

SEPARATED_VARIANCE = 1e4
Sensitive = tuple[float, np.ndarray]
"""A logarithm, and its gradient in the parameters of its part."""


@dataclass(frozen=True)
class Presence:
    design: Design
    support: Support
    beta: np.ndarray
    covariance: np.ndarray
    scores: np.ndarray
    """Of each set of the support."""

    def log_probability(self, row: np.ndarray, offset: float) -> Sensitive:
        estimable, row = self.support.estimable(row), self.support.basis.T @ row
        if not estimable or row @ self.covariance @ row > SEPARATED_VARIANCE:
            raise NotEstimable(
                "the chance of a catch has no estimate on the typical set: its terms are confounded "
                "or separated"
            )
        hazard = np.exp(min(row @ self.beta + offset, 6))
        return np.log(-np.expm1(-hazard)), row * hazard / np.expm1(hazard)


def fit_presence(sets: pd.DataFrame, design: Design) -> Presence:
    """Levels where all sets or none have a catch are set aside: in the limit they have probability 1."""
    x, counts, offset = arrays(design, sets)
    caught, rows = pd.Series(counts > 0), np.ones(len(sets), dtype=bool)
    factors = [sets[term.column].to_numpy() for term in design.terms.values() if term.is_factor]
    while True:
        mixed = [caught.where(rows).astype(float).groupby(levels).transform("std") > 0 for levels in factors]
        rows, before = rows & np.all(mixed, axis=0), rows
        if (rows == before).all():
            break
    if caught[rows].nunique() < 2:
        raise NotEstimable("every set has a catch, so there is no hurdle to model")
    basis, _ = split_space(x[rows].T @ x[rows])
    support = Support(rows, basis, basis.shape[1])
    x, offset, y = support.reduce(x), offset[rows], caught[rows].to_numpy()

    def parts(beta: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        hazard = np.exp(x @ beta + offset)
        chance = -np.expm1(-hazard)
        return hazard, chance, hazard * np.exp(-hazard) / chance

    def evaluate(parameters: np.ndarray) -> Point:
        """The last parameter stands in for φ, which this part does not have."""
        hazard, chance, ratio = parts(parameters[:-1])
        weight = np.where(y, ratio * (hazard + ratio - 1), hazard)
        gradient = np.append(np.where(y, ratio, -hazard) @ x, 0)
        return Point(
            parameters,
            np.where(y, np.log(chance), -hazard).sum(),
            gradient,
            np.pad((x.T * weight) @ x, (0, 1)),
        )

    start = np.linalg.lstsq(x, np.full(len(x), np.log(y.sum() / np.exp(offset).sum())))[0]
    best = maximise(evaluate, evaluate(np.append(start, 0)), hold_phi=True)
    assert best.information is not None
    spread = covariance(best.information[:-1, :-1], np.ones(len(start), dtype=bool))
    with np.errstate(all="ignore"):
        hazard, _, ratio = parts(best.x[:-1])
    return Presence(design, support, best.x[:-1], spread, np.where(y, ratio, -hazard))


class Hurdle:
    """Both parts, each predicted for the typical set among those with a catch."""

    def __init__(self, reported: pd.DataFrame, covariates: list[str], settings: Cpue, year_as: str) -> None:
        positive, covariates, _ = complete_sets(
            positive_sets(reported, settings.min_flag_years)[0], covariates
        )
        self.size = Model.fitted(positive, covariates, year_as)
        fleets = reported["flag"].isin(positive["flag"].unique()) | reported["flag"].isna()
        self.sets, terms, _ = complete_sets(reported[fleets], settings.covariates)
        self.presence = fit_presence(self.sets, design_for(self.sets, terms, year_as))
        usable = self.sets[(self.sets["count"] > 0) & self.presence.support.rows]
        self.typical = {name: make_term(name, usable).typical for name in terms}
        self.hooks = float(self.sets["hooks"].median())
        self._offset = np.log(self.hooks / rate_per(self.sets))

    def parts(self, year: int) -> tuple[Sensitive, Sensitive]:
        row = self.presence.design.typical(year, self.typical)
        return self.presence.log_probability(row, self._offset), self._log_size(year)

    def _all_ones(self, year: int) -> bool:
        """Whether the year's rate given a catch is at its least, one shark a set."""
        rows = (self.size.sets["year"] == year).to_numpy()
        return rows.any() and not self.size.fit.support.rows[rows].any()

    def _log_size(self, year: int) -> Sensitive:
        """Per 1,000 hooks."""
        fit, row = self.size.fit, self.size.design.typical(year, self.typical)
        if self._all_ones(year):
            return -self._offset, np.zeros(len(row) + 1)
        is_factor = self.size.design.terms["year"].is_factor
        if not fit.support.estimable(row) or (is_factor and year not in self.size.years):
            raise NotEstimable(
                "the catch given one has no estimate on the typical set: its terms are confounded"
            )
        step = 1e-6 if fit.phi < 0.5 else -1e-6
        at, up_w, up_phi = np.log(
            mean_given_catch(
                row @ fit.beta + self._offset + np.array([0, 1e-6, 0]), fit.phi + np.array([0, 0, step])
            )
        )
        return at - self._offset, np.append(row * (up_w - at) / 1e-6, (up_phi - at) / step)

    def standard_errors(self, presence: np.ndarray, size: np.ndarray) -> tuple[float, float]:
        return np.sqrt(presence @ self.presence.covariance @ presence), np.sqrt(
            size @ self.size.fit.covariance @ size
        )

    def clustered_error(self, presence: np.ndarray, size: np.ndarray) -> tuple[float, int]:
        """Of the sum of both parts, which a vessel pulls together; and the number of vessels."""
        vessels = pd.Index(pd.concat([self.sets["vessel"], self.size.sets["vessel"]]).dropna().unique())
        if (n := len(vessels)) < FEW_VESSELS:
            return np.nan, n
        of_all, of_positive = (
            vessels.get_indexer(sets["vessel"]) + 1 for sets in (self.sets, self.size.sets)
        )
        part = self.presence
        lean = part.support.reduce(part.design.matrix(self.sets)) @ (part.covariance @ presence)
        pull = np.bincount(of_all[part.support.rows], lean * part.scores, n + 1)
        pull += size @ cluster_influence(
            self.size.fit, *arrays(self.size.design, self.size.sets), of_positive, n + 1
        )
        return float(np.sqrt(pull @ pull * n / (n - 1))), n

    def annual(self, year: int) -> Row:
        caught = self.sets.loc[self.sets["year"] == year, "count"] > 0
        if not caught.any():
            return {
                "probability": 0.0,
                "hurdle_rate": 0.0,
                "status": "boundary",
                "note": "no set has a catch, so there are no limits",
            }
        if caught.all() and self._all_ones(year):
            raise NotEstimable("every set has a count of 1, which gives no limits")
        if caught.all():
            chance, size = (0.0, 0 * self.presence.beta), self._log_size(year)
            state = {
                "status": "boundary",
                "note": "every set has a catch, so the limits leave that chance out",
            }
        else:
            (chance, size), state = self.parts(year), {"status": "ok"}
            if self._all_ones(year):
                state = {
                    "status": "boundary",
                    "note": "every count is 1, so the limits are those of the chance of a catch",
                }
        rate, spread = (
            np.exp(chance[0] + size[0]),
            np.exp(Z95 * np.hypot(*self.standard_errors(chance[1], size[1]))),
        )
        limits = {"hurdle_rate_lower": rate / spread, "hurdle_rate_upper": rate * spread}
        return {
            "hooks": self.hooks,
            "probability": np.exp(chance[0]),
            "rate_given_catch": np.exp(size[0]),
            "hurdle_rate": rate,
            **limits,
            **state,
        }

    def trend(self) -> Row:
        first, last = int(self.sets["year"].min()), int(self.sets["year"].max())
        (chance_0, size_0), (chance_1, size_1) = self.parts(first), self.parts(last)
        gradients = chance_1[1] - chance_0[1], size_1[1] - size_0[1]
        se, (clustered, vessels) = (
            np.hypot(*self.standard_errors(*gradients)),
            self.clustered_error(*gradients),
        )
        widest, summary = np.fmax(se, clustered * stdtrit(vessels - 1, 0.975) / Z95), self.size.summary()
        chance, size = chance_1[0] - chance_0[0], size_1[0] - size_0[0]
        return {
            "n_sets": len(self.sets),
            "n_positive": len(self.size.sets),
            "first_year": first,
            "last_year": last,
            "probability_change": 100 * np.expm1(chance),
            "rate_given_catch_change": 100 * np.expm1(size),
            "year_effect": (chance + size) / (last - first),
            "year_effect_se": se / (last - first),
            "year_effect_se_clustered": clustered / (last - first),
            **percent_change(chance + size, widest),
            "status": summary["status"],
            "note": joined(
                "the limits are clustered by vessel" * bool(widest > se),
                f"the catch given one is at a boundary ({summary['boundary']})" * bool(summary["boundary"]),
            ),
        }


def hurdle_models(sets: pd.DataFrame, phases: Phases, settings: Cpue, trends: pd.DataFrame) -> Tables:
    results = Results()
    for keys, reported in Strata(sets, phase_spans(phases, sets), settings):
        with results.attempt("hurdle_trends", keys):
            results.add(
                "hurdle_trends",
                keys,
                Hurdle(reported, chosen_covariates(trends, keys), settings, "linear").trend(),
            )
        with results.attempt("hurdle_annual", keys):
            hurdle = Hurdle(reported, chosen_covariates(trends, keys), settings, "factor")
            for year in sorted(hurdle.sets["year"].unique()):
                with results.attempt("hurdle_annual", keys | {"year": year}):
                    results.add("hurdle_annual", keys | {"year": year}, hurdle.annual(year))
    return results.tables()
