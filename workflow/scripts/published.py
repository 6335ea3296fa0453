"""Recompute the papers' printed results."""

from sharkpop.published.comparison import compare_with_papers
from sharkpop.workflow.job import Job
from sharkpop.workflow.location import printed_values

with Job(snakemake) as job:
    job.write(compare_with_papers(printed_values(), job.study.seed))
