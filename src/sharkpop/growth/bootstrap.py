"""Resample animals and refit a growth curve, all resamples at once (benchmarks/growth.py measures why)."""

import numpy as np
import pandas as pd
from scipy import sparse

from sharkpop.growth.fit import GrowthFit

STEPS = 60
SETTLED = 1e-3  # a gain in χ² that moves the estimates by 3% of their standard errors
CELLS_AT_A_TIME = 30_000


def resample_fits(
    fit: GrowthFit,
    age: np.ndarray,
    length: np.ndarray,
    animal: np.ndarray,
    resamples: int,
    rng: np.random.Generator,
) -> np.ndarray:
    """Working parameters, a column a resample. All lengths of one `animal` go in or stay out together."""
    ages, which = np.unique(age, return_inverse=True)
    who = pd.factorize(animal)[0]
    n = who.max() + 1
    response = np.log(length) if fit.curve.lognormal else length
    counts, sums = (sparse.csr_array((values, (which, who))) for values in (np.ones(len(age)), response))
    fits = []
    for part in np.array_split(np.arange(resamples), min(1 + resamples * n // CELLS_AT_A_TIME, resamples)):
        size = len(part)
        times = np.bincount(
            (rng.integers(n, size=(n, size)) * size + np.arange(size)).ravel(), minlength=n * size
        ).reshape(n, size)
        weights = (counts @ times).T.copy()
        fits.append(refit(fit, ages, weights, (sums @ times).T / np.maximum(weights, 1)))
    return np.concatenate(fits).T


def refit(fit: GrowthFit, ages: np.ndarray, weights: np.ndarray, means: np.ndarray) -> np.ndarray:
    """Levenberg-Marquardt from a fit, on each row of weights and means at age. One that does not settle is
    NaN."""
    size, unit = len(weights), np.eye(len(fit.working))
    x, damping, active = np.tile(fit.working, (size, 1)), np.full(size, 1e-6), np.arange(size)

    def predict(at: np.ndarray) -> np.ndarray:
        return fit.curve.predict(np.moveaxis(at, -1, 0)[..., None], ages)

    with np.errstate(all="ignore"):
        at = x[:1]  # all rows start alike, so the first curve and its slopes are computed once
        for _ in range(STEPS):
            now, w, y = predict(at), weights[active], means[active]
            slopes = predict(at[:, None] + 1e-7 * unit) - now[:, None]
            slopes *= 1e7
            weighted = slopes * w[:, None]
            gram, gradient = weighted @ slopes.transpose(0, 2, 1), weighted @ (y - now)[:, :, None]
            gram = np.where(np.isfinite(gram).all(axis=(1, 2), keepdims=True), gram, unit)
            step = np.linalg.solve(gram * (1 + damping[active, None, None] * unit) + 1e-12 * unit, gradient)
            settled = ((step * gradient).sum(axis=(1, 2)) < SETTLED * fit.rss / fit.n + 1e-12) & (
                damping[active] < 0.1
            )
            trial = x[active] + step[:, :, 0]
            better = (w * (y - predict(trial)) ** 2).sum(axis=1) < (w * (y - now) ** 2).sum(axis=1)
            x[active[better]] = trial[better]
            damping[active] = np.maximum(damping[active] * np.where(better, 0.2, 10), 1e-10)
            if not len(active := active[~settled]):
                break
            at = x[active]
    x[active] = np.nan
    return x


def bands(fit: GrowthFit, resampled: np.ndarray, age: np.ndarray) -> pd.DataFrame:
    """The curve over the sampled ages, with the middle 95% of the resampled curves that exist at each age."""
    grid = np.linspace(age.min(), age.max(), 41)
    curves = pd.DataFrame(fit.curve.schnute(resampled[:, :, None]).length(grid)).replace(np.inf, np.nan)
    enough = curves.count().to_numpy() >= 0.9 * len(curves)
    lower, upper = np.where(enough, curves.quantile([0.025, 0.975]), np.nan)
    return pd.DataFrame(
        {"age": grid, "length": fit.length(grid), "lower": lower, "upper": upper, "resamples": curves.count()}
    )
