"""Gather every warning in one list."""

from sharkpop.assessment.paper_warnings import all_warnings
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write({"warnings": all_warnings(job.read, job.study)})
