"""The catch-rate model of one species and phase: ln μ = Xβ + ln hooks (Barreto 2015, chapter 3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from sharkpop.cpue.design import Design, make_term, year_term
from sharkpop.cpue.fit import Fit, clustered_covariance, fit_truncated_nb
from sharkpop.cpue.likelihood import mean_given_catch
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import COVARIATE, Z95, Row
from sharkpop.text import joined, listed
from sharkpop.units import PER_HOOKS

FEW_VESSELS = 5
_ANGLES = np.linspace(0, 2 * np.pi, 360, endpoint=False)
ENDS = {"": 0, "_lower": -1, "_upper": 1}
CIRCLE = Z95 * np.array([np.cos(_ANGLES), np.sin(_ANGLES)])


def design_for(sets: pd.DataFrame, covariates: Sequence[str], year: str) -> Design:
    return Design([year_term(year, sets), *(make_term(name, sets) for name in covariates)])


def rate_per(sets: pd.DataFrame) -> float:
    """The effort that these sets' rates are given for."""
    return float(sets["per"].iloc[0]) if "per" in sets and len(sets) else PER_HOOKS


def arrays(design: Design, sets: pd.DataFrame) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The design matrix, the counts, and the offset that makes rates per 1,000 hooks."""
    return (
        design.matrix(sets),
        sets["count"].to_numpy(float),
        np.log(sets["hooks"].to_numpy(float) / rate_per(sets)),
    )


def require_enough(sets: pd.DataFrame, min_positive: int) -> None:
    if len(sets) < min_positive:
        raise TooFewData(f"{len(sets)} sets with a catch, and a fit needs {min_positive}")
    if sets["year"].nunique() < 2:
        raise TooFewData("all catches are in one year")


@dataclass(frozen=True)
class Model:
    sets: pd.DataFrame
    design: Design
    fit: Fit

    @classmethod
    def fitted(
        cls, sets: pd.DataFrame, covariates: Sequence[str], year: str = "linear", theta: float | None = None
    ) -> "Model":
        design = design_for(sets, covariates, year)
        if len(sets) < design.width + 3:
            raise TooFewData(f"{len(sets)} sets cannot support {design.width + 1} parameters")
        return cls(sets, design, fit_truncated_nb(*arrays(design, sets), theta=theta))

    @property
    def covariates(self) -> list[str]:
        return [name for name in self.design.terms if name != "year"]

    @cached_property
    def years(self) -> list[int]:
        return sorted(map(int, self.sets["year"].unique()))

    def rates(self, year: int, instead: Row | None = None) -> Row:
        """μ and μ/(1 − P(0)) for 1,000 hooks on a typical set; nothing where the data do not identify them.

        The limits are the extremes over the 1.96 ellipse of w and φ, cut at φ's bounds. Far from the
        bounds that is the delta method; near θ = 0 the lower limit of μ goes to zero, as it should.
        """
        fit, row = self.fit, self.design.typical(year, instead)
        if not fit.support.estimable(row):
            return {}
        picks = np.array([np.append(row, 0), np.append(0 * row, 1)])
        values, vectors = np.linalg.eigh(picks @ fit.covariance @ picks.T)
        offsets = np.column_stack([[0, 0], vectors * np.sqrt(np.maximum(values, 0)) @ CIRCLE])
        w, phi = np.clip(row @ fit.beta + offsets[0], -300, 300), np.clip(fit.phi + offsets[1], 0, 1)
        measures = {"rate_given_catch": mean_given_catch(w, phi)}
        if fit.has_rate:
            measures["rate"] = np.exp(w) * (1 - phi)
        return {
            f"{name}{suffix}": value
            for name, around in measures.items()
            for suffix, value in [("", around[0]), ("_lower", around.min()), ("_upper", around.max())]
        }

    def relative_rates(self) -> dict[int, Row]:
        """μ in each year over its geometric mean, which the data give even where θ is at zero."""
        rows = {year: self.design.typical(year) for year in self.years}
        rows = {year: row for year, row in rows.items() if self.fit.support.estimable(row)}
        centre = np.mean(list(rows.values()), axis=0) if rows else 0
        found = {year: self.fit.estimate(row - centre) for year, row in rows.items()}
        return {
            year: {
                f"relative_rate{end}": np.exp(min(log + side * Z95 * se, 300)) for end, side in ENDS.items()
            }
            for year, (log, se) in found.items()
        }

    def change(self) -> Row:
        """The mean change in ln μ a year from the first fitted year to the last, and the whole in percent."""
        first, last = self.years[0], self.years[-1]
        slope, se = self.fit.estimate(self._slope())
        percent = percent_change(slope * (last - first), se * (last - first))
        return {"first_year": first, "last_year": last, "year_effect": slope, "year_effect_se": se, **percent}

    def _slope(self) -> np.ndarray:
        first, last = self.years[0], self.years[-1]
        return (self.design.typical(last) - self.design.typical(first)) / (last - first)

    def by_vessel(self) -> np.ndarray | None:
        """The covariance clustered by vessel, where there are enough. Sets with no vessel count as one
        more."""
        cluster, vessels = pd.factorize(self.sets["vessel"])
        if len(vessels) < FEW_VESSELS:
            return None
        return clustered_covariance(self.fit, *arrays(self.design, self.sets), cluster + 1)

    def clustered_change(self, covariance: np.ndarray) -> Row:
        """The year effect's clustered error, and limits on the change from Student's t on vessels − 1."""
        slope, se = self.fit.estimate(self._slope(), covariance)
        span, vessels = self.years[-1] - self.years[0], self.sets["vessel"].nunique()
        percent = percent_change(slope * span, se * span * stdtrit(vessels - 1, 0.975) / Z95)
        limits = {
            f"percent_change_clustered_{end}": percent[f"percent_change_{end}"] for end in ("lower", "upper")
        }
        return {"year_effect_se_clustered": se, "n_vessels": vessels, **limits}

    def summary(self) -> Row:
        """The fit's size, θ and likelihood, and whether it is on a boundary."""
        fit, found = self.fit, {}
        if not fit.has_rate:
            found["theta_zero"] = (
                "θ is at zero (the logarithmic series): trends and the rate given a catch hold, the "
                "absolute rate does not"
            )
        if fit.theta == np.inf:
            found["theta_infinite"] = (
                "θ is infinite: the counts vary no more than a Poisson's, so the limits may be too wide"
            )
        if not fit.support.rows.all():
            found["separation"] = self._separation_note()
        notes = list(found.values())
        if fit.support.design_rank < self.design.width:
            notes.append("some terms are confounded, so their separate effects are not given")
        if fit.theta < Z95 * fit.theta_se:
            notes.append("θ cannot be told from zero, so the absolute rate is poorly known")
        return {
            "n_positive": len(self.sets),
            "theta": fit.theta,
            "theta_se": fit.theta_se,
            "loglik": fit.loglik,
            "status": "boundary" if found else "ok",
            "boundary": " ".join(found),
            "note": joined(*notes),
        }

    def _separation_note(self) -> str:
        rows = self.fit.support.rows
        levels = []
        for name, term in self.design.terms.items():
            if term.is_factor or name == "season":
                values = self.sets[term.column]
                lost = sorted(set(values[~rows]) - set(values[rows]))
                label = term.column.removeprefix(COVARIATE)
                levels += [f"{label} {v:g}" if isinstance(v, float) else f"{label} {v}" for v in lost]
        where = f" ({listed(levels)})" if levels else ""
        return (
            f"separation: {(~rows).sum()} sets whose counts are all 1{where} have a rate at zero, and its "
            "coefficients are not given"
        )

    def tied_to_year(self) -> list[str]:
        """The covariates that in part change only between years, as a gear does that replaced another."""
        tied, year = [], pd.factorize(self.sets["year"])[0]
        sizes = np.bincount(year)
        for name in self.covariates:
            term = self.design.terms[name]
            x = term.encode(self.sets[term.column]).astype(float)
            centred = x - x.mean(axis=1, keepdims=True)
            within = x - np.array([np.bincount(year, row) / sizes for row in x])[:, year]
            ranks = [(np.linalg.eigvalsh(part @ part.T) > 1e-8).sum() for part in (centred, within)]
            tied += [name] * int(ranks[1] < ranks[0])
        return tied

    def trend(self) -> Row:
        """`summary` and `change`, for a model whose year effect must be identified."""
        change = self.change()
        if np.isnan(change["year_effect"]):
            raise NotEstimable(
                f"the year effect has no estimate: year is confounded with {listed(tied)}"
                if (tied := self.tied_to_year()) and self.fit.support.design_rank < self.design.width
                else "the year effect has no estimate: the counts are all 1 outside "
                "a single year, or year is "
                "confounded with several terms together"
            )
        return self.summary() | change


def percent_change(log_ratio: float, se: float) -> Row:
    with np.errstate(over="ignore"):
        values = 100 * np.expm1(log_ratio + np.array([0, -Z95, Z95]) * se)
    return dict(zip(["percent_change", "percent_change_lower", "percent_change_upper"], values, strict=True))


def trend_limits(trend: Row | pd.DataFrame) -> tuple[Any, Any]:
    """The wider of the model's own limits on the change and those clustered by vessel."""
    lower = np.fmin(trend["percent_change_lower"], trend["percent_change_clustered_lower"])
    return lower, np.fmax(trend["percent_change_upper"], trend["percent_change_clustered_upper"])
