"""How much each species can bear, from its life history alone."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from sharkpop.assessment.advice import advice, contributions
from sharkpop.assessment.lives import Lives, implausibility, viable_lives
from sharkpop.equations.natural_mortality import natural_mortality
from sharkpop.rows import Results, Row, Tables, median_and_limits
from sharkpop.study.settings import Demography, Mortality
from sharkpop.text import joined


def pardo_r_max(
    maturity: float, daughters: float, m: float, survival_to_maturity: float | None = None
) -> float:
    """The root of e^(rα) − e^(−M)·e^(r(α − 1)) = b·l(α), with l(α) = e^(−Mα) (Pardo et al. 2016)."""
    recruits = np.log(daughters) + (
        -m * maturity if survival_to_maturity is None else np.log(survival_to_maturity)
    )
    return brentq(lambda r: r * maturity + np.log(-np.expm1(-m - r)) - recruits, -m + 1e-12, 50)


def reference_points(r0: np.ndarray) -> dict[str, np.ndarray]:
    """From the net reproductive rate of a stock that is rare and unfished (Brooks, Powers and Cortés
    2010)."""
    return {"steepness": r0 / (r0 + 4), "spr_mer": r0**-0.5, "spr_crash": 1 / r0}


def assess_productivity(
    traits: pd.DataFrame, mortality: Mortality, settings: Demography, seed: int
) -> Tables:
    results = Results()
    for given in traits.to_dict("records"):
        keys = {"species": given["species"]}
        with results.attempt("productivity", keys):
            lives = viable_lives(given, mortality, settings, seed)
            shares = contributions(lives.table.r, lives)
            row = _productivity(lives, settings.of("selectivity_age", given["species"]))
            results.add("productivity", keys, row | {"advice": advice(shares)})
            results.add("productivity_sources", keys, shares)
    tables = results.tables()
    if "r_max" in tables["productivity"]:
        tables["productivity"]["rank"] = tables["productivity"]["r_max"].rank(method="min")
    return tables


def _productivity(lives: Lives, first_fished: int) -> Row:
    table, traits = lives.table, lives.traits
    draws = {
        "m": lives.m,
        "r_max": table.r,
        "f_crash": table.critical_f(first_fished, int(table.ages[-1])),
        **reference_points(table.r0),
    }
    ages = {name: traits[name] for name in ("age_at_maturity", "max_age")}
    return {
        **{
            key: value
            for name, values in draws.items()
            for key, value in median_and_limits(values, name).items()
        },
        "generation_length": np.median(table.ages @ table.births / table.r0),
        "r_max_pardo": pardo_r_max(
            ages["age_at_maturity"], traits["daughters"], natural_mortality("Pardo", **ages)
        ),
        "m_source": lives.m_source,
        "viable_share": lives.viable,
        "status": "poorly_identified" if implausibility(lives) else "ok",
        "note": joined(implausibility(lives), lives.note),
    }
