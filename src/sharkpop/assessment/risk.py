"""Order the species, the most at risk first."""

import numpy as np
import pandas as pd


def risk_ranks(verdicts: pd.DataFrame) -> pd.Series:
    """A species that has gone comes first. Then come those with the most signs against them, of a decline and
    too much fishing, less those in their favour. Ties go by the size of a decline, and then by r_max."""
    table = verdicts.reindex(
        columns=["absence", "overall_trend", "overall_percent_change", "fishing", "r_max", "z"]
    )
    falling = table["overall_trend"] == "declining"
    against = falling.astype(int) + (table["fishing"] == "too_high")
    favour = (table["overall_trend"] == "increasing").astype(int) + (table["fishing"] == "bearable")
    keys = pd.DataFrame(
        {
            "present": table["absence"].isna(),
            "against": -against,
            "favour": favour,
            "fall": table["overall_percent_change"].where(falling, 0),
            "r_max": table["r_max"],
        }
    )
    ranked = keys[table.notna().any(axis=1)].sort_values(list(keys), kind="stable")
    return pd.Series(np.arange(len(ranked)) + 1.0, ranked.index).reindex(table.index)
