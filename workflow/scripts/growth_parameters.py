"""Put the growth parameters of all methods in one table."""

import pandas as pd

from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    parameters = pd.concat([job.read("growth/least_squares"), job.read("growth/posteriors")])
    job.write({"parameters": parameters.sort_values(["species", "sex"], kind="stable")})
