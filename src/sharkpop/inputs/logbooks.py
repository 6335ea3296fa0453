"""Screen longline logbooks into one row a set, with a count column a species (Barreto 2015, chapter 3)."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs.fields import one_spelling, read_position, read_when, whole
from sharkpop.inputs.land import on_land
from sharkpop.inputs.numbers import parse_either
from sharkpop.inputs.screening import DUPLICATE, Batch, read_sources
from sharkpop.inputs.sheet import Sheet
from sharkpop.rows import CATCH, COVARIATE, Tables
from sharkpop.study.settings import Study
from sharkpop.study.sources import LogbookSource
from sharkpop.text import label_key, listed, nearest

LABELS = ("flag", "vessel", "trip", "station")
IDENTITY = ["flag", "vessel", "year", "month", "day", "lat", "lon"]


def screen_logbooks(study: Study, folder: Path) -> Tables:
    sources = study.inputs.logbooks
    spelling: dict[str, str] = {}
    for species in (name for source in sources for name in source.catch):
        spelling.setdefault(label_key(species), species)
    batch = read_sources(sources, folder, partial(_read_file, study=study, spelling=spelling))
    for name in LABELS:
        batch.rows[name] = one_spelling(batch.rows[name])
    _type_covariates(batch, study)
    followers = _gather_sets(batch, spelling) if "species" in batch.rows else pd.Series(dtype=int)
    _reject_duplicates(batch, followers)
    sets = batch.rows.drop(index=followers.index, errors="ignore").reset_index(drop=True)
    _add_groups(sets, study.species_groups, study.cpue.species)
    return batch.tables("logbooks", sets, study.screening.max_rejected)


def _read_file(
    folder: Path, file: str, source: LogbookSource, study: Study, spelling: dict[str, str]
) -> tuple[Sheet, pd.DataFrame]:
    catch = {CATCH + spelling[label_key(species)]: header for species, header in source.catch.items()}
    ours = [name for name in source.NAMES if not (catch and name in ("species", "count", "set"))]
    sheet = Sheet(folder, file, source, list(dict.fromkeys([*ours, *study.cpue.extra_covariates])), catch)
    sheet.require("hooks")
    sheet.require("date", "year")
    if not catch and not (sheet.has("species") and sheet.has("count")):
        raise InputError(
            f"{file}, line {sheet.table.header_line}: no catch is mapped. With a column per species, set "
            "`catch: {species: its header}`; with a row per species, name `species` and `count` under "
            "`columns`."
        )
    hooks = sheet.number("hooks", lambda value: value >= 50 or (whole(value) and value >= 10))
    sheet.reject(~(hooks > 0), "hooks missing or not positive", "hooks")
    when, impossible = read_when(sheet)
    for name, rows in impossible.items():
        sheet.reject(rows, "impossible date", name)
    sheet.reject(np.isnan(when["year"]), "no readable date or year", "date" if sheet.has("date") else "year")
    position, impossible = read_position(sheet)
    for name, rows in impossible.items():
        sheet.reject(rows, "impossible position", name)
    if study.screening.on_land:
        sheet.reject(
            on_land(position["lat"], position["lon"]),
            "position on land: check the signs, or `screening.on_land`",
        )
    columns = {**when, **position, "hooks": hooks, **{name: sheet.text(name) for name in LABELS}}
    for name in study.cpue.extra_covariates:
        if sheet.has(name):
            columns[COVARIATE + name] = _read_covariate(sheet, name, name in study.cpue.categorical)
    if not catch:
        columns |= {"species": sheet.text("species"), "set": sheet.text("set")}
        sheet.reject(
            pd.isna(columns["species"]) & sheet.given("count") & (sheet.text("count") != "0"),
            "species missing",
        )
        columns["unlisted"] = np.full(len(hooks), 0.0 if source.unlisted == "zero" else np.nan)
    _read_counts(sheet, list(catch) or ["count"], columns)
    return sheet, pd.DataFrame(columns)


def _read_counts(sheet: Sheet, names: list[str], columns: dict[str, np.ndarray]) -> None:
    sound = sheet.reasons == ""
    counts = {name: sheet.number(name, whole) for name in names}
    for name, count in counts.items():
        given = sheet.given(name) & (sheet.reasons == "")
        if (unread := given & np.isnan(count)).sum() > given.sum() / 2 + 2:
            raise InputError(
                f"{sheet.file}, line {sheet.lines[unread][0]}, column '{sheet.header(name)}': most of "
                "this column "
                "is not numbers. Map a column of counts, or translate its values under `codes`."
            )
        sheet.reject(count < 0, "negative count", name)
        sheet.reject(count % 1 > 0, "fractional count", name)
        sheet.reject(count > columns["hooks"], "count above the hooks", name)
        sheet.reject(count > limits.COUNT, f"count above the limit of {limits.COUNT:,}", name)
    columns |= counts
    if "count" in counts:
        # As in a file with a column per species, a faulty count takes its whole set with it.
        keys = pd.DataFrame({name: columns[name] for name in [*IDENTITY, "hooks", "set"]})
        faulty = (
            pd.Series(sound & (sheet.reasons != ""))
            .groupby([keys[c] for c in keys], dropna=False)
            .transform("any")
        )
        sheet.reject(faulty.to_numpy(), "another row of this set has a faulty count")


def _read_covariate(sheet: Sheet, name: str, categorical: bool) -> np.ndarray:
    texts = [text for text in sheet.cells(name)[0] if text]
    numeric = sum(not np.isnan(parse_either(text)) for text in texts)
    if categorical or numeric < len(texts) / 2:
        return sheet.text(name)
    return sheet.number(name, np.isfinite)


def _type_covariates(batch: Batch, study: Study) -> None:
    rows = batch.rows
    for name in study.cpue.extra_covariates:
        column = COVARIATE + name
        if column not in rows:
            close = nearest(name, [header for sheet in batch.sheets for header in sheet.table.header])
            message = f"cpue.covariates names '{name}', which no logbook has; the nearest column is '{close}'"
            batch.warnings.append({"file": "config/config.yaml", "message": message})
        elif rows[column].dtype != float:
            rows[column] = one_spelling(
                rows[column].map(lambda v: f"{v:g}" if isinstance(v, float) else v, na_action="ignore")
            )
    for name in study.cpue.covariates:
        column = name if name in ("flag", "vessel") else COVARIATE + name
        if (
            column in rows
            and rows[column].dtype != float
            and (levels := rows[column].nunique()) > limits.FACTOR_LEVELS
        ):
            raise InputError(
                f"{listed(rows['file'].unique(), 3)}, column '{name}': {levels} different values, "
                "above the limit of "
                f"{limits.FACTOR_LEVELS} for a covariate. Group them under `codes`, or take it out of "
                "cpue.covariates."
            )


def _gather_sets(batch: Batch, spelling: dict[str, str]) -> pd.Series:
    """Spread the counts of files with a row per species onto each set's first row.

    Returns, for the other rows of those sets, the first row that now stands for them.
    """
    is_long = np.array([sheet.has("count") and sheet.has("species") for sheet in batch.sheets])
    keys = ["file", *IDENTITY, "hooks", "set"]
    batch.rows["species"] = one_spelling(batch.rows["species"], spelling.values())
    long = batch.rows[is_long[batch.sheet_numbers()]]
    batch.reject(f"{DUPLICATE}: of " + batch.repeats(long, [*keys, "species", "count"]))
    long = long[long.index.isin(batch.rows.index)]
    if len(clash := batch.repeats(long, [*keys, "species"])):
        row = long.loc[clash.index[0]]
        raise InputError(
            f"{row['file']}, line {row['line']}: {row['species']} has another count for the same set "
            f"on {clash.iloc[0]}. "
            "If these are two sets, name the column that tells them apart as `set` under `columns`; "
            "else keep one row."
        )
    if (kinds := long["species"].nunique()) > limits.FACTOR_LEVELS:
        raise InputError(
            f"{listed(long['file'].unique(), 3)}, column 'species': {kinds} different species, above "
            "the limit of "
            f"{limits.FACTOR_LEVELS}. Choose some with `keep`."
        )
    leader = long.index.to_series().groupby([long[key] for key in keys], dropna=False).transform("first")
    heads = long.loc[leader.unique()]
    for species, rows in long.groupby("species"):
        listed_here = heads["file"].isin(rows["file"].unique())
        batch.rows.loc[heads.index, CATCH + species] = heads["unlisted"].where(listed_here)
        batch.rows.loc[leader[rows.index], CATCH + species] = rows["count"].to_numpy()
    batch.rows.loc[heads.index, "lines"] = long["line"].astype("str").groupby(leader).agg(" ".join)
    batch.rows = batch.rows.drop(columns=["species", "count", "set", "unlisted"])
    return leader[leader != leader.index]


def _reject_duplicates(batch: Batch, followers: pd.Series) -> None:
    """The same flag, vessel, date and position. Short of a day, vessel or position, hooks and counts too."""
    sets = batch.rows.drop(followers.index)
    exact = sets[["vessel", "day", "lat", "lon"]].notna().all(axis=1)
    traceable = sets["vessel"].notna() | sets[["lat", "lon"]].notna().all(axis=1)
    whole_row = [*IDENTITY, "hooks", *(column for column in sets if column.startswith(CATCH))]
    earlier = pd.concat(
        [batch.repeats(sets[exact], IDENTITY), batch.repeats(sets[traceable & ~exact], whole_row)]
    )
    earlier = pd.concat([earlier, followers.map(earlier).dropna()]).astype("str")
    batch.reject(f"{DUPLICATE}: of " + earlier)
    alike = batch.repeats(sets[~traceable], whole_row)
    batch.warn(
        sets.loc[alike.index],
        "the same as an earlier row, but kept: with no vessel or position they may be different sets",
    )


def _add_groups(sets: pd.DataFrame, groups: dict[str, list[str]], modelled: list[str]) -> None:
    columns = {label_key(column.removeprefix(CATCH)): column for column in sets if column.startswith(CATCH)}
    known = [column.removeprefix(CATCH) for column in columns.values()]
    named = [name for members in groups.values() for name in members]
    named += [name for name in modelled if label_key(name) not in map(label_key, groups)]
    problems = [
        f"no logbook has the species '{n}'; the nearest is '{nearest(n, known)}'"
        for n in named
        if label_key(n) not in columns
    ]
    problems += [
        f"the group '{group}' has a species' name" for group in groups if label_key(group) in columns
    ]
    if problems and len(sets):
        raise InputError(
            "\n".join(
                f"config/config.yaml (species_groups, cpue.species): {p}. Mend the name." for p in problems
            )
        )
    for group, members in groups.items():
        sets[CATCH + group] = sets.reindex(columns=[columns.get(label_key(m)) for m in members]).sum(
            axis=1, min_count=1
        )
