"""Describe the sampled animals."""

from sharkpop.age_structure.sample import describe_samples
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(
        describe_samples(
            job.read("screening/vertebrae"), job.read("screening/lengths"), job.study.age_structure
        )
    )
