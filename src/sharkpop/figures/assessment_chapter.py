"""The figures of the assessment."""

from sharkpop.figures import index, verdicts
from sharkpop.figures.layout import charts_in

FIGURES = charts_in(verdicts, index)
