"""Model terms as columns of a design matrix, and the typical set that predictions are made for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.errors import TooFewData
from sharkpop.rows import COVARIATE

SPLINE_KNOTS = 5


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


def _factor(name: str, column: str, values: pd.Series) -> Term:
    counts = values.value_counts()
    levels = sorted(counts.index[counts > 0])
    commonest = max(levels, key=counts.__getitem__)
    others = pd.Index([level for level in levels if level != commonest])

    def encode(v: Any) -> np.ndarray:
        codes, distinct = pd.factorize(pd.Series(v))
        return np.arange(len(others))[:, None] == others.get_indexer(list(distinct))[codes]

    labels = [f"{name} {level:g}" if isinstance(level, float) else f"{name} {level}" for level in others]
    return Term(name, column, labels, encode, commonest, is_factor=True)


def _season(months: np.ndarray) -> Term:
    def encode(v: Any) -> np.ndarray:
        angle = 2 * np.pi * np.asarray(v, dtype=float) / 12
        return np.array([np.sin(angle), np.cos(angle)])

    return Term("season", "month", ["season sin", "season cos"], encode, float(np.median(months)))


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
        return _factor(name, column, values)
    return _number(name, column, values.to_numpy(float))


def year_term(form: str, sets: pd.DataFrame) -> Term:
    """Year as `linear`, `factor` or `spline`."""
    years = sets["year"]
    if form == "factor":
        return _factor("year", "year", years)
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

    def typical(self, year: float, like: "Design | None" = None) -> np.ndarray:
        """The row of a set in this year that is typical of this design's sets, or of those of `like`."""
        values = {name: term.typical for name, term in (like or self).terms.items()} | {"year": year}
        rows = [term.encode([values[name]])[:, 0] for name, term in self.terms.items()]
        return np.concatenate([[1.0], *rows])

    def describe_typical(self) -> str:
        values = {
            t.column.removeprefix(COVARIATE): t.typical for t in self.terms.values() if t.name != "year"
        }
        return ", ".join(
            f"{name} {v:.4g}" if isinstance(v, float) else f"{name} {v}" for name, v in values.items()
        )
