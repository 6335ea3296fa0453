"""Screen aged animals: their readings, lengths, band radii and edges."""

from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.inputs import fields, long_form
from sharkpop.inputs.joins import Files
from sharkpop.inputs.screening import read_sources
from sharkpop.inputs.sheet import DUPLICATE, Sheet
from sharkpop.rows import Tables
from sharkpop.species import species_key
from sharkpop.study.settings import Study
from sharkpop.study.sources import VertebraSource

OLDEST_USUAL_MEDIAN, LARGEST_USUAL_MIR = 70, 5
AGE_UNITS = dict.fromkeys(["y", "yr", "yrs", "year", "years", "ano", "anos"], 1.0) | dict.fromkeys(
    ["months", "meses"], 1 / 12
)
RADII = [f"radius_{band}" for band in range(1, limits.AGE + 1)]


def screen_vertebrae(study: Study, folder: Path) -> Tables:
    batch = read_sources(study.inputs.vertebrae, folder, _read_file)
    rows = batch.rows = batch.rows[~batch.rows.pop("follows")].copy()
    rows["species"] = fields.one_spelling(rows["species"], key=species_key)
    rows["edge"] = fields.one_spelling(rows["edge"])
    tagged = rows[rows["id"].notna()]
    facts = [column for column in rows if column not in ("file", "sheet", "line", "lines")]
    batch.reject(f"{DUPLICATE}: of " + batch.repeats(tagged, facts))
    tagged = batch.rows[batch.rows["id"].notna()]
    shared = tagged[tagged.duplicated(["species", "id"], keep=False)]
    batch.warn(shared, "different animals share an id; all were kept", "id")
    batch.warn_of_copied_files()
    return batch.tables("vertebrae", batch.rows.reset_index(drop=True), study.screening.max_rejected)


def _read_file(files: Files, file: str) -> tuple[Sheet, pd.DataFrame]:
    source = files.source
    assert isinstance(source, VertebraSource)
    readings = {f"reading_{i}": header for i, header in enumerate(source.readings, start=1)}
    sheet = Sheet.filtered(files, file, [*source.OURS, *RADII], readings)
    sheet.require("species")
    if not readings:
        sheet.require("age", "reading")
    by_reading = sheet.has("reading") and not readings
    counts = ["reading"] if by_reading else list(readings)
    main = "age" if sheet.has("age") else counts[0]
    species = fields.read_species(sheet)
    sheet.reject(pd.isna(species), "species missing")
    columns = {"species": species, "id": sheet.text("id"), "sex": fields.read_sex(sheet)}
    columns["length"] = fields.read_length(sheet, "length")
    sheet.reject(columns["length"] <= 0, "length not positive", "length")
    for name in ("age", *counts):
        columns[name] = sheet.number(name, lambda value: value <= limits.AGE, suffix="+", units=AGE_UNITS)
        sheet.reject(columns[name] < 0, "negative age", name)
        sheet.reject(columns[name] > limits.AGE, f"age above the limit of {limits.AGE}", name)
    marked = map(sheet.cells, ["age"] if sheet.has("age") else counts)
    columns["plus"] = np.any([np.char.endswith(texts, "+")[codes] for texts, codes in marked], axis=0)
    aged = pd.Series(columns[main])
    sheet.notice(
        aged.groupby(species).transform("median").to_numpy() > OLDEST_USUAL_MEDIAN,
        main,
        "these ages look like months or lengths; give years",
    )
    unread = np.asarray(np.isnan([columns[name] for name in ("age", *counts)]).all(axis=0))
    if unread.sum() > len(unread) / 2:
        sheet.notice(unread, main, "no age and no reading in most rows")
    fields.warn_of_units(sheet, "length", columns["length"], species)
    mir = sheet.number("mir", lambda value: value < 100)
    if (mir > LARGEST_USUAL_MIR).sum() > (mir >= 0).sum() / 2:
        sheet.notice(
            mir > LARGEST_USUAL_MIR, "mir", "these ratios look like percentages, and were kept as they are"
        )
    radius = sheet.number("radius", _is_radius, units={"mm": 1})
    columns |= fields.read_optional_when(sheet) | {
        "radius": sheet.blank(radius, radius <= 0, "radius", "not positive")
    }
    bands = RADII[: max((i + 1 for i, name in enumerate(RADII) if sheet.has(name)), default=0)]
    columns |= {name: sheet.number(name, _is_radius, units={"mm": 1}) for name in bands}
    columns |= {"mir": sheet.blank(mir, mir < 0, "mir", "negative"), "edge": sheet.text("edge")}
    frame = pd.DataFrame(columns).assign(
        mature=fields.read_mature(sheet, columns["sex"]), age_given=sheet.has("age")
    )
    frame = frame.assign(n_readings=len(readings), readers="|".join(source.readers) or None, follows=False)
    if by_reading or sheet.has("band_radius"):
        frame = _one_row_an_animal(sheet, frame)
    _check_radii(sheet, frame)
    return sheet, frame


def _is_radius(value: float) -> bool:
    return value < 1000


def _one_row_an_animal(sheet: Sheet, frame: pd.DataFrame) -> pd.DataFrame:
    """Its first row takes all its facts, readings and bands; the others only follow it."""
    leaders = long_form.first_rows(sheet, frame)
    parts = [
        pd.Series(sheet.lines).astype("str")[leaders.index].groupby(leaders).agg(" ".join).rename("lines")
    ]
    if "reading" in frame:
        order, readers = long_form.reading_order(sheet, leaders)
        parts.append(long_form.spread(sheet, leaders, frame.pop("reading").to_numpy(), order, "reading"))
        frame = frame.assign(
            n_readings=len(parts[-1].columns), readers="|".join(readers) if all(readers) else None
        )
    if sheet.has("band_radius"):
        radii = sheet.number("band_radius", _is_radius, units={"mm": 1})
        parts.append(long_form.spread(sheet, leaders, radii, long_form.band_order(sheet, leaders), "radius"))
    facts = (
        frame.loc[leaders.index].replace({"sex": {"U": None}}).groupby(leaders).first().fillna({"sex": "U"})
    )
    frame.loc[facts.index, facts.columns] = facts
    frame["follows"] = ~frame.index.isin(facts.index)
    return frame.drop(columns=[name for part in parts[1:] for name in part if name in frame]).join(parts)


def _check_radii(sheet: Sheet, frame: pd.DataFrame) -> None:
    """Radii must rise from the focus to the edge with no gap; else the animal keeps only its edge radius."""
    if names := [name for name in RADII if name in frame]:
        bands = frame[names].to_numpy(float)
        steps = np.diff(bands, axis=1, prepend=0)
        faulty = (~np.isnan(bands) & ~(steps > 0)).any(axis=1) | (bands > frame[["radius"]].to_numpy()).any(
            axis=1
        )
        sheet.notice(
            faulty, "radius", "band radii that skip a band, do not increase or pass the edge were left out"
        )
        frame.loc[faulty, names] = np.nan
