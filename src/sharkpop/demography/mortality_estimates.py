"""Every estimator of natural mortality for every species, and the one adopted."""

import numpy as np
import pandas as pd

from sharkpop.demography.completion import complete_traits
from sharkpop.demography.traits import adopted_mortality
from sharkpop.equations.natural_mortality import ESTIMATORS, at_ages
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import Results, Row, Tables
from sharkpop.study.settings import Mortality
from sharkpop.text import listed


def estimate_natural_mortality(
    life_history: pd.DataFrame, curves: pd.DataFrame, ogives: pd.DataFrame, settings: Mortality
) -> Tables:
    results = Results()
    for given in life_history.drop(columns=["file", "sheet", "line"]).to_dict("records"):
        traits = complete_traits(given, curves, ogives)
        results.add("traits", {}, traits)
        adopted = settings.adopted_for(traits["species"])
        ages = np.arange(int(traits["max_age"]) + 1)
        for name in [*ESTIMATORS, "adopted"]:
            keys = {"species": traits["species"], "estimator": name}
            about = (
                {"group": ESTIMATORS[name].group, "in_adopted": name in adopted} if name in ESTIMATORS else {}
            )
            with results.attempt("natural", keys | about):
                m, note = (
                    _one(name, traits, ages)
                    if name in ESTIMATORS
                    else (adopted_mortality(traits, adopted, ages)[:, 0], "")
                )
                note = note or "the mean over ages" * bool(np.ptp(m) > 0)
                results.add(
                    "natural",
                    keys | about,
                    {"m": m.mean() if np.ptp(m) else m[0], "status": "ok", "note": note},
                )
                survivorship = np.exp(-np.append(0, np.cumsum(m[:-1])))
                results.add(
                    "natural_by_age", keys, pd.DataFrame({"age": ages, "m": m, "survivorship": survivorship})
                )
    return results.tables()


def _one(name: str, traits: Row, ages: np.ndarray) -> tuple[np.ndarray, str]:
    if lacking := ESTIMATORS[name].lacks(traits):
        raise TooFewData(f"needs {listed(lacking)}")
    m = at_ages(name, traits, ages)[:, 0]
    if np.isnan(m).any():
        raise NotEstimable("the equation gives no positive M for this life history")
    held = ages[m != ESTIMATORS[name]({**traits, "age": ages})]
    return (
        m,
        f"the mean over ages; the equation breaks down from age {held[0]}, so M is held at its last value"
        if len(held)
        else "",
    )
