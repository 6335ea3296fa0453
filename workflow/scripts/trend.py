"""Fit one trend to all of each species' indices, and carry it over three generations."""

from sharkpop.assessment.trends import Indices, fit_trends
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    tables = map(job.read, ["assessment/index", "assessment/index_covariance", "screening/indices"])
    indices, other = Indices(*tables, job.study.phases, job.study.seed), job.read("assessment/other_index")
    generations = job.read("assessment/productivity").set_index("species")["generation_length"]
    job.write(fit_trends(indices, other, generations.to_dict(), job.study.trend))
