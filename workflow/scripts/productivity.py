"""Work out how much each species can bear."""

from sharkpop.assessment.productivity import assess_productivity
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    study = job.study
    job.write(
        assess_productivity(job.read("demography/traits"), study.mortality, study.demography, study.seed)
    )
