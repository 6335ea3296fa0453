"""Fit one trend to all of each species' indices, and carry it over three generations."""

from sharkpop.assessment.trends import fit_trends
from sharkpop.rows import select
from sharkpop.workflow.job import Job

with Job(snakemake) as job:
    indices = {name: job.read(f"assessment/{name}") for name in ("index", "other_index", "index_covariance")}
    published, unfished = (
        job.read("screening/indices"),
        select(job.read("demography/summary"), scenario="unfished"),
    )
    generations = dict(zip(unfished["species"], unfished["mean_parent_age"], strict=True))
    job.write(fit_trends(indices, published, generations, job.study.phases, job.study.trend, job.study.seed))
