"""A species' life history, completed from the study's own growth curves and maturity ogives."""

import numpy as np
import pandas as pd

from sharkpop.demography.conflicts import find_conflicts
from sharkpop.demography.traits import CURVE, FEMALE_SHARE, has, length_at
from sharkpop.equations.growth_curves import growth_model, maturity_from_curve, t0_from_birth
from sharkpop.errors import NotEstimable
from sharkpop.rows import Z95, Row, for_females, select
from sharkpop.text import joined

CURVE_ERRORS = ("linf_se", "k_se", "t0_se", "linf_k_correlation", "linf_t0_correlation", "k_t0_correlation")
PAIRS = [("pregnancy_l50", "pregnancy_slope"), ("litter_a", "litter_b"), ("litter_intercept", "litter_slope")]
ISOMETRIC = 3.0
MOSTLY = 0.9


def complete_traits(given: Row, curves: pd.DataFrame, ogives: pd.DataFrame | None = None) -> Row:
    """Fill in what the table leaves out. The row's `status` says whether a life table can follow.

    The fitted curve (females', else all animals') stands in for missing growth parameters, and turns a length
    at maturity into an age; with no fitted curve the table's own does. The females' ogive stands in where the
    table has no maturity at all.
    """
    traits: Row = given | {
        "status": "ok",
        "growth_source": "life history" if has(given, "k") else None,
        "maturity_source": "life history",
        "daughters": given["litter_size"] * FEMALE_SHARE / given["cycle_years"],
    }
    if has(given, "linf", "k", "l0") and not has(given, "t0"):
        traits["t0"] = float(t0_from_birth(given["l0"], given["linf"], given["k"], growth_model(given)))
    if has(given, "maternity_a50") and not (
        has(given, "age_at_maturity") or has(given, "length_at_maturity")
    ):
        traits["age_at_maturity"] = given["maternity_a50"] - 1
    notes = _take_curve(traits, select(curves, species=given["species"]))
    failure = None
    try:
        notes += _find_maturity(
            traits, pd.DataFrame() if ogives is None else select(ogives, species=given["species"])
        )
    except NotEstimable as reason:
        failure = reason
    conflicts = find_conflicts(traits)
    traits |= {name: np.nan for conflict in conflicts for name in conflict.unusable}
    if not has(traits, "weight_b"):
        traits["weight_b"] = ISOMETRIC
    try:
        if refusals := [conflict.message for conflict in conflicts if conflict.refuses]:
            raise NotEstimable(refusals[0])
        if failure:
            raise failure
        traits |= _breeding_ages(traits)
    except NotEstimable as reason:
        traits["status"], notes = reason.status, [str(reason), *notes]
        conflicts = [
            conflict for conflict in conflicts if "at or above Linf" not in conflict.message or not failure
        ]
    return traits | {"note": joined(*notes, *(conflict.message for conflict in conflicts))}


def _take_curve(traits: Row, curves: pd.DataFrame) -> list[str]:
    if (fitted := for_females(curves)).empty:
        return []
    curve, notes = fitted.iloc[0], []
    if not has(traits, *CURVE, "age_at_maturity"):
        traits |= {name: curve[name] for name in CURVE + CURVE_ERRORS}
        traits |= {
            "growth_source": f"fitted, sex {curve['sex']}",
            "growth_model": curve["model"],
            "l0_se": np.nan,
        }
        notes.append("the fitted Linf is barely identified" * (curve["status"] != "ok"))
        if curve["sex"] == "all" and (males := select(curves, sex="M")["n"].sum()) >= MOSTLY * curve["n"]:
            few = "no female is" if males == curve["n"] else "few females are"
            notes.append(
                f"{few} in the growth curve, and females mostly grow larger and mature later than males"
            )
    elif curve["longest"] > 1.4 * traits["linf"] or curve["longest"] < 0.25 * traits["linf"]:
        notes.append(
            f"the longest aged animal is {curve['longest']:.0f} cm, against a linf of "
            f"{traits['linf']:g}; check "
            "the measure and unit of both"
        )
    if curve["oldest"] >= traits["max_age"] + 1:
        notes.append(f"an aged animal ({curve['oldest']:.3g} years) is older than max_age")
    return notes


def _find_maturity(traits: Row, ogives: pd.DataFrame) -> list[str]:
    ogives = for_females(ogives.dropna(subset="midpoint")) if len(ogives) else ogives
    by = {ogive["by"]: ogive for ogive in ogives.to_dict("records")}
    if has(traits, "age_at_maturity"):
        own, stated = by.get("age", {}).get("midpoint", np.nan), traits["age_at_maturity"]
        differs = abs(own - stated) > max(2, 0.35 * stated)
        return [
            f"the staged animals mature at {own:.3g} years, but the age_at_maturity of {stated:g} was used"
        ] * differs
    ogive = {} if has(traits, "length_at_maturity") else by.get("age") or by.get("length")
    if ogive is None:
        raise NotEstimable(
            "there is no age or length at maturity, and no ogive from staged animals; give one"
        )
    if ogive:
        name = f"{ogive['by']}_at_maturity"
        se = np.fmin(ogive["se"], (ogive["upper"] - ogive["lower"]) / (2 * Z95))
        traits |= {name: ogive["midpoint"], f"{name}_se": se, "maturity_source": "ogive"}
    if not has(traits, "age_at_maturity"):
        if not has(traits, *CURVE):
            raise NotEstimable(
                "only a length at maturity is given, and there is no growth curve; give age_at_maturity, or "
                "linf, k and l0"
            )
        traits["maturity_source"] = "growth curve"
        linf, k, t0 = (traits[name] for name in CURVE)
        traits["age_at_maturity"] = maturity_from_curve(
            traits["length_at_maturity"], linf, k, t0, growth_model(traits)
        )
    if not ogive:
        return []
    if has(ogive, "slope") and not has(traits, "maternity_a50"):
        age = traits["age_at_maturity"]
        per_year = 1 if ogive["by"] == "age" else length_at(traits, age + 0.5) - length_at(traits, age - 0.5)
        traits |= {"maternity_a50": age + 1, "maternity_slope": ogive["slope"] * per_year}
    return ["the ogive is not of females alone, who mostly mature later than males"] * (ogive["sex"] != "F")


def _breeding_ages(traits: Row) -> Row:
    """First birth is a year after maturity, rounded up; the last age is the maximum age, rounded down.

    A maternity ogive never reaches zero, so it starts at half its midpoint.
    """
    if has(traits, "maternity_slope") and not has(traits, "maternity_a50"):
        raise NotEstimable("maternity_slope needs maternity_a50")
    first = traits["age_at_maturity"] + 1
    if has(traits, "first_birth_age"):
        first = traits["first_birth_age"]
    elif has(traits, "maternity_a50"):
        first = traits["maternity_a50"] / (2 if has(traits, "maternity_slope") else 1)
    if (first := np.ceil(first - 1e-9)) > traits["max_age"]:
        raise NotEstimable(
            f"first birth would be at age {first:g}, after the maximum age of {traits['max_age']:g}; "
            "check both ages"
        )
    for pair in PAIRS:
        if any(has(traits, name) for name in pair) and not has(traits, *pair, *CURVE):
            raise NotEstimable(f"{pair[0]} and {pair[1]} need each other and a growth curve")
    if has(traits, "litter_a", "litter_slope"):
        raise NotEstimable("there are two equations for the litter by length; keep one")
    return {
        "first_birth_age": first,
        "last_age": np.floor(traits["max_age"]),
        "mature_age": np.ceil(traits["age_at_maturity"] - 1e-9),
    }
