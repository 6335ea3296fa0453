"""Screen aged animals: their readings, lengths, band radii and edges."""

from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.inputs import fields
from sharkpop.inputs.screening import DUPLICATE, read_sources
from sharkpop.inputs.sheet import Sheet
from sharkpop.rows import Tables
from sharkpop.study.settings import Study
from sharkpop.study.sources import VertebraSource

OLDEST_USUAL_MEDIAN, LARGEST_USUAL_MIR = 70, 5
RADII = [f"radius_{band}" for band in range(1, limits.AGE + 1)]


def screen_vertebrae(study: Study, folder: Path) -> Tables:
    batch = read_sources(study.inputs.vertebrae, folder, _read_file)
    rows = batch.rows
    rows["species"] = fields.one_spelling(rows["species"])
    rows["edge"] = fields.one_spelling(rows["edge"])
    tagged = rows[rows["id"].notna()]
    facts = [column for column in rows if column not in ("file", "sheet", "line")]
    batch.reject(f"{DUPLICATE}: of " + batch.repeats(tagged, facts))
    tagged = batch.rows[batch.rows["id"].notna()]
    shared = tagged[tagged.duplicated(["species", "id"], keep=False)]
    batch.warn(shared, "different animals share an id; all were kept", "id")
    batch.warn_of_copied_files()
    return batch.tables("vertebrae", batch.rows.reset_index(drop=True), study.screening.max_rejected)


def _read_file(folder: Path, file: str, source: VertebraSource) -> tuple[Sheet, pd.DataFrame]:
    readings = {f"reading_{i}": header for i, header in enumerate(source.readings, start=1)}
    sheet = Sheet(folder, file, source, [*source.OURS, *RADII], readings)
    sheet.require("species")
    if not readings:
        sheet.require("age")
    species = sheet.text("species")
    sheet.reject(pd.isna(species), "species missing")
    columns = {"species": species, "id": sheet.text("id"), "sex": fields.read_sex(sheet)}
    columns["length"] = fields.read_length(sheet, "length")
    sheet.reject(columns["length"] <= 0, "length not positive", "length")
    for name in ("age", *readings):
        columns[name] = sheet.number(name, lambda value: value <= limits.AGE, suffix="+")
        sheet.reject(columns[name] < 0, "negative age", name)
        sheet.reject(columns[name] > limits.AGE, f"age above the limit of {limits.AGE}", name)
    marked = map(sheet.cells, ["age"] if sheet.has("age") else readings)
    columns["plus"] = np.any([np.char.endswith(texts, "+")[codes] for texts, codes in marked], axis=0)
    aged = pd.Series(columns["age"] if sheet.has("age") else columns["reading_1"])
    sheet.notice(
        aged.groupby(species).transform("median").to_numpy() > OLDEST_USUAL_MEDIAN,
        "age" if sheet.has("age") else "reading_1",
        "these ages look like months or lengths; give years",
    )
    unread = np.asarray(np.isnan([columns[name] for name in ("age", *readings)]).all(axis=0))
    if unread.sum() > len(unread) / 2:
        sheet.notice(unread, "age" if sheet.has("age") else "reading_1", "no age and no reading in most rows")
    fields.warn_of_units(sheet, "length", columns["length"], species)
    mir = sheet.number("mir", lambda value: value < 100)
    if (mir > LARGEST_USUAL_MIR).sum() > (mir >= 0).sum() / 2:
        sheet.notice(
            mir > LARGEST_USUAL_MIR, "mir", "these ratios look like percentages, and were kept as they are"
        )
    columns |= fields.read_optional_when(sheet) | _read_radii(sheet)
    columns |= {"mir": sheet.blank(mir, mir < 0, "mir", "negative"), "edge": sheet.text("edge")}
    frame = pd.DataFrame(columns).assign(mature=fields.read_mature(sheet), age_given=sheet.has("age"))
    return sheet, frame.assign(n_readings=len(readings), readers="|".join(source.readers) or None)


def _read_radii(sheet: Sheet) -> fields.Columns:
    """Radii must rise from the focus to the edge with no gap; else the animal keeps only its edge radius."""
    edge = sheet.number("radius", lambda value: value < 1000)
    edge = sheet.blank(edge, edge <= 0, "radius", "not positive")
    names = RADII[: max((i + 1 for i, name in enumerate(RADII) if sheet.has(name)), default=0)]
    if not names:
        return {"radius": edge}
    bands = np.column_stack([sheet.number(name, lambda value: value < 1000) for name in names])
    steps = np.diff(bands, axis=1, prepend=0)
    faulty = (~np.isnan(bands) & ~(steps > 0)).any(axis=1) | (bands > edge[:, None]).any(axis=1)
    sheet.notice(
        faulty, "radius", "band radii that skip a band, do not increase or pass the edge were left out"
    )
    bands[faulty] = np.nan
    return {"radius": edge, **dict(zip(names, bands.T, strict=True))}
