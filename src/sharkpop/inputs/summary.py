"""The account of all inputs together."""

from collections.abc import Iterable, Iterator, Mapping

import pandas as pd

from sharkpop.inputs.accounts import kind_of
from sharkpop.rows import Results, Tables
from sharkpop.species import species_key
from sharkpop.text import listed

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


def inputs_apart(species: Mapping[str, Iterable[str]]) -> Iterator[str]:
    """A warning for each input that shares no species with another, so that no analysis can join them."""
    names = {name: found for name, labels in species.items() if (found := list(dict.fromkeys(labels)))}
    for name, own in names.items():
        others = [label for other, labels in names.items() if other != name for label in labels]
        if others and set(map(species_key, own)).isdisjoint(map(species_key, others)):
            yield (
                f"no species of the {name.replace('_', ' ')} ({listed(own, 5)}) is in another input "
                f"({listed(dict.fromkeys(others), 5)}); if one goes by two names, map it under `codes`"
            )
