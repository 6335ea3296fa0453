"""Recompute the papers' printed results."""

from pathlib import Path

from sharkpop.published.comparison import compare_with_papers
from sharkpop.workflow.job import Job

with Job(snakemake) as job:
    job.write(compare_with_papers(map(Path, job.inputs), job.study.seed))
