"""Agreed ages for every vertebra, with the precision and periodicity behind them."""

import numpy as np
import pandas as pd

from sharkpop.ageing.deposition import ages_under
from sharkpop.ageing.periodicity import describe_periodicity, increments
from sharkpop.ageing.plus_group import in_plus_group
from sharkpop.ageing.precision import ape_of_class, describe_readings
from sharkpop.ageing.protocols import PROTOCOLS
from sharkpop.rows import Results, Tables, numbered
from sharkpop.study.settings import Ageing

NEVER_READ = "not aged"
CARRIED = [
    "file",
    "sheet",
    "line",
    "species",
    "id",
    "sex",
    "length",
    "year",
    "month",
    "day",
    "radius",
    "mature",
]


def assign_ages(vertebrae: pd.DataFrame, settings: Ageing) -> Tables:
    results = Results()
    for species, animals in vertebrae.groupby("species"):
        marks = settings.of("birth_marks", species)
        animals = animals.join(agreed_bands(animals, settings.of("protocol", species), marks))
        ages = ages_under(animals, settings.of("deposition", species), settings.of("birthday", species))
        animals = animals.assign(age=ages, mir=increments(animals, marks))
        animals["plus_group"] = in_plus_group(animals, settings.of("plus_group", species))
        results.add(
            "ages",
            {},
            animals[
                [*CARRIED, "bands", "age", "basis", "mir", "note", "plus_group", *numbered(animals, "radius")]
            ],
        )
        if most := settings.read_again_above_ape:
            imprecise = (ape_of_class(animals, marks) > most) & (animals["note"] == "")
            animals["note"] = animals["note"].mask(imprecise, f"its age class has an APE above {most:g}%")
        again = animals.loc[
            ~animals["note"].isin(["", NEVER_READ]),
            ["file", "sheet", "line", "species", "id", "note", *numbered(animals, "reading")],
        ]
        results.add("read_again", {}, again)
        describe_readings(results, species, animals, marks)
        describe_periodicity(results, species, animals)
    return results.tables()


def agreed_bands(animals: pd.DataFrame, protocol: str, birth_marks: int) -> pd.DataFrame:
    """Bands since birth, where they come from, and any reason to read the vertebra again."""
    rows = []
    readings = animals[numbered(animals, "reading")].to_numpy(float)
    facts = animals[["age", "age_given", "n_readings", "readers"]].itertuples(index=False)
    for (age, age_given, n_readings, readers), counts in zip(facts, readings, strict=True):
        if np.isnan(age) and np.isnan(counts).all():
            rows.append((np.nan, "age column" if age_given else protocol, NEVER_READ))
            continue
        if age_given:
            rows.append((age, "age column", "no agreed age" if np.isnan(age) else ""))
            continue
        if n_readings == 1:
            count, basis, note = counts[0], "single reading", ""
        else:
            names = readers.split("|") if isinstance(readers, str) else []
            (count, note), basis = PROTOCOLS[protocol](counts[: int(n_readings)], names), protocol
        if count < birth_marks:
            count, note = np.nan, f"fewer bands than the {birth_marks} birth marks"
        rows.append((count - birth_marks, basis, note))
    return pd.DataFrame(rows, index=animals.index, columns=["bands", "basis", "note"])
