"""Build the keys, and pass the lengths through them."""

from sharkpop.age_structure.composition import age_compositions
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    ages, lengths = job.read("ageing/ages"), job.read("screening/lengths")
    job.write(age_compositions(ages, lengths, job.study.age_structure, job.study.seed))
