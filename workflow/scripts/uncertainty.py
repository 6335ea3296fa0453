"""Carry uncertainty from the raw data and the life history to λ."""

from sharkpop.demography.uncertainty import demographic_uncertainty
from sharkpop.workflow.job import Job

with Job(snakemake) as job:
    study = job.study
    tables = map(
        job.read,
        ["demography/traits", "demography/summary", "age_structure/keys", "age_structure/length_classes"],
    )
    job.write(
        demographic_uncertainty(*tables, study.mortality, study.catch_curve, study.demography, study.seed)
    )
