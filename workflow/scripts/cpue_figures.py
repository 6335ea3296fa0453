"""Draw the figures of catch rates."""

from sharkpop.figures.cpue_chapter import FIGURES
from sharkpop.workflow.gallery import draw_all
from sharkpop.workflow.job import Job

with Job(snakemake) as job:
    draw_all(job, "cpue", FIGURES)
