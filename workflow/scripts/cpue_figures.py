"""Draw the figures of catch rates."""

from sharkpop.figures.cpue_chapter import FIGURES
from sharkpop.pipeline.gallery import draw_all
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    draw_all(job, "cpue", FIGURES)
