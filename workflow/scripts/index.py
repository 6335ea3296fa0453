"""Standardise the catch rates into an index for each species and phase."""

from sharkpop.assessment.standardise import standardised_indices
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    study, sets = job.study, job.read("screening/logbooks")
    job.write(
        standardised_indices(
            sets, study.phases, study.cpue, study.seed, study.species_groups, job.units.counts, job.cores
        )
    )
