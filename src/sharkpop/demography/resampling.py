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


def resample_z(
    aged: np.ndarray,
    measured: np.ndarray,
    first_age: int | str,
    min_count: float,
    n: int,
    rng: np.random.Generator,
    vary: Collection[str] = SAMPLES,
) -> tuple[np.ndarray, np.ndarray]:
    """Chapman-Robson's Z and the limb's first age in each resample; NaN where one has no limb.

    Vertebrae are resampled within their length classes, which is how a key uses them, and lengths by animal.
    The limb is chosen afresh each time, so the choice of ages is part of the uncertainty.
    """
    in_class = aged.sum(axis=1)
    ages, z, firsts = np.arange(aged.shape[1]), [], []
    for part in np.array_split(np.arange(n), 1 + n * aged.size // CELLS_AT_A_TIME):
        size = len(part)
        key = (
            rng.multinomial(in_class.astype(int), aged / in_class[:, None], (size, len(aged)))
            if "vertebrae" in vary
            else aged[None]
        )
        lengths = (
            rng.multinomial(int(measured.sum()), measured / measured.sum(), size)
            if "lengths" in vary
            else np.tile(measured, (size, 1))
        )
        counts = ((lengths / in_class)[:, None, :] @ key)[:, 0]
        first, last = limb(counts, first_age, min_count)
        recoded = ages - first[:, None]
        counts = np.where((recoded >= 0) & (ages <= last[:, None]), counts, 0)
        total = np.where(
            (np.count_nonzero(counts, axis=1) >= MIN_AGES) & (counts.sum(axis=1) >= MIN_ANIMALS),
            counts.sum(axis=1),
            np.nan,
        )
        z.append(chapman_robson_z(total, (counts * recoded).sum(axis=1)))
        firsts.append(first)
    return np.concatenate(z), np.concatenate(firsts)
