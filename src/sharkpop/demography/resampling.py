"""Resample the vertebrae and the lengths through the key and the catch curve to Z."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from sharkpop.mortality.catch_curve import MIN_AGES, MIN_ANIMALS, chapman_robson_z, limb

SAMPLES = ("vertebrae", "lengths")
CELLS_AT_A_TIME = 2_000_000


def sample_counts(keys: pd.DataFrame, classes: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Aged animals by class and age, and measured animals in the same classes, from one group's tables."""
    aged = keys.pivot(index="length_class", columns="age", values="n")
    aged = aged.reindex(columns=range(int(aged.columns.max()) + 1)).fillna(0)
    return aged.to_numpy(float), classes.set_index("length_class")["n"].reindex(
        aged.index, fill_value=0
    ).to_numpy(float)


def corrected_z(
    aged: np.ndarray, measured: np.ndarray, first_age: int | str, min_count: float
) -> tuple[np.ndarray, np.ndarray]:
    """Z and the limb's first age, for each pair of samples along the first axis; NaN where there is no limb.

    Two things push the plain estimate upward, and both are taken out. One is ending the limb at `min_count`,
    so this runs to the oldest age. The other is a key that lacks the classes of the longest animals. The
    jackknife (Quenouille 1956) measures that from the classes that rest on a single aged animal.
    """
    in_class, ages = aged.sum(axis=2), np.arange(aged.shape[2])
    by_class = aged * (measured / np.maximum(in_class, 1))[:, :, None]
    counts = by_class.sum(axis=1)
    first, last = limb(counts, first_age, min_count)
    recoded = ages - first[:, None]
    n, total_age = (by_class @ np.stack([recoded >= 0, np.maximum(recoded, 0)], axis=2)).transpose(2, 0, 1)
    all_n, all_age = n.sum(axis=1, keepdims=True), total_age.sum(axis=1, keepdims=True)
    with np.errstate(all="ignore"):
        z = chapman_robson_z(all_n, all_age)
        change = np.where(in_class == 1, chapman_robson_z(all_n - n, all_age - total_age) - z, 0)
        corrected = z[:, 0] - np.where(np.isfinite(change), change, 0).sum(axis=1)
    has_limb = (last - first + 1 >= MIN_AGES) & (all_n[:, 0] >= MIN_ANIMALS)
    return np.where(has_limb, corrected, np.nan), first


def resample_z(
    aged: np.ndarray,
    measured: np.ndarray,
    first_age: int | str,
    min_count: float,
    n: int,
    rng: np.random.Generator,
    vary: Collection[str] = SAMPLES,
) -> tuple[np.ndarray, np.ndarray]:
    """Draws of `corrected_z`, centred on its value in the real samples.

    Both samples are resampled by animal, and the limb's first age is chosen afresh each time.
    """

    def draw(counts: np.ndarray, name: str, size: int) -> np.ndarray:
        drawn = np.tile(counts, (size,) + (1,) * counts.ndim)
        if name in vary:
            drawn[:, counts > 0] = rng.multinomial(int(counts.sum()), counts[counts > 0] / counts.sum(), size)
        return drawn

    sizes = map(len, np.array_split(np.arange(n), min(1 + n * aged.size // CELLS_AT_A_TIME, n)))
    found = [
        corrected_z(draw(aged, "vertebrae", size), draw(measured, "lengths", size), first_age, min_count)
        for size in sizes
    ]
    z, first = np.concatenate(found, axis=1)
    centre, _ = corrected_z(aged[None], measured[None], first_age, min_count)
    return (z if np.isnan(z).all() else z - np.nanmean(z) + centre), first
