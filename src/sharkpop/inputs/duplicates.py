"""Sets that an earlier file already has."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from sharkpop.inputs.sets import UNLISTED
from sharkpop.inputs.sheet import Sheet, warning_about
from sharkpop.rows import CATCH, Row

IDENTITY = ["flag", "vessel", "year", "month", "day", "lat", "lon"]


def earlier_sets(sets: pd.DataFrame, sheets: Sequence[Sheet]) -> pd.Series:
    """For each duplicate, the index of the set that it repeats. `number` is a set's place in `sheets`.

    Two files match by flag, vessel, day and position; with no vessel, by the effort too. Their sets pair off
    one to one. Short of that, only an exact copy of a set with an id is a duplicate, or a row that is read
    twice.
    """
    if len(sheets) < 2:
        return pd.Series(dtype=int)
    places = pd.factorize(pd.Series([sheet.table.place for sheet in sheets]))[0]
    sets = sets.assign(place=places[sets["number"]])
    placed = sets[sets[["day", "lat", "lon"]].notna().all(axis=1)]
    placed = placed.assign(hooks=placed["hooks"].where(placed["vessel"].isna()))
    earlier = _repeats(placed, [*IDENTITY, "hooks"], "place")
    source = np.array([sheet.source.path for sheet in sheets])[sets["number"]]
    ids = pd.DataFrame({"source": source, "set": sets["set"]}, sets.index)
    mine, theirs = ids.loc[earlier.index], ids.loc[earlier].set_axis(earlier.index)
    told_apart = (
        (mine["source"] == theirs["source"])
        & mine["set"].notna()
        & theirs["set"].notna()
        & (mine["set"] != theirs["set"])
    )
    copies = _repeats(sets[sets["set"].notna()], ["cells"], "place")
    earlier = pd.concat([_repeats(sets, ["place", "line"], "number"), copies, earlier[~told_apart]])
    earlier = earlier[~earlier.index.duplicated()]
    while earlier.isin(earlier.index).any():
        earlier = earlier.map(earlier).fillna(earlier).astype(int)
    return earlier.sort_index()


def _repeats(sets: pd.DataFrame, keys: list[str], apart: str) -> pd.Series:
    sets = sets[sets.duplicated(keys, keep=False)].sort_values(["number", "cells"])
    sets = sets.assign(turn=sets.groupby([*keys, apart], dropna=False).cumcount())
    first = (
        sets.index.to_series()
        .groupby([sets[key] for key in [*keys, "turn"]], dropna=False)
        .transform("first")
    )
    return first[first != first.index].astype(int)


def reconcile(sets: pd.DataFrame, earlier: pd.Series, sheets: Sequence[Sheet]) -> Iterator[Row]:
    """A kept set takes the counts that only its duplicate has. Where both have one, the first stands."""
    differs = pd.Series(False, earlier.index)
    for column in ["hooks", *(name for name in sets if name.startswith(CATCH))] * bool(len(earlier)):
        later, first = sets.loc[earlier.index, column], sets.loc[earlier, column].set_axis(earlier.index)
        only_later = (later >= 0) & (first.isna() | (first == UNLISTED))
        differs |= (later >= 0) & (first >= 0) & (later != first)
        taken = later[only_later].groupby(earlier[only_later]).first()
        sets.loc[taken.index, column] = taken
    for number, rows in sets.loc[differs.index[differs]].groupby("number"):
        first = sets.loc[earlier[rows.index[0]]]
        message = (
            f"these sets are also in {sheets[first['number']].table.place} (line {first['line']}), "
            "with another "
            "effort or catch; that file's values were used"
        )
        yield warning_about(sheets[number].table, rows["line"].to_numpy(), None, message)
