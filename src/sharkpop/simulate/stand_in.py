"""Write the simulated stand-in as a user's files, with planted errors and a record of the truth."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from sharkpop.errors import InputError
from sharkpop.rows import Row
from sharkpop.seeds import stream
from sharkpop.simulate.animals import simulate_animals
from sharkpop.simulate.logbooks import simulate_sets

PORTUGUESE = {
    "date": "Data",
    "flag": "Bandeira",
    "vessel": "Embarcação",
    "lat": "Latitude",
    "lon": "Longitude",
    "hooks": "Anzóis",
}
# The reason that screening should give, and the change to a sound row that earns it.
LOGBOOK_ERRORS: dict[str, Row] = {
    "hooks missing or not positive": {"hooks": 0},
    "impossible date": {"date": "2003-02-30"},
    "impossible position": {"lat": -123.4},
    "position on land": {"lat": -15.8, "lon": -47.9},
    "negative count": {"BSH": -3},
    "fractional count": {"SMA": 2.5},
    "count above the hooks": {"BSH": 99999},
}
LENGTH_ERRORS: dict[str, Row] = {
    "length not positive": {"length": 0},
    "length missing or unreadable": {"length": None, "total_length": None},
    "no conversion from total_length": {"species": "SMA", "length": None, "total_length": 200},
    "species missing": {"species": None},
}
VERTEBRA_ERRORS: dict[str, Row] = {
    "length not positive": {"length": -1},
    "negative age": {"first": -2},
    "duplicate": {},
}


def stand_in(parameters: Path, scale: float, seed: int) -> dict[str, bytes]:
    """The files' contents, by name."""
    try:
        truth = yaml.safe_load(parameters.read_text(encoding="utf-8"))
        sets, from_sets = simulate_sets(truth["logbooks"], scale, seed)
        yearly = pd.DataFrame(from_sets).query("parameter == 'abundance'").astype({"group": int})
        abundance = yearly.pivot(index="group", columns="species", values="value")
        observed, vertebrae, from_animals = simulate_animals(truth["animals"], scale, seed, abundance)
    except (yaml.YAMLError, KeyError, TypeError, ValueError) as error:
        raise InputError(
            f"{parameters.as_posix()}: cannot simulate from this ({error!r}). Compare it with the "
            "bundled file."
        ) from None
    rng = stream(seed, "errors")
    files = _logbook_files(sets, truth["logbooks"], rng)
    files["observers"] = _with_errors(observed, LENGTH_ERRORS, truth["animals"]["planted"], rng)
    files["vertebrae"] = _with_errors(vertebrae, VERTEBRA_ERRORS, truth["animals"]["planted"], rng)
    planted = [
        {"file": f"{name}.csv", "line": line + 2, "reason": reason}
        for name, table in files.items()
        for line, reason in table.pop("planted").dropna().items()
    ]
    files |= {"truth": pd.DataFrame(from_sets + from_animals), "planted_errors": pd.DataFrame(planted)}
    files["true_results"] = _as_results(files["truth"])
    return {
        f"{name}.csv": _saved(name, table.assign(data_origin="simulated")) for name, table in files.items()
    }


def _as_results(truth: pd.DataFrame) -> pd.DataFrame:
    """The truth behind each number of the verdict, in the form that `compare_with` reads."""
    of_females = truth["parameter"].isin(["r_max", "z", "spr", "lambda"]) & (truth["group"] == "F")
    rows = truth[of_females | (truth["parameter"] == "overall_percent_change")]
    found = {"row": "species=" + rows["species"], "column": rows["parameter"], "value": rows["value"]}
    return pd.DataFrame({"source": "The simulation's truth", "table": "verdict", **found})


def _logbook_files(
    sets: pd.DataFrame, truth: dict[str, Any], rng: np.random.Generator
) -> dict[str, pd.DataFrame]:
    source = pd.Series("national", index=sets.index)
    for name, file in truth["files"].items():
        free = sets.index[(source == "national") & sets["date"].dt.year.between(*file["years"])]
        source[rng.choice(free, min(round(file["share"] * len(sets)), len(free)), replace=False)] = name
    national = sets[source == "national"]
    files = {
        "logbooks_national": _with_errors(national, LOGBOOK_ERRORS | {"duplicate": {}}, truth["planted"], rng)
    }
    for name in truth["files"]:
        copies = national.sample(truth["planted"], random_state=rng).assign(planted="duplicate")
        files[f"logbooks_{name}"] = pd.concat([sets[source == name], copies], ignore_index=True)
    return files


def _with_errors(
    table: pd.DataFrame, errors: dict[str, Row], each: int, rng: np.random.Generator
) -> pd.DataFrame:
    """Add spoilt copies of random rows, each after its original."""
    table = table.assign(date=table["date"].dt.strftime("%Y-%m-%d"))
    copies = [
        table.sample(each, random_state=rng).astype(object).assign(planted=reason, **change)
        for reason, change in errors.items()
    ]
    return pd.concat([table.astype(object), *copies]).sort_index(kind="stable").reset_index(drop=True)


def _saved(name: str, table: pd.DataFrame) -> bytes:
    if name == "logbooks_santos":
        text = table.rename(columns=PORTUGUESE).to_csv(
            index=False, sep=";", decimal=",", date_format="%d/%m/%Y", lineterminator="\r\n"
        )
        return text.encode("cp1252")
    return table.to_csv(index=False, lineterminator="\n").encode()
