"""Write the simulated stand-in."""

from pathlib import Path

from sharkpop.pipeline.job import Job
from sharkpop.pipeline.storage import write_bytes
from sharkpop.simulate.stand_in import stand_in

with Job(snakemake) as job:
    files = stand_in(Path(job.inputs[0]), job.study.simulation.scale, job.study.seed)
    for path in job.outputs:
        write_bytes(path, files[path.name])
