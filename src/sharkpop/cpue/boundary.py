"""Change between phases, and how much of it rests on a lower bound for θ.

At θ → 0 the absolute rate is proportional to θ, so whoever stops θ at a bound has chosen the rate.
Barreto (2015, Table 3) prints θ = e⁻⁵ with no standard error for 14 of 24 fits.
"""

from itertools import pairwise

import numpy as np

from sharkpop.cpue.model import Model, percent_change
from sharkpop.errors import NotEstimable
from sharkpop.rows import Z95, Results, Row

LOG_BOUNDS = (-3, -5, -7, -9)
MEASURES = ("rate", "rate_given_catch")


def compare_phases(results: Results, species: str, models: dict[str, Model | None]) -> None:
    """Compare the trends' last fitted years, as in Barreto's Appendix S5, freely and under each bound."""
    for before, after in pairwise(models):
        keys = {"species": species, "from_phase": before, "to_phase": after}
        for measure in MEASURES:
            with results.attempt("changes", keys | {"measure": measure}):
                results.add(
                    "changes", keys | {"measure": measure}, _change(models[before], models[after], measure)
                )
    for log_bound in LOG_BOUNDS:
        previous: Row = {}
        for phase, model in models.items():
            keys = {"species": species, "phase": phase, "theta_bound": np.exp(log_bound)}
            row: Row = {}
            if model:
                with results.attempt("theta_bounds", keys):
                    row = _bounded(model, np.exp(log_bound))
                    for measure in set(MEASURES) & row.keys() & previous.keys():
                        row[f"{measure}_change"] = 100 * (row[measure] / previous[measure] - 1)
                    results.add("theta_bounds", keys, row)
            previous = row


def _bounded(model: Model, bound: float) -> Row:
    binds = model.fit.theta < bound
    if binds:
        model = Model.fitted(model.sets, model.covariates, theta=bound)
    rates = model.rates(model.years[-1])
    return {
        "binds": binds,
        "year": model.years[-1],
        "year_effect": model.change()["year_effect"],
        "loglik": model.fit.loglik,
        "status": "ok",
        **{measure: rates[measure] for measure in MEASURES if measure in rates},
    }


def _change(before: Model | None, after: Model | None, measure: str) -> Row:
    if not (before and after):
        raise NotEstimable("one of the phases has no trend")
    years = {"from_year": before.years[-1], "to_year": after.years[-1]}
    if measure == "rate" and not (before.fit.has_rate and after.fit.has_rate):
        return years | {
            "status": "boundary",
            "note": "θ is at zero in a phase, so absolute rates cannot be compared",
        }
    ends = [model.rates(model.years[-1]) for model in (before, after)]
    if not all(ends):
        raise NotEstimable("the typical set of a phase has no estimate")
    if not all(end[f"{measure}_lower"] > 0 for end in ends):
        return years | {
            "status": "boundary",
            "note": "θ cannot be told from zero in a phase, so the change has no limits",
        }
    se = np.hypot(*(np.log(end[f"{measure}_upper"] / end[f"{measure}_lower"]) / (2 * Z95) for end in ends))
    typical = [model.design.describe_typical() or "no covariates" for model in (before, after)]
    return years | {
        "from_value": ends[0][measure],
        "to_value": ends[1][measure],
        "status": "ok",
        **percent_change(np.log(ends[1][measure] / ends[0][measure]), se),
        "note": f"the typical sets differ: {typical[0]}, against {typical[1]}"
        if typical[0] != typical[1]
        else "",
    }
