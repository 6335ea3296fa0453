"""Draw the figures of mortality and demography."""

from sharkpop.figures.demography_chapter import FIGURES
from sharkpop.workflow.gallery import draw_all
from sharkpop.workflow.job import Job

with Job(snakemake) as job:
    draw_all(job, "demography", FIGURES)
