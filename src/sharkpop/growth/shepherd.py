"""Growth from length frequencies: Shepherd's (1987) length composition analysis.

A class spanning ages t₁ to t₂, sampled at time of year s, scores √N·sinc(t₂ − t₁)·cos 2π((t₁ + t₂)/2 + t0 −
s). The best t0 follows in closed form, and only its fraction of a year is identified.
"""

import numpy as np
import pandas as pd

from sharkpop.age_structure.key import length_class
from sharkpop.errors import TooFewData
from sharkpop.growth.curves import age_at_length, t0_from_birth
from sharkpop.rows import Results, Row, Tables
from sharkpop.study.settings import Growth, LengthFrequency

GRID = 41
MIN_ANIMALS = 100
RIVAL = 0.95


def shepherd_score(
    lower: np.ndarray, width: float, counts: np.ndarray, times: np.ndarray, linf: float, k: float
) -> tuple[float, float]:
    """The score and t0, for counts with a row a class (by its lower limit) and a column a time of year."""
    inside = lower + width < linf
    young, old = (age_at_length(limit[inside], linf, k, 0.0) for limit in (lower, lower + width))
    total = (
        (np.sinc(old - young) * np.exp(1j * np.pi * (young + old)))
        @ np.sqrt(counts[inside])
        @ np.exp(-2j * np.pi * times)
    )
    return float(np.abs(total)), float(-np.angle(total) / (2 * np.pi) % 1)


def length_frequency_growth(lengths: pd.DataFrame, settings: LengthFrequency, growth: Growth) -> Tables:
    results = Results()
    for species, animals in lengths.groupby("species"):
        with results.attempt("shepherd", {"species": species}):
            surface, best = _search(animals.dropna(subset="month"), species, settings)
            if birth := growth.of("length_at_birth", species):
                best["t0"] = float(t0_from_birth(birth, best["linf"], best["k"]))
            results.add("shepherd", {"species": species}, best)
            results.add("shepherd_surface", {"species": species}, surface)
    return results.tables()


def _search(animals: pd.DataFrame, species: str, settings: LengthFrequency) -> tuple[pd.DataFrame, Row]:
    if (n := animals["count"].sum()) < MIN_ANIMALS:
        raise TooFewData(f"{n:.0f} lengths have a month, and the method needs {MIN_ANIMALS}")
    width, longest = settings.class_width, animals["length"].max()
    classes = length_class(animals["length"], width)
    counts = animals.groupby([classes, "month"])["count"].sum().unstack(fill_value=0)
    data = (
        counts.index.to_numpy(float),
        width,
        counts.to_numpy(float),
        (counts.columns.to_numpy(float) - 0.5) / 12,
    )
    low, high = settings.of("linf", species) or (0.9 * longest, 1.5 * longest)
    slowest, fastest = settings.of("k", species)
    linfs = np.linspace(low, high, GRID)
    ks = np.geomspace(slowest, fastest, GRID)
    rows = [(linf, k, *shepherd_score(*data, linf, k)) for linf in linfs for k in ks]
    surface = pd.DataFrame(rows, columns=["linf", "k", "score", "t0_fraction"])
    best = dict(surface.loc[surface["score"].idxmax()])
    rivals = surface[surface["score"] >= RIVAL * best["score"]]
    notes = []
    if best["linf"] in linfs[[0, -1]] or best["k"] in ks[[0, -1]]:
        notes.append("the best score is at the edge of the range searched")
    if rivals["k"].max() > 1.5 * rivals["k"].min():
        notes.append(
            f"k from {rivals['k'].min():.2g} to {rivals['k'].max():.2g} scores within 5% of the best"
        )
    state = "poorly_identified" if notes else "ok"
    return surface.drop(columns="t0_fraction"), best | {"n": n, "status": state, "note": "; ".join(notes)}
