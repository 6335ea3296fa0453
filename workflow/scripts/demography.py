"""Build the life tables and matrices of every scenario."""

from sharkpop.demography.scenarios import run_scenarios
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    traits, curves = job.read("demography/traits"), job.read("mortality/catch_curves")
    job.write(run_scenarios(traits, curves, job.study.mortality, job.study.catch_curve, job.study.demography))
