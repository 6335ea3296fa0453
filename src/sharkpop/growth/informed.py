"""A growth curve under normal priors on Linf and the length at birth (Smart and Grammer 2021).

A sample that lacks old or newborn animals cannot settle the ends of the curve, and the largest and smallest
animals known can. The fit is the posterior's mode, with its curvature as the covariance.
"""

from collections.abc import Mapping

import numpy as np
from scipy.optimize import least_squares

from sharkpop.equations.growth_curves import length_at_age, t0_from_birth
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.growth.fit import MIN_ANIMALS, AgeMeans, Curve, GrowthFit

Normals = Mapping[str, tuple[float, float]]
"""Means and standard deviations, in cm, under `linf` and `length_at_birth`."""
CONFLICT = 3


def prior_misses(priors: Normals, linf: np.ndarray, birth: np.ndarray) -> np.ndarray:
    """In standard deviations, a row a prior."""
    values = {"linf": linf, "length_at_birth": birth}
    return np.array([(values[name] - mean) / sd for name, (mean, sd) in priors.items()])


def fit_with_priors(
    age: np.ndarray, length: np.ndarray, model: str, lognormal: bool, priors: Normals
) -> GrowthFit:
    if len(age) < MIN_ANIMALS or len(np.unique(age)) < 3:
        raise TooFewData(f"this curve needs {MIN_ANIMALS} lengths at 3 ages")
    data = AgeMeans.of(age, np.log(length) if lognormal else length)

    def predict(x: np.ndarray, at: np.ndarray) -> np.ndarray:
        """From the logarithms of Linf's excess over the length at birth, the rate, and that length."""
        excess, k, birth = np.exp(x)
        return length_at_age(at, model, birth + excess, k, t0_from_birth(birth, birth + excess, k, model))

    def misses(x: np.ndarray) -> np.ndarray:
        expected = predict(x, data.age)
        return np.sqrt(data.n) * ((np.log(expected) if lognormal else expected) - data.mean)

    def residuals(x: np.ndarray, sigma: float) -> np.ndarray:
        return np.append(misses(x) / sigma, prior_misses(priors, np.exp(x[0]) + np.exp(x[2]), np.exp(x[2])))

    x, sigma = (
        np.log([length.max(), 1.5 / np.ptp(age), length.min()]),
        0.1 * (1 if lognormal else length.mean()),
    )
    for _ in range(4):
        best = least_squares(residuals, x, args=(sigma,), bounds=(-12, 12))
        x, rss = best.x, data.within + (misses(best.x) ** 2).sum()
        sigma = max(np.sqrt(rss / (len(age) - 3)), 1e-6)
    if np.linalg.cond(best.jac) > 1e6:
        raise NotEstimable("these ages and priors do not settle all of the curve's parameters")
    curve = Curve(model, 0.0, float(np.quantile(age[age > 0], 0.95, method="higher")), lognormal=lognormal)

    def working(x: np.ndarray) -> np.ndarray:
        first, last = np.log(predict(x, np.array([curve.tau1, curve.tau2])))
        return np.array([last, np.exp(x[1]), first])

    slopes = np.column_stack([(working(x + step) - working(x - step)) / 2e-6 for step in 1e-6 * np.eye(3)])
    covariance = slopes @ np.linalg.inv(best.jac.T @ best.jac) @ slopes.T
    return GrowthFit(curve, working(x), covariance, rss, len(age), length.max())


def describe_priors(fit: GrowthFit, priors: Normals) -> tuple[str, str]:
    """What they were, and any warning that the animals contradict them."""
    misses = prior_misses(priors, np.array(fit.estimates["linf"]), fit.length(np.array(0.0)))
    against = [name for name, miss in zip(priors, misses, strict=True) if abs(miss) > CONFLICT]
    return (
        "with priors: " + ", ".join(f"{name} {mean:g} ± {sd:g} cm" for name, (mean, sd) in priors.items()),
        f"the animals contradict the prior on {' and '.join(against)}; check its measure and unit"
        * bool(against),
    )
