"""A species' life history, and the life table that it gives.

Traits are a mapping by the names of the life-history table's columns. Each is a number, or an array of draws.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy.special import expit

from sharkpop.demography.life_table import LifeTable
from sharkpop.equations.growth_curves import age_at_length, growth_model, length_at_age
from sharkpop.equations.natural_mortality import ESTIMATORS, at_ages
from sharkpop.errors import NotEstimable
from sharkpop.text import listed

Traits = Mapping[str, Any]
CURVE = ("linf", "k", "t0")
FEMALE_SHARE = 0.5


def has(traits: Traits, *names: str) -> bool:
    return not any(np.isnan(traits.get(name, np.nan)).all() for name in names)


def length_at(traits: Traits, age: Any) -> Any:
    return length_at_age(age, growth_model(traits), *(traits[name] for name in CURVE))


def age_at(traits: Traits, length: Any) -> Any:
    return age_at_length(length, traits["linf"], traits["k"], traits["t0"], growth_model(traits))


def birth_length(traits: Traits) -> float:
    return length_at(traits, 0.0) if has(traits, *CURVE) else np.nan


def litter_at(traits: Traits, length: Any) -> Any:
    if has(traits, "litter_a"):
        return traits["litter_a"] * length ** traits["litter_b"]
    if has(traits, "litter_slope"):
        return np.maximum(traits["litter_intercept"] + traits["litter_slope"] * length, 0)
    return traits["litter_size"]


def fecundity(traits: Traits, ages: np.ndarray) -> np.ndarray:
    """Daughters a year: litter × 0.5 / cycle, with the litter by length and the ogives of pregnancy by length
    and maternity by age where given."""
    age, litter = ages[:, None], traits["litter_size"]
    if has(traits, *CURVE):
        length = np.maximum(length_at(traits, age), 0)
        litter = litter_at(traits, length)
        if has(traits, "pregnancy_l50"):
            litter = litter * expit(traits["pregnancy_slope"] * (length - traits["pregnancy_l50"]))
    if has(traits, "maternity_slope"):
        litter = litter * expit(traits["maternity_slope"] * (age - traits["maternity_a50"]))
    return np.where(
        (age >= traits["first_birth_age"]) & (age <= traits["last_age"]),
        litter * FEMALE_SHARE / traits["cycle_years"],
        0,
    )


def adopted_mortality(traits: Traits, estimators: Sequence[str], ages: np.ndarray) -> np.ndarray:
    """The mean of these estimators at each age. One that cannot be computed stops it: the mean would be
    another's."""
    for name in estimators:
        if lacking := ESTIMATORS[name].lacks(traits):
            raise NotEstimable(
                f"the adopted estimator {name} needs {listed(lacking)}; give that, or name others under "
                "`mortality`"
            )
    each = {name: at_ages(name, traits, ages) for name in estimators}
    if unsound := [name for name, m in each.items() if np.isnan(m).all()]:
        raise NotEstimable(
            f"the adopted estimator {unsound[0]} gives no positive M; name others under `mortality`"
        )
    return np.mean(np.broadcast_arrays(*each.values()), axis=0)


def unfished_table(traits: Traits, estimators: Sequence[str]) -> LifeTable:
    if traits.get("status", "ok") != "ok":
        raise NotEstimable(traits["note"])
    ages = np.arange(int(traits["last_age"]) + 1)
    table = LifeTable(adopted_mortality(traits, estimators, ages), fecundity(traits, ages))
    if not table.r0[0] > 1e-200:
        raise NotEstimable("this life history gives no births; check the units of its lengths and rates")
    return table
