"""Resample animals and refit a growth curve, all resamples at once (benchmarks/growth.py measures why)."""

import numpy as np
import pandas as pd
from scipy import sparse

from sharkpop.growth.fit import Curve, GrowthFit

STEPS = 60
CELLS_AT_A_TIME = 2_000_000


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
    counts, sums = (sparse.csr_array((values, (who, which))) for values in (np.ones(len(age)), response))
    fits = []
    for part in np.array_split(np.arange(resamples), 1 + resamples * n // CELLS_AT_A_TIME):
        times = rng.multinomial(n, np.full(n, 1 / n), size=len(part))
        weights = times @ counts
        fits.append(refit(fit.curve, fit.working, ages, weights, times @ sums / np.maximum(weights, 1)))
    return np.concatenate(fits).T


def refit(
    curve: Curve, start: np.ndarray, ages: np.ndarray, weights: np.ndarray, means: np.ndarray
) -> np.ndarray:
    """Levenberg-Marquardt on each row of weights and means at age. A fit that does not settle is NaN."""
    x = np.tile(start, (len(weights), 1))
    root, damping, unit = np.sqrt(weights), np.full(len(x), 1e-3), np.eye(len(start))
    active = np.arange(len(x))

    def residuals(at: np.ndarray) -> np.ndarray:
        return np.where(
            root[active] > 0, root[active] * (curve.predict(at.T[:, :, None], ages) - means[active]), 0
        )

    with np.errstate(all="ignore"):
        for _ in range(STEPS):
            now = residuals(x[active])
            jacobian = np.nan_to_num(
                np.stack([(residuals(x[active] + 1e-7 * e) - now) / 1e-7 for e in unit], axis=1),
                posinf=0,
                neginf=0,
            )
            gram = jacobian @ jacobian.transpose(0, 2, 1)
            gradient = jacobian @ now[:, :, None]
            step = -np.linalg.solve(gram * (1 + damping[active, None, None] * unit) + 1e-12 * unit, gradient)[
                :, :, 0
            ]
            before, after = (now**2).sum(axis=1), (residuals(x[active] + step) ** 2).sum(axis=1)
            better = after < before
            x[active[better]] += step[better]
            settled = (np.abs(before - after) <= 1e-8 * before + 1e-16) & (damping[active] < 1)
            damping[active] = np.maximum(damping[active] * np.where(better, 0.2, 5), 1e-10)
            if not len(active := active[~settled]):
                break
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
