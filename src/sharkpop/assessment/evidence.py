"""The two lines of evidence side by side: the trend of the indices, and the life table's r."""

import numpy as np

from sharkpop.assessment.red_list import THRESHOLDS
from sharkpop.assessment.standing import PERCENT, Standing
from sharkpop.rows import Row
from sharkpop.text import joined

TOO_FAST = "no population of this species could grow this fast"
NO_SERIES = "a life table has no series of years behind it, so it is not carried over three generations"


def lines_of_evidence(standing: Standing) -> list[Row]:
    rows = []
    if standing.has_trend:
        trend, carried = standing.overall, standing.red_list
        change = {key: carried[key] for key in PERCENT}
        reached = (f"{fall}% decline" for fall in THRESHOLDS.values() if change["percent_change"] <= -fall)
        rows.append(
            {
                "evidence": "catch rate",
                "basis": f"trend, {trend['first_year']:.0f} to {trend['last_year']:.0f}",
                "r": trend["r"],
                **change,
                "threshold": next(reached, "none") if carried["status"] == "ok" else None,
                "note": joined(carried["note"], TOO_FAST * bool(standing.outruns_biology(trend))),
            }
        )
    if standing.has_lambda:
        rows.append(
            {
                "evidence": "demography",
                "basis": "fished",
                "r": np.log(standing.fishing["lambda"]),
                "note": NO_SERIES,
            }
        )
    return [row | {"three_generations": 3 * standing.generation} for row in rows]
