"""From bands laid down since birth to years."""

from datetime import date

import numpy as np
import pandas as pd

HYPOTHESES = ("annual", "biannual", "biannual_until_5")
FAST_YEARS = 5


def years_from_bands(bands: np.ndarray, hypothesis: str) -> np.ndarray:
    """One band a year, two (Pratt and Casey 1983), or two until age five and then one (Wells et al. 2013)."""
    bands = np.asarray(bands, dtype=float)
    return {
        "annual": bands,
        "biannual": bands / 2,
        "biannual_until_5": np.maximum(bands / 2, bands - FAST_YEARS),
    }[hypothesis]


def since_birthday(month: np.ndarray, day: np.ndarray, birthday: str) -> np.ndarray:
    """The part of a year from the last birthday (`MM-DD`) to capture; the 15th where the day is unknown."""
    starts = np.array([np.nan, *(date(2001, m, 1).timetuple().tm_yday for m in range(1, 13))])
    captured = starts[np.nan_to_num(month).astype(int)] + np.nan_to_num(day, nan=15) - 1
    return (captured - date.fromisoformat(f"2001-{birthday}").timetuple().tm_yday) % 365 / 365


def ages_under(animals: pd.DataFrame, hypothesis: str, birthday: str | None) -> np.ndarray:
    """With a birthday, the time since the last band is added: half of the time between bands where the month
    is unknown. Where two form a year, they do so on the birthday and half a year later.

    A band count that is already fractional is someone's own estimate, and gets nothing added.
    """
    bands = animals["bands"].to_numpy(float)
    years = years_from_bands(bands, hypothesis)
    if birthday is None:
        return years
    part = since_birthday(animals["month"].to_numpy(float), animals["day"].to_numpy(float), birthday)
    between = years_from_bands(bands + 1, hypothesis) - years
    return np.where(bands % 1 > 0, years, years + np.where(np.isnan(part), between / 2, part % between))
