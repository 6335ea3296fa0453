"""Building tidy tables, and the groups that most of them share."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.errors import NotEstimable

Row = dict[str, Any]
Tables = dict[str, pd.DataFrame]
Read = Callable[[str], pd.DataFrame]
CATCH, COVARIATE = "catch_", "covariate_"
"""How the screened sets' columns of counts and of the user's own covariates begin."""
Z95 = 1.959963984540054


class Results:
    """Rows gathered under their tables' names."""

    def __init__(self) -> None:
        self._parts: dict[str, list[pd.DataFrame | list[Row]]] = defaultdict(list)

    def add(self, table: str, keys: Mapping[str, Any], rows: Row | list[Row] | pd.DataFrame) -> None:
        parts = self._parts[table]
        if isinstance(rows, pd.DataFrame):
            parts.append(rows.assign(**keys))
            return
        if not parts or isinstance(parts[-1], pd.DataFrame):
            parts.append([])
        parts[-1].extend({**keys, **row} for row in ([rows] if isinstance(rows, dict) else rows))

    def extend(self, others: Iterable["Results"]) -> "Results":
        for other in others:
            for table, parts in other._parts.items():
                for part in parts:
                    self.add(table, {}, part)
        return self

    @contextmanager
    def attempt(self, table: str, keys: Mapping[str, Any]) -> Iterator[None]:
        """Where the block cannot make its estimate, add a row that says why, and go on."""
        try:
            yield
        except NotEstimable as reason:
            self.add(table, keys, reason.row())

    def tables(self) -> Tables:
        frames = {name: [pd.DataFrame(p) for p in parts if len(p)] for name, parts in self._parts.items()}
        return {name: pd.concat(parts, ignore_index=True) for name, parts in frames.items() if parts}


def by_sex(animals: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    """Females and males where there are any, then `all`, which includes the unsexed."""
    for sex in ("F", "M"):
        if len(rows := animals[animals["sex"] == sex]):
            yield sex, rows
    yield "all", animals


def by_species_and_sex(animals: pd.DataFrame) -> Iterator[tuple[Row, pd.DataFrame]]:
    for species, of_species in animals.groupby("species"):
        for sex, rows in by_sex(of_species):
            yield {"species": species, "sex": sex}, rows


def select(table: pd.DataFrame, **values: Any) -> pd.DataFrame:
    """The rows with these values."""
    keep = np.ones(len(table), dtype=bool)
    for column, value in values.items():
        keep &= (table[column] == value).to_numpy()
    return table[keep]


def for_females(table: pd.DataFrame) -> pd.DataFrame:
    """The females' rows where there are any, else those of all animals."""
    females = select(table, sex="F")
    return females if len(females) else select(table, sex="all")


def sexes_or_all(table: pd.DataFrame) -> pd.DataFrame:
    """The rows by sex, and those of all animals only for a species that has none."""
    sexed = table[table["sex"] != "all"]
    return table[(table["sex"] != "all") | ~table["species"].isin(sexed["species"])]


def numbered(table: pd.DataFrame, prefix: str) -> list[str]:
    """The columns `prefix_1`, `prefix_2`, ... in order."""
    found = [c for c in table if c.startswith(f"{prefix}_") and c[len(prefix) + 1 :].isdigit()]
    return sorted(found, key=lambda column: int(column[len(prefix) + 1 :]))


def middle_95(draws: np.ndarray, prefix: str = "") -> Row:
    """The 2.5% and 97.5% points of a sample, as `lower` and `upper`."""
    if not len(draws):
        return {}
    lower, upper = np.quantile(draws, [0.025, 0.975], method="inverted_cdf")
    return {f"{prefix}lower": lower, f"{prefix}upper": upper}


def median_and_limits(draws: np.ndarray, name: str) -> Row:
    """An estimate and its 95% limits from the same draws, a row each."""
    values = np.quantile(draws, [0.5, 0.025, 0.975], axis=0, method="inverted_cdf")
    return dict(zip([name, f"{name}_lower", f"{name}_upper"], values, strict=True))


def direction(lower: float, upper: float, up: str = "increasing", neither: str = "no clear trend") -> str:
    """What the limits of a change allow one to say."""
    return "declining" if upper < 0 else up if lower > 0 else neither
