"""Read and screen the lengths."""

from pathlib import Path

from sharkpop.inputs.lengths import screen_lengths
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(screen_lengths(job.study, Path()))
