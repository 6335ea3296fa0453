"""Each paper's printed inputs as a study, with its printed results to set beside that study's own."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from sharkpop.published.papers import TABLE_I
from sharkpop.rows import Row

Paper = Mapping[str, Any]
Places = Mapping[str, Callable[..., tuple[str, str, str] | None]]
"""By a pattern of printed values' names: the table, row and column that hold ours."""
LIFE_TABLE = {"m": "mortality", "lx": "survivorship", "mx": "fecundity"}
SUMMARY = {"r0": "r0", "g": "mean_parent_age", "r": "r_approximate", "lambda": "lambda"}
PRINTED_EQUATIONS = "BSH as printed"


@dataclass(frozen=True)
class PaperStudy:
    settings: Row
    tables: dict[str, list[Row]]
    """By input."""
    places: Places
    notes: list[str] = field(default_factory=list)


def montealegre2010(inputs: Paper) -> PaperStudy:
    ogive, table1 = inputs["ogive"], inputs["table1"]["F"]
    females = inputs["females"] | {key: table1[key] for key in ("age_at_maturity", "temperature")}
    females |= {"pregnancy_l50": ogive["intercept"] / ogive["slope"], "pregnancy_slope": ogive["slope"]}
    females |= {
        "name": "Prionace glauca",
        "z": inputs["fished_z"],
        "age_at_recruitment": inputs["scenarios"]["J"]["recruitment"],
    }
    rows = [
        {"species": species, **females, **inputs[equations]}
        for species, equations in [("BSH", "behind_the_tables"), (PRINTED_EQUATIONS, "printed_equations")]
    ]
    for row in rows:
        row["litter_size"] = round(row["litter_a"] * row["pregnancy_l50"] ** row["litter_b"], 1)
    scenarios = {
        name: {"age_at_recruitment": given["recruitment"]} if "recruitment" in given else {}
        for name, given in inputs["scenarios"].items()
    }
    for name, given in inputs["scenarios"].items():
        scenarios[name] |= {"first_year_survival": round(math.exp(-given["z0"]), 7)} if "z0" in given else {}
    places: Places = {
        r"table1\.F\.(\w+)(?<!longevity)": lambda name: (
            "mortality/natural",
            f"species=BSH; estimator={TABLE_I[name]}",
            "m",
        ),
        r"table3\.(\w+)\.(\d+)": lambda name, age: (
            "demography/life_tables",
            f"species=BSH; scenario=unfished; age={age}",
            LIFE_TABLE[name],
        ),
        r"scenario\.(\w)\.(\w+)": lambda s, name: (
            "demography/scenarios",
            f"species=BSH; scenario={s}",
            SUMMARY[name],
        ),
        r"printed_equations\.(\w)\.lambda": lambda s: (
            "demography/scenarios",
            f"species={PRINTED_EQUATIONS}; scenario={s}",
            "lambda",
        ),
    }
    notes = [
        "The paper's λ is e to the power of ln R0/G, and ours is the exact root, so the two differ "
        "where R0, G and r agree.",
        "Litters follow the length. The litter size in the life history is that equation's at the "
        "length where half are pregnant.",
    ]
    settings = {"mortality": {"adopt": ["PetersonWroblewski"]}, "demography": {"scenarios": scenarios}}
    return PaperStudy(settings, {"life_history": rows}, places, notes)


def barros2022(inputs: Paper) -> PaperStudy:
    names = {species: f"Rhizoprionodon {species}" for species in inputs["species"]}
    rows = [
        {"species": names[species], **given, **inputs["assumed"]}
        for species, given in inputs["species"].items()
    ]

    def drawn(species: str, name: str) -> tuple[str, str, str]:
        row = f"species={names[species]}; scenario=unfished; quantity={name.removesuffix('_sd')}"
        return "demography/monte_carlo", row, "sd" if name.endswith("_sd") else "mean"

    places: Places = {
        r"monte_carlo\.(\w+)\.(\w+)": drawn,
        r"uniform\.(\w+)\.lambda_at_(.+)": lambda s, f: (
            "demography/fishing",
            f"species={names[s]}; pattern=uniform; f={f}",
            "lambda",
        ),
        r"uniform\.(\w+)\.critical_f": lambda s: (
            "demography/critical_f",
            f"species={names[s]}; pattern=uniform",
            "f_critical",
        ),
    }
    mortality = {
        "adopt": inputs["estimators"],
        "leave_out": {names[s]: out for s, out in inputs["left_out"].items()},
    }
    demography = {key: inputs[key] for key in ("draws", "fishing_rates")} | {
        "slots": [[0, inputs["gauntlet_last_age"]]]
    }
    return PaperStudy({"mortality": mortality, "demography": demography}, {"life_history": rows}, places)


