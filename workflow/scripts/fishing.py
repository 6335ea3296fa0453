"""Estimate how hard each species is fished, given its trend."""

import pandas as pd

from sharkpop.assessment.fishing import Settings, assess_fishing
from sharkpop.assessment.trends import Indices
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    study = job.study
    tables = map(job.read, ["assessment/index", "assessment/index_covariance", "screening/indices"])
    indices = Indices(*tables, study.phases, study.seed)
    animals = map(job.read, ["demography/traits", "ageing/ages", "screening/lengths"])
    tests = pd.concat(map(job.read, ["growth/sex_tests", "sample/sex_comparisons"]))
    settings = Settings(study.mortality, study.demography, study.catch_curve, study.age_structure, study.seed)
    job.write(assess_fishing(*animals, tests, indices, settings))
