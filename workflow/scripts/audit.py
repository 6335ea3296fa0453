"""Describe the result tables, and record what the run read and wrote."""

from pathlib import Path

from sharkpop.audit.datapackage import datapackage
from sharkpop.audit.manifest import manifest
from sharkpop.workflow.job import Job
from sharkpop.workflow.storage import write_json

with Job(snakemake) as job:
    results = [path for path in job.inputs if path not in snakemake.input.raw]
    write_json(Path(snakemake.output.datapackage), datapackage(results, job.study))
    write_json(
        Path(snakemake.output.manifest),
        manifest(snakemake.input.raw, [*results, snakemake.output.datapackage], job.study),
    )
