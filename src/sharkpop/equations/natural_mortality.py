"""Natural mortality M, per year, from life history. Lengths are in cm and ages in years.

The equations are those gathered by Then et al. (2015) and Kenchington (2014), under the names that
Barreto (2015) uses, and those of Hamel and Cope (2022), Lorenzen (1996) and, for sharks, Dureuil et al.
(2021), Dureuil and Froese (2021), Frisk et al. (2001) and Pardo et al. (2016). Each takes numbers or arrays
of draws.
"""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sharkpop.equations.growth_curves import growth_model, length_at_age
from sharkpop.text import nearest


@dataclass(frozen=True)
class Estimator:
    group: str
    formula: Callable[..., Any]
    """Its arguments name the traits it needs. Some also take `age`, and the growth `model`."""

    @property
    def needs(self) -> list[str]:
        return list(inspect.signature(self.formula).parameters)

    def lacks(self, traits: Mapping[str, Any]) -> list[str]:
        if "k" in self.needs and "model" not in self.needs and growth_model(traits) != "von_bertalanffy":
            return ["von Bertalanffy's k"]
        needed = (name for name in self.needs if name not in ("age", "model"))
        return [name for name in needed if np.isnan(traits.get(name, np.nan)).all()]

    def __call__(self, traits: Mapping[str, Any]) -> Any:
        """M; NaN where the equation gives no positive number."""
        values = (
            growth_model(traits) if name == "model" else np.asarray(traits[name], dtype=float)
            for name in self.needs
        )
        with np.errstate(all="ignore"):
            m = self.formula(*values)
            return np.where((m > 0) & np.isfinite(m), m, np.nan)


def _power(a: float, b: float, group: str = "maximum_age") -> Estimator:
    return Estimator(group, lambda max_age: a * max_age**-b)


def _zhang_megrey(c: float) -> Estimator:
    return Estimator(
        "mixed", lambda weight_b, k, t0, max_age: weight_b * k / np.expm1(k * (c * max_age - t0))
    )


def _by_weight(a: float, b: float, grams_a_kg: float, through: tuple[float, ...]) -> Estimator:
    """a·grams^−b, averaged over these points of the year."""

    def formula(age: Any, model: str, linf: Any, k: Any, t0: Any, weight_a: Any, weight_b: Any) -> Any:
        lengths = (length_at_age(age + part, model, linf, k, t0) for part in through)
        return sum(a * (grams_a_kg * weight_a * length**weight_b) ** -b for length in lengths) / len(through)

    return Estimator("by_age", formula)


def _chen_watanabe(age: Any, k: Any, t0: Any) -> Any:
    """As Barros (2022) prints it. The old-age branch has a pole, and is negative beyond."""
    turn = t0 - np.log(-np.expm1(k * t0)) / k
    rest, x = np.exp(-k * (turn - t0)), k * (age - turn)
    return k / np.where(age <= turn, -np.expm1(-k * (age - t0)), 1 - rest * (1 - x + x * x / 2))


