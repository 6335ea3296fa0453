"""Which animals, and which way from them to the catch at age."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from sharkpop.assessment import catch_sample
from sharkpop.assessment.catch_sample import CatchSample
from sharkpop.assessment.lives import Lives
from sharkpop.demography.traits import CURVE, has
from sharkpop.equations.growth_curves import growth_model
from sharkpop.errors import TooFewData

LEAST_AGED, AMPLY_AGED, LEAST_MEASURED, LEAST_FEMALES = 30, 50, 100, 100


@dataclass(frozen=True)
class Animals:
    """Of one species: those with an age, and those measured, a row each."""

    aged: pd.DataFrame
    measured: pd.DataFrame
    sexes_differ: bool
    class_width: float

    def basis(self, has_curve: bool) -> str:
        """The way that uses the most evidence: a few vertebrae do not outweigh many lengths, nor the
        reverse."""
        n_aged, n_keyed, n_measured = len(self.aged), self.aged["length"].count(), len(self.measured)
        by_curve = has_curve and n_measured >= LEAST_MEASURED
        if by_curve and n_aged < min(AMPLY_AGED, n_measured / 3):
            return "lengths"
        if n_keyed >= LEAST_AGED and n_measured >= min(max(n_aged / 2, LEAST_AGED), 3 * LEAST_MEASURED):
            return "key"
        if by_curve and n_measured > 3 * n_aged:
            return "lengths"
        if n_aged >= LEAST_AGED:
            return "ages"
        if not n_aged + n_measured:
            raise TooFewData("there are no ages or lengths")
        if n_measured >= LEAST_MEASURED and not n_aged:
            raise TooFewData(
                f"the {n_measured:,} lengths need ages, or a usable life history with linf, k, and l0 or t0"
            )
        raise TooFewData(
            f"{n_aged:,} animals are aged and {n_measured:,} measured; a catch curve needs "
            f"{LEAST_AGED} ages, or "
            f"{LEAST_MEASURED} lengths and a life history with a growth curve"
        )

    def females(self, basis: str) -> "Animals | None":
        """Where the sexes clearly differ, and the females are enough to stand alone."""
        aged, measured = (rows[rows["sex"] == "F"] for rows in (self.aged, self.measured))
        needed = [(aged, self.aged)] * (basis != "lengths") + [(measured, self.measured)] * (basis != "ages")
        enough = all(len(some) >= max(LEAST_FEMALES, len(whole) / 4) for some, whole in needed)
        return Animals(aged, measured, False, self.class_width) if self.sexes_differ and enough else None

    def sample(
        self, basis: str, lives: Lives | None, last_age: float, n: int, rng: np.random.Generator
    ) -> CatchSample:
        if basis == "ages":
            return catch_sample.of_ages(self.aged, n, rng)
        if basis == "key":
            return catch_sample.through_key(
                self.aged.dropna(subset="length"), self.measured, self.class_width, n, rng
            )
        assert lives
        curves = [lives.drawn[name] for name in CURVE]
        return catch_sample.through_curve(
            self.measured, growth_model(lives.traits), curves, int(last_age) + 1, rng
        )


def has_curve(lives: Lives | None) -> bool:
    return lives is not None and has(lives.traits, *CURVE)
