"""Least-squares growth curves, with start values found from the data."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import least_squares
from scipy.special import stdtrit

from sharkpop.equations.growth_curves import SHAPE, Schnute
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import Row

MIN_ANIMALS = 10
LINF_BEYOND_LONGEST = 1.25
LINF_CV, CLOSE_CV, RATE_CV = 0.2, 0.05, 0.25
FAR = 1e4


@dataclass(frozen=True)
class Curve:
    """A model on the working scale (ln y₂, a, then ln y₁ and b where they are free)."""

    model: str
    tau1: float
    tau2: float
    length_at_birth: float | None = None
    lognormal: bool = False

    def schnute(self, working: np.ndarray) -> Schnute:
        """`working` has the parameters on its first axis."""
        with np.errstate(over="ignore"):
            y1, y2 = self.length_at_birth or np.exp(working[2]), np.exp(working[0])
        return Schnute(
            working[1], SHAPE[self.model] if self.model in SHAPE else working[3], y1, y2, self.tau1, self.tau2
        )

    def predict(self, working: np.ndarray, age: np.ndarray) -> np.ndarray:
        """On the scale of the errors."""
        curve = self.schnute(working)
        return curve.log_length(age) if self.lognormal else curve.length(age)

    def parameters(self, working: np.ndarray) -> dict[str, np.ndarray]:
        """The parameters that people quote."""
        curve = self.schnute(working)
        if self.model == "schnute":
            return {"a": curve.a, "b": curve.b, "y1": curve.y1, "y2": curve.y2}
        marks = curve.landmarks()
        if self.model != "von_bertalanffy":
            return {"linf": marks["y_inf"], "g": curve.a, "t_inflection": marks["tau_star"]}
        return {"linf": marks["y_inf"], "k": curve.a, "t0": marks["tau_0"]}


@dataclass(frozen=True)
class AgeMeans:
    """A sample reduced to what least squares needs: the count and mean at each distinct age."""

    age: np.ndarray
    n: np.ndarray
    mean: np.ndarray
    within: float

    @classmethod
    def of(cls, age: np.ndarray, response: np.ndarray) -> "AgeMeans":
        distinct, which, n = np.unique(age, return_inverse=True, return_counts=True)
        mean = np.bincount(which, response) / n
        return cls(distinct, n.astype(float), mean, float(((response - mean[which]) ** 2).sum()))


@dataclass(frozen=True)
class GrowthFit:
    curve: Curve
    working: np.ndarray
    working_covariance: np.ndarray
    rss: float
    n: int
    longest: float

    @cached_property
    def estimates(self) -> dict[str, float]:
        found = {name: float(value) for name, value in self.curve.parameters(self.working).items()}
        if np.isnan(list(found.values())).any():
            raise NotEstimable("length does not level off with age in this sample, so there is no Linf")
        return found

    @cached_property
    def covariance(self) -> np.ndarray:
        """Of the estimates; the same as a fit on their own scale gives."""
        steps = 1e-7 * np.eye(len(self.working))
        up, down = (
            np.array(list(self.curve.parameters(self.working[:, None] + s).values())) for s in (steps, -steps)
        )
        jacobian = (up - down) / 2e-7
        return jacobian @ self.working_covariance @ jacobian.T

    def length(self, age: np.ndarray) -> np.ndarray:
        return self.curve.schnute(self.working).length(age)

    @property
    def aicc(self) -> float:
        k = len(self.working) + 1
        return (
            self.n * (np.log(2 * np.pi * self.rss / self.n) + 1)
            + 2 * k
            + 2 * k * (k + 1) / max(self.n - k - 1, 1e-9)
        )

    def rows(self) -> list[Row]:
        estimates, half = self.estimates, stdtrit(self.n - len(self.working), 0.975)
        errors = dict(zip(estimates, np.sqrt(np.diag(self.covariance)), strict=True))
        state = linf_warning(estimates, errors, self.longest)
        return [
            {
                "parameter": name,
                "estimate": value,
                "se": errors[name],
                "lower": value - half * errors[name],
                "upper": value + half * errors[name],
                "n": self.n,
                **state,
            }
            for name, value in estimates.items()
        ]


def linf_warning(estimates: Mapping[str, float], errors: Mapping[str, float], longest: float) -> Row:
    """Linf is in doubt where it or the rate of approach to it is loosely known. Far beyond the sample, it
    must be known closely.

    The rate matters because a short run of ages can bend by chance, and give a low Linf with a small error.
    """
    if "linf" not in estimates:
        return {"status": "ok"}
    linf, se, rate = estimates["linf"], errors["linf"], "k" if "k" in estimates else "g"
    allowed = LINF_CV if linf <= LINF_BEYOND_LONGEST * longest else CLOSE_CV
    if se <= allowed * linf and errors[rate] <= RATE_CV * estimates[rate]:
        return {"status": "ok"}
    return {
        "status": "poorly_identified",
        "note": f"Linf is barely identified: {linf:.0f} cm (SE {se:.0f}) against a longest animal of "
        f"{longest:.0f} cm; "
        "the sample lacks old animals, so use the curve only over the ages sampled",
    }


def fit_growth(
    age: np.ndarray,
    length: np.ndarray,
    model: str = "von_bertalanffy",
    lognormal: bool = False,
    length_at_birth: float | None = None,
    reference_ages: tuple[float, float] | None = None,
    min_points: int = MIN_ANIMALS,
) -> GrowthFit:
    """Fit `von_bertalanffy`, `gompertz`, `logistic` or `schnute`. `length_at_birth` fixes the length at age
    0."""
    age, length = np.asarray(age, dtype=float), np.asarray(length, dtype=float)
    known = ~np.isnan(age + length)
    age, length = age[known], length[known]
    free = 3 + (model == "schnute") - (length_at_birth is not None)
    distinct = len(np.unique(age))
    if len(age) < max(min_points, free + 2) or distinct < max(free, 3):
        raise TooFewData(
            f"{len(age)} lengths at {distinct} ages, and this curve needs {max(min_points, free + 2)} "
            f"at {max(free, 3)} ages"
        )
    tau1, tau2 = reference_ages or (age.min(), np.quantile(age, 0.95, method="higher"))
    tau1 = 0.0 if length_at_birth else tau1
    curve = Curve(model, tau1, tau2 if tau2 > tau1 else max(age.max(), tau1 + 1), length_at_birth, lognormal)
    data = AgeMeans.of(age, np.log(length) if lognormal else length)

    def residuals(working: np.ndarray) -> np.ndarray:
        return np.sqrt(data.n) * np.nan_to_num(
            curve.predict(working, data.age) - data.mean, nan=FAR, posinf=FAR
        ).clip(-FAR, FAR)

    best = least_squares(
        residuals,
        _start(curve, age, length, free),
        jac="3-point",
        x_scale="jac",
        ftol=1e-13,
        xtol=1e-13,
        gtol=1e-13,
        max_nfev=400,
    )
    if not (best.status > 0 and np.isfinite(curve.predict(best.x, data.age)).all()):
        raise NotEstimable("the fit did not converge: these ages do not settle the curve's shape")
    youngest, oldest = curve.schnute(best.x).length(data.age[[0, -1]])
    if not oldest > youngest * (1 + 1e-6):
        raise NotEstimable("length does not increase with age in this sample")
    scale = np.linalg.norm(best.jac, axis=0)
    if scale.min() < 1e-6 * scale.max() or np.linalg.cond(best.jac / scale) > 1e6:
        raise NotEstimable("these ages do not settle all of the curve's parameters")
    rss = max(data.within + 2 * best.cost, 1e-300)
    return GrowthFit(
        curve,
        best.x,
        np.linalg.inv(best.jac.T @ best.jac) * rss / (len(age) - free),
        rss,
        len(age),
        length.max(),
    )


def _start(curve: Curve, age: np.ndarray, length: np.ndarray, free: int) -> np.ndarray:
    """Given a, von Bertalanffy's curve is linear in y₁ and y₂: take the best of a grid of a."""
    data = AgeMeans.of(age, length)
    best = (np.inf, np.zeros(4))
    for a in np.geomspace(0.02, 20, 25) / np.ptp(age):
        progress = np.expm1(-a * (data.age - curve.tau1)) / np.expm1(-a * (curve.tau2 - curve.tau1))
        x = np.column_stack([1 - progress, progress]) * np.sqrt(data.n)[:, None]
        ends = np.linalg.lstsq(x, data.mean * np.sqrt(data.n))[0]
        rss = ((x @ ends - data.mean * np.sqrt(data.n)) ** 2).sum()
        y1, y2 = np.log(np.maximum(ends, length.min() / 2))
        best = min(best, (rss, np.array([y2, a, y1, 1.0])), key=lambda candidate: candidate[0])
    return best[1][:free]


def with_birth_length(fit: GrowthFit) -> list[Row]:
    """Von Bertalanffy's curve quoted with its length at age 0 in place of t0."""
    linf, k, t0 = fit.estimates.values()
    fall = np.exp(k * t0)
    gradient = np.array([1 - fall, -linf * t0 * fall, -linf * k * fall])
    rows = fit.rows()
    l0, half = linf * (1 - fall), stdtrit(fit.n - len(fit.working), 0.975)
    if fit.curve.length_at_birth:
        return [
            *rows[:2],
            rows[2]
            | {
                "parameter": "l0",
                "estimate": fit.curve.length_at_birth,
                "se": np.nan,
                "lower": np.nan,
                "upper": np.nan,
            },
        ]
    se = np.sqrt(gradient @ fit.covariance @ gradient)
    return [
        *rows[:2],
        rows[2]
        | {"parameter": "l0", "estimate": l0, "se": se, "lower": l0 - half * se, "upper": l0 + half * se},
    ]
