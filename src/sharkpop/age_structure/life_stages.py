"""Where each life stage was caught (Barreto 2015, chapter 2)."""

import numpy as np
import pandas as pd

from sharkpop.rows import select, sexes_or_all
from sharkpop.study.settings import Maturity

STAGES = ("young_of_the_year", "juvenile", "subadult", "adult")


def life_stage(age: np.ndarray, maturity: float, subadult_years: int) -> np.ndarray:
    """By whole age: 0; then juvenile; subadult in the last years before maturity; adult from maturity on."""
    adult = np.ceil(maturity)
    return np.select(
        [age == 0, age >= adult, age >= adult - subadult_years], [STAGES[0], STAGES[3], STAGES[2]], STAGES[1]
    )


def map_life_stages(
    positions: pd.DataFrame, maturity: pd.DataFrame, life_history: pd.DataFrame, settings: Maturity
) -> pd.DataFrame:
    """Animals by stage and cell, for each sex with an age at maturity: the curve's, the key's, or the life
    history's. A species with no sexed positions is staged as females.
    """
    parts = []
    for (species, sex), cells in sexes_or_all(positions).groupby(["species", "sex"]):
        known = list(select(maturity, species=species, sex="M" if sex == "M" else "F")["age"].dropna())
        if sex != "M":
            known += list(select(life_history, species=species)["age_at_maturity"].dropna())
        subadult_years = settings.subadult_years
        if fixed := (settings.of("stage_ages", species) or {}).get("M" if sex == "M" else "F"):
            known, subadult_years = [fixed[1]], fixed[1] - fixed[0]
        if known:
            staged = cells.assign(
                stage=life_stage(cells["age"].to_numpy(), known[0], subadult_years), age_at_maturity=known[0]
            )
            parts.append(
                staged.groupby(["species", "sex", "age_at_maturity", "stage", "lat", "lon"])["n"]
                .sum()
                .reset_index()
            )
    return pd.concat(parts) if parts else pd.DataFrame()
