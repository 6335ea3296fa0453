"""The figures of the chapter on catch rates."""

from sharkpop.figures import catch_rates, diagnostics, logbooks
from sharkpop.figures.layout import charts_in

FIGURES = charts_in(logbooks, catch_rates, diagnostics)
