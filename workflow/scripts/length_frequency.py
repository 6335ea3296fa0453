"""Estimate growth from length frequencies."""

from sharkpop.growth.shepherd import length_frequency_growth
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(
        length_frequency_growth(
            job.read("screening/lengths"), job.study.length_frequency, job.study.growth, job.study.seed
        )
    )
