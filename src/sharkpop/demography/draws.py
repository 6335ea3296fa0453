"""Monte Carlo life histories (Cortés 2002; Barros 2022)."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np

from sharkpop import limits
from sharkpop.demography.life_table import LifeTable
from sharkpop.demography.traits import CURVE, Traits, adopted_mortality, age_at, birth_length, fecundity, has
from sharkpop.equations.growth_curves import growth_model, t0_from_birth
from sharkpop.equations.natural_mortality import at_ages
from sharkpop.errors import NotEstimable
from sharkpop.rows import Row

SOURCES = ("growth", "maturity", "longevity", "litter_size", "m_estimator")


@dataclass(frozen=True)
class Draws:
    """The possible draws, and the count of impossible ones by cause."""

    table: LifeTable
    mature_age: np.ndarray
    possible: np.ndarray
    impossible: dict[str, int]
    traits: Row
    """As drawn, the impossible draws among them."""


def spread(traits: Traits, name: str, assumed_cv: float) -> float:
    return traits[f"{name}_se"] if has(traits, f"{name}_se") else assumed_cv * traits[name]


def held_fixed(traits: Traits, assumed_cv: float, also: Sequence[str] = ()) -> str:
    """A note on the traits that have no standard error."""
    maturity = "length_at_maturity" if traits["maturity_source"] == "growth curve" else "age_at_maturity"
    names = ", ".join(
        name for name in (maturity, "max_age", "litter_size", *also) if not has(traits, f"{name}_se")
    )
    treatment = (
        f"a CV of {assumed_cv:g} is assumed" if assumed_cv else "held fixed, so the interval is too narrow"
    )
    return f"no standard error for {names}: {treatment}" if names else ""


def _draw_growth(traits: Traits, normal: np.ndarray) -> Row:
    """Normal on the scale (Linf·k, k, t0), where the curved ridge between Linf and k is nearly straight."""
    se = np.nan_to_num([traits.get(f"{name}_se", 0) for name in CURVE])
    a, b, c = np.nan_to_num([traits.get(f"{pair}_correlation", 0) for pair in ("linf_k", "linf_t0", "k_t0")])
    values, vectors = np.linalg.eigh(np.array([[1, a, b], [a, 1, c], [b, c, 1]]))
    correlated = vectors * np.sqrt(np.maximum(values, 0)) @ normal
    d_linf, d_k, d_t0 = se[:, None] * correlated
    k = traits["k"] + d_k
    linf, t0 = traits["linf"] + d_linf * traits["k"] / k, traits["t0"] + d_t0
    if has(traits, "l0") and not has(traits, "t0_se") and traits.get("growth_source") == "life history":
        with np.errstate(all="ignore"):
            birth = birth_length(traits) + np.nan_to_num(traits["l0_se"]) * correlated[2]
            t0 = t0_from_birth(birth, linf, k, growth_model(traits))
    return {"linf": linf, "k": k, "t0": t0}


def draw_life_tables(
    traits: Traits,
    estimators: Sequence[str],
    n: int,
    assumed_cv: float,
    rng: np.random.Generator,
    vary: Collection[str] = SOURCES,
    own_mortality: Callable[[Row, np.ndarray], np.ndarray] | None = None,
) -> Draws:
    """Life tables with the sources in `vary` drawn, and the rest at their estimates.

    Whole ages move by the rounded change in their trait, so the draws centre on the deterministic table.
    `own_mortality` gives M from the drawn traits and the ages, in place of the estimators.
    """
    growth, (maturity, longevity, litter), pick = (
        rng.standard_normal((3, n)),
        rng.standard_normal((3, n)),
        rng.integers(len(estimators) or 1, size=n),
    )
    drawn = dict(traits)
    if "growth" in vary and has(traits, "linf", "k"):
        drawn |= _draw_growth(traits, growth)
    maturity, longevity, litter = (
        z * (name in vary)
        for name, z in [("maturity", maturity), ("longevity", longevity), ("litter_size", litter)]
    )
    if traits["maturity_source"] == "growth curve":
        drawn["length_at_maturity"] = traits["length_at_maturity"] + maturity * spread(
            traits, "length_at_maturity", assumed_cv
        )
        with np.errstate(all="ignore"):
            drawn["age_at_maturity"] = age_at(drawn, drawn["length_at_maturity"])
    else:
        drawn["age_at_maturity"] = traits["age_at_maturity"] + maturity * spread(
            traits, "age_at_maturity", assumed_cv
        )
    drawn["max_age"] = traits["max_age"] + longevity * spread(traits, "max_age", assumed_cv)
    drawn["litter_size"] = traits["litter_size"] + litter * spread(traits, "litter_size", assumed_cv)
    for name in ("litter_a", "litter_intercept", "litter_slope"):
        drawn[name] = traits.get(name, np.nan) * drawn["litter_size"] / traits["litter_size"]
    drawn["maternity_a50"] = (
        traits.get("maternity_a50", np.nan) + drawn["age_at_maturity"] - traits["age_at_maturity"]
    )
    later = np.round(drawn["age_at_maturity"] - traits["age_at_maturity"])
    drawn["first_birth_age"] = traits["first_birth_age"] + later
    if has(traits, "maternity_slope"):
        drawn["first_birth_age"] = np.maximum(drawn["first_birth_age"], 1)
    drawn["last_age"] = traits["last_age"] + np.round(drawn["max_age"] - traits["max_age"])
    ages = np.arange(int(np.clip(drawn["last_age"].max(), 1, limits.AGE)) + 1)
    if len(ages) * n > 3 * limits.DRAWS_BY_AGES:
        raise NotEstimable(
            f"the draws of the maximum age reach {ages[-1]}, too far for {n} draws; check max_age_se"
        )
    mortality = np.empty((len(ages), n))
    with np.errstate(all="ignore"):
        if own_mortality:
            mortality[:] = own_mortality(drawn, ages)
        elif "m_estimator" in vary:
            for i, name in enumerate(estimators):
                picked = {
                    key: value[pick == i] if isinstance(value, np.ndarray) else value
                    for key, value in drawn.items()
                }
                mortality[:, pick == i] = at_ages(name, picked, ages)
        else:
            mortality[:] = adopted_mortality(drawn, estimators, ages)
        births = np.broadcast_to(fecundity(drawn, ages), mortality.shape)
    causes = {
        "growth parameter not positive": (drawn.get("k", np.nan) <= 0) | (drawn.get("linf", np.nan) <= 0),
        "maturity never reached, or before birth": ~(drawn["age_at_maturity"] > 0)
        | ~(drawn["first_birth_age"] >= 1),
        "first birth after the maximum age": drawn["first_birth_age"]
        > np.minimum(drawn["last_age"], ages[-1]),
        "litter not positive": drawn["litter_size"] <= 0,
        "M not positive": np.isnan(mortality).any(axis=0),
        "no female lives to breed": ~(LifeTable(mortality, births).r0 > 1e-100),
    }
    possible, impossible = np.ones(n, dtype=bool), {}
    for cause, draws in causes.items():
        if count := int((possible & draws).sum()):
            impossible[cause] = count
        possible &= ~np.asarray(draws)
    if possible.sum() < n / 2:
        raise NotEstimable(
            f"most draws are impossible ({max(impossible, key=impossible.__getitem__)}); check the "
            "standard errors"
        )
    return Draws(
        LifeTable(mortality[:, possible], births[:, possible]),
        (traits["mature_age"] + later)[possible],
        possible,
        impossible,
        drawn,
    )
