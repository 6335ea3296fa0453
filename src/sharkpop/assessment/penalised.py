"""Smooths and crossed random intercepts on the Newton steps of `cpue.newton`.

Every coefficient has a normal prior about zero. Between Newton steps, the variance of each smooth and of each
random factor is moved to the top of the Laplace approximation to the restricted likelihood, by the update of
Wood and Fasiolo (2017): the sum of squared coefficients over their effective number.

A fit at the mode takes a small group's effect as known. That overrates θ, and overrates the years with few
sharks against those with many. So each set's likelihood is averaged at one standard error to either side of
its effect, which is the Laplace approximation's own correction to first order.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from sharkpop.assessment.arrow import Arrow, Columns, Solved
from sharkpop.assessment.families import Family
from sharkpop.cpue.fit import BLOCK
from sharkpop.cpue.newton import ITERATIONS, Point, advance
from sharkpop.errors import NotEstimable

VARIANCES = (1e-6, 25.0)
FIRST_PHIS = (0.5, 0.8, 0.95, 0.99)
"""Started with too little dispersion, the random effects take it up, and are slow to give it back."""
LONGEST_STRIDE = 16
LEAST_PACE = 0.1
STALE = 0.03
"""How far the weights may move before the information, the costly part, is worked out again."""
SETTLED = 0.01
"""Twice the log-likelihood that a step would gain: no estimate is then a tenth of its error away."""


@dataclass(frozen=True)
class Problem:
    x: Columns
    offset: np.ndarray
    precision: np.ndarray
    """Of each coefficient's prior; a first guess for those that are `estimated`."""
    estimated: Mapping[str, slice]
    shaft: np.ndarray
    """Each set's group in the factor whose columns come last; empty where there is no random factor."""


@dataclass(frozen=True)
class PenalisedFit:
    beta: np.ndarray
    phi: float
    sd: dict[str, float]
    arrow: Arrow
    solved: Solved
    with_phi: np.ndarray
    """How the coefficients and then φ move as φ moves by its standard error."""

    @property
    def covariance(self) -> np.ndarray:
        """Of all coefficients but the shaft's."""
        lean = self.with_phi[: self.solved.size]
        return self.solved.covariance + np.outer(lean, lean)

    def draw(self, rng: np.random.Generator) -> tuple[np.ndarray, float]:
        """Coefficients and φ from their posterior."""
        solved = self.solved
        head = np.linalg.solve(np.linalg.cholesky(solved.head).T, rng.standard_normal(solved.size))
        noise = np.append(0 * head, np.sqrt(solved.shaft) * rng.standard_normal(len(solved.shaft)))
        move = self.with_phi * rng.standard_normal()
        return self.beta + solved.unfold(head, noise) + move[:-1], float(np.clip(self.phi + move[-1], 0, 1))


class _Likelihood:
    """The penalised log-likelihood of (β, φ). It keeps the information at the last point it was asked for."""

    def __init__(self, problem: Problem, family: Family, catch: np.ndarray) -> None:
        self.problem, self.family, self.catch = problem, family, catch
        self.spread, self._beta = np.zeros(len(catch)), np.empty(0)
        self.weight, self.cross = np.empty(len(catch)), np.empty(len(catch))

    def __call__(self, parameters: np.ndarray, precision: np.ndarray, trial: bool = False) -> Point:
        """A `trial` is only compared with another point, so its gradient is left as the sets' scores."""
        beta, phi = parameters[:-1], parameters[-1]
        if not np.array_equal(beta, self._beta):
            self._beta, self.w = beta.copy(), self.problem.x.times(beta) + self.problem.offset
        value, phi_score, self.phi_information = self.family.from_counts(phi)
        score = np.empty(len(self.w))
        for start in range(0, len(score), BLOCK):
            rows = slice(start, start + BLOCK)
            low, high = (
                self.family.derivatives(self.catch[rows], self.w[rows] + side * self.spread[rows], phi)
                for side in (-1, 1)
            )
            mean = [(a + b) / 2 for a, b in zip(low, high, strict=True)]
            score[rows], self.weight[rows], self.cross[rows] = mean[1:4]
            value, phi_score = value + mean[0], phi_score + mean[4]
            self.phi_information += mean[5]
        gradient = np.append(score if trial else self.problem.x.summed(score) - precision * beta, phi_score)
        return Point(parameters, value - precision @ beta**2 / 2, gradient)


