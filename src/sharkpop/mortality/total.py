"""Catch curves for every species and sex: pooled, by year and by cruise."""

import numpy as np
import pandas as pd

from sharkpop.errors import NotEstimable
from sharkpop.mortality.catch_curve import chapman_robson, fishing_share, limb, regression, with_plus_group
from sharkpop.rows import Results, Row, Tables, select
from sharkpop.study.settings import CatchCurve
from sharkpop.text import joined, listed

METHODS = ("chapman_robson", "regression", "weighted_regression")
POOR_R_SQUARED = 0.8
DISAGREEMENT = 0.3


def catch_curves(
    compositions: Tables, coverage: pd.DataFrame, natural: pd.DataFrame, settings: CatchCurve
) -> Tables:
    """`compositions` holds the pooled table under "", and those by `year` and by `sample`."""
    results = Results()
    for by, table in compositions.items():
        columns = ["species", "sex", *[by] * bool(by)]
        for values, rows in table.groupby(columns, sort=False):
            keys = dict(zip(columns, values, strict=True))
            adopted = select(natural, species=keys["species"], estimator="adopted")["m"]
            counts = np.bincount(rows["age"].astype(int), rows["count"])
            pooled = len(counts) - 1 >= select(coverage, species=keys["species"])["plus_group"].max()
            found = fit_limb(
                counts,
                settings.of("first_age", keys["species"]),
                settings.min_count,
                adopted.max(),
                pooled,
                settings.drop_small_classes,
            )
            results.add(f"catch_curves_by_{by}" if by else "catch_curves", keys, found)
    for row in coverage[coverage["status"] != "ok"].to_dict("records"):
        keys = {name: row[name] for name in ("species", "sex", "status", "note")}
        results.add("catch_curves", keys, [{"method": method} for method in METHODS])
    return results.tables()


def fit_limb(
    counts: np.ndarray,
    first_age: int | str,
    min_count: float,
    m: float = np.nan,
    pooled: bool = False,
    drop_small: bool = False,
) -> list[Row]:
    """A row for each method. Warnings are in `note`, and a limb that does not descend gives no Z.

    Where the last age is `pooled`, a plus group, the regressions end before it.
    """
    counts, plus = (counts[:-1], counts[-1]) if pooled else (counts, 0)
    first, last = map(int, limb(counts, first_age, min_count))
    last = len(counts) - 1 if plus else last
    used = counts[first : last + 1]
    dropped = (used < min_count - 1e-9) & drop_small
    used = np.where(dropped, 0, used)
    extent = {"first_age": first, "last_age": last if last >= first else np.nan, "n": used.sum()}
    extent["plus_group"] = len(counts) if plus else np.nan
    rows = []
    for method in METHODS:
        try:
            line = regression(used)
            if line["z"] <= 1e-9:
                raise NotEstimable("the limb does not descend, so it says nothing of mortality")
            fit = (
                (with_plus_group(used, plus) if plus else chapman_robson(used, True, dropped))
                if method == "chapman_robson"
                else regression(used, method != "regression")
            )
            if fit["z"] <= 0:
                raise NotEstimable("the limb does not descend, so it says nothing of mortality")
        except NotEstimable as reason:
            rows.append({"method": method, **extent, **reason.row()})
            continue
        small = f"ages {listed(first + np.flatnonzero(dropped))} have too few animals, and are dropped"
        notes = joined(_warnings(used[~dropped], line, fit["z"], m, method), small * bool(dropped.any()))
        rows.append(
            {"method": method, **extent, **fit, **fishing_share(fit["z"], m), "status": "ok", "note": notes}
        )
    return rows


def _warnings(used: np.ndarray, line: Row, z: float, m: float, method: str) -> str:
    notes = {
        "the limb does not clearly descend": line["z_lower"] <= 0,
        f"the limb fits badly (R² {line['r_squared']:.2f})": line["r_squared"] < POOR_R_SQUARED,
        "the limb has ages with no animals": (used == 0).any(),
        "the limb starts before its peak": used[1:].max() > 1.25 * used[0],
        f"Z is below M ({m:.3f}), so one of them is wrong": z < m,
        f"the regression gives a Z of {line['z']:.3f}; a limb that is cut short biases Chapman-Robson "
        "upward": (method == "chapman_robson" and z > (1 + DISAGREEMENT) * line["z"]),
    }
    return joined(*(note for note, applies in notes.items() if applies))
