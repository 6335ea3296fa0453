"""Fit a zero-truncated negative-binomial regression by Newton's method with the analytic Hessian."""

from dataclasses import dataclass

import numpy as np

from sharkpop.cpue.likelihood import CountTerms, Kernel, theta_of
from sharkpop.cpue.newton import Point, covariance, maximise
from sharkpop.cpue.separation import Support, find_support

THETA_BOUNDARY = 1e-4
BLOCK = 8192  # sets at a time, so that the work stays in the processor's cache at any size


@dataclass(frozen=True)
class Fit:
    """Coefficients on w = ln μ + ln(1 + 1/θ), which differs from ln μ only in its intercept."""

    beta: np.ndarray
    phi: float
    covariance: np.ndarray
    """Of the coefficients and then φ = 1/(1 + θ)."""
    loglik: float
    support: Support

    @property
    def theta(self) -> float:
        return theta_of(self.phi)

    @property
    def theta_se(self) -> float:
        return (
            np.sqrt(self.covariance[-1, -1]) / self.phi**2
            if THETA_BOUNDARY <= self.theta < np.inf
            else np.nan
        )

    @property
    def has_rate(self) -> bool:
        """Whether μ is identified: at θ → 0 it is not."""
        return self.theta >= THETA_BOUNDARY

    def estimate(self, contrast: np.ndarray, covariance: np.ndarray | None = None) -> tuple[float, float]:
        """A combination of the coefficients with its standard error; NaN where the data do not identify
        it."""
        if not self.support.estimable(contrast):
            return np.nan, np.nan
        covariance = self.covariance if covariance is None else covariance
        return contrast @ self.beta, np.sqrt(max(contrast @ covariance[:-1, :-1] @ contrast, 0))


def fit_truncated_nb(
    x: np.ndarray,
    counts: np.ndarray,
    offset: np.ndarray,
    theta: float | None = None,
    start: np.ndarray | None = None,
) -> Fit:
    """Maximise the likelihood of positive counts, for a design `x` with an intercept and columns of like
    scale.

    `theta` holds θ at a value. `start` is the coefficients and then φ.
    """
    counts = np.asarray(counts, dtype=float)
    if not ((counts >= 1) & (counts % 1 == 0)).all():
        raise ValueError("zero-truncated counts are whole numbers of at least 1")
    return fit_within(find_support(x, counts), x, counts, offset, theta, start)


def fit_within(
    support: Support,
    x: np.ndarray,
    counts: np.ndarray,
    offset: np.ndarray,
    theta: float | None = None,
    start: np.ndarray | None = None,
) -> Fit:
    x, counts, offset = support.reduce(x), counts[support.rows], offset[support.rows]
    count_terms = CountTerms(counts)

    def evaluate(parameters: np.ndarray) -> Point:
        return _evaluate(parameters, x, counts, offset, count_terms)

    first = _start(x, counts, offset) if start is None else np.append(support.basis.T @ start[:-1], start[-1])
    if theta is not None:
        first[-1] = 1 / (1 + theta)
    best = maximise(evaluate, evaluate(first), hold_phi=theta is not None)
    assert best.information is not None
    free = np.append(np.ones(x.shape[1], dtype=bool), theta is None and 0 < best.x[-1] < 1)
    return expanded(best.x, covariance(best.information, free), best.value, support)


def expanded(parameters: np.ndarray, reduced_covariance: np.ndarray, loglik: float, support: Support) -> Fit:
    """A fit in the support's basis, put back on the design's own columns."""
    p, r = support.basis.shape
    back = np.zeros((p + 1, r + 1))
    back[:p, :r], back[p, r] = support.basis, 1
    return Fit(
        support.basis @ parameters[:-1],
        float(parameters[-1]),
        back @ reduced_covariance @ back.T,
        loglik,
        support,
    )


def _start(x: np.ndarray, counts: np.ndarray, offset: np.ndarray) -> np.ndarray:
    """Least squares on log counts, shifted so that the mean count is right."""
    response = np.log(counts - 0.5) - offset
    beta = np.linalg.solve(x.T @ x, x.T @ response)
    shift = np.log(2 * (counts - 1).sum() / np.exp(x @ beta + offset).sum())
    return np.append(np.linalg.solve(x.T @ x, x.T @ (response + shift)), 0.5)


def _evaluate(
    parameters: np.ndarray, x: np.ndarray, counts: np.ndarray, offset: np.ndarray, count_terms: CountTerms
) -> Point:
    beta, phi = parameters[:-1], parameters[-1]
    gradient, hessian = np.zeros(len(parameters)), np.zeros((len(parameters), len(parameters)))
    value, gradient[-1], hessian[-1, -1] = count_terms(phi)
    for start in range(0, len(counts), BLOCK):
        rows = slice(start, start + BLOCK)
        block = x[rows]
        kernel = Kernel(counts[rows], block @ beta + offset[rows], phi)
        first, cross, second = kernel.in_phi()
        value += kernel.value.sum()
        gradient += np.append(kernel.w @ block, first.sum())
        hessian[:-1, :-1] += (block.T * kernel.ww) @ block
        hessian[-1] += np.append(cross @ block, second.sum())
    hessian[:, -1] = hessian[-1]
    return Point(parameters, value, gradient, -hessian)


def cluster_influence(
    fit: Fit, x: np.ndarray, counts: np.ndarray, offset: np.ndarray, cluster: np.ndarray, n_clusters: int = 0
) -> np.ndarray:
    """How far each cluster, numbered from 0, pulls the coefficients and φ: a column a cluster."""
    rows = fit.support.rows
    x, counts, cluster = x[rows], counts[rows], cluster[rows]
    kernel = Kernel(counts, x @ fit.beta + offset[rows], fit.phi)
    j = np.arange(counts.max() - 1)
    from_counts = np.concatenate([[0, 0], np.cumsum(j / (1 + j * fit.phi))])[counts.astype(int)]
    scores = [*(column * kernel.w for column in x.T), kernel.in_phi()[0] + from_counts]
    return fit.covariance @ np.array([np.bincount(cluster, score, n_clusters) for score in scores])


def clustered_covariance(
    fit: Fit, x: np.ndarray, counts: np.ndarray, offset: np.ndarray, cluster: np.ndarray
) -> np.ndarray:
    """The sandwich covariance, with scores summed within clusters, times G/(G − 1)."""
    influence, groups = (
        cluster_influence(fit, x, counts, offset, cluster),
        len(np.unique(cluster[fit.support.rows])),
    )
    return influence @ influence.T * (groups / (groups - 1) if groups > 1 else np.nan)
