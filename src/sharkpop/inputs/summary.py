"""The account of all inputs together."""

import pandas as pd

from sharkpop.inputs.screening import kind_of
from sharkpop.rows import Results, Tables

INPUTS = ("logbooks", "indices", "vertebrae", "lengths", "life_history")


def summarise_screening(screened: Tables) -> Tables:
    """From each input's `files_`, `rejected_` and `warnings_` tables."""
    results = Results()
    for name in INPUTS:
        files = screened.get(f"files_{name}", pd.DataFrame())
        if len(files):
            keys = {"input": name}
            totals = files[["rows_read", "rows_kept", "rows_rejected"]].sum()
            results.add("summary", keys, {"files": len(files), **totals})
            reasons = screened[f"rejected_{name}"]["reason"].map(kind_of).value_counts().sort_index()
            results.add("reasons", keys, [{"reason": reason, "rows": n} for reason, n in reasons.items()])
            results.add("warnings", keys, screened[f"warnings_{name}"])
    return results.tables()
