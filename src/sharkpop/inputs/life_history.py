"""Screen the life-history table: one row a species."""

from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs import fields
from sharkpop.inputs.joins import Files
from sharkpop.inputs.screening import read_sources
from sharkpop.inputs.sheet import DUPLICATE, Sheet
from sharkpop.rows import Tables
from sharkpop.species import species_key
from sharkpop.study.settings import Study
from sharkpop.study.sources import LifeHistorySource
from sharkpop.text import fold, listed

TEXT = ("species", "name", "source", "growth_model")
LENGTHS = ("linf", "length_at_maturity", "pregnancy_l50", "linf_se", "length_at_maturity_se", "l0", "l0_se")
REQUIRED = ("max_age", "litter_size", "cycle_years")
AGES = ("max_age", "age_at_maturity", "age_at_recruitment", "first_birth_age", "maternity_a50")
SIGNED = ("t0", "linf_k_correlation", "temperature", "litter_intercept", "litter_slope")
MODELS = {"v": "von_bertalanffy", "bert": "von_bertalanffy", "gomp": "gompertz", "logist": "logistic"}
LONGEST_USUAL_LINF_CM = 700


def screen_life_history(study: Study, folder: Path) -> Tables:
    batch = read_sources(study.inputs.sources("life_history"), folder, _read_file)
    batch.rows["species"] = fields.one_spelling(batch.rows["species"], key=species_key)
    batch.reject(f"{DUPLICATE}: of " + batch.repeats(batch.rows, list(LifeHistorySource.OURS)))
    if len(twice := batch.repeats(batch.rows, ["species"])):
        row = batch.rows.loc[twice.index[0]]
        raise InputError(
            f"{row['file']}, line {row['line']}, column 'species': {row['species']} is also on "
            f"{twice.iloc[0]}. "
            "Keep one row a species, or choose with `keep`."
        )
    for row in batch.rows[batch.rows["max_age"] * study.demography.draws > limits.DRAWS_BY_AGES].itertuples():
        raise InputError(
            f"{row.file}, line {row.line}, column 'max_age': {row.max_age:g} ages × "
            f"{study.demography.draws:,} draws "
            f"is above the limit of {limits.DRAWS_BY_AGES:,}. Set `demography.draws` to "
            f"{limits.DRAWS_BY_AGES // batch.rows['max_age'].max():.0f} or fewer."
        )
    return batch.tables("life_history", batch.rows.reset_index(drop=True), study.screening.max_rejected)


def _growth_model(text: str) -> str | None:
    return next((model for start, model in MODELS.items() if fold(text).startswith(start)), None)


def _read_file(files: Files, file: str) -> tuple[Sheet, pd.DataFrame]:
    source = files.source
    assert isinstance(source, LifeHistorySource)
    sheet = Sheet.filtered(files, file, source.OURS, {})
    for name in ("species", *REQUIRED):
        sheet.require(name)
    columns = {name: sheet.text(name) for name in TEXT}
    sheet.reject(pd.isna(columns["species"]), "species missing")
    for name in source.OURS:
        if name in LENGTHS:
            columns[name] = fields.read_length(sheet, name)
        elif name not in TEXT:
            columns[name] = sheet.number(name, lambda value: abs(value) < 1000, suffix="+")
    for name in source.OURS[len(TEXT) :]:
        value = columns[name]
        if name in REQUIRED:
            sheet.reject(~(value > 0), "required value missing or not positive", name)
        elif name.endswith("_se") or name == "age_at_recruitment":
            sheet.reject(value < 0, "negative value", name)
        elif name not in SIGNED:
            sheet.reject(value <= 0, "value not positive", name)
        if name in AGES:
            sheet.reject(value > limits.AGE, f"age above the limit of {limits.AGE}", name)
    sheet.reject(
        np.abs(columns["linf_k_correlation"]) > 1, "correlation outside -1 to 1", "linf_k_correlation"
    )
    columns["growth_model"] = sheet.parsed(
        "growth_model", _growth_model, f"write {listed(dict.fromkeys(MODELS.values()))}", object
    )
    sheet.reject(
        pd.isna(columns["growth_model"]) & sheet.given("growth_model"), "unknown growth model", "growth_model"
    )
    for name, usual in [("linf", LONGEST_USUAL_LINF_CM), ("length_at_maturity", fields.LONGEST_USUAL_CM)]:
        sheet.notice(columns[name] > usual, name, "this length looks like mm; if so, set `length_unit: mm`")
        sheet.notice(columns[name] < fields.SHORTEST_USUAL_CM, name, "this length looks like metres; give cm")
    return sheet, pd.DataFrame(columns)
