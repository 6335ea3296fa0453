"""Which input a table is, and the source that would read it."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.inputs.headers import match, plain
from sharkpop.proposing.columns import Column
from sharkpop.proposing.guesses import (
    WEIGHTS,
    Guess,
    Trust,
    catches_among,
    guess,
    radii_among,
    readings_among,
    species_named,
)
from sharkpop.species import identify
from sharkpop.study.sources import MATURITY, WHEN, WHERE, LifeHistorySource

OF_SETS = (*WHEN, *WHERE, "hooks", "flag", "vessel", "trip", "station")
EFFORT_UNITS = {
    "tows": "tows",
    "hauls": "hauls",
    "dives": "dives",
    "drops": "drops",
    "nets": "nets",
    "days": "days",
    "minutes": "minutes",
    "hours": "hours",
    "horas": "hours",
}
MULTIPLES = {"hundred": 100, "hundreds": 100, "100": 100, "thousand": 1000, "thousands": 1000, "1000": 1000}
SHORT_FOR_LENGTH = {"ct", "lt", "cf", "lf", "ld", "size"}


@dataclass(eq=False)
class Proposal:
    """With no `input`, the table was not recognised."""

    where: dict[str, Any]
    """The keys that find the table."""
    table: list[Column]
    input: str | None = None
    columns: dict[str, Guess] = field(default_factory=dict)
    catch: dict[str, Guess] = field(default_factory=dict)
    readings: list[Column] = field(default_factory=list)
    settings: dict[str, tuple[Any, str]] = field(default_factory=dict)
    """Other keys of the source, each with its reason."""
    effort_unit: str | None = None
    remarks: list[str] = field(default_factory=list)
    left_out: str = ""
    """Why the whole source is commented out."""

    @property
    def free(self) -> list[Column]:
        guesses = [found for found in (*self.columns.values(), *self.catch.values()) if found.trust]
        taken = {column.name for column in (*self.readings, *(c for found in guesses for c in found.columns))}
        return [column for column in self.table if column.name not in taken]

    def take(self, *names: str) -> None:
        for name in names:
            if found := guess(name, self.free):
                self.columns[name] = found

    def has(self, *names: str) -> bool:
        return any(name in self.columns and self.columns[name].trust for name in names)

    def doubt(self, name: str, why: str, trust: Trust = Trust.DOUBTFUL) -> None:
        if name in self.columns:
            self.columns[name] = Guess(self.columns[name].columns, min(trust, self.columns[name].trust), why)

    def add(self, key: str, entries: dict[str, Any], why: str) -> None:
        before, reasons = self.settings.get(key, ({}, ""))
        self.settings[key] = before | entries, "; ".join(filter(None, [reasons, why]))


def propose(where: dict[str, Any], table: list[Column], title: str) -> Proposal:
    """`title` is the file's name, which may name the species."""
    for kind, recognise in RECOGNISERS.items():
        if recognise(proposal := Proposal(where, table, kind)):
            if not (proposal.has("species") or proposal.catch):
                words = plain(f"{where.get('sheet', '')} {title}").split()
                spans = (" ".join(words[i : i + n]) for n in (4, 3, 2, 1) for i in range(len(words)))
                named = next(filter(None, map(identify, spans)), None)
                proposal.add(
                    "constants",
                    {"species": named.code if named else title},
                    "no column names the species; put its code here",
                )
            _tidy(proposal)
            return proposal
    unknown = Proposal(where, table)
    unknown.take(*OF_SETS, "species", "count")
    return unknown


def _life_history(proposal: Proposal) -> bool:
    proposal.take(*LifeHistorySource.OURS)
    return proposal.has("max_age") and proposal.has("litter_size", "age_at_maturity")


def _logbooks(proposal: Proposal) -> bool:
    proposal.take(*OF_SETS, "species")
    proposal.catch, unit = catches_among(proposal.free)
    if (
        proposal.has("species")
        and (count := guess("count", proposal.free))
        and count.trust
        and not species_named(count.column.header)
    ):
        proposal.catch = {}
    if not proposal.has("hooks"):
        _take_effort(proposal)
    if not (proposal.has("hooks", "effort") and proposal.has("date", "year")):
        return False
    if proposal.has("hooks"):
        hooks = proposal.columns["hooks"].column
        if times := [MULTIPLES[word] for word in hooks.words if word in MULTIPLES]:
            proposal.add("scale", {"hooks": times[0]}, "by the header's words")
        elif np.median(hooks.amounts) < 20:
            proposal.doubt("hooks", "so few may be hundreds or thousands; if so, set `scale`", Trust.CHECK)
    if proposal.catch:
        proposal.columns.pop("species", None)
    else:
        proposal.take("count", "set")
        if proposal.has("set"):
            proposal.take("skate")
        unit = _long_unit(proposal)
    if unit not in ("number", ""):
        proposal.settings["catch_unit"] = unit, "by the headers and the fractions"
    return bool(unit)


