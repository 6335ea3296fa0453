"""Write the report and the brief, with a copy of the rules and scripts that it links to."""

from pathlib import Path

from sharkpop.pipeline.job import Job
from sharkpop.pipeline.pages import write_report

with Job(snakemake) as job:
    write_report(job, *map(Path, [snakemake.output.page, snakemake.output.brief, snakemake.output.code]))
