"""Screen published indices of abundance: one row a species, index and year."""

from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs import fields
from sharkpop.inputs.joins import Files
from sharkpop.inputs.screening import Batch, read_sources
from sharkpop.inputs.sheet import DUPLICATE, FILTERED, Sheet
from sharkpop.rows import Tables
from sharkpop.species import species_key
from sharkpop.study.settings import Study
from sharkpop.study.sources import IndexSource

KEY = ["species", "index", "year"]
LARGEST_ERROR, LARGEST_USUAL_ERROR = 5, 1.5
JUMP = 100


def screen_indices(study: Study, folder: Path) -> Tables:
    batch = read_sources(study.inputs.indices, folder, _read_file)
    batch.rows["species"] = fields.one_spelling(batch.rows["species"], key=species_key)
    batch.rows["index"] = fields.one_spelling(batch.rows["index"])
    batch.reject(f"{DUPLICATE}: of " + batch.repeats(batch.rows, [*KEY, "value", "se_log"]))
    if len(twice := batch.repeats(batch.rows, KEY)):
        row = batch.rows.loc[twice.index[0]]
        raise InputError(
            f"{row['file']}, line {row['line']}, column 'year': {row['species']} has another value for "
            f"{row['year']:.0f} on {twice.iloc[0]}. If these are two indices, name "
            "the column that tells them "
            "apart as `index` under `columns`; else keep one row a year."
        )
    sizes = batch.rows.groupby("species")["year"].transform("size")
    if sizes.max() > limits.INDEX_VALUES:
        row = batch.rows.loc[sizes.idxmax()]
        raise InputError(
            f"{row['file']}, line {row['line']}, column 'species': {row['species']} has "
            f"{sizes.max():,} values, "
            f"above the limit of {limits.INDEX_VALUES:,}. Choose some indices with `keep`."
        )
    _warn_of_series(batch)
    return batch.tables("indices", batch.rows.reset_index(drop=True), study.screening.max_rejected)


def _read_file(files: Files, file: str) -> tuple[Sheet, pd.DataFrame]:
    source = files.source
    assert isinstance(source, IndexSource)
    sheet = Sheet.filtered(files, file, source.OURS, {})
    for column in ("species", "year", "value"):
        sheet.require(column)
    species, name = fields.read_species(sheet), sheet.text("index")
    sheet.reject(~sheet.given("value"), f"{FILTERED}: the year has no value")
    sheet.reject(pd.isna(species), "species missing")
    when, _ = fields.read_when(sheet)
    sheet.reject(np.isnan(when["year"]), "no readable year", "year")
    value = sheet.number("value", np.isfinite)
    sheet.reject(np.isnan(value), "unreadable value", "value")
    if (negative := (value < 0) & (sheet.reasons == "")).any():
        raise InputError(
            f"{file}, line {sheet.lines[negative][0]}, column '{sheet.header('value')}': an index cannot be "
            "negative. If these are logarithms or departures from a mean, give the index on its "
            "natural scale; "
            "if this is a code for no value, map it to null under `codes`."
        )
    if sheet.has("index"):
        sheet.reject(pd.isna(name), "the index's name is missing")
    else:
        name = np.full(len(value), " ".join(filter(None, [Path(file).stem, source.sheet])), dtype=object)
    sheet.notice(
        value == 0, "value", "a zero is taken as a year with no catch; leave a year with no survey blank"
    )
    se_log, cv = (_read_error(sheet, column, value) for column in ("se_log", "cv"))
    se_log = np.where(np.isnan(se_log), np.sqrt(np.log1p(cv**2)), se_log)
    columns = {"species": species, "index": name, "year": when["year"], "value": value, "se_log": se_log}
    return sheet, pd.DataFrame(columns)


def _read_error(sheet: Sheet, name: str, value: np.ndarray) -> np.ndarray:
    error = sheet.number(name, lambda number: number < LARGEST_ERROR)
    error = sheet.blank(error, (error <= 0) & (value > 0), name, "not positive")
    if (large := (error >= LARGEST_ERROR) & (sheet.reasons == "")).any():
        remedy = (
            "Write 25% as 0.25."
            if name == "cv"
            else "It is the error of the logarithm; divide an error on the index's "
            "own scale by the value, and "
            "give that as `cv`."
        )
        raise InputError(
            f"{sheet.file}, line {sheet.lines[large][0]}, column '{sheet.header(name)}': "
            f"{error[large][0]:g} is too large. {remedy}"
        )
    sheet.notice(error > LARGEST_USUAL_ERROR, name, "so large an error gives the year almost no weight")
    return np.where(error > 0, error, np.nan)


def _warn_of_series(batch: Batch) -> None:
    rows = batch.rows.assign(positive=batch.rows["value"].where(batch.rows["value"] > 0))
    series = rows.groupby(["species", "index"])
    useless = (series["year"].transform("size") < 2) | (series["positive"].transform("count") == 0)
    batch.warn(rows[useless], "this index has one year, or only zeros, so it is in no trend", "value")
    ratio = rows["positive"] / series["positive"].transform("median")
    far = (ratio > JUMP) | (ratio < 1 / JUMP)
    batch.warn(
        rows[far], "far from the index's other values, and kept; check for another unit or a slip", "value"
    )
    partly = rows["se_log"].isna() & (series["se_log"].transform("count") > 0) & (rows["value"] > 0)
    batch.warn(rows[partly], "no error is given, unlike other years, so it is taken as 0.15", "se_log")