def _take_effort(proposal: Proposal) -> None:
    proposal.take("effort")
    if proposal.has("effort"):
        column = proposal.columns["effort"].column
        unit = next((unit for word, unit in EFFORT_UNITS.items() if word in column.words), None)
        general = not column.words.isdisjoint({"effort", "eff", "esforco", "esfuerzo"})
        if not unit and general and np.median(column.amounts) >= 100:
            proposal.columns["hooks"] = proposal.columns.pop("effort")
            proposal.doubt("hooks", "taken as hooks; if not, set `cpue.effort_unit`", Trust.CHECK)
        else:
            proposal.effort_unit = unit or "effort units"
            proposal.doubt("effort", "name its unit under `cpue.effort_unit`", Trust.CHECK)


def _long_unit(proposal: Proposal) -> str:
    """Nothing where no catch is to be found."""
    if proposal.has("count"):
        return "raised" if (proposal.columns["count"].column.amounts % 1 > 0).mean() > 0.02 else "number"
    if proposal.has("species") and any(
        guess(name, proposal.free) for name in ("length", "total_length", "sex")
    ):
        proposal.add(
            "constants",
            {"count": 1},
            "each row seems to be one animal; sets with no catch must be in the file too",
        )
        return "number"
    if proposal.has("species") and (weight := guess("weight", proposal.free)) and weight.trust:
        proposal.columns["count"] = weight
        return "t" if any(WEIGHTS.get(word) == "t" for word in weight.column.words) else "kg"
    return ""


def _take_animals(proposal: Proposal) -> None:
    proposal.take("species", "sex", *WHEN, "lat")
    proposal.take(*(["lon"] if proposal.has("lat") else []), "total_length", "length")
    measures = [proposal.columns.pop(name) for name in ("length", "total_length") if name in proposal.columns]
    if measures:  # the fuller one, since all animals need one measure
        best = max(
            measures,
            key=lambda found: (found.trust, round(len(found.column.texts) / len(found.column.cells), 1)),
        )
        proposal.columns["length"] = best
        if len(measures) > 1:
            proposal.doubt(
                "length", "there is another measure too; all inputs must use the same", Trust.CHECK
            )
    if proposal.has("length"):
        column = proposal.columns["length"].column
        usual = np.median(column.amounts if "mm" in column.words else column.numbers)
        if "mm" in column.words or ("cm" not in column.words and usual > 400):
            proposal.settings["length_unit"] = (
                "mm",
                "by the header" if "mm" in column.words else "by the size of the values",
            )
        elif "inches" in column.words or plain(column.header).endswith(" in"):
            proposal.add("scale", {"length": 2.54}, "inches")
        elif "cm" not in column.words and usual < 6:
            proposal.add("scale", {"length": 100}, "the lengths look like metres")
    proposal.take(*reversed(MATURITY))


def _vertebrae(proposal: Proposal) -> bool:
    proposal.readings = readings_among(proposal.table)
    proposal.columns |= {name: Guess((c,), Trust.SURE) for name, c in radii_among(proposal.free).items()}
    proposal.take("band_radius", "radius", "edge", "mir")
    _take_animals(proposal)
    proposal.take("id", "age")
    repeated = proposal.has("id") and proposal.columns["id"].column.distinct < 0.7
    if repeated and proposal.has("band_radius"):
        _bands(proposal)
    elif repeated and not proposal.readings and (reader := guess("reader", proposal.free)) and reader.trust:
        proposal.columns["reader"] = reader
        if proposal.has("age") and _varies_by_animal(proposal, proposal.columns["age"].column):
            proposal.columns["reading"] = proposal.columns.pop("age")
        else:
            proposal.take("reading")
        if not proposal.has("reading") and (count := guess("count", proposal.free)):
            proposal.columns["reading"] = count
    else:
        proposal.doubt("band_radius", "a row for each band needs the animal's `id`")
        if (
            not (proposal.has("age") or proposal.readings)
            and (single := guess("reading", proposal.free))
            and single.trust
        ):
            proposal.readings = [single.column]
        if (
            repeated
            and proposal.has("length")
            and not _varies_by_animal(proposal, proposal.columns["length"].column)
        ):
            proposal.left_out = "animals have several rows each, and what tells those apart is not clear"
        elif repeated:
            proposal.doubt("id", "many rows share a value")
    if (
        (count := guess("count", proposal.free))
        and count.column.words & {"frequency", "freq", "n"}
        and not proposal.has("id", "sex")
    ):
        proposal.left_out = (
            f"with '{count.column.header}', this looks like a summary by age, not a row for each animal"
        )
    return proposal.has("age", "reading") or bool(proposal.readings)


