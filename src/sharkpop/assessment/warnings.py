"""What a reader should know of the inputs and the steps behind a verdict."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from sharkpop.ageing.ages import NEVER_READ
from sharkpop.assessment.trend_warnings import about_absences, about_trends
from sharkpop.inputs.summary import inputs_apart
from sharkpop.rows import Read, Row, select
from sharkpop.species import species_key
from sharkpop.study.section import Section
from sharkpop.study.settings import Study
from sharkpop.text import listed

ANY_NOTE = "note.notna()"
# Table: which rows warn, and the columns that tell them apart. Those nearest the verdict come first.
WATCHED = {
    "demography/traits": (ANY_NOTE, []),
    "assessment/productivity": (ANY_NOTE, []),
    "assessment/fishing": ("note.notna() and status != 'too_few_data'", []),
    "age_structure/coverage": ("status == 'failed' or (status == 'ok' and note.notna())", ["sex"]),
    "growth/least_squares": (
        "status != 'ok' and model == 'von_bertalanffy' and data == 'observed' and parameter == 'linf'",
        ["sex"],
    ),
    "growth/ogives": ("status == 'failed'", ["sex", "by"]),
    "growth/maturity": ("status == 'failed'", ["sex"]),
}
BEHIND_THE_VERDICT = (
    "assessment/",
    "screening/",
    "cpue/years",
    "demography/traits",
    "growth/adopted",
    "growth/ogives",
    "ageing/ages",
)
OF_SINGLE_YEARS = ("assessment/index", "assessment/series")
LAYOUT = "read as a title"
MANY_WITHOUT_AGE = 0.1


def gather_warnings(read: Read, study: Study) -> pd.DataFrame:
    rows = [
        *about_absences(read),
        *_about_inputs(read),
        *_species_apart(read),
        *_about_settings(read, study),
        *about_trends(read),
        *notes_in(read, WATCHED),
        *_cautions(read),
        *_about_readings(read),
    ]
    for species, again in read("ageing/read_again").groupby("species"):
        rows.append(
            {
                "species": species,
                "table": "ageing/read_again",
                "message": f"vertebrae to read again: {len(again)}",
            }
        )
    rows = [row | {"severity": _severity(row)} for row in rows]
    return pd.DataFrame(rows, columns=["species", "table", "subject", "message", "severity"])


def notes_in(read: Read, watched: Mapping[str, tuple[str, Sequence[str]]]) -> Iterator[Row]:
    """Each species' note once, from the first table that has it."""
    said = set()
    for name, (condition, keys) in watched.items():
        noted = read(name).query(condition, engine="python")
        for (species, note), found in noted.groupby(["species", "note"], sort=False):
            if (species, note) not in said:
                subject = "; ".join(f"{key} {listed(found[key].unique())}" for key in keys)
                yield {"species": species, "table": name, "subject": subject, "message": note}
            said.add((species, note))


def _severity(warning: Row) -> str:
    table = warning.get("table", "")
    idle_fleet = table == "assessment/index_models" and warning["message"].startswith("left out")
    if idle_fleet or (table in OF_SINGLE_YEARS and warning["subject"] != "inputs.indices"):
        return "minor"
    if table == "screening/warnings":
        return "minor" if warning["message"].startswith(LAYOUT) else "serious"
    return "serious" if not table or table.startswith(BEHIND_THE_VERDICT) else "minor"


def _cautions(read: Read) -> Iterator[Row]:
    for name in ("growth/adopted", "growth/ogives"):
        for (species, caution), rows in read(name).groupby(["species", "caution"], sort=False):
            yield {
                "species": species,
                "table": name,
                "subject": f"sex {listed(rows['sex'].unique())}",
                "message": caution,
            }
    for species, pooled in (
        read("ageing/ages").query("plus_group.fillna(False)", engine="python").groupby("species")
    ):
        message = (
            f"age {pooled['bands'].min():g} is taken as a plus group: its {len(pooled)} animals are "
            "in no growth "
            "curve, and are pooled in the catch curves"
        )
        yield {"species": species, "table": "ageing/ages", "subject": "ageing.plus_group", "message": message}


