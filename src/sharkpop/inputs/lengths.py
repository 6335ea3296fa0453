"""Screen measured animals, and bring their lengths to one measure."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs import fields
from sharkpop.inputs.joins import Files
from sharkpop.inputs.screening import read_sources
from sharkpop.inputs.sheet import Sheet
from sharkpop.rows import Tables
from sharkpop.species import species_key
from sharkpop.study.settings import Study
from sharkpop.study.sources import LengthSource

MEASURES = ("length", "total_length", "interdorsal_length")


def screen_lengths(study: Study, folder: Path) -> Tables:
    batch = read_sources(study.inputs.lengths, folder, partial(_read_file, study=study))
    batch.rows["species"] = fields.one_spelling(batch.rows["species"], key=species_key)
    batch.rows["sample"] = fields.one_spelling(batch.rows["sample"])
    if batch.rows["count"].sum() > limits.ANIMALS:
        row = batch.rows.loc[batch.rows["count"].idxmax()]
        raise InputError(
            f"{row['file']}, line {row['line']}, column 'count': the counts add up to more than the limit of "
            f"{limits.ANIMALS:,} animals. Give the numbers measured, not numbers raised to the catch."
        )
    batch.warn_of_copied_files()
    return batch.tables("lengths", batch.rows.reset_index(drop=True), study.screening.max_rejected)


def _read_file(files: Files, file: str, study: Study) -> tuple[Sheet, pd.DataFrame]:
    source = files.source
    assert isinstance(source, LengthSource)
    sheet = Sheet.filtered(files, file, source.OURS, {})
    sheet.require("species")
    sheet.require(*MEASURES)
    species = fields.read_species(sheet)
    sheet.reject(pd.isna(species), "species missing")
    length, measured = _one_measure(sheet, species, study)
    count = sheet.number("count", fields.whole) if sheet.has("count") else np.ones(len(length))
    sheet.reject(~(count >= 0) | (count % 1 > 0), "count is not a whole number of animals", "count")
    position, impossible = fields.read_position(sheet)
    for name, rows in impossible.items():
        position[name] = sheet.blank(position[name], rows, name, "impossible position")
    columns = {
        "species": species,
        "sex": fields.read_sex(sheet),
        "length": length,
        "measured": measured,
        "count": count,
    }
    columns |= {"sample": sheet.text("sample"), "mature": fields.read_mature(sheet, columns["sex"])}
    return sheet, pd.DataFrame(columns | fields.read_optional_when(sheet) | position)


def _one_measure(sheet: Sheet, species: np.ndarray, study: Study) -> tuple[np.ndarray, np.ndarray]:
    """Each animal's `length`, else its total or interdorsal length converted, and which of them it was."""
    codes, names = pd.factorize(species)
    conversions = {species_key(name): conversion for name, conversion in study.length_conversions.items()}
    length = np.full(len(species), np.nan)
    measured = np.full(len(species), "", dtype=object)
    unconverted = {}
    present = [name for name in MEASURES if sheet.has(name)]
    for name in present:
        value = fields.read_length(sheet, name)
        needed = np.isnan(length) & ~np.isnan(value)
        sheet.reject(needed & (value <= 0), "length not positive", name)
        if name != "length":
            lines = [getattr(conversions.get(species_key(s)), name, None) or (np.nan, np.nan) for s in names]
            intercept, slope = np.array([*lines, (np.nan, np.nan)])[codes].T
            value, before = intercept + slope * value, value
            wrong_way = value > 1.06 * before if name == "total_length" else value < before
            longer = (
                "longer than the total length"
                if name == "total_length"
                else "shorter than the interdorsal length"
            )
            sheet.notice(
                needed & wrong_way,
                name,
                f"`length_conversions` makes the length {longer}; check that its equation is not reversed",
            )
            sheet.reject(needed & (value <= 0), "length not positive after conversion", name)
            unconverted[name] = needed & np.isnan(value)
        length, measured = np.where(needed, value, length), np.where(needed, name, measured)
    for name, rows in unconverted.items():
        sheet.reject(
            rows & np.isnan(length), f"no conversion from {name}: add this species to `length_conversions`"
        )
    sheet.reject(np.isnan(length), "length missing or unreadable", present[0])
    fields.warn_of_units(sheet, present[0], length, species)
    return length, measured
