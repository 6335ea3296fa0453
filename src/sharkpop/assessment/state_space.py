"""The trend: a random walk with drift under all of a species' series (Winker, Pacoureau and Sherley 2020).

    x(t + 1) = x(t) + r + d(phase) + e(t),    d ~ N(0, ω²),    e ~ N(0, σ²)
    ln I(t, i) = x(t) + ln q(i) + noise,    with the series' own covariance plus τ²

Priors are flat on x(1), r and each q, and Gamma(0.001, 0.001) on 1/σ² and 1/τ²; σ is held back above 0.5.
Given ω, σ and τ all is Gaussian, so a grid over them, weighted by the marginal likelihood, is the posterior.

Two things differ from JARA. Steps are not cut off at a halving, since that would pass a collapse off as
noise. And phases are times of different fishing, so each may have a drift of its own: a short phase would
otherwise be given the trend of a long one.
"""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import block_diag, helmert

from sharkpop.assessment.series import Series
from sharkpop.assessment.sparse_years import SparseYears
from sharkpop.errors import TooFewData
from sharkpop.study.settings import Phases

SIGMAS, TAUS = np.geomspace(0.01, 2, 24), np.geomspace(0.01, 5, 48)
OMEGAS = np.array([0, 0.07, 0.2])
DRIFT_VARIANCE = 100.0
LEAST_FREEDOM = 2
ROUNDS, SETTLED = 30, 0.02


def _log_prior(sigmas: np.ndarray) -> np.ndarray:
    sigma, tau = (-0.002 * np.log(sd) - 0.001 / sd**2 for sd in (sigmas, TAUS))
    return (sigma - (np.log(np.maximum(sigmas / 0.5, 1)) / 0.2) ** 2 / 2)[:, None] + tau


class Walk:
    """The posterior, worked on contrasts within each series, which are free of x(1) and of every q."""

    def __init__(self, series: Sequence[Series], phases: Phases) -> None:
        observed = np.concatenate([one.years for one in series])
        if len(observed) - len(series) - 1 < LEAST_FREEDOM or len(set(observed)) < LEAST_FREEDOM + 2:
            raise TooFewData(
                f"{len(set(observed))} years in {len(series)} series cannot tell a trend from good and bad "
                f"years; one series needs {LEAST_FREEDOM + 2}, and each further one a year more"
            )
        self.years = np.arange(observed.min(), observed.max() + 1)
        self._contrasts = block_diag(*(helmert(len(one.years)) for one in series))
        self._steps = self._contrasts @ (observed[:, None] > self.years[:-1])
        inside = [
            (self.years[1:] >= first) & (self.years[1:] <= (last or np.inf))
            for first, last in phases.values()
        ]
        self._phases = np.array([steps for steps in inside if 0 < steps.sum() < len(steps)], dtype=float)
        self._phases = self._phases.reshape(-1, len(self.years) - 1)
        self._omega, self._sigma = (
            grid.ravel() for grid in np.meshgrid(OMEGAS if self._phases.size else [0], SIGMAS)
        )
        logs = np.concatenate([one.logs for one in series])
        covariance = block_diag(*(one.covariance for one in series))
        sparse = SparseYears(series)
        for _ in range(ROUNDS):
            self._weigh(logs + sparse.shift, covariance + np.diag(sparse.extra_variance))
            if not sparse.places.size or sparse.refine(*self._left_out(sparse.places)) < SETTLED:
                break

    def _weigh(self, logs: np.ndarray, covariance: np.ndarray) -> None:
        """τ only adds to the eigenvalues, so each ω and σ take one decomposition."""
        self._data, self._noise = self._contrasts @ logs, self._contrasts @ covariance @ self._contrasts.T
        self._priors = DRIFT_VARIANCE + np.multiply.outer(self._omega**2, self._phases.T @ self._phases)
        self._priors += np.multiply.outer(self._sigma**2, np.eye(len(self.years) - 1))
        values, self._vectors = np.linalg.eigh(self._noise + self._steps @ self._priors @ self._steps.T)
        self._variances = values[:, None] + TAUS[:, None] ** 2
        self._rotated = (self._data @ self._vectors)[:, None]
        cost = (np.log(self._variances) + self._rotated**2 / self._variances).sum(axis=2) / 2
        weights = np.exp((log_weights := _log_prior(self._sigma) - cost) - log_weights.max())
        self._weights = weights / weights.sum()

    def _left_out(self, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """How far from each of these values all the others would put it, and the variance of that."""
        loadings = self._vectors.transpose(0, 2, 1) @ self._contrasts[:, places]
        variance = 1 / ((1 / self._variances) @ loadings**2)
        gap = -variance * ((self._rotated / self._variances) @ loadings)
        mean = np.tensordot(self._weights, gap, 2)
        return mean, np.tensordot(self._weights, variance + (gap - mean) ** 2, 2)

    def draw(self, n: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Paths of x from zero, a row each, with their σ and τ. Each is a draw from the prior, corrected by
        what its own simulated data miss."""
        cell = np.sort(rng.choice(self._weights.size, n, p=self._weights.ravel()))
        row, column = np.divmod(cell, len(TAUS))
        values, vectors = np.linalg.eigh(self._noise)
        size = n, len(self._data)
        steps = self._sigma[row, None] * rng.standard_normal((n, len(self.years) - 1))
        steps += self._omega[row, None] * rng.standard_normal((n, len(self._phases))) @ self._phases
        steps += np.sqrt(DRIFT_VARIANCE) * rng.standard_normal((n, 1))
        noise = (rng.standard_normal(size) * np.sqrt(values.clip(0) + TAUS[column, None] ** 2)) @ vectors.T
        missed = self._data - steps @ self._steps.T - noise
        for i in np.unique(row):
            rows = slice(*np.searchsorted(row, [i, i + 1]))
            pull = (missed[rows] @ self._vectors[i] / self._variances[i, column[rows]]) @ (
                self._vectors[i].T @ self._steps
            )
            steps[rows] += pull @ self._priors[i]
        return np.column_stack([np.zeros(n), steps.cumsum(axis=1)]), self._sigma[row], TAUS[column]
