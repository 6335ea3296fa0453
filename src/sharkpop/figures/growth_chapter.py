"""The figures of the chapter on age and growth."""

from sharkpop.figures import age_structure, ageing, growth
from sharkpop.figures.layout import charts_in

FIGURES = charts_in(ageing, growth, age_structure)
