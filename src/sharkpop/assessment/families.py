"""The distributions that an index can give to a set's catch.

Each has one shape parameter φ from 0 to 1, as `cpue.newton` expects, and a linear predictor w that differs
from ln μ by at most a constant.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import betainc

from sharkpop.cpue.likelihood import CountTerms, Kernel, exceedance, theta_of
from sharkpop.rows import Row

LEAST_ALPHA, MOST_ALPHA = 1e-5, 1e4


class Derivatives(NamedTuple):
    """Of the log-likelihood of some sets. Informations are minus second derivatives, or their means."""

    value: float
    score: np.ndarray
    weight: np.ndarray
    cross: np.ndarray | float = 0.0
    """Each set's information about w and φ together."""
    phi_score: float = 0.0
    phi_information: float = 0.0


class Family:
    name = ""
    has_phi = True
    unit = 1.0
    """The least that a set can add to the catch."""

    def __init__(self, catch: np.ndarray) -> None:
        self.catch = catch

    @property
    def informative(self) -> np.ndarray:
        """How many separate events each set's catch stands for."""
        return self.catch

    @property
    def excess(self) -> np.ndarray:
        """The part of each catch that goes to zero with the rate."""
        return self.catch

    def derivatives(self, y: np.ndarray, w: np.ndarray, phi: float) -> Derivatives:
        raise NotImplementedError

    def from_counts(self, phi: float) -> tuple[float, float, float]:
        """What `derivatives` leaves out, since it does not depend on w: value, score and information."""
        return 0.0, 0.0, 0.0

    def adapt(self, w: np.ndarray, lost_share: float) -> None:
        """Estimate what Newton's method leaves alone, given the share of the sets' freedom that w took."""

    def uniform_residuals(self, w: np.ndarray, phi: float, rng: np.random.Generator) -> np.ndarray:
        """Where each catch falls in its distribution: uniform if that is right (Dunn and Smyth 1996)."""
        above, at_least = (self._exceedance(y, w, phi) for y in (self.catch, self.catch - 1))
        return 1 - above - rng.random(len(w)) * (at_least - above)

    def _exceedance(self, y: np.ndarray, w: np.ndarray, phi: float) -> np.ndarray:
        raise NotImplementedError

    def shape(self, phi: float) -> Row:
        return {"theta": theta_of(phi)}


class NegativeBinomial(Family):
    """Variance μ + αμ², with α = 1/θ close to φ/(1 − φ) but short of zero and of infinity."""

    name = "negative binomial"

    def __init__(self, catch: np.ndarray) -> None:
        super().__init__(catch)
        self._count_terms = CountTerms(catch + 1)  # its sum then runs over j < y

    @staticmethod
    def _alpha(phi: float) -> tuple[float, float]:
        """α and its derivative."""
        end = 1 + 1 / MOST_ALPHA
        return LEAST_ALPHA + phi / (end - phi), end / (end - phi) ** 2

    def derivatives(self, y: np.ndarray, w: np.ndarray, phi: float) -> Derivatives:
        alpha, slope = self._alpha(phi)
        mu = np.exp(w)
        spread, d = np.log1p(alpha * mu), 1 / (1 + alpha * mu)
        q, size = mu * d, 1 + alpha * y
        gap = (spread.sum() / alpha - q.sum()) / alpha
        return Derivatives(
            y @ (w - spread) - spread.sum() / alpha,
            (y - mu) * d,
            size * q * d,
            phi_score=slope * (gap - y @ q),
            phi_information=slope**2 * (2 * gap - (size * q) @ q) / alpha,
        )

    def from_counts(self, phi: float) -> tuple[float, float, float]:
        alpha, slope = self._alpha(phi)
        value, first, second = self._count_terms(alpha)
        return value, slope * first, -(slope**2) * second

    def _exceedance(self, y: np.ndarray, w: np.ndarray, phi: float) -> np.ndarray:
        alpha = self._alpha(phi)[0]
        odds = alpha * np.exp(w)
        return np.where(y < 0, 1, betainc(np.maximum(y, 0) + 1, 1 / alpha, odds / (1 + odds)))

    def shape(self, phi: float) -> Row:
        return {"theta": 1 / self._alpha(phi)[0] if phi > 0 else np.inf}


class Truncated(Family):
    """The thesis's zero-truncated negative binomial, for the sets with a catch.

    Its observed information about a set can be negative, so the expected one is used. Both second
    derivatives are linear in the count, as the score is, which gives their means.
    """

    name = "zero-truncated negative binomial"

    def __init__(self, catch: np.ndarray) -> None:
        super().__init__(catch)
        self._count_terms = CountTerms(catch)

    @property
    def excess(self) -> np.ndarray:
        return self.catch - 1

    informative = excess

    def derivatives(self, y: np.ndarray, w: np.ndarray, phi: float) -> Derivatives:
        kernel = Kernel(y, w, phi)
        first, cross, second = kernel.in_phi()
        surprise = kernel.q * kernel.w
        return Derivatives(
            kernel.value.sum(),
            kernel.w,
            np.maximum(-kernel.ww - phi * surprise, 1e-12),
            -cross - surprise,
            first.sum(),
            -second.sum(),
        )

    def from_counts(self, phi: float) -> tuple[float, float, float]:
        value, first, second = self._count_terms(phi)
        return value, first, -second

    def _exceedance(self, y: np.ndarray, w: np.ndarray, phi: float) -> np.ndarray:
        return exceedance(y, w, phi)
