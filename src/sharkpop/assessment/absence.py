"""A species that was caught, and is no longer."""

import numpy as np
import pandas as pd

from sharkpop.rows import Row
from sharkpop.text import year_ranges

LEAST_EXPECTED = 5
"""Sets with a catch that the earlier years would lead one to expect. None has a chance below 1%."""
LEAST_ZEROS = 2


def find_absence(index: pd.DataFrame, published: pd.DataFrame) -> Row:
    """From one species' index rows and published values. The last years must outlast every earlier gap
    between catches, or the species may just come and go."""
    fished = index[index["n_fished"] > 0]
    caught = pd.concat([fished.set_index("year")["n_positive"], published.set_index("year")["value"]])
    caught = caught.groupby(level=0).max() > 0
    places = np.flatnonzero(caught)
    if not len(places) or len(caught) - places[-1] <= np.diff(places).max(initial=1):
        return {}
    last = caught.index[places[-1]]
    before, after = fished[fished["year"] <= last], fished[fished["year"] > last]
    for finding, sets, words in [
        ("no longer caught", "n_sets", "none is recorded on the"),
        ("no longer reported", "n_fished", "the count is blank or zero on all"),
    ]:
        share = before["n_positive"].sum() / max(before[sets].sum(), 1)
        if share * (n := after[sets].sum()) >= LEAST_EXPECTED:
            years = year_ranges(after.loc[after[sets] > 0, "year"])
            note = f"{words} {n:,.0f} sets of {years}, where {100 * share:.3g}% of earlier sets had one"
            return {"finding": finding, "last_caught": last, "n_sets": n, "note": note}
    zeros = published.loc[published["year"] > last, "year"]
    if zeros.nunique() >= LEAST_ZEROS:
        note = f"the published index is zero in {year_ranges(zeros)}"
        return {"finding": "no longer caught", "last_caught": last, "note": note}
    return {}
