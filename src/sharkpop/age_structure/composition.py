"""Pass the measured lengths through the key. The aged sample itself is not added."""

import numpy as np
import pandas as pd

from sharkpop.age_structure.key import aged_counts, assign_ages, length_class, proportions
from sharkpop.ageing.plus_group import first_plus_age
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import Results, Row, Tables, by_species_and_sex
from sharkpop.seeds import stream
from sharkpop.study.settings import AgeStructure
from sharkpop.text import joined

MIN_AGED = 10
NOTABLE_SHARE_OUTSIDE = 0.05
MAP_DEGREES = 1


def one_row_an_animal(lengths: pd.DataFrame) -> pd.DataFrame:
    return lengths.loc[lengths.index.repeat(lengths["count"].astype(int))].reset_index(drop=True)


def age_compositions(ages: pd.DataFrame, lengths: pd.DataFrame, settings: AgeStructure, seed: int) -> Tables:
    results = Results()
    keys_by_group = {}
    plus_ages = {species: first_plus_age(animals) for species, animals in ages.groupby("species")}
    ages = ages.assign(
        age=np.fmin(ages["age"], ages["species"].map(plus_ages).astype(float)).where(ages["age"].notna())
    )
    for who, aged in by_species_and_sex(ages.dropna(subset=["age", "length"])):
        if len(aged) >= MIN_AGED:
            width = settings.of("class_width", who["species"])
            counts = keys_by_group[tuple(who.values())] = aged_counts(aged, width)
            cells = pd.DataFrame({"n": counts.stack(), "proportion": proportions(counts).stack()})
            results.add("keys", who | {"class_width": width}, cells[cells["n"] > 0].reset_index())
    columns = ["species", "sex", "length", "year", "sample", "lat", "lon", "count"]
    for who, measured in by_species_and_sex(one_row_an_animal(lengths[columns])):
        about = {"n_measured": len(measured), "plus_group": plus_ages.get(who["species"])}
        with results.attempt("coverage", who | about):
            if (counts := keys_by_group.get(tuple(who.values()))) is None:
                raise TooFewData(f"a key needs {MIN_AGED} aged animals with a length")
            row = _through_key(results, who, measured, counts, settings, stream(seed, "key", *who.values()))
            results.add("coverage", who | about, row)
    return results.tables()


def _through_key(
    results: Results,
    who: Row,
    measured: pd.DataFrame,
    counts: pd.DataFrame,
    settings: AgeStructure,
    rng: np.random.Generator,
) -> Row:
    key = proportions(counts)
    measured = measured.assign(
        length_class=length_class(measured["length"], settings.of("class_width", who["species"]))
    )
    measured["age"] = assign_ages(measured["length_class"].to_numpy(), key, rng)
    inside = measured[measured["age"] >= 0]
    outside = len(measured) - len(inside)
    if outside > len(measured) / 2:
        raise NotEstimable(
            f"{outside} of {len(measured)} lengths are outside the key (median "
            f"{measured['length'].median():g} cm, key from "
            f"{key.index.min():g} to {key.index.max():g} cm); check that both samples use one measure "
            "and unit"
        )
    above = (measured["length_class"] > key.index.max()).sum()
    note = joined(
        f"{outside / len(measured):.0%} of lengths are in classes with no aged animal"
        * (outside > NOTABLE_SHARE_OUTSIDE * len(measured)),
        f"{above:,} of {len(measured):,} animals are longer than the key reaches, so the papers' catch curve "
        "lacks the oldest, which raises its Z; age some large animals" * bool(above),
    )
    results.add("length_classes", who, measured.groupby("length_class").size().reset_index(name="n"))
    results.add("composition", who, _composition(inside, key, settings))
    for by in ("year", "sample"):
        for value, rows in inside.groupby(by):
            results.add(f"composition_by_{by}", who | {by: value}, _composition(rows, key, settings))
    if len(located := inside.dropna(subset=["lat", "lon"])):
        cells = [(located[axis] // MAP_DEGREES + 0.5) * MAP_DEGREES for axis in ("lat", "lon")]
        results.add("positions", who, located.groupby([*cells, "age"]).size().reset_index(name="n"))
    return {"n_aged": counts.to_numpy().sum(), "n_outside": outside, "status": "ok", "note": note}


def _composition(animals: pd.DataFrame, key: pd.DataFrame, settings: AgeStructure) -> pd.DataFrame:
    expected = (
        animals["length_class"].value_counts().reindex(key.index, fill_value=0).to_numpy() @ key.to_numpy()
    )
    assigned = np.bincount(animals["age"], minlength=key.shape[1])
    count = expected if settings.assignment == "expected" else assigned
    return pd.DataFrame({"age": key.columns, "count": count, "expected": expected, "assigned": assigned})
