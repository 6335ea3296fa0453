"""Add to the verdict's warnings those about the papers' analyses, which no verdict rests on."""

from collections.abc import Iterator
from functools import cache

import pandas as pd

from sharkpop.assessment.warnings import gather_warnings, notes_in
from sharkpop.rows import Read, Row, select
from sharkpop.study.settings import Study
from sharkpop.text import joined, year_ranges

WATCHED = {
    "demography/summary": ("status == 'failed' or (status == 'ok' and note.notna())", ["scenario"]),
    "demography/scenarios": ("status != 'ok'", ["scenario"]),
    "demography/uncertainty": (
        "status == 'failed' or note.str.contains('impossible', na=False)",
        ["scenario"],
    ),
    "mortality/catch_curves": (
        "method == 'chapman_robson' and sex != 'M' and note.notna() and n.notna()",
        ["sex"],
    ),
    "growth/sampling": ("status == 'failed'", ["sex", "method"]),
    "cpue/trends": (
        "status != 'ok' or note.str.contains('poorly known|sets that lack|confounded', na=False)",
        ["phase"],
    ),
    "cpue/mixed": ("status == 'failed'", ["phase", "structure"]),
    "cpue/hurdle_trends": ("status == 'failed'", ["phase"]),
}
MISFIT_DISTANCE = 0.05


def all_warnings(read: Read, study: Study) -> pd.DataFrame:
    read = cache(read)
    first = gather_warnings(read, study)
    said = set(zip(first["species"], first["message"], strict=True))
    rows = [row for row in notes_in(read, WATCHED) if (row["species"], row["message"]) not in said]
    rows += [*_years_without_a_rate(read), *_misfits(read)]
    return pd.concat([first, pd.DataFrame(rows).assign(severity="minor")], ignore_index=True)


def _years_without_a_rate(read: Read) -> Iterator[Row]:
    """In the thesis's tables, where the phase has a fit."""
    fitted = read("cpue/trends").dropna(subset="year_effect")[["species", "phase"]]
    for name, rate in [("cpue/annual", "rate_given_catch"), ("cpue/hurdle_annual", "hurdle_rate")]:
        table = read(name).merge(fitted).dropna(subset="year")
        for species, rows in table[table[rate].isna()].groupby("species", sort=False):
            message = f"no annual rate in this table: {joined(*rows['note'])}"
            yield {
                "species": species,
                "table": name,
                "subject": year_ranges(rows["year"]),
                "message": message,
            }


def _misfits(read: Read) -> Iterator[Row]:
    tests = select(read("cpue/residual_tests"), year_as="linear")
    for fit in tests[(tests["p"] < 0.01) & (tests["statistic"] > MISFIT_DISTANCE)].itertuples():
        yield {
            "species": fit.species,
            "table": "cpue/residual_tests",
            "subject": f"phase {fit.phase}",
            "message": "the counts depart from the model's distribution (Kolmogorov-Smirnov distance "
            f"{fit.statistic:.2f})",
        }
