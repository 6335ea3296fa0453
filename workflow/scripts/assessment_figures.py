"""Draw the figures of the assessment."""

from sharkpop.figures.assessment_chapter import FIGURES
from sharkpop.pipeline.gallery import draw_all
from sharkpop.pipeline.job import Job

with Job(snakemake) as job:
    draw_all(job, "assessment", FIGURES)
