"""Draw the figures of age and growth."""

from sharkpop.figures.growth_chapter import FIGURES
from sharkpop.pipeline.gallery import draw_all
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    draw_all(job, "growth", FIGURES)
