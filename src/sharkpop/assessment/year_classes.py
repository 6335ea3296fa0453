"""How strong each year class in a catch was at birth, from the trend in abundance.

In a stock that changes at the rate r, a catch curve's slope is Z + r: the old come from larger or smaller
year classes than the young. Sharks have few pups, so births are taken to follow the trend in abundance: a
straight line on the log scale over the years that made the catch, which may bend where a phase ends.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

RECENT_YEARS = 10
NEARLY_ALL = 0.99


@dataclass(frozen=True)
class History:
    years: np.ndarray
    paths: np.ndarray
    """Draws of log abundance, a column a year."""
    cut_offs: tuple[int, ...] = ()
    """The last year before each phase."""

    def behind(self, years: pd.Series, catch: np.ndarray) -> "History":
        """The trend over the years in which nearly all of a catch was born, and at least the nearest ten."""
        sampled, oldest = self.sampled(years).index, np.searchsorted(catch.cumsum(), NEARLY_ALL)
        distance = np.maximum(sampled.min() - oldest - self.years, self.years - sampled.max()).clip(0)
        inside = distance <= np.sort(distance)[:RECENT_YEARS].max()
        at = self.years[inside]
        basis = np.column_stack(
            [np.ones(len(at)), at - at[0], *((at - year).clip(0) for year in self.cut_offs)]
        )
        return History(at, self.paths[:, inside] @ basis @ np.linalg.pinv(basis), self.cut_offs)

    def sampled(self, years: pd.Series) -> pd.Series:
        """The share of a sample in each year. One with no dates is taken to be from the index's last."""
        shares = years.dropna().astype(int).value_counts(normalize=True)
        return shares if len(shares) else pd.Series({self.years[-1]: 1.0})

    def born(self, years: pd.Series, n_ages: int, rng: np.random.Generator) -> np.ndarray:
        """By age, over this year's births. Outside the index's years the stock is taken to have changed at
        anything from none to all of its mean rate."""
        paths, shares = self.paths, self.sampled(years)
        outside = (paths[:, -1:] - paths[:, :1]) / (len(self.years) - 1) * rng.random((len(paths), 1))
        found = np.zeros((len(paths), n_ages))
        for year, share in shares.items():
            births = year - np.arange(n_ages)
            inside = births.clip(self.years[0], self.years[-1])
            level = paths[:, inside - self.years[0]] + outside * (births - inside)
            found += share * np.exp((level - level[:, :1]).clip(-30, 30))
        return found

    def covers(self, years: pd.Series, catch: np.ndarray) -> float:
        """The share of the catch that was born in the index's years."""
        births = {year: year - np.arange(len(catch)) for year in self.sampled(years).index}
        return sum(
            share * catch @ np.isin(births[year], self.years) for year, share in self.sampled(years).items()
        )

    @property
    def recent_rate(self) -> np.ndarray:
        recent = self.paths[:, -RECENT_YEARS:]
        return (recent[:, -1] - recent[:, 0]) / (recent.shape[1] - 1)


def rate_behind(born: np.ndarray, catch: np.ndarray) -> np.ndarray:
    """The r that would give the catch curve the same slope as these year classes do."""
    ages = np.arange(len(catch))
    centred = ages - catch @ ages
    return -np.log(born) @ (catch * centred) / (catch @ centred**2)
