"""Fit and check the trends and annual indices."""

from sharkpop.cpue.trends import catch_rate_trends
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(
        catch_rate_trends(job.read("screening/logbooks"), job.study.phases, job.study.cpue, job.study.seed)
    )
