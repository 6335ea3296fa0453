"""Catches that are weights or raised counts: a Poisson number of gamma-sized lots, so that zero is a value.

The variance is dispersion·μ^p with 1 < p < 2 (Tweedie; Dunn and Smyth 2005). Both are orthogonal to the mean,
so they are estimated between the Newton steps, by maximum likelihood on an even selection of the sets.
"""

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_wright_bessel

from sharkpop.assessment.families import Derivatives, Family
from sharkpop.rows import Row

MOST_SETS = 4000
POWERS = (1.05, 1.95)
REPLICATES = 49


class Tweedie(Family):
    name = "Tweedie"
    has_phi = False

    def __init__(self, catch: np.ndarray) -> None:
        super().__init__(catch)
        self.power, self.dispersion = 1.5, max(catch.var() / catch.mean() ** 1.5, 1e-6)
        self.unit = float(np.quantile(catch[catch > 0], 0.1))
        self._fitted_at = np.full(len(catch), np.inf)

    @property
    def informative(self) -> np.ndarray:
        return (self.catch > 0).astype(float)

    def derivatives(self, y: np.ndarray, w: np.ndarray, phi: float) -> Derivatives:
        p = self.power
        up, down = y * np.exp((1 - p) * w) / self.dispersion, np.exp((2 - p) * w) / self.dispersion
        return Derivatives(
            up.sum() / (1 - p) - down.sum() / (2 - p), up - down, (p - 1) * up + (2 - p) * down
        )

    def adapt(self, w: np.ndarray, lost_share: float) -> None:
        if np.abs(w - self._fitted_at).mean() < 0.01:
            return
        step = -(-len(w) // MOST_SETS)
        picks = np.lexsort((w, self.catch))[step // 2 :: step]
        y, mu, middle = self.catch[picks], np.exp(w[picks]), np.log(self.catch.mean())

        def cost(x: np.ndarray) -> float:
            """In p and the log of the squared CV at the mean catch, which hardly depend on each other."""
            return -log_density(y, mu, x[0], np.exp(x[1] + (2 - x[0]) * middle)).mean()

        start = np.array([self.power, np.log(self.dispersion) - (2 - self.power) * middle])
        self.power, scale = minimize(cost, start, bounds=[POWERS, (-9, 12)], tol=1e-7).x
        self.dispersion = np.exp(scale + (2 - self.power) * middle) / max(1 - lost_share, 0.5)
        self._fitted_at = w

    def uniform_residuals(self, w: np.ndarray, phi: float, rng: np.random.Generator) -> np.ndarray:
        """Each catch's rank among simulated ones, with ties broken at random."""
        rate, shape, scale = _lots(np.exp(w), self.power, self.dispersion)
        below, equal = np.zeros(len(w)), np.ones(len(w))
        for _ in range(REPLICATES):
            other = rng.gamma(shape * rng.poisson(rate), scale)
            below, equal = below + (other < self.catch), equal + (other == self.catch)
        return (below + rng.random(len(w)) * equal) / (REPLICATES + 1)

    def shape(self, phi: float) -> Row:
        return {"power": self.power, "dispersion": self.dispersion}


def _lots(mu: np.ndarray, p: float, dispersion: float) -> tuple[np.ndarray, float, np.ndarray]:
    """The mean number of lots, and the shape and scale of their size."""
    return mu ** (2 - p) / (dispersion * (2 - p)), (2 - p) / (p - 1), dispersion * (p - 1) * mu ** (p - 1)


def log_density(y: np.ndarray, mu: np.ndarray, p: float, dispersion: float) -> np.ndarray:
    rate, shape, scale = _lots(mu, p, dispersion)
    found, caught = -rate, y > 0
    size = y[caught] / scale[caught]
    found[caught] += log_wright_bessel(shape, 0, rate[caught] * size**shape) - size - np.log(y[caught])
    return found