class _Variances:
    """The priors' precisions. An update that keeps pointing the same way is lengthened, since it creeps
    where the data say little."""

    def __init__(self, problem: Problem) -> None:
        self.precision, self.places = problem.precision.copy(), problem.estimated
        self._strides = dict.fromkeys(self.places, 0.0)

    def update(self, solved: Solved, point: Point) -> float:
        """Change the precisions, and the point with them. Returns about twice what that gains."""
        beta, before, gain = point.x[:-1], self.precision.copy(), 0.0
        mode = beta + solved.solve(point.gradient[:-1])
        for name, place in self.places.items():
            old, squares = before[place.start], mode[place] @ mode[place] + 1e-300
            effective = max(place.stop - place.start - old * solved.total_variance(place), 1e-9)
            move, last = np.log(old * squares / effective), self._strides[name]
            stride = (
                min(2 * abs(last), LONGEST_STRIDE, max(1 / abs(move + 1e-300), 1)) if last * move > 0 else 1
            )
            self._strides[name] = np.copysign(stride, move)
            self.precision[place] = new = 1 / np.clip(np.exp(stride * move) / old, *VARIANCES)
            gain += (old * squares - effective) * np.log(old / new) / 2
        point.value -= (self.precision - before) @ beta**2 / 2
        point.gradient[:-1] -= (self.precision - before) * beta
        return gain

    def sd(self) -> dict[str, float]:
        return {name: self.precision[place.start] ** -0.5 for name, place in self.places.items()}


def fit_penalised(problem: Problem, family: Family, catch: np.ndarray, start: np.ndarray) -> PenalisedFit:
    """`catch` is the family's, or nearly: it may be smoothed to keep an estimate finite."""
    likelihood, variances = _Likelihood(problem, family, catch), _Variances(problem)
    precision, n_shaft = variances.precision, problem.shaft.max(initial=-1) + 1
    shapes = [np.append(start, phi) for phi in (FIRST_PHIS if family.has_phi else FIRST_PHIS[:1])]
    parameters = max(shapes, key=lambda at: likelihood(at, precision, trial=True).value)
    weight = np.zeros(len(catch))
    gain, step, pace = np.inf, np.zeros(len(parameters)), 1.0
    for _ in range(ITERATIONS):
        point = likelihood(parameters, precision)
        if np.mean(np.abs(likelihood.weight - weight) / (likelihood.weight + 1e-300)) > STALE:
            weight = likelihood.weight.copy()
            arrow = Arrow.of(problem.x, weight, n_shaft)
            solved = Solved(arrow, precision)
        moved = np.inf if problem.estimated else 0
        if moved and gain < max(len(catch) / 10, 20):  # far from the top, the variances would be guesses
            moved, solved = variances.update(solved, point), Solved(arrow, precision)
        overshot, last_gain = step @ point.gradient < 0, gain
        step, with_phi = _step(point, solved, likelihood)
        gain = step @ point.gradient
        if max(gain, moved) < SETTLED and np.isfinite(last_gain):
            break
        # Weights, variances and estimates feed each other, and with few data can go round in circles.
        pace = max(pace / 2, LEAST_PACE) if overshot and gain > last_gain / 2 else min(1.1 * pace, 1)
        parameters = (
            advance(partial(likelihood, precision=precision, trial=True), point, pace * step) or point
        ).x
        in_head = solved.size - precision[: solved.size] @ np.diag(solved.covariance)
        variance = in_head / weight.sum() + (1 / solved.shaft[problem.shaft] if n_shaft else 0)
        likelihood.spread += pace * (np.sqrt(variance) - likelihood.spread)
        family.adapt(likelihood.w, (in_head + (arrow.shaft / solved.shaft).sum()) / len(catch))
    else:
        raise NotEstimable(f"the fit did not converge in {ITERATIONS} steps")
    arrow = Arrow.of(problem.x, likelihood.weight, n_shaft)
    solved = Solved(arrow, precision)
    step, with_phi = _step(point, solved, likelihood)
    return PenalisedFit(
        parameters[:-1] + step[:-1], float(parameters[-1]), variances.sd(), arrow, solved, with_phi
    )


def _step(point: Point, solved: Solved, likelihood: _Likelihood) -> tuple[np.ndarray, np.ndarray]:
    """Newton's step, and `PenalisedFit.with_phi`."""
    gradient, phi, has_phi = point.gradient[:-1], point.x[-1], likelihood.family.has_phi
    cross = likelihood.problem.x.summed(likelihood.cross) if likelihood.cross.any() else 0 * gradient
    lean = solved.solve(cross)
    left = max(abs(likelihood.phi_information - cross @ lean), 1e-9)
    move = np.clip(phi + (point.gradient[-1] - lean @ gradient) / left, 0, 1) - phi if has_phi else 0.0
    return (
        np.append(solved.solve(gradient) - lean * move, move),
        np.append(-lean, 1) * min(left**-0.5, 0.5) * (has_phi and 0 < phi < 1),
    )
