"""Weigh the evidence on each species."""

from sharkpop.assessment.verdict import weigh_evidence
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(weigh_evidence(job.read, job.study))
