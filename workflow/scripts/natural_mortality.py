"""Complete the life histories, and estimate natural mortality."""

from sharkpop.demography.mortality_estimates import estimate_natural_mortality
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    life_history, curves = job.read("screening/life_history"), job.read("growth/adopted")
    job.write(
        estimate_natural_mortality(life_history, curves, job.read("growth/ogives"), job.study.mortality)
    )
