"""Refit the trends under other choices."""

from sharkpop.cpue.sensitivity import sensitivity
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    sets, trends = job.read("screening/logbooks"), job.read("cpue/trends")
    job.write(sensitivity(sets, job.study.phases, job.study.cpue, trends, job.cores))
