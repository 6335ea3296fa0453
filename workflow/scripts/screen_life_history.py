"""Read and screen the life histories."""

from pathlib import Path

from sharkpop.inputs.life_history import screen_life_history
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    job.write(screen_life_history(job.study, Path()))
