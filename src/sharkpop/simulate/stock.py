"""A fished stock whose mortality, selectivity and trend are known. It shares no code with the assessment."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from sharkpop.rows import Row


@dataclass(frozen=True)
class Stock:
    f: float
    m: float = 0.16
    a50: float = 2.0
    """The age at which half are selected; 95% are `delta` years later."""
    delta: float = 2.0
    dome: float = 1.0
    """The selection of the oldest, to which it falls in a straight line from age 6."""
    maturity: int = 8
    max_age: int = 26
    daughters: float = 2.0
    growth: tuple[float, float, float] = (260, 0.11, -2.4)

    @property
    def ages(self) -> np.ndarray:
        return np.arange(self.max_age + 1)

    @property
    def selectivity(self) -> np.ndarray:
        return np.interp(self.ages, [6, self.max_age], [1, self.dome]) / (
            1 + 19 ** ((self.a50 - self.ages) / self.delta)
        )

    def survivors(self, f: float) -> np.ndarray:
        return np.exp(-np.append(0, np.cumsum(self.m + f * self.selectivity)[:-1]))

    def offspring(self, f: float, r: float = 0) -> float:
        return self.daughters * (self.survivors(f) * np.exp(-r * self.ages))[self.maturity + 1 :].sum()

    def rate(self, f: float) -> float:
        return brentq(lambda r: self.offspring(f, r) - 1, -3, 3)

    def truth(self) -> Row:
        spr = self.offspring(self.f) / self.offspring(0)
        rates = {"r_max": self.rate(0), "lambda": np.exp(self.rate(self.f))}
        return {"m": self.m, "f": self.f, "z": self.m + self.f, "a50": self.a50, "spr": spr, **rates}

    def catch_shares(self, born: np.ndarray) -> np.ndarray:
        """By age, from the strength at birth of the year class that now has each age."""
        z = self.m + self.f * self.selectivity
        caught = born * self.survivors(self.f) * self.selectivity * (1 - np.exp(-z)) / z
        return caught / caught.sum()

    def sample(self, n: int, born: np.ndarray, rng: np.random.Generator, trips: int = 0) -> pd.DataFrame:
        """Whole ages and lengths. Each of the `trips` finds sharks that are younger or older than usual."""
        trip = rng.integers(trips or 1, size=n)
        shares = self.catch_shares(born) * np.exp(
            np.outer(rng.normal(0, 0.08 * bool(trips), trips or 1), self.ages)
        )
        ages = (rng.random((n, 1)) > (shares.cumsum(axis=1) / shares.sum(axis=1, keepdims=True))[trip]).sum(
            axis=1
        )
        linf, k, t0 = self.growth
        length = linf * (1 - np.exp(-k * (ages + rng.random(n) - t0))) * rng.lognormal(0, 0.07, n)
        return pd.DataFrame(
            {"age": ages * 1.0, "length": length.round(1), "sample": trip if trips else np.nan}
        )
