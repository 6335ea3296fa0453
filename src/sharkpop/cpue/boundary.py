"""Change between phases, and how much of it rests on a lower bound for θ.

At θ → 0 the absolute rate is proportional to θ, so whoever stops θ at a bound has chosen the rate.
Barreto (2015, Table 3) prints θ = e⁻⁵ with no standard error for 14 of 24 fits.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from itertools import pairwise

import numpy as np

from sharkpop.cpue.design import describe_set, shared_typical_set
from sharkpop.cpue.model import Model, percent_change
from sharkpop.errors import NotEstimable
from sharkpop.rows import Z95, Results, Row

LOG_BOUNDS = (-3, -5, -7, -9)
MEASURES = ("rate", "rate_given_catch")


def compare_phases(
    results: Results, species: str, models: dict[str, Model | None], covariates: list[str]
) -> None:
    """Compare the trends' last fitted years, as in Barreto's Appendix S5, freely and under each bound."""
    common: dict[str, Callable[[], Row]] = {}
    for before, after in pairwise(models):
        if (old := models[before]) and (new := models[after]):
            common[after] = cache(partial(shared_typical_set, old.sets, new.sets, covariates))
        for measure in MEASURES:
            keys = {"species": species, "from_phase": before, "to_phase": after, "measure": measure}
            with results.attempt("changes", keys):
                results.add(
                    "changes", keys, _change(models[before], models[after], measure, common.get(after, dict))
                )
    for bound in np.exp(LOG_BOUNDS):
        previous = None
        for phase, model in models.items():
            keys, bounded = {"species": species, "phase": phase, "theta_bound": bound}, None
            if model:
                with results.attempt("theta_bounds", keys):
                    binds = model.fit.theta < bound
                    bounded = Model.fitted(model.sets, model.covariates, theta=bound) if binds else model
                    results.add(
                        "theta_bounds",
                        keys | {"binds": binds},
                        _bounded(previous, bounded, common.get(phase, dict)),
                    )
            previous = bounded


def _bounded(before: Model | None, model: Model, common: Callable[[], Row]) -> Row:
    rates = model.rates(model.years[-1])
    row = {measure: rates[measure] for measure in MEASURES if measure in rates}
    if before:
        with suppress(NotEstimable):
            old, new = _last_rates(before, model, common())
            row |= {f"{m}_change": 100 * (new[m] / old[m] - 1) for m in MEASURES if m in old and m in new}
    year_effect = model.change()["year_effect"]
    return row | {
        "year": model.years[-1],
        "year_effect": year_effect,
        "loglik": model.fit.loglik,
        "status": "ok",
    }


def _last_rates(before: Model, after: Model, shared: Row) -> list[Row]:
    """On one kind of set, or a change in the fleet would pass for a change in the rate."""
    ends = [model.rates(model.years[-1], shared) for model in (before, after)]
    if not all(ends):
        raise NotEstimable("the typical set of a phase has no estimate")
    return ends


def _change(before: Model | None, after: Model | None, measure: str, common: Callable[[], Row]) -> Row:
    if not (before and after):
        raise NotEstimable("one of the phases has no trend")
    years = {"from_year": before.years[-1], "to_year": after.years[-1]}
    if measure == "rate" and not (before.fit.has_rate and after.fit.has_rate):
        return years | {
            "status": "boundary",
            "note": "θ is at zero in a phase, so absolute rates cannot be compared",
        }
    ends = _last_rates(before, after, shared := common())
    if not all(end[f"{measure}_lower"] > 0 for end in ends):
        return years | {
            "status": "boundary",
            "note": "θ cannot be told from zero in a phase, so the change has no limits",
        }
    se = np.hypot(*(np.log(end[f"{measure}_upper"] / end[f"{measure}_lower"]) / (2 * Z95) for end in ends))
    return years | {
        "from_value": ends[0][measure],
        "to_value": ends[1][measure],
        "status": "ok",
        **percent_change(np.log(ends[1][measure] / ends[0][measure]), se),
        "note": f"on a set that both phases have: {describe_set(shared)}" if shared else "",
    }
