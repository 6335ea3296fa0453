"""The change over three generations, against the thresholds of the Red List's criterion A2 (IUCN 2012).

After Winker, Pacoureau and Sherley (2020). It is no formal assessment.
"""

import numpy as np

from sharkpop.errors import TooFewData
from sharkpop.rows import Row, median_and_limits
from sharkpop.text import joined

THRESHOLDS = {"CR": 80, "EN": 50, "VU": 30}
LEAST_YEARS, LEAST_SHARE = 10, 0.25
CEILING = 4.0
"""A projected stock levels off at this many times its highest year."""
MOST_FOLD = 1000
CAVEAT = "no formal Red List assessment"


def three_generations(paths: np.ndarray, generation_length: float) -> Row:
    """From draws of log abundance, a column a year. A series shorter than three generations is carried on
    at each draw's mean rate."""
    n, span = paths.shape[1], max(round(3 * generation_length), 1)
    if n < max(LEAST_YEARS, LEAST_SHARE * span):
        raise TooFewData(
            f"the series spans {n} years, and a change over three generations ({span} years) needs "
            f"{np.ceil(max(LEAST_YEARS, LEAST_SHARE * span)):.0f}"
        )
    rate, ceiling = (paths[:, -1] - paths[:, 0]) / (n - 1), paths.max(axis=1) + np.log(CEILING)
    levels = list(paths.T)
    while len(levels) < span + 3:
        levels.append(np.minimum(levels[-1] - rate * np.expm1(10 * (levels[-1] - ceiling)), ceiling))
    change = np.median(levels[-3:], axis=0) - np.median(levels[-3 - span : -span], axis=0)
    reached = [(change <= np.log1p(-fall / 100)).mean() for fall in THRESHOLDS.values()]
    chances = dict(zip([*THRESHOLDS, "LC"], np.diff([0, *reached, 1]).round(12), strict=True))
    projected, size = min(len(levels) - n, span), percent_change(change)
    return {
        **size,
        **{f"p_{name.lower()}": chance for name, chance in chances.items()},
        "category": max(chances, key=chances.__getitem__),
        "years_projected": projected,
        "note": joined(
            size.get("note", ""), f"{projected} of the {span} years are projected" * bool(projected), CAVEAT
        ),
    }


def percent_change(log_ratios: np.ndarray) -> Row:
    """The median and its limits. A rise from next to nothing has no size that the data can tell."""
    found = median_and_limits(100 * np.expm1(np.minimum(log_ratios, 100)), "percent_change")
    if found["percent_change_upper"] <= 100 * (MOST_FOLD - 1):
        return found | {"status": "ok"}
    return {
        "status": "poorly_identified",
        "note": f"the limits reach beyond a {MOST_FOLD:,}-fold rise, so no size is given",
    }
