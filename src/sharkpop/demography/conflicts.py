"""Life-history values that cannot be right together, or that look to be in another unit.

Each is named by its own cause. Otherwise all would show only as a life table that declines unfished.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from sharkpop.demography.traits import CURVE, age_at, birth_length, has, length_at, litter_at
from sharkpop.rows import Row

CONDITION = (3e-7, 1e-4)
"""Kilograms over cm³, from the most slender shark to the broadest ray, with room to spare."""


@dataclass(frozen=True)
class Conflict:
    message: str
    refuses: bool = False
    """Whether no life table may follow."""
    unusable: tuple[str, ...] = ()
    """The optional values that are then left out."""


def find_conflicts(traits: Row) -> list[Conflict]:
    """A missing value is NaN, so that every comparison with it is false."""
    known = _Numbers(traits)
    with np.errstate(all="ignore"):
        return [
            *_of_ages(known),
            *_of_rates(known),
            *_of_sizes(known),
            *_of_births(known),
            *_of_errors(known),
        ]


class _Numbers(dict):
    def __missing__(self, key: str) -> float:
        return np.nan


def _of_ages(t: Row) -> Iterator[Conflict]:
    maturity, oldest, cycle = t["age_at_maturity"], t["max_age"], t["cycle_years"]
    has_ogive = has(t, "pregnancy_l50") or has(t, "maternity_slope")  # then some breed before half are mature
    for name in ("first_birth_age", "maternity_a50"):
        if t[name] < maturity and not (name == "first_birth_age" and has_ogive):
            yield Conflict(
                f"{name} ({t[name]:g}) is before the age at maturity ({maturity:.3g}); check both", True
            )
    if t["maternity_a50"] > oldest:
        yield Conflict(
            f"maternity_a50 ({t['maternity_a50']:g}) is after the maximum age; check its unit", True
        )
    if cycle > 4:
        yield Conflict(
            f"cycle_years is {cycle:g}, which looks like months; give the years between litters", cycle >= 8
        )
    if cycle < 0.9 and t["litter_size"] > 2:
        yield Conflict(
            f"cycle_years is {cycle:g}; it is the years between litters, not the litters in a year"
        )
    if oldest > 120 or t["k"] * oldest > 20:
        yield Conflict(
            f"max_age is {oldest:g}, which is very old for this growth; check that the ages are not months"
        )
    if t["age_at_recruitment"] > oldest:
        yield Conflict(
            "age_at_recruitment is after the maximum age; check that it is not a length", unusable=("z",)
        )


def _of_rates(t: Row) -> Iterator[Conflict]:
    m, z, oldest = t["m"], t["z"], t["max_age"]
    if m * oldest > 12:
        like = "a yearly survival" if 0.5 < m < 1 else "a percentage" if m >= 1 else "too high"
        yield Conflict(f"m is {m:g}, so no animal would live to {oldest:g}; it looks like {like}", True)
    elif m * oldest < 0.7:
        yield Conflict(f"m is {m:g}, so most animals would outlive the maximum age; give it per year")
    if z > 3:
        yield Conflict(
            f"z is {z:g}, which looks like a percentage; give the instantaneous rate", unusable=("z",)
        )
    if z < m:
        yield Conflict(f"z ({z:g}) is below m ({m:g}); z is the total, with m in it", unusable=("z",))
    if t["temperature"] > 40:
        yield Conflict(
            "the temperature looks like °F or K, and was left out; give °C", unusable=("temperature",)
        )


def _of_sizes(t: Row) -> Iterator[Conflict]:
    linf, mature, birth = t["linf"], t["length_at_maturity"], birth_length(t)
    derived = t["maturity_source"] == "growth curve"
    if t["k"] > 2:
        yield Conflict(
            f"k is {t['k']:g}, which looks like a percentage or a rate per month; give it per year",
            derived,
            CURVE,
        )
    elif birth <= 0 and t["growth_source"] == "life history":
        yield Conflict(
            f"t0 is {t['t0']:g}, so the length at birth is not above zero; its minus sign may be lost",
            derived,
            CURVE,
        )
    elif birth <= 0:
        yield Conflict("the fitted curve has no length at birth; age some newborns, or set growth.priors")
    elif birth > 0.65 * linf or birth < 0.04 * linf:
        yield Conflict(
            f"the length at birth would be {birth:.3g} cm against a Linf of {linf:.4g}; check t0, l0 "
            "and their units"
        )
    elif not 0.75 < birth / t["l0"] < 1.33 and has(t, "l0", "t0") and t["growth_source"] == "life history":
        yield Conflict(f"t0 gives a length at birth of {birth:.3g} cm, but l0 is {t['l0']:g}; t0 was used")
    if t["l0"] >= np.fmin(linf, mature):
        yield Conflict("l0 is not below Linf and the length at maturity; check its unit", derived, CURVE)
    if mature >= linf:
        yield Conflict("the length at maturity is at or above Linf; check its measure and unit")
    elif mature < 0.3 * linf:
        yield Conflict("the length at maturity is under 30% of Linf; check the measure and unit of both")
    elif has(t, "length_at_maturity", *CURVE) and not derived:
        age, stated = age_at(t, mature), t["age_at_maturity"]
        if abs(age - stated) > max(2, 0.35 * stated):
            yield Conflict(
                f"the age and the length at maturity disagree: the growth curve reaches {mature:g} "
                f"cm at {age:.3g} "
                f"years, and the age of {stated:.3g} was used"
            )
    condition = t["weight_a"] * np.fmin(np.fmin(linf, mature), 300) ** (
        np.nan_to_num(t["weight_b"], nan=3) - 3
    )
    if condition < CONDITION[0] or condition > CONDITION[1] or abs(t["weight_b"] - 3) > 1:
        yield Conflict(
            "weight_a and weight_b give no shark's weight, and were left out; they are for kg from cm",
            unusable=("weight_a", "weight_b"),
        )


def _of_births(t: Row) -> Iterator[Conflict]:
    litter = t["litter_size"]
    if litter > 350 or litter < 1:
        yield Conflict(f"litter_size is {litter:g}; it is the pups of both sexes in one litter")
    if t["pregnancy_l50"] > t["linf"]:
        yield Conflict("pregnancy_l50 is above Linf, so hardly any female would breed; check its unit", True)
    if has(t, *CURVE) and (has(t, "litter_a", "litter_b") or has(t, "litter_intercept", "litter_slope")):
        by_length = litter_at(
            t, length_at(t, (np.fmin(t["age_at_maturity"], t["max_age"]) + t["max_age"]) / 2)
        )
        if by_length < litter / 3 or by_length > 3 * litter:
            yield Conflict(
                f"the litter by length gives {by_length:.3g} pups to an adult, against a litter_size "
                f"of {litter:g}; "
                "its equation must take cm, in the growth curve's measure",
                True,
            )


def _of_errors(t: Row) -> Iterator[Conflict]:
    for name in ("linf", "k", "age_at_maturity", "length_at_maturity", "max_age", "litter_size", "m", "z"):
        if t[f"{name}_se"] > 0.75 * t[name] and not (name in CURVE and t["growth_source"] != "life history"):
            yield Conflict(
                f"{name}_se is about as large as {name}; it is a standard error, not a percentage or a range"
            )
