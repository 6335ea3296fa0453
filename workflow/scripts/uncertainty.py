"""Carry uncertainty from the raw data and the life history to λ."""

from sharkpop.demography.uncertainty import demographic_uncertainty
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    life_tables = map(job.read, ["demography/traits", "demography/summary"])
    samples = map(job.read, ["age_structure/keys", "age_structure/length_classes", "mortality/catch_curves"])
    job.write(
        demographic_uncertainty(
            *life_tables, *samples, job.study.mortality, job.study.demography, job.study.seed
        )
    )
