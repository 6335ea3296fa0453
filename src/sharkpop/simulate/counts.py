"""Draw zero-truncated negative-binomial counts, by a route that shares nothing with the likelihood."""

import numpy as np
from scipy.optimize import brentq


def positive_counts(mu: np.ndarray, theta: float, rng: np.random.Generator) -> np.ndarray:
    """A negative binomial is a Poisson number of logarithmic-series clusters; a catch is at least one
    cluster."""
    rate = theta * np.log1p(mu / theta)
    first_arrival = -np.log1p(rng.random(len(mu)) * np.expm1(-rate))
    clusters = 1 + rng.poisson(np.maximum(rate - first_arrival, 0))
    owner = np.repeat(np.arange(len(mu)), clusters)
    return np.bincount(owner, rng.logseries((mu / (mu + theta))[owner]), minlength=len(mu))


def mu_for_mean(mean: float, theta: float) -> float:
    """The μ whose counts have this mean, given a catch."""
    return brentq(lambda mu: mu / -np.expm1(-theta * np.log1p(mu / theta)) - mean, 1e-12, mean)
