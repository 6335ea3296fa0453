"""Each species' verdict, as a row and a sentence."""

from functools import cache

from sharkpop.assessment.evidence import lines_of_evidence
from sharkpop.assessment.risk import risk_ranks
from sharkpop.assessment.sentence import sentence
from sharkpop.assessment.standing import PERCENT, Standing
from sharkpop.assessment.warnings import gather_warnings
from sharkpop.rows import Read, Results, Tables
from sharkpop.species import species_key
from sharkpop.study.names import scientific_names
from sharkpop.study.settings import Study

CHANGE = ("trend", "first_year", "last_year", *PERCENT)


def _with_limits(*names: str) -> tuple[str, ...]:
    return tuple(name + end for name in names for end in ("", "_lower", "_upper"))


def weigh_evidence(read: Read, study: Study) -> Tables:
    """Species that are no longer caught come first."""
    read = cache(read)
    results = Results()
    tables = (
        "assessment/absences",
        "assessment/index",
        "assessment/trend",
        "demography/traits",
        "sample/counts",
    )
    everyone = dict.fromkeys(species for table in tables for species in read(table)["species"])
    warnings = gather_warnings(read, study)
    names = scientific_names(read("screening/life_history"), study.species_names)
    for species in everyone:
        standing = Standing.of(species, read)
        row = {
            "name": names.get(species_key(species)),
            "outlook": standing.outlook,
            "absence": standing.absence.get("finding"),
            "n_warnings": (warnings["species"] == species).sum(),
            "sentence": sentence(standing, study.simulated),
            **{f"overall_{key}": standing.overall.get(key) for key in CHANGE},
        }
        for source, keys in [
            (standing.latest, ("phase", *CHANGE)),
            (standing.productivity, _with_limits("r_max")),
            (standing.fishing, (*_with_limits("z", "lambda", "spr"), "p_decline", "fishing")),
        ]:
            row |= {key: source[key] for key in keys if source}
        results.add("verdict", {"species": species}, row)
        results.add("evidence", {"species": species}, lines_of_evidence(standing))
    found = results.tables()
    if "verdict" in found:
        found["verdict"]["risk_rank"] = risk_ranks(found["verdict"])
    return found
