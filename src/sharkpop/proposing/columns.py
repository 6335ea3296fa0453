"""What a column holds, and which of our columns could hold such values."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from sharkpop.inputs import dates
from sharkpop.inputs.fields import MATURE, SEXES
from sharkpop.inputs.grid import SERIAL_EPOCH
from sharkpop.inputs.headers import plain
from sharkpop.inputs.numbers import parse_degrees, parse_either, parse_number, reads_two_ways
from sharkpop.inputs.sheet import MISSING, WITH_UNIT
from sharkpop.inputs.table import RawTable, letter_of
from sharkpop.species import identify
from sharkpop.text import header_key, listed, value_key

MOST_ROWS, MOST = 5000, 0.9


@dataclass(frozen=True, eq=False)
class Column:
    header: str
    name: str
    """How the study file names it: its header, or its letter where that is repeated."""
    cells: pd.Categorical

    @classmethod
    def all_in(cls, table: RawTable) -> list["Column"]:
        keys = list(map(header_key, table.header))
        return [
            cls(header, header if keys.count(keys[i]) == 1 else f"column {letter_of(i)}", cells)
            for i, (header, cells) in enumerate(zip(table.header, table.columns, strict=True))
            if header
        ]

    @cached_property
    def words(self) -> set[str]:
        return set(plain(self.header).split())

    @cached_property
    def texts(self) -> pd.Series:
        """Of rows spread over the file, less the missing."""
        texts = pd.Series(np.asarray(self.cells[:: len(self.cells) // MOST_ROWS + 1]), dtype=object)
        return texts[~texts.str.lower().isin(MISSING).to_numpy(bool)]

    def share(self, holds: Callable[[str], object]) -> float:
        counts = self.texts.value_counts()
        return sum(n for text, n in counts.items() if holds(text)) / max(len(self.texts), 1)

    def _read(self, grouped: bool) -> np.ndarray:
        def read(text: str) -> float:
            text = (
                found[1]
                if (found := WITH_UNIT.fullmatch(text)) and len(found[2]) < 6
                else text.removesuffix("+")
            )
            return (
                parse_number(re.sub("[.,]", "", text), ".")
                if grouped and reads_two_ways(text)
                else parse_either(text)
            )

        values = self.texts.map({text: read(text) for text in self.texts.unique()}).to_numpy(float)
        return values[~np.isnan(values)] if np.isfinite(values).sum() >= 0.8 * len(values) else values[:0]

    @cached_property
    def numbers(self) -> np.ndarray:
        """None, unless most values are numbers."""
        return self._read(grouped=False)

    @cached_property
    def amounts(self) -> np.ndarray:
        """As `numbers`, with 1.200 as a thousand and more."""
        return self._read(grouped=True)

    def within(self, low: float, high: float, whole: bool = False) -> bool:
        fits = (self.numbers >= low) & (self.numbers <= high) & ((self.numbers % 1 == 0) | (not whole))
        return bool(len(fits) and fits.mean() >= MOST)

    @property
    def is_serial(self) -> bool:
        """A row number, or an id: it nearly always goes up by one step."""
        steps = np.diff(self.numbers)
        return len(steps) > 3 and np.mean(steps == np.median(steps)) > 0.7 and np.median(steps) > 0

    @property
    def distinct(self) -> float:
        return self.texts.nunique() / max(len(self.texts), 1)

    @property
    def known_species(self) -> float:
        return self.share(identify)

    def is_date(self, spelled: bool = False) -> bool:
        def reads(text: str) -> bool:
            meanings = dates.readings(text, SERIAL_EPOCH, compact=len(text) == 6).values()
            return any(parts[0] > 0 and parts[2 if spelled else 1] for parts in meanings) and not (
                spelled and text.isdigit()
            )

        return self.share(reads) >= (MOST if spelled else 0.5)

    def sample(self) -> str:
        return listed((" ".join(text.split())[:24] for text in self.texts.unique()[:3]), 3) or "no values"


def _position(column: Column, axis: str, most: int) -> bool:
    return column.share(lambda text: abs(parse_degrees(text, axis)) <= most) >= MOST


def _length(column: Column) -> bool:
    return column.within(0.05, 20_000) and not (column.is_serial and column.numbers[0] <= 1)


FITS: dict[str, Callable[[Column], object]] = {
    "date": Column.is_date,
    "year": lambda c: c.within(1850, 2200, whole=True) or (c.within(0, 99, whole=True) and len(c.words) == 1),
    "month": lambda c: c.within(1, 12, whole=True) or c.share(dates.parse_month) >= MOST,
    "day": lambda c: c.within(1, 31, whole=True),
    "lat": lambda c: _position(c, "lat", 90),
    "lon": lambda c: _position(c, "lon", 360),
    "hooks": lambda c: len(c.amounts) and np.median(c.amounts) > 0,
    "effort": lambda c: len(c.numbers) and np.median(c.numbers) > 0,
    "count": lambda c: len(c.amounts) and (c.amounts >= 0).mean() >= MOST and not c.is_serial,
    "weight": lambda c: c.within(0, np.inf),
    "sex": lambda c: c.share(lambda text: value_key(text).rstrip(".") in SEXES) >= 0.6,
    "flag": lambda c: c.texts.nunique() > 0 and not c.within(0, 1),
    "id": lambda c: c.texts.nunique() > 1,
    "age": lambda c: c.within(0, 150),
    "reading": lambda c: c.within(0, 150),
    "reader": lambda c: 0 < c.texts.nunique() < 20 and not c.within(0, 150) or c.within(1, 5, whole=True),
    "band": lambda c: c.within(0, 150, whole=True),
    **dict.fromkeys(["length", "total_length", "interdorsal_length"], _length),
    **dict.fromkeys(["radius", "band_radius", "mir", "value", "cv"], lambda c: c.within(0, np.inf)),
    **dict.fromkeys(
        ["mature", "mature_female", "mature_male"],
        lambda c: c.share(lambda text: value_key(text) in MATURE) > 0.97,
    ),
}
BY_VALUES_ALONE: dict[str, Callable[[Column], object]] = {
    "species": lambda c: c.known_species > 0.5,
    "sex": lambda c: (
        c.share(lambda text: SEXES.get(value_key(text)) in ("F", "M")) >= MOST and c.texts.nunique() > 1
    ),
    "date": lambda c: c.is_date(spelled=True),
}
