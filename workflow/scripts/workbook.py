"""Put the tables in one workbook."""

from sharkpop.pipeline.job import Job
from sharkpop.pipeline.storage import write_bytes
from sharkpop.report.workbook import workbook
from sharkpop.tables.catalogue import catalogue

with Job(snakemake) as job:
    write_bytes(
        job.outputs[0], workbook(job.read, catalogue(), job.study.name, job.study.simulated, job.units)
    )
