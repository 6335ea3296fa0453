"""Recompute the papers' printed results."""

from sharkpop.pipeline.job import Job
from sharkpop.pipeline.location import printed_values
from sharkpop.published.comparison import compare_with_papers

with Job(snakemake) as job:
    job.write(compare_with_papers(printed_values(), job.study.seed))
