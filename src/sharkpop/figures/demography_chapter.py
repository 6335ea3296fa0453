"""The figures of the chapter on mortality and demography."""

from sharkpop.figures import demography, mortality
from sharkpop.figures.layout import charts_in

FIGURES = charts_in(mortality, demography)
