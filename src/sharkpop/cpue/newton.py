"""Newton's method with the last parameter, φ, held within 0 to 1."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.linalg import lapack

from sharkpop.errors import NotEstimable

ITERATIONS = 200
GAIN = 1e-9
ROUNDING = 1e-5


@dataclass
class Point:
    x: np.ndarray
    value: float
    gradient: np.ndarray
    information: np.ndarray | None = None
    """Minus the Hessian. Where a function leaves it out, `maximise` carries it along by BFGS."""


def _solve(information: np.ndarray, gradient: np.ndarray) -> np.ndarray:
    """A step uphill, even where the surface is not concave."""
    scale = 1 / np.sqrt(np.maximum(np.abs(np.diag(information)), 1e-12))
    scaled = information * np.outer(scale, scale)
    root, not_concave = lapack.dpotrf(scaled)
    if not not_concave and np.diag(root).min() > 1e-4:
        return scale * lapack.dpotrs(root, scale * gradient)[0]
    values, vectors = np.linalg.eigh(scaled)
    return scale * (vectors @ (vectors.T @ (scale * gradient) / np.maximum(np.abs(values), 1e-10)))


def newton_step(point: Point, hold_phi: bool = False) -> np.ndarray:
    information, gradient, phi = point.information, point.gradient, point.x[-1]
    assert information is not None
    move = 0.0
    if not hold_phi:
        step = _solve(information, gradient)
        if 0 <= phi + step[-1] <= 1:
            return step
        move = float(np.clip(phi + step[-1], 0, 1) - phi)
    step = np.append(_solve(information[:-1, :-1], gradient[:-1] - information[:-1, -1] * move), move)
    return step if not move or step @ gradient > 0 else newton_step(point, hold_phi=True)


def advance(evaluate: Callable[[np.ndarray], Point], point: Point, step: np.ndarray) -> Point | None:
    """A higher point along the step; nothing where the top is within rounding."""
    gain = step @ point.gradient
    if gain < GAIN:
        return None
    step = step / max(1, np.abs(step).max() / 5)
    for _ in range(40):
        x = point.x + step
        x[-1] = np.clip(np.round(x[-1], 14), 0, 1)
        with np.errstate(all="ignore"):
            trial = evaluate(x)
        if trial.value > point.value and np.isfinite(trial.gradient).all():
            return trial
        if gain < ROUNDING:
            return None
        step /= 2
    raise NotEstimable("the likelihood could not be raised further, though it is not at a maximum")


def maximise(
    evaluate: Callable[[np.ndarray], Point],
    point: Point,
    hold_phi: bool = False,
    until: Callable[[Point], bool] | None = None,
) -> Point:
    for _ in range(ITERATIONS):
        if until and until(point):
            return point
        trial = advance(evaluate, point, newton_step(point, hold_phi))
        if trial is None:
            return point
        if trial.information is None:
            trial.information = _bfgs(point, trial)
        point = trial
    raise NotEstimable(f"the fit did not converge in {ITERATIONS} steps")


def _bfgs(old: Point, new: Point) -> np.ndarray:
    assert old.information is not None
    step, change = new.x - old.x, old.gradient - new.gradient
    expected = old.information @ step
    if step @ change <= 0 or abs(step @ expected) < 1e-300:
        return old.information
    return (
        old.information
        + np.outer(change, change) / (step @ change)
        - np.outer(expected, expected) / (step @ expected)
    )


def covariance(information: np.ndarray, free: np.ndarray) -> np.ndarray:
    """The inverse of the information about the free parameters; zero for those held at a bound."""
    block = information[np.ix_(free, free)]
    diagonal = np.diag(block)
    if (diagonal <= 0).any() or np.linalg.eigvalsh(block / np.sqrt(np.outer(diagonal, diagonal)))[0] < 1e-12:
        raise NotEstimable("the likelihood is flat in some direction, so there are no standard errors")
    inverse = np.zeros_like(information)
    inverse[np.ix_(free, free)] = np.linalg.inv(block)
    return inverse
