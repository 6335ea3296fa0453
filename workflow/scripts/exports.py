"""Write the indices as JABBA, JARA and Stock Synthesis read them."""

from pathlib import Path

from sharkpop.assessment.exports import export_series
from sharkpop.pipeline.job import Job
from sharkpop.pipeline.storage import write_bytes
from sharkpop.tables.catalogue import EXPORTS

with Job(snakemake) as job:
    files, listing = export_series(job.read("assessment/series"), job.study.simulated)
    Path(EXPORTS).mkdir(exist_ok=True)
    for name, content in files.items():
        write_bytes(Path(EXPORTS, name), content)
    job.write({"exports": listing})
