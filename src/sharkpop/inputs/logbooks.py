"""Screen logbooks, in any layout, into one row a set with a column a species."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs import losses
from sharkpop.inputs.accounts import is_lost
from sharkpop.inputs.duplicates import earlier_sets, reconcile
from sharkpop.inputs.fields import one_spelling
from sharkpop.inputs.joins import Files
from sharkpop.inputs.logbook_rows import LABELS, read_rows
from sharkpop.inputs.screening import Batch, read_sources
from sharkpop.inputs.sets import UNLISTED, WHEN, WHERE, gather
from sharkpop.inputs.sheet import DUPLICATE, Sheet
from sharkpop.rows import CATCH, COVARIATE, Tables
from sharkpop.species import species_key
from sharkpop.study.settings import Study
from sharkpop.study.sources import Join, LogbookSource
from sharkpop.text import listed, nearest, value_key
from sharkpop.units import Units

IMPOSSIBLE_RATE = 10


def screen_logbooks(study: Study, folder: Path) -> Tables:
    spelling: dict[str, str] = {}
    for species in (name for source in study.inputs.logbooks for name in source.catch):
        spelling.setdefault(species_key(species), species)
    read = partial(read_rows, study=study, spelling=spelling)
    batch = read_sources(_paired(study.inputs.logbooks, folder), folder, read)
    rows, sheets = batch.everything, batch.sheets
    for name in LABELS:
        rows[name] = one_spelling(rows[name])
    if "species" in rows:
        rows["species"] = one_spelling(rows["species"], spelling.values(), species_key)
        _refuse_many_species(rows[np.concatenate([sheet.reasons == "" for sheet in sheets])])
    gathered = [gather(sheet, part) for sheet, part in zip(sheets, batch.by_sheet(), strict=True)]
    starts = np.cumsum([0, *(len(part.sets) for part in gathered)])
    sets = pd.concat([part.sets.assign(number=i) for i, part in enumerate(gathered)], ignore_index=True)
    earlier = earlier_sets(sets, sheets)
    batch.warnings += reconcile(sets, earlier, sheets)
    for number, pairs in earlier.groupby(sets["number"]):
        sheet, part = sheets[number], gathered[number]
        firsts = sets.loc[pairs, ["number", "line"]].itertuples(index=False)
        reasons = [f"{DUPLICATE}: of {sheets[i].table.place}, line {line}" for i, line in firsts]
        members = part.members.map(pd.Series(reasons, part.sets.index[pairs.index - starts[number]])).dropna()
        sheet.reasons[members.index], sheet.set_stays[members.index] = members.to_numpy(), False
    sets = _with_zeros(sets.drop(index=earlier.index).reset_index(drop=True), batch, study)
    if not _species_in(sets):
        batch.tables("logbooks", sets, study.screening.max_rejected)  # stops, where rows were lost
        raise InputError(f"{sheets[0].table.place}: no row names a species. Check `species` under `columns`.")
    _type_covariates(sets, batch, study)
    _add_groups(sets, study.species_groups, study.cpue.species)
    lost = rows[np.concatenate([is_lost(sheet.reasons) for sheet in sheets])]
    lost = lost.assign(
        once=~lost.duplicated(["number", "set", "skate", *LABELS, *WHEN, *WHERE, "hooks"])
        | lost.get("species", pd.Series(index=lost.index)).isna()
    )
    if study.units == Units():  # a count far above the hooks is a slip or a code, not a catch
        counts = lost.filter(regex=f"^count$|^{CATCH}")
        lost[counts.columns] = counts.mask(
            counts.gt(IMPOSSIBLE_RATE * lost["hooks"].where(lost["hooks"] > 0), axis=0)
        )
    modelled = [
        name
        for name in _species_in(sets)
        if not study.cpue.species or species_key(name) in map(species_key, study.cpue.species)
    ]
    tally = losses.tally(sets, lost, modelled)
    batch.warnings += [
        *losses.uneven_losses(tally, lost, sheets),
        *losses.effort_slips(sets, sheets, study.units.effort),
    ]
    sets = sets.drop(columns=["number", "cells"] + ["set"] * bool(sets["set"].isna().all()))
    return batch.tables("logbooks", sets, study.screening.max_rejected) | {"losses": tally}


def _species_in(sets: pd.DataFrame) -> list[str]:
    return [column.removeprefix(CATCH) for column in sets if column.startswith(CATCH)]


def _paired(sources: Sequence[LogbookSource], folder: Path) -> Sequence[LogbookSource]:
    """Two sources that name a `set`, one with the effort and the other with the catch, are joined by it."""
    if len(sources) != 2 or any(source.join or not source.columns.get("set") for source in sources):
        return sources

    def has(source: LogbookSource, *names: str) -> bool:
        files = Files(folder, source)
        table, _ = files.open(files.names[0], [*source.NAMES, *filter(None, source.columns.values())])
        return any(
            name in source.constants or table.find(source.columns.get(name) or name) is not None
            for name in names
        )

    for sets, catches in (sources, sources[::-1]):
        with suppress(InputError):
            if not (sets.catch or has(sets, "count") or has(catches, "hooks", "effort")):
                join = Join(
                    path=catches.path,
                    sheet=catches.sheet,
                    by={str(sets.columns["set"]): str(catches.columns["set"])},
                )
                both = {
                    key: getattr(catches, key) | getattr(sets, key)
                    for key in ("columns", "constants", "codes", "keep", "drop", "scale")
                }
                theirs = {key: getattr(catches, key) for key in ("catch", "catch_unit", "unlisted")}
                return [sets.model_copy(update=both | theirs | {"join": join})]
    return sources


def _refuse_many_species(rows: pd.DataFrame) -> None:
    if (kinds := rows["species"].nunique()) > limits.FACTOR_LEVELS:
        raise InputError(
            f"{listed(rows['file'].unique(), 3)}, column 'species': {kinds} different species, above "
            "the limit of "
            f"{limits.FACTOR_LEVELS}. Choose some with `keep`."
        )


def _with_zeros(sets: pd.DataFrame, batch: Batch, study: Study) -> pd.DataFrame:
    """A set with no row for a species caught none, even if its whole file has none. A source that filters the
    species out, or is of one species alone, says nothing of the others."""
    long = {i: sheet for i, sheet in enumerate(batch.sheets) if sheet.has("count")}
    listed_in = batch.everything.groupby("species")["number"].unique() if long else {}
    counts = {}
    for species in (name for name in _species_in(sets) if name in listed_in):
        count = sets[CATCH + species]
        lacking = [i for i, sheet in long.items() if not (count[sets["number"] == i] >= UNLISTED).any()]
        speaking = [i for i, sheet in long.items() if _speaks_of(sheet, species, i in listed_in[species])]
        count = count.mask(sets["number"].isin(set(lacking) & set(speaking)), 0.0)
        counts[CATCH + species] = count.mask(
            count == UNLISTED, np.where(sets["number"].isin(speaking), 0.0, np.nan)
        )
        if species_key(species) in map(species_key, study.cpue.species):
            batch.warnings += _unlisted_in_a_source(batch.sheets, species, speaking, listed_in[species])
    return pd.DataFrame({name: counts.get(name, sets[name]) for name in sets})


def _speaks_of(sheet: Sheet, species: str, has_rows: bool) -> bool:
    source, header = sheet.source, value_key(sheet.header("species"))
    if not isinstance(source, LogbookSource) or source.unlisted != "zero":
        return False
    if "species" in source.constants:
        return has_rows
    codes = {
        value_key(a): b or ""
        for key, pairs in source.codes.items()
        if value_key(key) in ("species", header)
        for a, b in pairs.items()
    }
    for filters, wanted in [(source.keep, True), (source.drop, False)]:
        for names in (names for key, names in filters.items() if value_key(key) == header):
            if (
                species_key(species) in {species_key(codes.get(value_key(name), name)) for name in names}
            ) != wanted:
                return False
    return True


def _unlisted_in_a_source(
    sheets: Sequence[Sheet], species: str, speaking: list[int], listing: np.ndarray
) -> Iterator[dict[str, str]]:
    for path in dict.fromkeys(sheets[i].source.path for i in speaking):
        if all(sheets[i].source.path != path for i in listing):
            message = (
                f"no row is of {species}, so every set counts as a zero; if it was not recorded, set "
                "`unlisted: missing`"
            )
            yield {"file": path, "species": species, "message": message}


def _type_covariates(rows: pd.DataFrame, batch: Batch, study: Study) -> None:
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


def _add_groups(sets: pd.DataFrame, groups: dict[str, list[str]], modelled: list[str]) -> None:
    columns = {species_key(column.removeprefix(CATCH)): column for column in sets if column.startswith(CATCH)}
    known = [column.removeprefix(CATCH) for column in columns.values()]
    named = [name for members in groups.values() for name in members]
    named += [name for name in modelled if species_key(name) not in map(species_key, groups)]
    problems = [
        f"no logbook has the species '{n}'; the nearest is '{nearest(n, known)}'"
        for n in named
        if species_key(n) not in columns
    ]
    problems += [
        f"the group '{group}' has a species' name" for group in groups if species_key(group) in columns
    ]
    if problems and len(sets):
        raise InputError(
            "\n".join(
                f"config/config.yaml (species_groups, cpue.species): {p}. Mend the name." for p in problems
            )
        )
    for group, members in groups.items():
        sets[CATCH + group] = sets.reindex(columns=[columns.get(species_key(m)) for m in members]).sum(
            axis=1, min_count=1
        )
