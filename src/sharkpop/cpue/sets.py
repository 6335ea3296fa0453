"""Which sets go into the model of one species and phase."""

from collections.abc import Callable, Iterator, Sequence

import pandas as pd

from sharkpop.cpue.design import column_of, unwrap
from sharkpop.parallel import in_parallel
from sharkpop.rows import CATCH, Results, Row
from sharkpop.species import species_key
from sharkpop.study.settings import Cpue, Phases
from sharkpop.text import listed
from sharkpop.units import Units

Spans = dict[str, tuple[int, int]]


def species_of(sets: pd.DataFrame, chosen: Sequence[str] = ()) -> list[str]:
    names = {species_key(c.removeprefix(CATCH)): c.removeprefix(CATCH) for c in sets if c.startswith(CATCH)}
    return [names[species_key(name)] for name in chosen] if chosen else list(names.values())


def phase_spans(phases: Phases, sets: pd.DataFrame) -> Spans:
    """First and last years, with an open end closed at the last year of data."""
    first, last = int(sets["year"].min()), int(sets["year"].max())
    spans = {name: (start, max(start, last) if end is None else end) for name, (start, end) in phases.items()}
    return spans or {"all": (first, last)}


class Strata:
    """The sets of each species and phase: those where its count is not blank, with that count as `count`."""

    def __init__(self, sets: pd.DataFrame, spans: Spans, settings: Cpue, least: int = 0) -> None:
        """`least` is the smallest count wanted."""
        wanted = {"year", "hooks", "flag", "vessel", "trip", "station", *map(column_of, settings.covariates)}
        facts = sets[[column for column in sets if column in wanted]]
        facts = facts.assign(per=Units(settings.effort_unit).per)
        labels = set(map(column_of, settings.categorical)) - {"month"}
        self._facts = facts.astype(
            {c: "category" for c in facts if c in labels or not pd.api.types.is_numeric_dtype(facts[c])}
        )
        self._sets, self._spans, self._least = sets, spans, least
        self.keys = [
            {"species": species, "phase": phase}
            for species in species_of(sets, settings.species)
            for phase in spans
        ]

    def __getitem__(self, keys: Row) -> pd.DataFrame:
        count = self._sets[CATCH + keys["species"]]
        rows = self._sets["year"].between(*self._spans[keys["phase"]]) & (count >= self._least)
        return self._facts[rows].assign(count=count[rows])

    def __iter__(self) -> Iterator[tuple[Row, pd.DataFrame]]:
        return ((keys, self[keys]) for keys in self.keys)

    def analysed(self, analyse: Callable[[Row, pd.DataFrame], Results], cores: int) -> Results:
        return Results().extend(in_parallel(lambda keys: analyse(keys, self[keys]), self.keys, cores))


def positive_sets(sets: pd.DataFrame, min_flag_years: int) -> tuple[pd.DataFrame, str]:
    """The sets with a catch, less those of flags with catches in too few years; and a note on those."""
    positive = sets[sets["count"] > 0]
    years = positive.groupby("flag", observed=True)["year"].nunique()
    brief = years.index[years < min_flag_years]
    left_out = positive["flag"].isin(brief)
    note = (
        f"left out {left_out.sum()} sets of flags with catches in fewer than {min_flag_years} years "
        f"({listed(brief)})"
    )
    return positive[~left_out], note if left_out.any() else ""


def complete_sets(sets: pd.DataFrame, covariates: Sequence[str]) -> tuple[pd.DataFrame, list[str], list[str]]:
    """The sets that have every usable covariate, those covariates, and notes on what was left out."""
    usable = [name for name in covariates if column_of(name) in sets and sets[column_of(name)].nunique() > 1]
    complete = sets.dropna(subset=[column_of(name) for name in usable])
    if len(complete):
        usable = [name for name in usable if complete[column_of(name)].nunique() > 1]
    gaps = [name for name in usable if sets[column_of(name)].isna().any()]
    complete = sets.dropna(subset=[column_of(name) for name in gaps])
    if "lon" in usable:
        complete = complete.assign(lon=unwrap(complete["lon"].to_numpy()))
    notes = []
    if idle := [name for name in covariates if name not in usable]:
        notes.append(f"{listed(idle)}: absent or constant, so left out")
    if gaps:
        notes.append(
            f"left out {len(sets) - len(complete)} of {len(sets)} sets that lack {' or '.join(gaps)}"
        )
    return complete, usable, notes
