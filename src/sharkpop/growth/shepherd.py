"""Growth from length frequencies: Shepherd's (1987) length composition analysis.

A class spanning ages t₁ to t₂, sampled at time of year s, scores √N·sinc(t₂ − t₁)·cos 2π((t₁ + t₂)/2 + t0 −
s). The best t0 follows in closed form, and only its fraction of a year is identified.

Some curve always scores best, so the score is tested against those of the same animals with shuffled months.
"""

import numpy as np
import pandas as pd
from scipy.stats import random_table

from sharkpop.age_structure.key import length_class
from sharkpop.equations.growth_curves import age_at_length, t0_from_birth
from sharkpop.errors import TooFewData
from sharkpop.rows import Results, Row, Tables
from sharkpop.seeds import stream
from sharkpop.study.settings import Growth, LengthFrequency

GRID = 41
MIN_ANIMALS = 100
RIVAL = 0.95
SHUFFLES, LEVEL = 199, 0.02


def _class_weights(
    lower: np.ndarray, width: float, linf: np.ndarray | float, k: np.ndarray | float
) -> np.ndarray:
    """Complex, with the classes on the last axis; zero for a class that the curve does not pass."""
    young, old = (age_at_length(limit, linf, k, 0.0) for limit in (lower, lower + width))
    young, span = np.nan_to_num(young), np.nan_to_num(old - young)
    return np.where(np.isnan(old), 0, np.sinc(span) * np.exp(1j * np.pi * (2 * young + span)))


def _totals(weights: np.ndarray, counts: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Their size is the score, and their angle gives t0."""
    return weights @ (np.sqrt(counts) @ np.exp(-2j * np.pi * times))


def length_frequency_growth(
    lengths: pd.DataFrame, settings: LengthFrequency, growth: Growth, seed: int
) -> Tables:
    results = Results()
    for species, animals in lengths.groupby("species"):
        with results.attempt("shepherd", {"species": species}):
            surface, best = _search(
                animals.dropna(subset="month"), species, settings, stream(seed, "shepherd", species)
            )
            if (birth := growth.of("length_at_birth", species)) and "k" in best:
                best["t0"] = float(t0_from_birth(birth, best["linf"], best["k"]))
            results.add("shepherd", {"species": species}, best)
            results.add("shepherd_surface", {"species": species}, surface)
    return results.tables()


def _search(
    animals: pd.DataFrame, species: str, settings: LengthFrequency, rng: np.random.Generator
) -> tuple[pd.DataFrame, Row]:
    if (n := animals["count"].sum()) < MIN_ANIMALS:
        raise TooFewData(f"{n:.0f} lengths have a month, and the method needs {MIN_ANIMALS}")
    width, longest = settings.class_width, animals["length"].max()
    classes = length_class(animals["length"], width)
    counts = animals.groupby([classes, "month"])["count"].sum().unstack(fill_value=0)
    times = (counts.columns.to_numpy(float) - 0.5) / 12
    low, high = settings.of("linf", species) or (0.9 * longest, 1.5 * longest)
    slowest, fastest = settings.of("k", species)
    linfs = np.linspace(low, high, GRID)
    ks = np.geomspace(slowest, fastest, GRID)
    linf, k = (grid.ravel() for grid in np.meshgrid(linfs, ks, indexing="ij"))
    weights = _class_weights(counts.index.to_numpy(float), width, linf[:, None], k[:, None])
    totals = _totals(weights, counts.to_numpy(float), times)
    surface = pd.DataFrame({"linf": linf, "k": k, "score": np.abs(totals)})
    top = surface["score"].argmax()
    shuffles = random_table(counts.sum(axis=1), counts.sum()).rvs(SHUFFLES, random_state=rng)
    by_chance = np.array([np.abs(_totals(weights, shuffled, times)).max() for shuffled in shuffles])
    tested = {"n": n, "p": (1 + (by_chance >= surface["score"][top] * (1 - 1e-9)).sum()) / (1 + SHUFFLES)}
    if tested["p"] > LEVEL:
        note = "the lengths score as well with their months shuffled, so they show no growth through the year"
        return surface, tested | {"status": "failed", "note": note}
    best = dict(surface.iloc[top]) | tested | {"t0_fraction": -np.angle(totals[top]) / (2 * np.pi) % 1}
    rivals = surface[surface["score"] >= RIVAL * best["score"]]
    notes = []
    if best["linf"] in linfs[[0, -1]] or best["k"] in ks[[0, -1]]:
        notes.append("the best score is at the edge of the range searched")
    if rivals["k"].max() > 1.5 * rivals["k"].min():
        notes.append(
            f"k from {rivals['k'].min():.2g} to {rivals['k'].max():.2g} scores within 5% of the best"
        )
    state = "poorly_identified" if notes else "ok"
    return surface, best | {"status": state, "note": "; ".join(notes)}
