"""Maturity and longevity: the inverse growth curve and the key (Barreto 2015, chapter 2)."""

import numpy as np
import pandas as pd

from sharkpop.age_structure.key import length_class
from sharkpop.equations.growth_curves import age_at_length, longevity, maturity_from_curve
from sharkpop.errors import TooFewData
from sharkpop.growth.ogives import fit_ogives
from sharkpop.rows import Results, Row, Tables, by_species_and_sex, select
from sharkpop.study.settings import AgeStructure, Maturity
from sharkpop.text import joined

WIDEST_CLASS, WINDOW = 0.1, 0.025
"""As shares of the length at maturity: the widest class that can date it, and half of a narrower one."""


def maturity_and_longevity(
    ages: pd.DataFrame,
    lengths: pd.DataFrame,
    curves: pd.DataFrame,
    life_history: pd.DataFrame,
    settings: Maturity,
    keys: AgeStructure,
) -> Tables:
    results = Results()
    midpoints = fit_ogives(results, ages, lengths)
    for who, animals in by_species_and_sex(ages.dropna(subset="age")):
        results.add("longevity", who, _longevities(animals, select(curves, **who)))
    for species, animals in ages.dropna(subset=["age", "length"]).groupby("species"):
        from_table = select(life_history, species=species)["length_at_maturity"].dropna()
        for sex, setting in [("F", "female_length"), ("M", "male_length")]:
            known = {
                "setting": settings.of(setting, species),
                "life history": from_table.iloc[0] if sex == "F" and len(from_table) else None,
            }
            known["ogive"] = midpoints.get((species, sex))
            if source := next((name for name, length in known.items() if length), None):
                who = {
                    "species": species,
                    "sex": sex,
                    "length_at_maturity": known[source],
                    "length_source": source,
                }
                _ages_at_maturity(
                    results, who, animals, select(curves, species=species), keys.of("class_width", species)
                )
    return results.tables()


def _longevities(animals: pd.DataFrame, curve: pd.DataFrame) -> list[Row]:
    rows: list[Row] = [{"method": "oldest", "age": animals["age"].max(), "status": "ok"}]
    if animals["plus_group"].any():
        rows[0]["note"] = "the start of a plus group, so the oldest animal is older"
    for fit in curve.to_dict("records"):
        state = {"status": fit["status"], "note": fit["note"]}
        if fit["model"] == "von_bertalanffy":
            rows.append({"method": "fabens", "age": longevity(fit["k"]), **state})
        rows.append(
            {
                "method": "95_percent_of_linf",
                "age": float(age_at_length(0.95, 1, fit["k"], fit["t0"], fit["model"])),
                **state,
            }
        )
    return rows


def _ages_at_maturity(
    results: Results, who: Row, animals: pd.DataFrame, curves: pd.DataFrame, width: float
) -> None:
    length = who["length_at_maturity"]
    of_sex = select(animals, sex=who["sex"])
    with results.attempt("maturity", who | {"method": "inverse_curve"}):
        own = select(curves, sex=who["sex"])
        if (curve := own if len(own) else select(curves, sex="all")).empty:
            raise TooFewData("there is no growth curve")
        age = maturity_from_curve(length, *curve.iloc[0][["linf", "k", "t0", "model"]])
        notes = [
            "from the curve of all animals" * own.empty,
            "beyond the oldest aged animal" * bool(age > curve.iloc[0]["oldest"]),
        ]
        results.add(
            "maturity",
            who | {"method": "inverse_curve"},
            {"age": age, "status": "ok", "note": joined(*notes)},
        )
    with results.attempt("maturity", who | {"method": "key"}):
        pool = of_sex if len(of_sex) else animals
        too_wide = width > WIDEST_CLASS * length
        near = (pool["length"] / length - 1).abs() <= WINDOW
        in_class = pool.loc[
            near if too_wide else length_class(pool["length"], width) == length_class(length, width), "age"
        ]
        narrowed = (
            f"a class of {width:g} cm is too wide here, so these are the animals "
            f"within {WINDOW:.1%} of the length"
        )
        if in_class.empty:
            raise TooFewData("no aged animal is in the length class of maturity")
        row = {
            "age": np.floor(in_class).mean(),
            "n": len(in_class),
            "status": "ok",
            "note": joined("from the key of all animals" * of_sex.empty, narrowed * bool(too_wide)),
        }
        results.add("maturity", who | {"method": "key"}, row)
