"""Draw the figures of age and growth."""

from sharkpop.figures.growth_chapter import FIGURES
from sharkpop.workflow.gallery import draw_all
from sharkpop.workflow.job import Job

with Job(snakemake) as job:
    draw_all(job, "growth", FIGURES)
