"""Intervals for λ: from the life history alone, and from the raw data through Z."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from sharkpop.demography.draws import SOURCES, Draws, draw_life_tables, held_fixed, spread
from sharkpop.demography.fishing import explore_fishing, patterns
from sharkpop.demography.life_table import LifeTable
from sharkpop.demography.resampling import SAMPLES, resample_z, sample_counts
from sharkpop.demography.traits import Traits, has, unfished_table
from sharkpop.errors import NotEstimable
from sharkpop.rows import Results, Row, Tables, middle_95, select
from sharkpop.seeds import stream
from sharkpop.study.settings import Demography, Mortality
from sharkpop.text import joined

BINS = 40


@dataclass(frozen=True)
class _Species:
    traits: Traits
    estimators: list[str]
    settings: Demography
    seed: int

    def rng(self, purpose: str) -> np.random.Generator:
        return stream(self.seed, purpose, self.traits["species"])

    def draw(self, n: int, vary: Collection[str] = SOURCES) -> Draws:
        return draw_life_tables(
            self.traits, self.estimators, n, self.settings.assumed_cv, self.rng("life history"), vary
        )


def demographic_uncertainty(
    traits_table: pd.DataFrame,
    summary: pd.DataFrame,
    keys: pd.DataFrame,
    classes: pd.DataFrame,
    curves: pd.DataFrame,
    mortality: Mortality,
    settings: Demography,
    seed: int,
) -> Tables:
    results = Results()
    for traits in traits_table.to_dict("records"):
        name = traits["species"]
        species = _Species(traits, mortality.adopted_for(name), settings, seed)
        with results.attempt("uncertainty", {"species": name, "scenario": "unfished"}):
            _unfished(results, species, select(summary, species=name, scenario="unfished").iloc[0]["lambda"])
        fished = select(summary, species=name, scenario="fished").to_dict("records")[0]
        if fished["status"] != "ok":
            results.add(
                "uncertainty", {}, {key: fished[key] for key in ("species", "scenario", "status", "note")}
            )
            continue
        with results.attempt("uncertainty", {"species": name, "scenario": "fished"}):
            group = {"species": name, "sex": fished["z_sex"]}
            samples = (
                (
                    *sample_counts(select(keys, **group), select(classes, **group)),
                    select(curves, **group, method="chapman_robson").to_dict("records")[0],
                )
                if fished["z_source"] == "catch curve"
                else None
            )
            _fished(results, species, fished, samples)
    return results.tables()


def _describe(
    results: Results, keys: Row, rates: dict[str, np.ndarray], requested: int, impossible: dict[str, int]
) -> Row:
    for name, values in rates.items():
        summary = {
            "mean": values.mean(),
            "sd": values.std(ddof=1),
            "median": np.median(values),
            **middle_95(values),
        }
        results.add("monte_carlo", keys | {"quantity": name}, summary)
    growth = rates["lambda"]
    share, edges = np.histogram(growth, BINS, (growth.min() - 1e-4, growth.max() + 1e-4))
    results.add(
        "lambda_distribution",
        keys,
        pd.DataFrame({"lower": edges[:-1], "upper": edges[1:], "probability": share / len(growth)}),
    )
    results.add("impossible_draws", keys, [{"reason": cause, "n": n} for cause, n in impossible.items()])
    lost = requested - len(growth)
    return {
        **middle_95(growth, "lambda_"),
        "p_decline": (growth < 1).mean(),
        "n_draws": requested,
        "n_impossible": lost,
        "status": "ok",
        "note": f"{lost / requested:.0%} of draws are impossible and left out"
        if lost > 0.01 * requested
        else "",
    }


def _unfished(results: Results, species: _Species, point: float) -> None:
    traits, settings = species.traits, species.settings
    keys = {"species": traits["species"], "scenario": "unfished"}
    table = unfished_table(traits, species.estimators)
    draws = species.draw(settings.draws)
    row = _describe(results, keys, draws.table.rates(draws.mature_age), settings.draws, draws.impossible)
    results.add(
        "uncertainty",
        keys,
        row | {"lambda": point, "note": joined(row["note"], held_fixed(traits, settings.assumed_cv))},
    )
    _contributions(
        results, keys, SOURCES, lambda vary: np.exp(species.draw(settings.resamples, vary).table.r)
    )
    some = LifeTable(
        *(values[:, : settings.resamples] for values in (draws.table.mortality, draws.table.fecundity))
    )
    listed = patterns(int(traits["last_age"]), int(traits["mature_age"]), settings.slots)
    explore_fishing(results, traits["species"], table, some, listed, settings.fishing_rates)


def _fished(
    results: Results,
    species: _Species,
    fished: Row,
    samples: tuple[np.ndarray, np.ndarray, Row] | None,
) -> None:
    traits, settings, n = species.traits, species.settings, species.settings.resamples
    keys = {"species": traits["species"], "scenario": "fished"}

    def simulate(vary: Collection[str]) -> tuple[dict[str, np.ndarray], dict[str, int]]:
        z, first = np.full(n, fished["z"]), np.full(n, fished["first_age"])
        if samples and set(SAMPLES) & set(vary):
            z = resample_z(*samples, n, species.rng("resample"), vary)
        elif "z" in vary:
            z = z + species.rng("resample").standard_normal(n) * spread(traits, "z", settings.assumed_cv)
        draws = species.draw(n, vary)
        z, first = z[draws.possible], first[draws.possible]
        if (usable := (z > 0) & (z < 50)).sum() < n / 2:
            raise NotEstimable("most resamples have no descending limb or no possible life history")
        table = LifeTable(draws.table.mortality[:, usable], draws.table.fecundity[:, usable]).with_mortality(
            z[usable], first[usable]
        )
        lost = {"no positive Z": int((~usable).sum())} if not usable.all() else {}
        return table.rates(draws.mature_age[usable]) | {"z": z[usable]}, draws.impossible | lost

    sources = [*SOURCES, *(SAMPLES if samples else ["z"])]
    rates, impossible = simulate(sources)
    row = _describe(results, keys, rates, n, impossible)
    exact_z = "the given Z has no standard error" * (not samples and not has(traits, "z_se"))
    row |= {"lambda": fished["lambda"], "z": fished["z"], **middle_95(rates["z"], "z_")}
    row["note"] = joined(row["note"], held_fixed(traits, settings.assumed_cv), exact_z)
    _contributions(results, keys, sources, lambda vary: simulate(vary)[0]["lambda"])
    results.add("uncertainty", keys, row)


def _contributions(
    results: Results, keys: Row, sources: Collection[str], growth_rates: Callable[[list[str]], np.ndarray]
) -> None:
    """The variance of λ with one source drawn at a time, as a share of the sum of those variances."""
    variances = dict.fromkeys(sources, np.nan)
    for source in sources:
        with suppress(NotEstimable):  # mostly impossible on its own: then no source has a share
            values = growth_rates([source])
            variances[source] = values.var(ddof=1) if np.ptp(values) > 1e-12 else 0.0
    total = sum(variances.values()) or np.nan
    results.add(
        "contributions",
        keys,
        [{"source": s, "sd": np.sqrt(v), "share": v / total} for s, v in variances.items()],
    )
