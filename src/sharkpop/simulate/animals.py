"""Simulated sharks: those that observers measure, and those whose vertebrae are read."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import expit

from sharkpop.ageing.deposition import since_birthday
from sharkpop.equations.growth_curves import von_bertalanffy
from sharkpop.rows import Row
from sharkpop.seeds import stream
from sharkpop.simulate.places import dates_in, positions_at_sea
from sharkpop.simulate.stock import Stock

AGES = np.arange(60)
BIRTH_RADIUS_MM, CM_PER_MM = 4.0, 12.0


def simulate_animals(
    truth: dict[str, Any], scale: float, seed: int, abundance: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame, list[Row]]:
    """Observer records, vertebrae, and the values that a fit to them should recover.

    `abundance` has a row a year and a column for each species of the logbooks, whose births follow it.
    """
    observed, aged, recorded = [], [], []
    for species, given in truth["species"].items():
        rng = stream(seed, "animals", species)
        given = given | {"born": abundance.get(species, pd.Series(1.0, truth["years"]))}
        sexes = np.where(rng.random(round(given["observed"] * scale)) < given["females"], "F", "M")
        observed.append(_observe(_catch(sexes, given, truth, rng), given, truth, rng).assign(species=species))
        if "aged" in given:
            labels = rng.permutation(
                np.repeat(list(given["aged"]), [round(n * scale) for n in given["aged"].values()])
            )
            sexes = np.where(labels == "U", rng.choice(["F", "M"], len(labels)), labels)
            vertebrae = _section(_catch(sexes, given, truth, rng), given, truth, rng)
            aged.append(
                vertebrae.assign(
                    species=species,
                    sex=labels,
                    id=[f"SIMULATED {species} {i + 1:04}" for i in range(len(labels))],
                )
            )
        for sex, curve in [("F", given["growth"]), ("M", given.get("male_growth", given["growth"]))]:
            values = dict(zip(["linf", "k", "t0", "z"], [*curve, given["z"]], strict=True))
            values |= _stock(given).truth() if "stock" in given else {}
            recorded += [
                {"species": species, "group": sex, "parameter": name, "value": v}
                for name, v in values.items()
            ]
    return pd.concat(observed, ignore_index=True), pd.concat(aged, ignore_index=True), recorded


def _stock(given: dict[str, Any]) -> Stock:
    return Stock(given["z"] - given["stock"]["m"], **given["stock"])


def _shares(given: dict[str, Any], year: int) -> np.ndarray:
    """Of the catch, by age. With no `stock`, numbers rise to the `peak` age and then fall at the rate Z."""
    if "stock" in given:
        stock, born = _stock(given), given["born"]
        return stock.catch_shares(np.interp(year - stock.ages, born.index, born))
    peak = given["peak"]
    shares = np.where(peak > AGES, ((AGES + 1) / (peak + 1)) ** 2, np.exp(-given["z"] * (AGES - peak)))
    return shares / shares.sum()


def _catch(
    sexes: np.ndarray, given: dict[str, Any], truth: dict[str, Any], rng: np.random.Generator
) -> pd.DataFrame:
    n = len(sexes)
    dates, years = (
        dates_in(rng.integers(truth["years"][0], truth["years"][1] + 1, n), rng),
        np.zeros(n, dtype=int),
    )
    for year in dates.year.unique().sort_values():
        shares, caught = _shares(given, year), dates.year == year
        years[caught] = rng.choice(len(shares), caught.sum(), p=shares)
    animals = pd.DataFrame({"date": dates, "sex": sexes, "years": years})
    animals["age"] = animals["years"] + since_birthday(
        dates.month.to_numpy(float), dates.day.to_numpy(float), truth["birthday"]
    )
    animals[["linf", "k", "t0"]] = np.where(
        (sexes == "M")[:, None], given.get("male_growth", given["growth"]), given["growth"]
    )
    animals["linf"] *= rng.normal(1, truth["length_cv"], n)
    return animals.assign(length=_length_at(animals["age"], animals))


def _length_at(age: Any, animals: pd.DataFrame) -> pd.Series:
    return von_bertalanffy(age, animals["linf"], animals["k"], animals["t0"])


def _observe(
    animals: pd.DataFrame, given: dict[str, Any], truth: dict[str, Any], rng: np.random.Generator
) -> pd.DataFrame:
    n = len(animals)
    lat, lon = positions_at_sea(n, truth["area"], rng).T
    total = (rng.random(n) < truth["as_total_length"]) & ("total_length" in given)
    intercept, slope = given.get("total_length", (0, 1))
    cruise = (
        animals["date"].dt.year.astype("str")
        + "-"
        + ((animals["date"].dt.month - 1) * truth["cruises_a_year"] // 12 + 1).astype("str")
    )
    return pd.DataFrame(
        {
            "date": animals["date"],
            "sample": "sim " + cruise,
            "lat": lat,
            "lon": lon,
            "sex": animals["sex"].mask(rng.random(n) < truth["unsexed"]),
            "length": animals["length"].round(1).mask(total),
            "total_length": ((animals["length"] - intercept) / slope).round(1).where(total),
        }
    )


def _section(
    animals: pd.DataFrame, given: dict[str, Any], truth: dict[str, Any], rng: np.random.Generator
) -> pd.DataFrame:
    """Radius is linear in length, with a slope of each animal's own."""
    n, marks = len(animals), given["birth_marks"]
    slope, at_birth = CM_PER_MM * rng.normal(1, 0.05, n), von_bertalanffy(0, *given["growth"])

    def radius(length: pd.Series) -> pd.Series:
        return (BIRTH_RADIUS_MM + (length - at_birth) / slope).round(4)

    maturity = np.where(
        animals["sex"] == "M", given.get("male_maturity", given["maturity"]), given["maturity"]
    )
    columns = {
        "date": animals["date"],
        "length": animals["length"].round(1),
        "radius": radius(animals["length"]),
        "mature": (rng.random(n) < expit((animals["length"] - maturity) / 6)).astype(int),
        "edge": np.where(
            rng.random(n) < 0.5 + 0.35 * np.cos(2 * np.pi * animals["age"]), "translucent", "opaque"
        ),
    }
    for name in ("first", "second", "third"):
        slip = rng.choice([-1, 0, 1], n, p=[truth["misread"] / 2, 1 - truth["misread"], truth["misread"] / 2])
        columns[name] = np.maximum(animals["years"] + slip, 0) + marks
    for age in range(1 - marks, animals["years"].max() + 1):
        band = radius(_length_at(max(age, 0), animals)) / (2 if age < 0 else 1)
        columns[f"radius_{age + marks}"] = band.where(animals["years"] >= age)
    return pd.DataFrame(columns)
