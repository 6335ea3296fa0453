"""Female life tables with a birth pulse, and their post-breeding Leslie matrices (Caswell 2001).

Arrays have a row for each age from 0, and a column for each draw. λ comes from the Euler-Lotka equation
Σ lₓmₓλ⁻ˣ = 1, whose root is the matrix's dominant eigenvalue, solved for all draws at once.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from sharkpop.rows import Row

NEWTON_STEPS = 200


def solve_discount(weights: np.ndarray, exposure: np.ndarray) -> np.ndarray:
    """For each column, the s with Σ weightₓ·e^(−s·exposureₓ) = 1. A root must exist.

    The logarithm of the sum is convex in s, so Newton's method converges from anywhere.
    """
    used = weights.any(axis=1)
    weights, exposure = weights[used], exposure[used].astype(float)
    moments = np.array([np.ones(len(exposure)), exposure])
    total, first = moments @ weights
    s = np.log(total) * total / first
    terms = np.empty_like(weights)
    for _ in range(NEWTON_STEPS):
        np.exp(np.minimum(np.multiply.outer(-exposure, s, out=terms), 700, out=terms), out=terms)
        total, first = moments @ np.multiply(terms, weights, out=terms)
        step = np.log(total) * total / first
        s += step
        if not (np.abs(step) > 1e-8).any():
            break
    return s


def _accumulate(rows: np.ndarray) -> np.ndarray:
    """Running sums down the rows, in place: several times faster than cumsum on a wide array."""
    for i in range(1, len(rows)):
        rows[i] += rows[i - 1]
    return rows


@dataclass(frozen=True)
class LifeTable:
    mortality: np.ndarray
    """The rate from each age to the next."""
    fecundity: np.ndarray
    """Daughters per female at each age; zero at age 0 and beyond a draw's maximum age."""

    def __post_init__(self) -> None:
        for name in ("mortality", "fecundity"):
            values = np.asarray(getattr(self, name), dtype=float)
            object.__setattr__(self, name, values.reshape(len(values), -1))

    @property
    def ages(self) -> np.ndarray:
        return np.arange(len(self.fecundity))

    @cached_property
    def survivorship(self) -> np.ndarray:
        log = np.zeros_like(self.mortality)
        np.negative(self.mortality[:-1], out=log[1:])
        return np.exp(_accumulate(log), out=log)

    @cached_property
    def births(self) -> np.ndarray:
        """lₓmₓ."""
        return self.survivorship * self.fecundity

    @cached_property
    def r0(self) -> np.ndarray:
        return self.births.sum(axis=0)

    @cached_property
    def r(self) -> np.ndarray:
        return solve_discount(self.births, self.ages)

    @cached_property
    def discounted(self) -> np.ndarray:
        """lₓmₓλ⁻ˣ, which sums to 1."""
        terms = np.multiply.outer(-self.ages.astype(float), self.r)
        return np.multiply(np.exp(np.minimum(terms, 700, out=terms), out=terms), self.births, out=terms)

    def stage_elasticities(self, maturity: np.ndarray | float) -> dict[str, np.ndarray]:
        """The sums of the matrix's columns for age 0, ages 1 to maturity, and the rest.

        Column x holds Σ_{y>x} lᵧmᵧλ⁻ʸ/T, so columns 0 to a hold Σ min(y, a + 1)·lᵧmᵧλ⁻ʸ/T.
        """
        ages = self.ages.astype(float)
        period = ages @ self.discounted
        up_to_maturity = (
            np.einsum(
                "ij,ij->j",
                *np.broadcast_arrays(np.minimum(ages[:, None], np.asarray(maturity) + 1), self.discounted),
            )
            / period
        )
        return {
            "e_yoy": 1 / period,
            "e_juvenile": up_to_maturity - 1 / period,
            "e_adult": np.maximum(1 - up_to_maturity, 0),
        }

    def rates(self, maturity: np.ndarray | float) -> dict[str, np.ndarray]:
        """Generation time is ln R₀/r, which at r = 0 is the mean age of parents."""
        parent_age, log_r0 = self.ages @ self.births / self.r0, np.log(self.r0)
        generation = np.divide(log_r0, self.r, out=parent_age.copy(), where=np.abs(self.r) > 1e-9)
        return {
            "lambda": np.exp(self.r),
            "r": self.r,
            "r0": self.r0,
            "generation_time": generation,
            "mean_parent_age": parent_age,
            "r_approximate": log_r0 / parent_age,
            **self.stage_elasticities(maturity),
        }

    def summary(self, maturity: float) -> Row:
        """`rates` for a single table, with the first-year survival at which λ = 1."""
        found = {name: float(values[0]) for name, values in self.rates(maturity).items()}
        survival = float(np.exp(-self.mortality[0, 0]))
        return found | {"first_year_survival": survival, "break_even_survival": survival / found["r0"]}

    def matrix(self, draw: int = 0) -> np.ndarray:
        survival = np.exp(-self.mortality[:-1, draw])
        matrix = np.diag(survival, k=-1)
        matrix[0, :-1] = survival * self.fecundity[1:, draw]
        return matrix

    def by_age(self) -> pd.DataFrame:
        """A single table with its stable age distribution, reproductive values and elasticities by
        element."""
        discounted = self.discounted[:, 0]
        log_stable = -np.append(0, np.cumsum(self.mortality[:-1, 0])) - self.r[0] * self.ages
        stable = np.exp(np.minimum(log_stable, 700))
        later = np.append(np.cumsum(discounted[::-1])[::-1][1:], 0)
        period = self.ages @ discounted
        return pd.DataFrame(
            {
                "age": self.ages,
                "mortality": self.mortality[:, 0],
                "survivorship": self.survivorship[:, 0],
                "fecundity": self.fecundity[:, 0],
                "reproductive_potential": self.births[:, 0],
                "stable_share": stable / stable.sum(),
                "reproductive_value": np.divide(
                    later, stable, out=np.zeros_like(later), where=stable > 1e-300
                ),
                "matrix_fertility": self.matrix()[0],
                "matrix_survival": np.append(np.diag(self.matrix(), k=-1), 0),
                "e_fertility": np.append(discounted[1:], 0) / period,
                "e_survival": np.append(later[1:], 0) / period,
            }
        )

    def with_mortality(self, z: np.ndarray | float, first_age: np.ndarray | float) -> "LifeTable":
        """Total mortality z from an age on."""
        return LifeTable(np.where(self.ages[:, None] >= first_age, z, self.mortality), self.fecundity)

    def with_first_year_survival(self, survival: float) -> "LifeTable":
        return LifeTable(np.where(self.ages[:, None] == 0, -np.log(survival), self.mortality), self.fecundity)

    def exposure(self, first_age: int, last_age: int) -> np.ndarray:
        """The years of fishing lived through by each age, where it takes the first age through the last."""
        return np.clip(self.ages - first_age, 0, last_age - first_age + 1)

    def critical_f(self, first_age: int, last_age: int) -> np.ndarray:
        """The F on these ages at which λ = 1. NaN where λ < 1 unfished; infinite where no F on them is too
        much."""
        exposure = self.exposure(first_age, last_age)
        safe = self.births[exposure == 0].sum(axis=0)
        found = np.where(self.r0 < 1, np.nan, np.inf)
        if (solvable := (self.r0 >= 1) & (safe < 1)).any():
            found[solvable] = solve_discount(
                self.births[exposure > 0][:, solvable] / (1 - safe[solvable]), exposure[exposure > 0]
            )
        return found
