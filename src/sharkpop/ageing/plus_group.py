"""Animals that are known only to be at least some age."""

import numpy as np
import pandas as pd


def in_plus_group(animals: pd.DataFrame, stated: int | None) -> pd.Series:
    """Of one species. Unless the study states the group's first age, it is the oldest age where that alone is
    written with a +. On several ages, the + is the usual mark for the part of a year."""
    if stated is not None:
        return animals["age"] >= stated
    marked, oldest = (
        animals["plus"].fillna(False).astype(bool) & animals["age"].notna(),
        animals["bands"].max(),
    )
    is_group = (
        marked.any() and (animals.loc[marked, "bands"] == oldest).all() and animals["bands"].nunique() > 2
    )
    return (animals["bands"] == oldest) & is_group


def exactly_aged(ages: pd.DataFrame) -> pd.DataFrame:
    return ages[~ages["plus_group"].astype(bool)] if "plus_group" in ages else ages


def first_plus_age(ages: pd.DataFrame) -> float:
    """NaN where there is no plus group."""
    return np.floor(ages.drop(exactly_aged(ages).index)["age"].min())
