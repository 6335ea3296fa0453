"""Describe the logbooks."""

from sharkpop.cpue.exploration import explore_logbooks
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(
        explore_logbooks(
            job.read("screening/logbooks"), job.study.phases, job.study.species_groups, job.units.per
        )
    )
