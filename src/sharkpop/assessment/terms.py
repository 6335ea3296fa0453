"""The terms of an index: year, the covariates as factors and smooths, and the random intercepts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import sparse

from sharkpop import limits
from sharkpop.assessment.arrow import Columns
from sharkpop.assessment.penalised import Problem
from sharkpop.assessment.smooths import ThinPlate
from sharkpop.cpue.design import column_of, unwrap
from sharkpop.cpue.model import rate_per
from sharkpop.study.settings import Cpue

RANDOM = ("vessel", "station", "trip")
POSITION, DRIFT = "position", "vessel drift"
SURFACE_KNOTS, CURVE_KNOTS = 61, 8
YEAR_SD, FIXED_SD, FIRST_SD = 1000.0, 10.0, 0.3
"""Priors on the log scale: next to flat; enough to keep an effect finite; a first guess."""
DRIFT_SD = 0.05
"""The prior on how much better a vessel is than those of a year before. Palomares and Pauly (2019) find
2 to 4% a year usual."""


@dataclass(frozen=True)
class Curve:
    """Dense columns: first `n_free` that are not shrunk, then those that share an estimated variance."""

    name: str
    n_free: int
    width: int
    fill: Callable[[np.ndarray], None]
    free_sd: float = FIXED_SD


def factors_in(sets: pd.DataFrame, settings: Cpue) -> dict[str, pd.Series]:
    """The covariates whose values are labels. A missing label is one more level."""
    columns = {name: column_of(name) for name in settings.covariates if name not in (*RANDOM, "season")}
    return {
        name: sets[column]
        for name, column in columns.items()
        if column in sets
        and (name == "month" or not pd.api.types.is_numeric_dtype(sets[column]))
        and sets[column].nunique(dropna=False) > 1
    }


class Terms:
    """A set that lacks a covariate stays in the model, with an effect of its own for the lack."""

    def __init__(self, sets: pd.DataFrame, settings: Cpue) -> None:
        self.sets = sets
        self.notes: list[str] = []
        self.surface: ThinPlate | None = None
        year, self.years = pd.factorize(sets["year"].to_numpy(int), sort=True)
        factors = {name: _codes(values) for name, values in factors_in(sets, settings).items()}
        self.factors = {"year": year, **factors}
        self.curves: list[Curve] = []
        self._add_covariates([name for name in settings.covariates if name not in (*factors, *RANDOM)])
        self.random = self._random_factors()
        if settings.vessel_drift and "vessel" in self.random:
            self._add_drift()
        widths = {curve.name: curve.width for curve in self.curves}
        widths |= {name: codes.max() + 1 for name, codes in (self.factors | self.random).items()}
        ends = np.cumsum([0, *widths.values()])
        self.places = {name: slice(ends[i], ends[i + 1]) for i, name in enumerate(widths)}

    def _numbers(self, name: str) -> np.ndarray | None:
        column = column_of(name)
        if column not in self.sets or not pd.api.types.is_numeric_dtype(self.sets[column]):
            return None
        values = self.sets[column].to_numpy(float)
        return values if np.fmin.reduce(values) < np.fmax.reduce(values) else None

    def _add_covariates(self, names: list[str]) -> None:
        numbers = {name: values for name in names if (values := self._numbers(name)) is not None}
        if "lon" in numbers:
            numbers["lon"] = unwrap(numbers["lon"])
        points = {name: values[:, None] for name, values in numbers.items()}
        if {"lat", "lon"} <= set(numbers) and not np.isnan(numbers["lat"] + numbers["lon"]).all():
            self.lat, self.lon = points.pop("lat")[:, 0], points.pop("lon")[:, 0]
            points[POSITION] = self.flattened(self.lat, self.lon)
        for name, values in points.items():
            known = ~np.isnan(values).any(axis=1)
            if name == "season":
                self.curves.append(_season(values[:, 0]))
            else:
                spline = ThinPlate(values[known], SURFACE_KNOTS if name == POSITION else CURVE_KNOTS)
                self.surface = spline if name == POSITION else self.surface
                self.curves.append(_smooth(name, spline, values))
            if not known.all():
                self.factors[f"missing {name}"] = known.astype(int)
                self.notes.append(f"{(~known).sum():,} sets lack the {name}, and have an effect of their own")

    def flattened(self, lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
        """Positions in degrees of latitude both ways."""
        return np.column_stack([lat, lon * np.cos(np.radians(np.nanmean(self.lat)))])

    def _random_factors(self) -> dict[str, np.ndarray]:
        """From the fewest groups to the most. Sets with no label share a group with those of their year."""
        found, year = {}, self.factors["year"]
        for name in RANDOM:
            if name not in self.sets or self.sets[name].nunique() < 2:
                continue
            codes = _codes(self.sets[name])
            if name == "trip":  # trips are often numbered afresh for each vessel and year
                for other in (_codes(self.sets["flag"]), _codes(self.sets["vessel"]), year):
                    codes = _codes(codes * (other.max() + 1) + other)
            else:
                codes = _codes(np.where(self.sets[name].isna(), -1 - year, codes))
            if codes.max() + 1 > 0.9 * len(codes):
                self.notes.append(f"nearly every set has its own {name}, so that has no effect in the model")
            else:
                found[name] = codes
        found = dict(sorted(found.items(), key=lambda item: item[1].max()))
        while sum(codes.max() + 1 for codes in list(found.values())[:-1]) > limits.CROSSED_GROUPS:
            del found[name := list(found)[-2]]
            self.notes.append(f"there are too many groups to cross, so {name} has no effect in the model")
        return found

    def _add_drift(self) -> None:
        """The vessel's mean year (Mundlak 1978). A random effect alone would credit the stock with part
        of the difference between old vessels and new ones."""
        vessel, year = self.random["vessel"], self.sets["year"].to_numpy(float)
        mean_year = (np.bincount(vessel, year) / np.bincount(vessel))[vessel] - year.mean()
        self.curves.append(Curve(DRIFT, 1, 1, lambda columns: np.copyto(columns[:, 0], mean_year), DRIFT_SD))

    @cached_property
    def x(self) -> Columns:
        dense = np.empty((len(self.sets), self.places["year"].start))
        for curve in self.curves:
            curve.fill(dense[:, self.places[curve.name]])
        return with_levels(dense, list((self.factors | self.random).values()))

    def problem(self) -> Problem:
        sd = np.full(list(self.places.values())[-1].stop, FIXED_SD)
        estimated = {name: self.places[name] for name in self.random}
        for curve in self.curves:
            place = self.places[curve.name]
            sd[place] = curve.free_sd
            if curve.width > curve.n_free:
                estimated[curve.name] = slice(place.start + curve.n_free, place.stop)
        for place in estimated.values():
            sd[place] = FIRST_SD
        sd[self.places["year"]] = YEAR_SD
        offset = np.log(self.sets["hooks"].to_numpy(float) / rate_per(self.sets))
        shaft = list(self.random.values())[-1] if self.random else np.empty(0, dtype=int)
        return Problem(self.x, offset, sd**-2, estimated, shaft)


def with_levels(dense: np.ndarray, factors: list[np.ndarray]) -> Columns:
    """These columns, and then one for each level of each factor."""
    cell = np.zeros(len(dense), dtype=int)
    for codes in factors:
        cell = pd.factorize(cell * (codes.max() + 1) + codes)[0]
    one_of_each = np.empty(cell.max() + 1, dtype=int)
    one_of_each[cell] = np.arange(len(cell))
    starts = np.cumsum([0, *(codes.max() + 1 for codes in factors)])
    columns = (np.column_stack([codes[one_of_each] for codes in factors]) + starts[:-1]).ravel()
    rows = np.arange(0, len(columns) + 1, len(factors))
    levels = sparse.csr_array((np.ones(len(columns)), columns, rows), shape=(len(rows) - 1, starts[-1]))
    return Columns(dense, levels, cell)


def _codes(values: pd.Series | np.ndarray) -> np.ndarray:
    return pd.factorize(values, sort=True, use_na_sentinel=False)[0]


def _smooth(name: str, spline: ThinPlate, points: np.ndarray) -> Curve:
    def fill(columns: np.ndarray) -> None:
        spline.fill(points, columns)
        columns[np.isnan(points).any(axis=1)] = 0

    return Curve(name, spline.n_linear, spline.width, fill)


def _season(months: np.ndarray) -> Curve:
    """The yearly wave, and two faster ones as far as the data ask for them."""
    angles = 2 * np.pi * np.outer(np.arange(13), [1, 1, 2, 2, 3, 3]) / 12
    waves = np.sin(angles + np.pi / 2 * (np.arange(6) % 2)) * (np.arange(13) > 0)[:, None]
    return Curve("season", 2, 6, lambda columns: np.copyto(columns, waves[np.nan_to_num(months).astype(int)]))
