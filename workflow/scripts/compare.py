"""Set the results beside printed or true values."""

from pathlib import Path

from sharkpop.pipeline.job import Job
from sharkpop.published.beside import set_beside
from sharkpop.tables.catalogue import table_at

with Job(snakemake) as job:
    made = [table.name for table in map(table_at, job.inputs) if table]
    job.write({"compared": set_beside(job.study.compare_with, Path(), job.read, made)})
