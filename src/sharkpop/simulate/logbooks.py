"""Simulated longline sets."""

from typing import Any

import numpy as np
import pandas as pd

from sharkpop.rows import Row
from sharkpop.seeds import stream
from sharkpop.simulate.counts import mu_for_mean, positive_counts
from sharkpop.simulate.places import dates_in, positions_at_sea


def simulate_sets(truth: dict[str, Any], scale: float, seed: int) -> tuple[pd.DataFrame, list[Row]]:
    """The sets, and the values that a fit to them should recover."""
    sets = _effort(truth, scale, stream(seed, "effort"))
    recorded = []
    for species, by_phase in truth["species"].items():
        rng = stream(seed, "catch", species)
        count, shared = (
            np.zeros(len(sets)),
            _effects(sets, truth["effects"], rng) + np.log(sets["hooks"] / truth["hooks"]["mean"]),
        )
        for phase, given in by_phase.items():
            years = truth["phases"][phase]["years"]
            in_phase, chance = sets["date"].dt.year.between(*years), 100 * rng.random(len(sets))
            count[in_phase & (chance < given["blanks"])] = np.nan
            caught = in_phase & (chance >= given["blanks"] + given["zeros"])
            log_mu = shared[caught] + given["year"] * (sets.loc[caught, "date"].dt.year - np.mean(years))
            mu = mu_for_mean(given["mean"], given["theta"]) * np.exp(log_mu.to_numpy())
            count[caught] = np.minimum(positive_counts(mu, given["theta"], rng), sets.loc[caught, "hooks"])
            values = {
                "year_effect": given["year"],
                "theta": given["theta"],
                "percent_zero": given["zeros"],
                "percent_blank": given["blanks"],
            }
            values |= {"sd_flag": truth["effects"]["flag_sd"], "sd_vessel": truth["effects"]["vessel_sd"]}
            recorded += [
                {"species": species, "group": phase, "parameter": name, "value": v}
                for name, v in values.items()
            ]
        shares = truth["recorded_as"].get(species, {species: 1})
        parts = rng.multinomial(np.nan_to_num(count).astype(int), list(shares.values()))
        for name, part in zip(shares, parts.T, strict=True):
            sets[name] = pd.Series(part, dtype="Int64").mask(np.isnan(count))
    return sets, recorded


def _effort(truth: dict[str, Any], scale: float, rng: np.random.Generator) -> pd.DataFrame:
    weight = {
        year: phase["weight"]
        for phase in truth["phases"].values()
        for year in range(phase["years"][0], phase["years"][1] + 1)
    }
    names: dict[str, list[str]] = {}
    fleets, launched = [], 0
    for flag, fleet in truth["fleets"].items():
        n = max(round(fleet["sets"] * scale), fleet["vessels"])
        span = np.arange(fleet["years"][0], fleet["years"][1] + 1)
        shares = np.array([weight[year] for year in span])
        years = np.sort(rng.choice(span, n, p=shares / shares.sum()))
        taken = [
            name for other, count in fleet.get("taken_over", {}).items() for name in names[other][:count]
        ]
        names[flag] = taken + [
            f"SIMULATED {launched + i + 1:03}" for i in range(fleet["vessels"] - len(taken))
        ]
        launched += fleet["vessels"] - len(taken)
        # Vessels come and go: each takes a stretch of its fleet's history, overlapping the next ones.
        career = np.argsort(np.argsort(np.arange(n) / n + rng.normal(0, 0.15, n)))
        lat, lon = positions_at_sea(n, truth["area"], rng).T
        hooks = rng.gamma(truth["hooks"]["cv"] ** -2, truth["hooks"]["mean"] * truth["hooks"]["cv"] ** 2, n)
        fleets.append(
            pd.DataFrame(
                {
                    "date": dates_in(years, rng),
                    "flag": flag,
                    "vessel": np.array(names[flag])[career * fleet["vessels"] // n],
                    "lat": lat,
                    "lon": lon,
                    "hooks": np.maximum(hooks.round(-1), 100).astype(int),
                }
            )
        )
    sets = pd.concat(fleets).sort_values("date", kind="stable")
    return sets.drop_duplicates(["date", "flag", "vessel", "lat", "lon"]).reset_index(drop=True)


def _effects(sets: pd.DataFrame, sizes: dict[str, float], rng: np.random.Generator) -> pd.Series:
    total = sizes["season"] * np.sin(2 * np.pi * (sets["date"].dt.month / 12 + rng.random()))
    for by, sd in [(["flag"], sizes["flag_sd"]), (["flag", "vessel"], sizes["vessel_sd"])]:
        group = sets.groupby(by).ngroup()
        total += rng.normal(0, sd, group.max() + 1)[group]
    return total + sum(sizes[axis] * (sets[axis] - sets[axis].mean()) for axis in ("lat", "lon"))