ESTIMATORS = {
    "tmax1": _power(5.109, 1),
    "HewittHoenig": _power(4.22, 1),
    "HoenigNLS": _power(4.899, 0.916),
    "HoenigO": _power(np.exp(1.44), 0.982),
    "HoenigOF": _power(np.exp(1.46), 1.01),
    "HoenigOM": _power(np.exp(1.23), 0.832),
    "HoenigOC": _power(np.exp(0.941), 0.873),
    "HoenigLM": _power(np.exp(1.717), 1.01),
    "HoenigO2": _power(5.52, 1.08),
    "HoenigO2F": _power(6.99, 1.22),
    "HoenigO2M": _power(4.49, 0.94),
    "HoenigO2C": _power(5.20, 1.04),
    "HamelCope": _power(5.40, 1, group="maximum_age_prior"),
    "K1": Estimator("k", lambda k: 1.692 * k),
    "K2": Estimator("k", lambda k: 0.098 + 1.55 * k),
    "JensenK1": Estimator("k", lambda k: 1.5 * k),
    "JensenK1.6": Estimator("k", lambda k: 1.6 * k),
    "JensenK2": Estimator("k", lambda k: 0.21 + 1.47 * k),
    "PaulyLNoT": Estimator("growth", lambda k, linf: 4.118 * k**0.73 * linf**-0.33),
    "PaulyL": Estimator(
        "growth", lambda k, linf, temperature: 10**-0.0066 * linf**-0.279 * k**0.6543 * temperature**0.4634
    ),
    "Gislason": Estimator(
        "growth",
        lambda k, linf, length_at_maturity: np.exp(0.55) * length_at_maturity**-1.61 * linf**1.44 * k,
    ),
    "Charnov": Estimator(
        "growth", lambda k, linf, length_at_maturity: k * (linf / length_at_maturity) ** 1.5
    ),
    "JensenT": Estimator("maturity", lambda age_at_maturity: 1.65 / age_at_maturity),
    "RikhterEfanov1": Estimator("maturity", lambda age_at_maturity: 1.521 / age_at_maturity**0.72 - 0.155),
    "RikhterEfanov2": Estimator(
        "maturity",
        lambda weight_b, k, t0, age_at_maturity: weight_b * k / np.expm1(k * (age_at_maturity - t0)),
    ),
    "AlversonCarney": Estimator("mixed", lambda k, max_age: 3 * k / np.expm1(0.38 * k * max_age)),
    "ZhangMegreyP": _zhang_megrey(0.44),
    "ZhangMegreyD": _zhang_megrey(0.302),
    "PetersonWroblewski": _by_weight(1.92, 0.25, 1000 / 5, (0, 1)),  # dry weight is a fifth of wet
    "ChenWatanabe": Estimator("by_age", _chen_watanabe),
    "Dureuil": _power(-np.log(0.0178), 1, group="sharks"),
    "DureuilFroese": _power(-np.log(0.015), 1, group="sharks"),
    "FriskK": Estimator("sharks", lambda k: np.exp(-0.83) * k**0.42),
    "FriskMaturity": Estimator("sharks", lambda age_at_maturity: 1 / (0.44 * age_at_maturity + 1.87)),
    "Pardo": Estimator("sharks", lambda age_at_maturity, max_age: 2 / (age_at_maturity + max_age)),
    "Lorenzen": replace(_by_weight(3.0, 0.288, 1000, (0,)), group="by_weight"),
}


def expand(names: Sequence[str], habitat: str = "pelagic") -> list[str]:
    """The estimators that these names of estimators and groups stand for."""
    other_habitat = "ZhangMegreyD" if habitat == "pelagic" else "ZhangMegreyP"
    found = []
    for name in names:
        members = [n for n, e in ESTIMATORS.items() if n == name or (e.group == name and n != other_habitat)]
        if not members:
            choices = [*ESTIMATORS, *(estimator.group for estimator in ESTIMATORS.values())]
            raise ValueError(
                f"there is no estimator or group '{name}'; the nearest is '{nearest(name, choices)}'"
            )
        found += members
    return list(dict.fromkeys(found))


def at_ages(name: str, traits: Mapping[str, Any], ages: np.ndarray) -> np.ndarray:
    """M with a row an age, and a column a draw where the traits are arrays.

    Past Chen and Watanabe's pole there is no M, and just before it M is without bound. From the first
    age at which M is not positive, or has risen above its value at age 0, the age before carries on.
    """
    estimator = ESTIMATORS[name]
    m = estimator({**traits, "age": ages[:, None]})
    m = np.array(np.broadcast_to(m, (len(ages), m.shape[-1] if m.ndim else 1)))
    if "age" in estimator.needs:
        sound = np.logical_and.accumulate(m <= m[0], axis=0)
        m = np.take_along_axis(
            m, np.minimum(np.arange(len(ages))[:, None], np.maximum(sound.sum(axis=0) - 1, 0)), axis=0
        )
    return m


def natural_mortality(estimator: str, **traits: float) -> float:
    """One constant estimator, from the traits it needs: `natural_mortality("HoenigNLS", max_age=12)`."""
    return float(ESTIMATORS[estimator](traits))
