"""Growth curves. All are cases of Schnute's (1981), whose parameters stay well behaved where Linf does not.

    y(t) = [y₁ᵇ + (y₂ᵇ − y₁ᵇ)·(1 − e^(−a(t − τ₁)))/(1 − e^(−a(τ₂ − τ₁)))]^(1/b)

b = 1 is von Bertalanffy's curve with k = a, b = 0 Gompertz's and b = −1 the logistic. Lengths are in cm.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from sharkpop.errors import NotEstimable

Values = Any
"""A number or an array; arrays broadcast."""
SHAPE = {"von_bertalanffy": 1.0, "gompertz": 0.0, "logistic": -1.0}
NEAR_ZERO = 1e-30


def von_bertalanffy(age: Values, linf: Values, k: Values, t0: Values) -> Values:
    """L = Linf·(1 − e^(−k(t − t0)))."""
    return -linf * np.expm1(-k * (age - t0))


def growth_model(traits: Mapping[str, Any]) -> str:
    """Which curve a life history's linf, k and t0 belong to."""
    return model if isinstance(model := traits.get("growth_model"), str) else "von_bertalanffy"


def length_at_age(age: Values, model: str, linf: Values, k: Values, t0: Values) -> Values:
    """For Gompertz's curve and the logistic, k is the rate and t0 the age at the inflection."""
    if model == "von_bertalanffy":
        return von_bertalanffy(age, linf, k, t0)
    rest = np.exp(np.minimum(-k * (age - t0), 700))
    return linf * np.exp(-rest) if model == "gompertz" else linf / (1 + rest)


def age_at_length(
    length: Values, linf: Values, k: Values, t0: Values, model: str = "von_bertalanffy"
) -> Values:
    """The inverse curve; NaN at or above Linf, which is never reached."""
    share = np.where(length < linf, length / linf, np.nan)
    rest = (
        1 - share if model == "von_bertalanffy" else -np.log(share) if model == "gompertz" else 1 / share - 1
    )
    return t0 - np.log(rest) / k


def t0_from_birth(length_at_birth: Values, linf: Values, k: Values, model: str = "von_bertalanffy") -> Values:
    return -age_at_length(length_at_birth, linf, k, 0.0, model)


def longevity(k: float, halvings: float = 7.21) -> float:
    """halvings·ln 2/k: 7.21 reaches 99% of Linf (Fabens 1965, as Barreto 2015 states it), and 5 about 97%."""
    return halvings * np.log(2) / k


def _off_zero(value: Values) -> Values:
    """With expm1 and log1p the general case is exact this close to zero, so the other three need no code."""
    return np.where(np.abs(value) < NEAR_ZERO, NEAR_ZERO, value)


@dataclass(frozen=True)
class Schnute:
    a: Values
    b: Values
    y1: Values
    y2: Values
    tau1: float
    tau2: float

    def _rise(self, age: Values) -> np.ndarray:
        """(y/y₁)ᵇ − 1. Samplers ask for millions of these, so the work is done in one array."""
        a, b = _off_zero(self.a), _off_zero(self.b)
        scale = np.expm1(b * np.log(self.y2 / self.y1)) / np.expm1(-a * (self.tau2 - self.tau1))
        rise = np.empty(np.broadcast(scale, age).shape)
        np.expm1(np.multiply(a, self.tau1 - age, out=rise), out=rise)
        return np.multiply(rise, scale, out=rise)

    def log_length(self, age: Values) -> Values:
        """NaN at ages where the curve does not exist."""
        with np.errstate(all="ignore"):
            log = self._rise(age)
            np.log1p(log, out=log)
            log *= 1 / _off_zero(self.b)
            log += np.log(self.y1)
            return log

    def length(self, age: Values) -> Values:
        with np.errstate(all="ignore"):
            if np.ndim(self.b) == 0 and abs(self.b) == 1:  # von Bertalanffy and logistic need no logarithm
                ratio = self._rise(age)
                ratio += 1
                ratio[ratio < 0] = np.nan
                return self.y1 * ratio if self.b > 0 else self.y1 / ratio
            log = self.log_length(age)
            return np.exp(log, out=log)

    def region(self) -> np.ndarray:
        """Which of Schnute's eight regions of the (a, b) plane each curve is in."""
        a, b = np.asarray(self.a), np.asarray(self.b)
        c = -b * np.log(self.y2 / self.y1) / (self.tau2 - self.tau1)
        return np.select(
            [
                (a > 0) & (b > 0) & (b < 1),
                (a > 0) & (b >= 1),
                (a > c) & (b > 1),
                (a > c) & (b > 0),
                b >= 0,
                a <= 0,
                a <= c,
            ],
            [1, 2, 3, 4, np.where(a > c, 8, 5), 6, 7],
            8,
        )

    def landmarks(self) -> dict[str, np.ndarray]:
        """The age at length zero, the inflection's age and length, and the asymptote; NaN where there is
        none."""
        a, b = _off_zero(self.a), _off_zero(self.b)
        with np.errstate(all="ignore"):
            # (y/y₁)ᵇ = 1 + b·h·(1 − e^(−a(t − τ₁)))
            h = np.expm1(b * np.log(self.y2 / self.y1)) / b / -np.expm1(-a * (self.tau2 - self.tau1))
            tau_star = self.tau1 + np.log(h / (1 + b * h)) / a
            found = {
                "tau_0": np.where(b > NEAR_ZERO, self.tau1 - np.log1p(1 / (b * h)) / a, np.nan),
                "tau_star": tau_star,
                "y_star": self.length(tau_star),
                "y_inf": np.where(a > NEAR_ZERO, self.y1 * np.exp(np.log1p(b * h) / b), np.nan),
            }
        turns = np.isin(self.region(), (1, 3, 8)) & (np.abs(a) > NEAR_ZERO)
        found |= {name: np.where(turns, found[name], np.nan) for name in ("tau_star", "y_star")}
        return {name: np.where(np.isfinite(value), value, np.nan) for name, value in found.items()}


def maturity_from_curve(
    length: float, linf: float, k: float, t0: float, model: str = "von_bertalanffy"
) -> float:
    if length >= linf:
        raise NotEstimable(
            f"the length at maturity ({length:g} cm) is at or above Linf ({linf:.1f} cm); check its "
            "measure and unit"
        )
    if (age := float(age_at_length(length, linf, k, t0, model))) <= 0:
        raise NotEstimable(
            f"the length at maturity ({length:g} cm) is below the length at birth; check its measure and unit"
        )
    return age
