"""Years that fished different grounds, between which only the surface's smoothness tells place from time."""

import numpy as np
from scipy.sparse.csgraph import connected_components

from sharkpop.assessment.terms import Terms
from sharkpop.text import joined, year_ranges

LINKED, ALONE = 0.2, 0.5


def overlap_note(terms: Terms) -> str:
    """A ground is the sea nearest one of the surface's knots. Two years are linked where a fifth of either's
    sets are on grounds that the other fished."""
    if terms.surface is None:
        return ""
    points = terms.flattened(terms.lat, terms.lon)
    known = ~np.isnan(points).any(axis=1)
    sets = np.zeros((len(terms.years), len(terms.surface.knots)))
    np.add.at(sets, (terms.factors["year"][known], terms.surface.nearest_knot(points[known])), 1)
    sets, years = sets[sets.any(axis=1)], terms.years[sets.any(axis=1)]
    shares, fished = sets / sets.sum(axis=1, keepdims=True), sets > 0
    count, group = connected_components(shares @ fished.T >= LINKED, connection="weak")
    alone = years[(shares * (fished.sum(axis=0) == 1)).sum(axis=1) > ALONE]
    if count > 1:
        groups = " and in ".join(year_ranges(years[group == i]) for i in range(min(count, 3)))
        found = f"different grounds were fished in {groups}" + f", and in {count - 3} more groups" * (
            count > 3
        )
    elif len(alone):
        found = f"most sets of {year_ranges(alone)} are on grounds that no other year fished"
    else:
        return ""
    return joined(
        found, "with so little overlap, a difference between grounds can pass for a change in abundance"
    )
