"""Fit the hurdle models."""

from sharkpop.cpue.hurdle import hurdle_models
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    sets, trends = job.read("screening/logbooks"), job.read("cpue/trends")
    job.write(hurdle_models(sets, job.study.phases, job.study.cpue, trends))
