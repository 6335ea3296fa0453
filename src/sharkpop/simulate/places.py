"""Where and when simulated fishing happens."""

from typing import Any

import numpy as np
import pandas as pd

from sharkpop.inputs.land import on_land


def positions_at_sea(n: int, area: dict[str, Any], rng: np.random.Generator) -> np.ndarray:
    """Latitudes and longitudes, a row a position, scattered about one centre within the area."""
    low, high = np.array([area["lat"], area["lon"]], dtype=float).T
    centre = low + (high - low) * rng.uniform([0.2, 0.4], [0.8, 0.7])
    found = np.empty((0, 2))
    while len(found) < n:
        tries = rng.normal(centre, area["fleet_sd"], (2 * n + 10, 2)).round(2)
        tries = tries[((tries >= low) & (tries <= high)).all(axis=1)]
        found = np.concatenate([found, tries[~on_land(*tries.T)]])
    return found[:n]


def dates_in(years: np.ndarray, rng: np.random.Generator, last_day: int = 365) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(
        (years - 1970).astype("datetime64[Y]").astype("datetime64[D]")
        + rng.integers(last_day, size=len(years))
    )
