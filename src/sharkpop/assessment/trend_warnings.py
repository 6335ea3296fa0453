"""What a reader should know before trusting a trend."""

from collections.abc import Iterator

import pandas as pd

from sharkpop.rows import Read, Row, select
from sharkpop.species import species_key
from sharkpop.text import listed, nearest, year_ranges


def _warning(species: str, table: str, subject: str, message: str) -> Row:
    return {"species": species, "table": f"assessment/{table}", "subject": subject, "message": message}


def about_absences(read: Read) -> Iterator[Row]:
    for row in read("assessment/absences").itertuples():
        yield _warning(row.species, "absences", row.finding, row.note)


def about_trends(read: Read) -> Iterator[Row]:
    yield from _about_conclusions(read("assessment/trend"))
    yield from _about_years(read)
    for model in select(read("assessment/index_models"), status="ok").itertuples():
        for message in (message for message in (model.caution, model.note) if pd.notna(message)):
            yield _warning(model.species, "index_models", f"phase {model.phase}", message)
    for (species, note), failed in read("assessment/index_checks").groupby(["species", "note"], sort=False):
        yield _warning(species, "index_checks", f"phase {listed(failed['phase'])}", note)
    yield from _about_names(read)


def _about_conclusions(trends: pd.DataFrame) -> Iterator[Row]:
    whole = select(trends, scope="series")
    for row in whole[whole["trend"].isna()].itertuples():
        yield _warning(row.species, "trend", "", f"there is no trend: {row.note}")
    latest = select(trends, scope="phase").groupby("species").tail(1)
    in_verdict = pd.concat([whole, latest]).drop_duplicates(["species", "first_year", "last_year"])
    for row in in_verdict.dropna(subset="other_zeros_trend").itertuples():
        if row.other_zeros_trend != row.trend:
            message = (
                f"with the other choice about zeros (cpue.zeros), “{row.trend}” would be "
                f"“{row.other_zeros_trend}”"
            )
            yield _warning(row.species, "trend", f"{row.first_year:.0f} to {row.last_year:.0f}", message)


def _about_years(read: Read) -> Iterator[Row]:
    index, series = read("assessment/index"), read("assessment/series")
    for (species, note), rows in index[index["status"] != "ok"].groupby(["species", "note"], sort=False):
        message = f"no index: {note}" if rows["index"].isna().all() else note
        yield _warning(species, "index", year_ranges(rows["year"]), message)
    for species, rows in series.groupby("species", sort=False):
        span = set(range(int(rows["year"].min()), int(rows["year"].max())))
        if gaps := span - set(rows["year"]) - set(select(index, species=species)["year"]):
            yield _warning(species, "series", year_ranges(gaps), "no index: the trend is carried across")


def _about_names(read: Read) -> Iterator[Row]:
    logged = set(read("assessment/index")["species"])
    for species in read("screening/indices")["species"].unique():
        if logged and species_key(species) not in map(species_key, logged):
            message = (
                "no logbook species has this name (the nearest is "
                f"{nearest(species, sorted(logged))}), so its "
                "published indices have a trend of their own"
            )
            yield _warning(species, "series", "inputs.indices", message)
