"""Draw the figures of mortality and demography."""

from sharkpop.figures.demography_chapter import FIGURES
from sharkpop.pipeline.gallery import draw_all
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    draw_all(job, "demography", FIGURES)
