"""Fit growth curves by least squares."""

from sharkpop.growth.analysis import fit_all_growth
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(fit_all_growth(job.read("ageing/ages"), job.study.growth, job.study.ageing, job.study.seed))
