"""Read and screen the logbooks."""

from pathlib import Path

from sharkpop.inputs.logbooks import screen_logbooks
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(screen_logbooks(job.study, Path()))
