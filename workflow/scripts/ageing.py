"""Agree the ages, and measure precision and periodicity."""

from sharkpop.ageing.ages import assign_ages
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(assign_ages(job.read("screening/vertebrae"), job.study.ageing))
