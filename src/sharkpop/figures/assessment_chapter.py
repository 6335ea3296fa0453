"""The figures of the assessment."""

from sharkpop.figures import abundance, vulnerability
from sharkpop.figures.layout import charts_in

FIGURES = charts_in(abundance, vulnerability)
