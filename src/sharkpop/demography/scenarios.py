"""Deterministic demography for every species: life tables under each scenario, thresholds and a ranking."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from sharkpop.demography.life_table import LifeTable
from sharkpop.demography.traits import Traits, has, unfished_table
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.mortality.thresholds import equilibrium_mortality, f_extinct, rebound_potential
from sharkpop.rows import Results, Row, Tables, for_females, select
from sharkpop.species import species_key
from sharkpop.study.settings import CatchCurve, Demography, Mortality, Scenario
from sharkpop.text import joined

STANDARD = ("unfished", "equilibrium", "fished")
Built = tuple[LifeTable, Row]


def total_mortality(traits: Traits, curves: pd.DataFrame, settings: CatchCurve) -> Row:
    """Z and the age it acts from: Chapman-Robson's (females', else all animals'), else the life history's."""
    fitted = for_females(select(curves, species=traits["species"], method="chapman_robson", status="ok"))
    if len(fitted):
        curve = fitted.iloc[0]
        note = curve["note"] if isinstance(curve["note"], str) else ""
        return {
            "z": curve["z"],
            "first_age": curve["first_age"],
            "z_source": "catch curve",
            "z_sex": curve["sex"],
            "note": note,
        }
    if not has(traits, "z"):
        raise TooFewData("there is no catch curve, and the life history gives no z")
    first_age, note = given_z(traits, settings)
    return {"z": traits["z"], "first_age": first_age, "z_source": "life history", "note": note}


def given_z(traits: Traits, settings: CatchCurve) -> tuple[float, str]:
    """The age from which the life history's z acts, and a note where that is assumed."""
    first_age = traits["age_at_recruitment"]
    if np.isnan(first_age) and isinstance(first_age := settings.of("first_age", traits["species"]), str):
        return 1, "Z is assumed to act from age 1; give age_at_recruitment"
    return np.ceil(first_age), ""


def _fished(unfished: LifeTable, fishing: Row) -> Built:
    first = int(fishing["first_age"])
    below = fishing["z"] < unfished.mortality[min(first, unfished.ages[-1]) :].mean()
    notes = [
        "Z is below M, so this λ is above the unfished one and cannot be trusted" * bool(below),
        "Z acts only from the maximum age on, so it changes nothing" * bool(first >= unfished.ages[-1]),
    ]
    table = unfished.with_mortality(fishing["z"], first)
    if not table.r0[0] > 1e-200:
        raise NotEstimable("under this Z no female lives to breed; check its value")
    return table, fishing | {"note": joined(*notes, fishing.get("note", ""))}


def _scenarios(
    traits: Traits, estimators: list[str], fishing: Callable[[], Row], own: dict[str, Scenario]
) -> Iterator[tuple[str, Callable[[], Built]]]:
    def unfished() -> LifeTable:
        return unfished_table(traits, estimators)

    def equilibrium() -> Built:
        table, zm = unfished(), equilibrium_mortality(traits["daughters"], traits["age_at_maturity"])
        return table.with_mortality(zm, 0), {"z": zm, "first_age": 0}

    def custom(scenario: Scenario) -> Built:
        built: Built = unfished(), {}
        stated = {
            name: v
            for name, v in [("z", scenario.z), ("first_age", scenario.age_at_recruitment)]
            if v is not None
        }
        if stated:
            source = {"z_source": "scenario", "z_sex": None, "note": ""} if scenario.z else {}
            built = _fished(built[0], (fishing() if len(stated) < 2 else {}) | stated | source)
        return (
            (built[0].with_first_year_survival(scenario.first_year_survival), built[1])
            if scenario.first_year_survival
            else built
        )

    yield "unfished", lambda: (unfished(), {})
    yield "equilibrium", equilibrium
    yield "fished", lambda: _fished(unfished(), fishing())
    for name, scenario in own.items():
        if not scenario.species or species_key(traits["species"]) in map(species_key, scenario.species):
            yield name, partial(custom, scenario)


def run_scenarios(
    traits_table: pd.DataFrame,
    curves: pd.DataFrame,
    mortality: Mortality,
    catch_curve: CatchCurve,
    settings: Demography,
) -> Tables:
    results = Results()
    for traits in traits_table.to_dict("records"):
        species = traits["species"]
        estimators = mortality.adopted_for(species)
        fishing = partial(total_mortality, traits, curves, catch_curve)
        for name, build in _scenarios(traits, estimators, fishing, settings.scenarios):
            keys, table_name = (
                {"species": species, "scenario": name},
                "summary" if name in STANDARD else "scenarios",
            )
            with results.attempt(table_name, keys):
                table, about = build()
                row: Row = table.summary(traits["mature_age"]) | about | {"status": "ok"}
                if row["break_even_survival"] > 1:
                    row["break_even_survival"] = np.nan
                if name == "unfished" and row["lambda"] < 1:
                    row["note"] = (
                        "the papers' life table declines with no fishing, which no living species "
                        "does; the verdict does not rest on it"
                    )
                results.add(table_name, keys, row)
                results.add("life_tables", keys, table.by_age())
        with results.attempt("thresholds", {"species": species}):
            found = _thresholds(
                traits, unfished_table(traits, estimators), fishing, settings.of("selectivity_age", species)
            )
            results.add("thresholds", {"species": species}, found)
    tables = results.tables()
    if "rebound_2m" in tables["thresholds"]:
        tables["thresholds"]["vulnerability_rank"] = tables["thresholds"]["rebound_2m"].rank(method="min")
    return tables


def _thresholds(traits: Traits, unfished: LifeTable, fishing: Callable[[], Row], selectivity_age: int) -> Row:
    b, maturity, m = traits["daughters"], traits["age_at_maturity"], float(unfished.mortality.mean())
    zm = equilibrium_mortality(b, maturity)
    rebound = partial(rebound_potential, b, maturity, traits["last_age"])
    wanted: dict[str, Callable[[], float]] = {
        "z": lambda: fishing()["z"],
        "f_extinct": partial(f_extinct, b, maturity, m, selectivity_age),
        "f_extinct_zm": partial(f_extinct, b, maturity, zm, selectivity_age),
        "rebound_2m": partial(rebound, m),
        "rebound_2m_boosted": partial(rebound, m, boost=1.25),
        "rebound_1_5m": partial(rebound, m, 1.5),
        "rebound_1_5m_boosted": partial(rebound, m, 1.5, 1.25),
        "rebound_2zm": partial(rebound, zm),
    }
    row: Row = {
        "m": m,
        "zm": zm,
        "selectivity_age": selectivity_age,
        "f_critical": unfished.critical_f(selectivity_age, unfished.ages[-1])[0],
        "status": "ok",
    }
    notes = [
        "the population declines with no fishing, so no F gives λ = 1" * bool(np.isnan(row["f_critical"]))
    ]
    for name, compute in wanted.items():
        try:
            row[name] = compute()
        except NotEstimable as reason:
            row[name] = np.nan
            notes.append(str(reason))
    return row | {"f": row["z"] - m, "f_over_zm": row["z"] - zm, "note": joined(*notes)}
