"""The posterior of a growth curve with lognormal error and uniform priors (Doño 2013).

σ has the prior 1/σ and is integrated out, which leaves RSS^(−n/2). Samplers move on the working scale
of `Curve`, where the posterior is close to elliptical; the Jacobian keeps the priors uniform on
the parameters that people quote.
"""

import numpy as np

from sharkpop.growth.fit import AgeMeans, GrowthFit, fit_growth
from sharkpop.growth.informed import Normals, fit_with_priors, prior_misses
from sharkpop.study.settings import Priors

STUDENT_DF = 8
CELLS_AT_A_TIME = 30_000


class Posterior:
    """Of `schnute` or `von_bertalanffy`. Arrays of draws have a row a draw."""

    def __init__(
        self,
        age: np.ndarray,
        length: np.ndarray,
        model: str,
        priors: Priors,
        reference_ages: tuple[float, float] | None = None,
        normals: Normals | None = None,
    ) -> None:
        """`normals` are further priors, for von Bertalanffy's curve alone."""
        self.normals = normals if model == "von_bertalanffy" else None
        self.mode: GrowthFit = (
            fit_with_priors(age, length, model, True, self.normals)
            if self.normals
            else fit_growth(age, length, model, lognormal=True, reference_ages=reference_ages)
        )
        self.curve, self.priors = self.mode.curve, priors
        self.data = AgeMeans.of(age, np.log(length))

    def rss(self, draws: np.ndarray) -> np.ndarray:
        data, size = self.data, max(CELLS_AT_A_TIME // len(self.data.age), 1)
        parts = (draws[start : start + size].T[:, :, None] for start in range(0, len(draws), size))
        sums = []
        for part in parts:
            misses = self.curve.predict(part, data.age)
            misses -= data.mean
            sums.append(np.square(misses, out=misses) @ data.n)
        return data.within + np.concatenate(sums)

    def log_density(self, draws: np.ndarray) -> np.ndarray:
        curve = self.curve.schnute(draws.T)
        with np.errstate(all="ignore"):
            value = draws[:, 0] + draws[:, 2] - self.mode.n / 2 * np.log(self.rss(draws))
            allowed = curve.y2 > curve.y1
            if self.curve.model == "schnute":
                quoted = self.curve.parameters(draws.T)
            else:
                value -= np.log(curve.a * (curve.y2 - curve.y1))  # |∂(y₁, y₂)/∂(Linf, t0)| = k(y₂ − y₁)
                linf = curve.y1 - (curve.y2 - curve.y1) / np.expm1(-curve.a * (curve.tau2 - curve.tau1))
                quoted = {"linf": linf, "k": curve.a, "t0": curve.tau1 + np.log1p(-curve.y1 / linf) / curve.a}
                if self.normals:  # τ₁ is then 0, and y₁ the length at birth
                    value -= (prior_misses(self.normals, linf, curve.y1) ** 2).sum(axis=0) / 2
            for name, values in quoted.items():
                low, high = getattr(self.priors, name)
                allowed &= (values > low) & (values < high)
        return np.where(allowed & np.isfinite(value), value, -np.inf)

    def sigma(self, draws: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        return np.sqrt(self.rss(draws) / rng.chisquare(self.mode.n, len(draws)))


class StudentProposal:
    def __init__(self, centre: np.ndarray, covariance: np.ndarray) -> None:
        self.centre = centre
        self.root = np.linalg.cholesky(
            covariance + 1e-10 * np.diag(np.diag(covariance)) + 1e-30 * np.eye(len(centre))
        )
        self._whiten = np.linalg.inv(self.root).T

    def draw(self, n: int, rng: np.random.Generator) -> np.ndarray:
        spread = np.sqrt(STUDENT_DF / rng.chisquare(STUDENT_DF, (n, 1)))
        return self.centre + spread * rng.standard_normal((n, len(self.centre))) @ self.root.T

    def log_density(self, draws: np.ndarray) -> np.ndarray:
        """Up to a constant."""
        distance = (((draws - self.centre) @ self._whiten) ** 2).sum(axis=1)
        return -(STUDENT_DF + len(self.centre)) / 2 * np.log1p(distance / STUDENT_DF)
