"""Gather an animal's rows, one for each reading or band, into one."""

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs.sheet import Sheet

OF_THE_ANIMAL = ("sex", "length", "age", "radius", "year")


def first_rows(sheet: Sheet, frame: pd.DataFrame) -> pd.Series:
    """For each kept row, its animal's first. An animal's facts may be typed on one row or on all."""
    sheet.require("id")
    sheet.reject(frame["id"].isna().to_numpy(), "id missing", "id")
    rows = frame[sheet.reasons == ""]
    leaders = rows.index.to_series().groupby([rows["species"], rows["id"]]).transform("first")
    for name in OF_THE_ANIMAL:
        values = rows[name].replace("U", None) if name == "sex" else rows[name]
        if (clash := values.notna() & (values != values.groupby(leaders).transform("first"))).any():
            raise InputError(
                f"{sheet.at(name, frame.index.isin(clash.index[clash]))}: this differs from an "
                "earlier row of the animal "
                f"{rows.loc[clash, 'id'].iloc[0]}. If it is the age at a band, name it as `band`; if "
                "these are two "
                "animals, give each its own id."
            )
    return leaders


def spread(
    sheet: Sheet, leaders: pd.Series, values: np.ndarray, order: np.ndarray, prefix: str
) -> pd.DataFrame:
    """A column for each place in `order`, counted from 1, and a row for each animal."""
    rows = pd.DataFrame(
        {"leader": leaders, "order": order[leaders.index], "value": values[leaders.index]}
    ).dropna()
    rows = rows.drop_duplicates()
    if (clash := rows.duplicated(["leader", "order"]) | (rows["order"] > limits.AGE)).any():
        name = {"radius": "band_radius"}.get(prefix, prefix)
        raise InputError(
            f"{sheet.at(name, np.isin(np.arange(len(values)), rows.index[clash]))}: the animal has "
            "another value for "
            f"this band or reader, or over {limits.AGE} of them. Keep one, or choose with `keep`."
        )
    table = rows.pivot(index="leader", columns="order", values="value")
    table = table.reindex(columns=range(1, int(max(table.columns, default=0)) + 1))
    return table.add_prefix(f"{prefix}_").rename_axis(columns=None)


def reading_order(sheet: Sheet, leaders: pd.Series) -> tuple[np.ndarray, list[str]]:
    """Each row's place among the readings, and the reader at each place. One reader's keep the file's
    order."""
    readers = pd.Series(sheet.text("reader")).fillna("")[leaders.index]
    turns = readers.groupby([leaders, readers]).cumcount()
    if sheet.has("band_radius"):  # each band's row repeats the reading
        turns *= 0
    rank = readers.map({name: i for i, name in enumerate(readers.unique())})
    places = pd.DataFrame({"rank": rank, "turn": turns, "reader": readers})
    order = np.full(len(sheet.lines), np.nan)
    order[leaders.index] = places.groupby(["rank", "turn"]).ngroup() + 1
    names = places.drop_duplicates().sort_values(["rank", "turn"])["reader"]
    return order, list(names)


def band_order(sheet: Sheet, leaders: pd.Series) -> np.ndarray:
    """Bands numbered from 0 start at the birth mark, which is the first from the focus."""
    if not sheet.has("band"):
        return leaders.groupby(leaders).cumcount().reindex(range(len(sheet.lines))).to_numpy(float) + 1
    band = sheet.number("band", lambda value: value % 1 == 0)
    band = sheet.blank(band, (band < 0) | (band % 1 > 0), "band", "not a whole number")
    return band + (band[leaders.index] == 0).any()
