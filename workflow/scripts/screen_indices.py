"""Read and screen the published indices."""

from pathlib import Path

from sharkpop.inputs.indices import screen_indices
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(screen_indices(job.study, Path()))