def _about_readings(read: Read) -> Iterator[Row]:
    tests = select(read("ageing/symmetry"), test="evans_hoenig")
    for test in tests[tests["p"] < 0.01].itertuples():
        pair = select(read("ageing/bias"), species=test.species, readings=test.readings)
        gap = (pair["mean"] - pair["first_reading"]) @ pair["n"] / pair["n"].sum()
        message = (
            f"one reading is biased against the other: the second differs by {gap:+.2g} bands on average"
        )
        yield {
            "species": test.species,
            "table": "ageing/symmetry",
            "subject": f"readings {test.readings}",
            "message": message,
        }
    for species, animals in (
        read("ageing/ages").pipe(lambda ages: ages[ages["note"] != NEVER_READ]).groupby("species")
    ):
        if (share := animals["age"].isna().mean()) > MANY_WITHOUT_AGE:
            message = (
                f"{share:.0%} of the vertebrae that were read have no agreed age; those are mostly "
                "the old, so "
                "growth and mortality may be biased"
            )
            yield {"species": species, "table": "ageing/ages", "message": message}


def where(warning: Row) -> str:
    """The file, line and number of rows of a screening warning."""
    line = f", line {warning['line']:.0f}" if pd.notna(warning.get("line")) else ""
    sheet = f", sheet '{warning['sheet']}'" if pd.notna(warning.get("sheet")) else ""
    return f"{warning['file']}{sheet}{line}" + (
        f" and {warning['rows'] - 1:.0f} more" if warning.get("rows", 1) > 1 else ""
    )


def _about_inputs(read: Read) -> Iterator[Row]:
    for warning in read("screening/warnings").to_dict("records"):
        yield {
            "species": warning["species"],
            "table": "screening/warnings",
            "subject": where(warning),
            "message": warning["message"],
        }
    for table in ("screening/rejected_life_history", "screening/rejected_indices"):
        for row in read(table).to_dict("records"):
            if not row["reason"].startswith("filtered"):
                yield {"table": table, "subject": where(row), "message": f"rejected: {row['reason']}"}
    if len(outside := read("cpue/years").query("phase.isna()", engine="python")):
        years = listed((f"{year:.0f}" for year in outside["year"]), 20)
        yield {
            "table": "cpue/years",
            "subject": "phases",
            "message": f"{outside['n_sets'].sum():.0f} sets are in no phase and in no model: {years}",
        }


def _species_apart(read: Read) -> Iterator[Row]:
    counts = read("sample/counts")
    species = {name: rows["species"] for name, rows in counts.groupby("input")}
    species |= {
        "logbooks": read("cpue/totals")["species"].dropna(),
        "life_history": read("screening/life_history")["species"],
    }
    for message in inputs_apart(species):
        yield {"table": "screening/summary", "subject": "species", "message": message}


def _maps_by_species(study: Study) -> Iterator[tuple[str, Any]]:
    for name in (
        "ageing",
        "growth",
        "maturity",
        "length_frequency",
        "age_structure",
        "catch_curve",
        "mortality",
        "demography",
    ):
        section: Section = getattr(study, name)
        yield from (
            (f"{name}.{key}", value)
            for key, value in section
            if isinstance(value, dict) and key != "scenarios"
        )
    yield from (
        (f"growth.priors.{key}", value) for key, value in study.growth.priors if isinstance(value, dict)
    )
    yield from (
        (f"demography.scenarios.{name}", scenario.species)
        for name, scenario in study.demography.scenarios.items()
    )


def _about_settings(read: Read, study: Study) -> Iterator[Row]:
    known = {
        species_key(species)
        for table in ("sample/counts", "demography/traits")
        for species in read(table)["species"]
    }
    for key, named in _maps_by_species(study):
        if unknown := [species for species in named if species_key(species) not in known]:
            yield {
                "subject": key,
                "message": (
                    f"no vertebra, length or life history is of {listed(unknown)}, so this setting was not "
                    "used"
                ),
            }
    with_index = set(map(species_key, read("assessment/trend")["species"]))
    lengths = study.trend.generation_length
    if isinstance(lengths, dict) and (
        unknown := [name for name in lengths if species_key(name) not in with_index]
    ):
        message = f"no index is of {listed(unknown)}, so this setting was not used"
        yield {"subject": "trend.generation_length", "message": message}
    for species in read("demography/traits")["species"]:
        if study.ageing.of("deposition", species) != "annual" and species in set(
            read("ageing/ages")["species"]
        ):
            message = "bands are not taken as annual; check that the life history's ages assume the same"
            yield {
                "species": species,
                "table": "demography/traits",
                "subject": "ageing.deposition",
                "message": message,
            }
