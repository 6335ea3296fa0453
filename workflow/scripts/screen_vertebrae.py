"""Read and screen the vertebrae."""

from pathlib import Path

from sharkpop.inputs.vertebrae import screen_vertebrae
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(screen_vertebrae(job.study, Path()))
