"""Write the report, with a copy of the rules and scripts that it links to."""

from pathlib import Path

from sharkpop.workflow.job import Job
from sharkpop.workflow.pages import write_report

with Job(snakemake) as job:
    write_report(job, Path(snakemake.output.page), Path(snakemake.output.code))
