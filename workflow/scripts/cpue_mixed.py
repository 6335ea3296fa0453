"""Fit the mixed models."""

from sharkpop.cpue.mixed import mixed_models
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    sets, trends = job.read("screening/logbooks"), job.read("cpue/trends")
    job.write(mixed_models(sets, job.study.phases, job.study.cpue, trends, job.cores))