def _varies_by_animal(proposal: Proposal, column: Column) -> bool:
    return bool(
        (
            pd.Series(column.cells.codes).groupby(proposal.columns["id"].column.cells.codes).nunique() > 1
        ).mean()
        > 0.05
    )


def _bands(proposal: Proposal) -> None:
    """Of two columns of ages, the one that changes within an animal is the band's."""
    proposal.columns.pop("age", None)
    ages = [column for column in proposal.free if match(column.header, "age") and column.within(0, 150)]
    proposal.take("band")
    for column in ages:
        name = "band" if _varies_by_animal(proposal, column) else "age"
        if not proposal.has(name):
            proposal.columns[name] = Guess(
                (column,), Trust.CHECK, "it changes within an animal" * (name == "band")
            )


def _lengths(proposal: Proposal) -> bool:
    _take_animals(proposal)
    proposal.take("sample", "count")
    if not proposal.has("length"):
        return False
    length = proposal.columns["length"].column
    if (
        length.words <= SHORT_FOR_LENGTH
        and not proposal.has("sex")
        and (length.numbers % 1 == 0).all()
        and proposal.has("count")
    ):
        return False  # among a table's counts and weights, ct is a count
    if length.is_serial and not proposal.has("count", "sex") and len(length.texts) > 9:
        proposal.left_out = (
            "its rows look like length classes; name the column of their frequencies as `count`"
        )
    if proposal.has("count"):
        count = proposal.columns["count"].column
        is_frequency = any(word.startswith("fre") for word in count.words)
        if not is_frequency and (
            count.distinct > 0.8
            and len(count.texts) > 10
            or (length.numbers % 1 > 0).mean() > 0.3
            or count.amounts.min() > 5
        ):
            proposal.doubt("count", "only if each row stands for this many animals")
        else:
            proposal.doubt(
                "count",
                "each row is taken to stand for this many animals",
                Trust.SURE if is_frequency else Trust.CHECK,
            )
    return True


def _indices(proposal: Proposal) -> bool:
    proposal.take("species", "year", "value", "cv", "se_log")
    if proposal.has("value") and (named := guess("index", proposal.free)):
        proposal.columns["index"] = named
    if not (proposal.has("year") and proposal.has("value")):
        return False
    series = [
        proposal.columns[name].column.cells.codes
        for name in ("species", "index", "year")
        if proposal.has(name)
    ]
    return len(set(zip(*series, strict=True))) == len(series[0])


def _tidy(proposal: Proposal) -> None:
    """Positions need their signs and both axes, and a date makes its parts needless."""
    for name in ("year", "month", "day") * proposal.has("date"):
        if name != "year" or not proposal.has(name):
            proposal.columns.pop(name, None)
    apart = [
        c
        for c in proposal.free
        if set(c.texts.str.upper()) <= set("NSEWO")
        and c.words & {"hem", "hemisphere", "ns", "ew", "lat", "lon", "dir"}
    ]
    apart += [
        c
        for c in proposal.free
        if c.words & {"lat", "latitude", "lon", "long", "longitude"}
        and c.words & {"min", "minutes", "minutos"}
    ]
    for axis, negative in [("lat", {"s", "south", "sul", "sur"}), ("lon", {"w", "west", "oeste"})]:
        if apart or not (proposal.has("lat") and proposal.has("lon")):
            proposal.doubt(axis, "the position is in several columns, or in part")
        elif (column := proposal.columns[axis].column).words & negative and column.within(0, 180):
            proposal.add("scale", {axis: -1}, f"'{column.header}' has no signs")


RECOGNISERS = {
    "life_history": _life_history,
    "logbooks": _logbooks,
    "vertebrae": _vertebrae,
    "lengths": _lengths,
    "indices": _indices,
}
