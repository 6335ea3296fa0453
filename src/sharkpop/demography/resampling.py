"""Resample the vertebrae and the lengths through the key and the catch curve to Z."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from sharkpop.mortality.catch_curve import chapman_robson_z
from sharkpop.rows import Row

SAMPLES = ("vertebrae", "lengths", "scatter")
CELLS_AT_A_TIME = 2_000_000


def sample_counts(keys: pd.DataFrame, classes: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Aged animals by class and age, and measured animals in the same classes, from one group's tables."""
    aged = keys.pivot(index="length_class", columns="age", values="n")
    aged = aged.reindex(columns=range(int(aged.columns.max()) + 1)).fillna(0)
    return aged.to_numpy(float), classes.set_index("length_class")["n"].reindex(
        aged.index, fill_value=0
    ).to_numpy(float)


def limb_z(aged: np.ndarray, measured: np.ndarray, first: int, last: int, plus: bool = False) -> np.ndarray:
    """Chapman-Robson's Z over these ages, for each pair of samples along the first axis. With `plus`, the
    next age is a plus group."""
    counts = (aged * (measured / np.maximum(aged.sum(axis=2), 1))[:, :, None]).sum(axis=1)
    counts = counts[:, first : last + 1 + plus]
    n, total_age = counts[:, : last + 1 - first].sum(axis=1), counts @ np.arange(counts.shape[1])
    with np.errstate(all="ignore"):
        return np.log1p(n / total_age) if plus else chapman_robson_z(n, total_age)


def resample_z(
    aged: np.ndarray,
    measured: np.ndarray,
    curve: Row,
    n: int,
    rng: np.random.Generator,
    vary: Collection[str] = SAMPLES,
) -> np.ndarray:
    """Draws of a catch curve's Z, on its own limb.

    Both samples are resampled by animal, and the scatter about the curve adds what its own error has beyond
    that of counting. Each draw is the curve's Z times a resample's ratio to the whole sample's.
    """

    def draw(counts: np.ndarray, name: str, size: int) -> np.ndarray:
        drawn = np.tile(counts, (size,) + (1,) * counts.ndim)
        if name in vary:
            drawn[:, counts > 0] = rng.multinomial(int(counts.sum()), counts[counts > 0] / counts.sum(), size)
        return drawn

    sizes = map(len, np.array_split(np.arange(n), min(1 + n * aged.size // CELLS_AT_A_TIME, n)))
    limb = int(curve["first_age"]), int(curve["last_age"]), bool(curve["last_age"] + 1 == curve["plus_group"])
    z = np.concatenate(
        [limb_z(draw(aged, "vertebrae", size), draw(measured, "lengths", size), *limb) for size in sizes]
    )
    scatter = np.sqrt(max(curve["z_se"] ** 2 - curve["z_se_plain"] ** 2, 0)) * ("scatter" in vary)
    return curve["z"] * z / limb_z(aged[None], measured[None], *limb) + scatter * rng.standard_normal(n)