def barreto2015(inputs: Paper) -> PaperStudy:
    cases = inputs["table5"] | {
        f"SMA, row of {name}": inputs["table5"]["SMA"] | row for name, row in inputs["mako_rows"].items()
    }
    rows = [
        {
            "species": species,
            **{"age_at_recruitment" if key == "from_age" else key: value for key, value in given.items()},
        }
        for species, given in cases.items()
    ]
    places: Places = {
        r"table5\.(\w+)\.(\w+)": lambda s, name: (
            "demography/summary",
            f"species={s}; scenario=fished",
            name,
        ),
        r"mako_rows\.(\w+)\.(\w+)": lambda s, name: (
            "demography/summary",
            f"species=SMA, row of {s}; scenario=fished",
            name,
        ),
    }
    return PaperStudy({}, {"life_history": rows}, places)


def lessa1998(inputs: Paper) -> PaperStudy:
    names = {
        "observed": "observed means",
        "back_calculated": "back-calculated means to age 11",
        "with_age_12": "all back-calculated means",
    }
    rows = [
        {"species": names[data], "age": age, "length": length}
        for data, lengths in inputs["mean_lengths"].items()
        for age, length in enumerate(lengths)
    ]

    def fitted(data: str, name: str) -> tuple[str, str, str] | None:
        row = f"species={names.get(data)}; sex=all; data=observed_means; parameter={name}"
        return ("growth/least_squares", row, "estimate") if data in names else None

    notes = [
        "Each row is one of Table 2's mean lengths at age of Carcharhinus porosus, not an animal. "
        "The curves can be "
        "set beside the paper's, but no limit or test in this report means anything."
    ]
    settings = {"growth": {"models": ["von_bertalanffy"]}, "bayes": {"enabled": False}}
    return PaperStudy(settings, {"vertebrae": rows}, {r"table3\.(\w+)\.(\w+)": fitted}, notes)


def dono2013(inputs: Paper) -> PaperStudy:
    rows = [{"species": "SMA", **inputs["females"], "max_age": inputs["most_bands"]}]
    places: Places = {r"age_at_maturity\.F": lambda: ("demography/traits", "species=SMA", "age_at_maturity")}
    notes = [
        "The thesis's ages and keys could not be had, so this study is of its von Bertalanffy curve "
        "for females, its "
        "oldest age, and the length at maturity that it cites. The litter and cycle are from "
        "Barreto's (2015) Table 4."
    ]
    return PaperStudy({}, {"life_history": rows}, places, notes)


STUDIES = {study.__name__: study for study in (barreto2015, barros2022, dono2013, lessa1998, montealegre2010)}


def printed_values(paper: Paper, places: Places) -> pd.DataFrame:
    """In the form that `compare_with` reads."""
    return pd.DataFrame(
        _printed(paper, places), columns=["source", "table", "row", "column", "value", "tolerance", "note"]
    )


def _printed(paper: Paper, places: Places) -> Iterator[list[Any]]:
    for group in paper["printed"]:
        for label, value in group["values"].items():
            for pattern, locate in places.items():
                if (found := re.fullmatch(pattern, group.get("prefix", "") + label)) and (
                    place := locate(*found.groups())
                ):
                    yield [
                        f"{paper['citation']}, {group['place']}",
                        *place,
                        value,
                        group["tolerance"],
                        group.get("note"),
                    ]
