"""Add up the screening of all inputs."""

from sharkpop.inputs.summary import INPUTS, summarise_screening
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    names = [f"{kind}_{name}" for name in INPUTS for kind in ("files", "rejected", "warnings")]
    job.write(summarise_screening({name: job.read(f"screening/{name}") for name in names}))
