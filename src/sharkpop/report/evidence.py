"""The catch-rate trend and the demographic r, each carried over three generations."""

import numpy as np

from sharkpop.report.standing import LAMBDA, PERCENT, Standing
from sharkpop.rows import Row
from sharkpop.text import joined

RED_LIST = (80, 50, 30)
CAVEAT = "an extrapolation, and no formal Red List assessment"
TOO_FAST = "no population of this species could grow this fast"


def lines_of_evidence(standing: Standing) -> list[Row]:
    rows = []
    if trend := standing.trend:
        basis = f"{trend.get('measure', 'trend')}, {trend['first_year']:.0f} to {trend['last_year']:.0f}"
        row = _carried(standing.trend_rates, standing.generation)
        rows.append(
            row
            | {
                "evidence": "catch rate",
                "basis": basis,
                "note": joined(row["note"], TOO_FAST * standing.outruns_biology),
            }
        )
    if standing.fished:
        rates = np.log([standing.fished[key] for key in LAMBDA])
        rows.append(_carried(rates, standing.generation) | {"evidence": "demography", "basis": "fished"})
    return rows


def _carried(rates: np.ndarray, generation: float) -> Row:
    if np.isnan(generation):
        return {"r": rates[0], "note": "no life table, so no generation length"}
    with np.errstate(over="ignore"):
        changes = 100 * np.expm1(3 * generation * rates)
    reached = next((f"{level}% decline" for level in RED_LIST if changes[0] <= -level), "none")
    row = {"r": rates[0], "three_generations": 3 * generation, "threshold": reached, "note": CAVEAT}
    return row | dict(zip(PERCENT, changes, strict=True))
