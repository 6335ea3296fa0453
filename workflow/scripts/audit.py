"""Describe the result tables, and record what the run read and wrote."""

from pathlib import Path

from sharkpop.audit.datapackage import datapackage
from sharkpop.audit.manifest import manifest
from sharkpop.pipeline.job import Job
from sharkpop.pipeline.storage import write_json

with Job(snakemake) as job:
    package = snakemake.output.datapackage
    write_json(Path(package), datapackage(job.inputs, job.study))
    write_json(Path(snakemake.output.manifest), manifest(snakemake.input.receipts, package, job.study))
