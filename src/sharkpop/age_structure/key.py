"""Age-length keys, and age compositions through them."""

from typing import Any

import numpy as np
import pandas as pd


def length_class(length: Any, width: float) -> Any:
    """The lower limit of each length's class: floor(length/width)·width."""
    return np.round(np.floor(length / width + 1e-9) * width, 6)


def aged_counts(aged: pd.DataFrame, width: float) -> pd.DataFrame:
    """Aged animals by length class (rows) and whole age (columns, every age from 0)."""
    counts = (
        aged.groupby([length_class(aged["length"], width), np.floor(aged["age"]).astype(int)])
        .size()
        .unstack(fill_value=0)
    )
    return counts.reindex(columns=range(counts.columns.max() + 1), fill_value=0).rename_axis(
        index="length_class", columns="age"
    )


def proportions(counts: pd.DataFrame) -> pd.DataFrame:
    return counts.div(counts.sum(axis=1), axis=0)


def assign_in_class(n: int, shares: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """How many of a class's n animals get each age (Isermann and Knight 2005).

    Each age gets the whole part of its expected number. The animals left over are drawn with chances
    equal to the fractional parts, so every count is within one of its expectation, and unbiased.
    """
    expected = np.round(np.cumsum(n * shares), 9)
    return np.diff(np.floor(expected + rng.random()), prepend=0).astype(int)


def assign_ages(classes: np.ndarray, key: pd.DataFrame, rng: np.random.Generator) -> np.ndarray:
    """An age for each measured animal from its length class; −1 where the key lacks that class."""
    ages = np.full(len(classes), -1)
    for limit, shares in zip(key.index, key.to_numpy(), strict=True):
        members = np.flatnonzero(classes == limit)
        ages[rng.permutation(members)] = np.repeat(key.columns, assign_in_class(len(members), shares, rng))
    return ages
