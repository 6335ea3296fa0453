"""Fit the Bayesian growth curves."""

from sharkpop.growth.bayesian import fit_bayesian_growth
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(
        fit_bayesian_growth(
            job.read("ageing/ages"), job.study.bayes, job.study.growth, job.study.seed, job.cores
        )
    )
