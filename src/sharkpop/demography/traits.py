"""A species' life history, completed from its fitted growth curve, and the life table that it gives.

Traits are a mapping by the names of the life-history table's columns. Each is a number, or an array of draws.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import expit

from sharkpop.demography.life_table import LifeTable
from sharkpop.errors import NotEstimable
from sharkpop.growth.curves import maturity_from_curve, von_bertalanffy
from sharkpop.mortality.natural import ESTIMATORS, at_ages
from sharkpop.rows import Row, for_females, select
from sharkpop.text import joined, listed

Traits = Mapping[str, Any]
CURVE = ("linf", "k", "t0")
CURVE_ERRORS = ("linf_se", "k_se", "t0_se", "linf_k_correlation", "linf_t0_correlation", "k_t0_correlation")
FEMALE_SHARE = 0.5
ISOMETRIC = 3.0


def has(traits: Traits, *names: str) -> bool:
    return not any(np.isnan(traits.get(name, np.nan)).all() for name in names)


def complete_traits(given: Row, curves: pd.DataFrame) -> Row:
    """Fill in what the table leaves out. The row's `status` says whether a life table can follow.

    The fitted curve (females', else all animals') stands in for missing growth parameters, and turns a length
    at maturity into an age; with no fitted curve the table's own does.
    """
    traits: Row = given | {
        "status": "ok",
        "growth_source": "life history" if has(given, "k") else None,
        "maturity_source": "life history",
    }
    fitted = for_females(select(curves, species=given["species"])).to_dict("records")
    notes = []
    if fitted and not (has(given, *CURVE) and has(given, "age_at_maturity")):
        traits |= {name: fitted[0][name] for name in CURVE + CURVE_ERRORS} | {
            "growth_source": f"fitted, sex {fitted[0]['sex']}"
        }
        notes.append("the fitted Linf is barely identified" * (fitted[0]["status"] != "ok"))
    if fitted and fitted[0]["oldest"] >= given["max_age"] + 1:
        notes.append(f"an aged animal ({fitted[0]['oldest']:.3g} years) is older than max_age")
    if not has(traits, "weight_b"):
        traits["weight_b"] = ISOMETRIC
    traits["daughters"] = given["litter_size"] * FEMALE_SHARE / given["cycle_years"]
    try:
        if not has(given, "age_at_maturity"):
            if not has(traits, *CURVE):
                raise NotEstimable(
                    "only a length at maturity is given, and there is no growth curve; give "
                    "age_at_maturity, or linf, k and t0"
                )
            traits["age_at_maturity"] = maturity_from_curve(
                given["length_at_maturity"], *(traits[name] for name in CURVE)
            )
            traits["maturity_source"] = "growth curve"
        elif has(traits, "length_at_maturity", "linf") and traits["length_at_maturity"] >= traits["linf"]:
            notes.append("the length at maturity is at or above Linf; check its measure and unit")
        traits |= _breeding_ages(traits)
    except NotEstimable as reason:
        return traits | {"status": reason.status, "note": joined(str(reason), *notes)}
    return traits | {"note": joined(*notes)}


def _breeding_ages(traits: Traits) -> Row:
    """First birth is a year after maturity, rounded up; the last age is the maximum age, rounded down."""
    first = np.ceil(
        traits["first_birth_age"] if has(traits, "first_birth_age") else traits["age_at_maturity"] + 1 - 1e-9
    )
    if first > traits["max_age"]:
        raise NotEstimable(
            f"first birth would be at age {first:g}, after the maximum age of {traits['max_age']:g}; "
            "check both ages"
        )
    for pair in [("pregnancy_l50", "pregnancy_slope"), ("litter_a", "litter_b")]:
        if any(has(traits, name) for name in pair) and not has(traits, *pair, *CURVE):
            raise NotEstimable(f"{pair[0]} and {pair[1]} need each other and a growth curve")
    return {
        "first_birth_age": first,
        "last_age": np.floor(traits["max_age"]),
        "mature_age": np.ceil(traits["age_at_maturity"] - 1e-9),
    }


def fecundity(traits: Traits, ages: np.ndarray) -> np.ndarray:
    """Daughters a year: litter × 0.5 / cycle, with litter size by length and a pregnancy ogive where
    given."""
    age = ages[:, None]
    litter = traits["litter_size"]
    if has(traits, *CURVE):
        length = np.maximum(von_bertalanffy(age, *(traits[name] for name in CURVE)), 0)
        if has(traits, "litter_a"):
            litter = traits["litter_a"] * length ** traits["litter_b"]
        if has(traits, "pregnancy_l50"):
            litter = litter * expit(traits["pregnancy_slope"] * (length - traits["pregnancy_l50"]))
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
                f"the adopted estimator {name} needs {listed(lacking)}; give that, or change "
                "`mortality.adopt`"
            )
    each = {name: at_ages(name, traits, ages) for name in estimators}
    if unsound := [name for name, m in each.items() if np.isnan(m).all()]:
        raise NotEstimable(
            f"the adopted estimator {unsound[0]} gives no positive M; change `mortality.adopt`"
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
