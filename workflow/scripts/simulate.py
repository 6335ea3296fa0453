"""Write the simulated stand-in."""

from pathlib import Path

from sharkpop.simulate.stand_in import stand_in
from sharkpop.workflow.job import Job
from sharkpop.workflow.storage import write_bytes

with Job(snakemake) as job:
    files = stand_in(Path(job.inputs[0]), job.study.simulation.scale, job.study.seed)
    for path in job.outputs:
        write_bytes(path, files[path.name])
