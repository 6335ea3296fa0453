"""Model terms as columns of a design matrix, and the typical set that predictions are made for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import COVARIATE, Row

SPLINE_KNOTS = 5
SELDOM = 0.02
"""The share of sets below which a month does not count as fished."""


@dataclass(frozen=True)
class Term:
    name: str
    column: str
    labels: list[str]
    encode: Callable[[Any], np.ndarray]
    """From values to a row for each label."""
    typical: Any
    """The median, or the commonest level."""
    scale: float = 1.0
    is_factor: bool = False


def column_of(name: str) -> str:
    """The column of screened sets that a covariate reads."""
    if name == "season":
        return "month"
    return name if name in ("month", "lat", "lon", "flag", "vessel") else COVARIATE + name


def _number(name: str, column: str, values: np.ndarray) -> Term:
    centre, scale = float(np.median(values)), float(np.std(values))
    return Term(
        name, column, [name], lambda v: (np.asarray(v, dtype=float)[None] - centre) / scale, centre, scale
    )


def typical_level(values: pd.Series, catch: pd.Series) -> Any:
    """The commonest level, but not one whose counts are all 1, since that has no rate."""
    counts, has_rate = values.value_counts(), set(values[catch > 1].unique())
    return max(sorted(counts.index[counts > 0]), key=lambda level: (level in has_rate, counts[level]))


def typical_month(months: np.ndarray) -> float:
    """The median. Where that was hardly fished, as in a season that spans the new year, it is the median
    counted from the quietest time of year, and always a month with sets."""
    shares, median = np.bincount(months.astype(int), minlength=13) / len(months), float(np.median(months))
    if min(shares[int(median)], shares[int(np.ceil(median))]) >= SELDOM:
        return median
    busiest = np.angle(np.exp(2j * np.pi * months / 12).mean()) * 12 / (2 * np.pi)
    return float(months[np.argsort((months - busiest + 6) % 12, kind="stable")[(len(months) - 1) // 2]])


def _factor(name: str, column: str, sets: pd.DataFrame) -> Term:
    levels, commonest = sorted(sets[column].dropna().unique()), typical_level(sets[column], sets["count"])
    others = {level: i for i, level in enumerate(level for level in levels if level != commonest)}

    def encode(v: Any) -> np.ndarray:
        codes, distinct = (np.arange(len(v)), v) if isinstance(v, list) else pd.factorize(v)
        return (
            np.arange(len(others))[:, None] == np.array([others.get(level, -1) for level in distinct])[codes]
        )

    labels = [f"{name} {level:g}" if isinstance(level, float) else f"{name} {level}" for level in others]
    return Term(name, column, labels, encode, commonest, is_factor=True)


def _season(months: np.ndarray) -> Term:
    def encode(v: Any) -> np.ndarray:
        angle = 2 * np.pi * np.asarray(v, dtype=float) / 12
        return np.array([np.sin(angle), np.cos(angle)])

    return Term("season", "month", ["season sin", "season cos"], encode, typical_month(months))


def _spline(years: np.ndarray) -> Term:
    """A natural cubic spline, with knots spread evenly over the fitted years."""
    from scipy.interpolate import CubicSpline

    distinct = np.unique(years)
    if len(distinct) < 4:
        raise TooFewData("a spline needs catches in at least 4 years")
    knots = np.quantile(distinct, np.linspace(0, 1, min(SPLINE_KNOTS, len(distinct) - 1)))
    basis = CubicSpline(knots, np.eye(len(knots))[:, 1:], bc_type="natural")
    labels = [f"year spline {i}" for i in range(1, len(knots))]
    return Term("year", "year", labels, lambda v: basis(np.asarray(v, dtype=float)).T, knots[0])


def unwrap(lon: np.ndarray) -> np.ndarray:
    """Longitudes cut at their widest gap, so that 179°E and 179°W are neighbours."""
    distinct = np.unique(lon[~np.isnan(lon)])
    if len(distinct) < 2:
        return lon
    gaps = np.diff(distinct)
    if gaps.max() <= distinct[0] + 360 - distinct[-1]:
        return lon
    return np.where(lon <= distinct[gaps.argmax()], lon + 360, lon)


def make_term(name: str, sets: pd.DataFrame) -> Term:
    column = column_of(name)
    values = sets[column]
    if name == "season":
        return _season(values.to_numpy(float))
    if name == "month" or not pd.api.types.is_numeric_dtype(values):
        return _factor(name, column, sets)
    return _number(name, column, values.to_numpy(float))


def year_term(form: str, sets: pd.DataFrame) -> Term:
    """Year as `linear`, `factor` or `spline`."""
    years = sets["year"]
    if form == "factor":
        return _factor("year", "year", sets)
    return (
        _spline(years.to_numpy(float)) if form == "spline" else _number("year", "year", years.to_numpy(float))
    )


class Design:
    """An intercept and then these terms."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self.terms = {term.name: term for term in terms}
        ends = np.cumsum([1, *(len(term.labels) for term in terms)])
        self.places = {term.name: slice(ends[i], ends[i + 1]) for i, term in enumerate(terms)}
        self.width = int(ends[-1])

    def matrix(self, sets: pd.DataFrame) -> np.ndarray:
        x = np.ones((self.width, len(sets)))
        for name, term in self.terms.items():
            x[self.places[name]] = term.encode(sets[term.column])
        return x.T

    @property
    def typical_set(self) -> Row:
        return {name: term.typical for name, term in self.terms.items() if name != "year"}

    def typical(self, year: float, instead: Mapping[str, Any] | None = None) -> np.ndarray:
        """The row of a typical set in this year, with some of its values given `instead`."""
        values = {**self.typical_set, **(instead or {}), "year": year}
        if "lon" in self.terms:  # another design may have cut the longitudes elsewhere
            values["lon"] += 360 * round((self.terms["lon"].typical - values["lon"]) / 360)
        rows = [term.encode([values[name]])[:, 0] for name, term in self.terms.items()]
        return np.concatenate([[1.0], *rows])


def describe_set(values: Mapping[str, Any]) -> str:
    named = ((column_of(name).removeprefix(COVARIATE), value) for name, value in values.items())
    return ", ".join(f"{name} {v:.4g}" if isinstance(v, float) else f"{name} {v}" for name, v in named)


def shared_typical_set(first: pd.DataFrame, second: pd.DataFrame, covariates: Sequence[str]) -> Row:
    """A kind of set that both lots of sets have, so that their rates can be compared."""
    found = {}
    for name, column in zip(covariates, map(column_of, covariates), strict=True):
        if column not in first or not (first[column].notna().any() and second[column].notna().any()):
            continue
        both = pd.concat(
            [first[[column, "count"]].assign(lot=0), second[[column, "count"]].assign(lot=1)]
        ).dropna()
        if column == "month" or not pd.api.types.is_numeric_dtype(both[column]):
            rated = both[both["count"] > 1]
            both = both[
                both[column].isin(
                    set.intersection(*(set(rated.loc[rated["lot"] == i, column]) for i in (0, 1)))
                )
            ]
        else:
            values = both[column].to_numpy()
            both[column] = unwrap((values + 180) % 360 - 180) if name == "lon" else values
            ends = both.groupby("lot")[column].agg(["min", "max"])
            both = both[both[column].between(ends["min"].max(), ends["max"].min())]
        if both.empty:
            raise NotEstimable(f"the phases have no {name} in common, so their rates cannot be compared")
        found[name] = make_term(name, both).typical
    return found
