"""The curve that later stages use, and the reasons to doubt it."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np
import pandas as pd

from sharkpop.equations.growth_curves import SHAPE
from sharkpop.growth.fit import GrowthFit
from sharkpop.rows import Row
from sharkpop.text import listed

CURVE = ("linf", "k", "t0")
FAR_WORSE = 10
"""In AICc: next to no support (Burnham and Anderson 2002)."""
OUTLIER_SD = 4.5


def curve_row(fit: GrowthFit, animals: pd.DataFrame) -> Row:
    """The curve in one row, with the errors and correlations that later stages draw from."""
    state, se = fit.rows()[0], np.sqrt(np.diag(fit.covariance))
    with np.errstate(invalid="ignore"):
        correlation = fit.covariance / np.outer(se, se)
    return {
        **dict(zip(CURVE, fit.estimates.values(), strict=True)),
        **{f"{name}_se": error for name, error in zip(CURVE, se, strict=True)},
        **{f"{a}_{b}_correlation": correlation[i, j] for (i, a), (j, b) in combinations(enumerate(CURVE), 2)},
        "n": fit.n,
        "oldest": animals["age"].max(),
        "longest": fit.longest,
        "status": state["status"],
        "note": state.get("note"),
    }


def better_model(adopted: str, fits: Mapping[str, GrowthFit]) -> str:
    """A warning where another curve that could be adopted fits far better."""
    rivals = {model: fit for model, fit in fits.items() if model in SHAPE}
    if adopted not in rivals:
        return ""
    best = min(rivals, key=lambda model: rivals[model].aicc)
    if (gap := rivals[adopted].aicc - rivals[best].aicc) < FAR_WORSE:
        return ""
    linfs = [rivals[model].estimates["linf"] for model in (best, adopted)]
    return (
        f"the {best} curve fits far better than the adopted one (ΔAICc {gap:.0f}), with a Linf of "
        f"{linfs[0]:.0f} cm "
        f"against {linfs[1]:.0f}; to use it set growth.adopt to {best}"
    )


def odd_animals(fit: GrowthFit, animals: pd.DataFrame) -> str:
    """A warning of lengths that cannot go with their ages."""
    with np.errstate(all="ignore"):
        misses = np.log(animals["length"] / fit.length(animals["age"].to_numpy(float)))
    spread = max(1.4826 * (misses - misses.median()).abs().median(), 0.06)
    odd = animals[misses.abs() > OUTLIER_SD * spread]
    if odd.empty or "line" not in odd:
        return ""
    return f"length and age are far apart on {lines_of(odd)}; check them, or leave them out with `drop`"


def lines_of(rows: pd.DataFrame) -> str:
    """`ages.csv, lines 4, 9`."""
    return "; ".join(
        f"{file}, line{'s' * (len(set(lines)) > 1)} {listed((f'{line:.0f}' for line in lines.unique()), 12)}"
        for file, lines in rows.groupby("file", sort=False)["line"]
    )
