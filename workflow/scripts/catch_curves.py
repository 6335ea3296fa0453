"""Estimate total mortality from the age compositions."""

from sharkpop.mortality.total import catch_curves
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    compositions = {"": job.read("age_structure/composition")}
    compositions |= {by: job.read(f"age_structure/composition_by_{by}") for by in ("year", "sample")}
    coverage, natural = job.read("age_structure/coverage"), job.read("mortality/natural")
    job.write(catch_curves(compositions, coverage, natural, job.study.catch_curve))
