"""Put the tables in one workbook."""

from sharkpop.report.workbook import workbook
from sharkpop.workflow.catalogue import catalogue
from sharkpop.workflow.job import Job
from sharkpop.workflow.storage import write_bytes

with Job(snakemake) as job:
    write_bytes(
        job.outputs[0], workbook(job.read, catalogue(), job.study.name, job.study.simulated, job.units)
    )
