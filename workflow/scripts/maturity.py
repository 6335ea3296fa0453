"""Estimate maturity and longevity, and map the life stages."""

import pandas as pd

from sharkpop.age_structure.life_stages import map_life_stages
from sharkpop.growth.maturity import maturity_and_longevity
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    ages, lengths, life_history = (
        job.read("ageing/ages"),
        job.read("screening/lengths"),
        job.read("screening/life_history"),
    )
    settings = job.study.maturity
    tables = maturity_and_longevity(
        ages, lengths, job.read("growth/adopted"), life_history, settings, job.study.age_structure
    )
    maturity = tables.get("maturity", pd.DataFrame()).reindex(columns=["species", "sex", "age"])
    stages = map_life_stages(job.read("age_structure/positions"), maturity, life_history, settings)
    job.write(tables | {"life_stages": stages})
