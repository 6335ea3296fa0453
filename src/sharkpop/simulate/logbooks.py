"""Simulated longline sets."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from sharkpop.inputs.land import on_land
from sharkpop.rows import Row
from sharkpop.seeds import stream
from sharkpop.simulate.counts import mu_for_mean, positive_counts
from sharkpop.simulate.places import dates_in, positions_at_sea

NO_EFFECTS = {"year_sd": 0, "trip_sd": 0, "hot_spots": 0}
"""For a file of parameters that leaves these out."""


def simulate_sets(truth: dict[str, Any], scale: float, seed: int) -> tuple[pd.DataFrame, list[Row]]:
    """The sets, and the values that a fit to them should recover."""
    sets, effects = _effort(truth, scale, stream(seed, "effort")), NO_EFFECTS | truth["effects"]
    recorded = []
    for species, by_phase in truth["species"].items():
        rng, year = stream(seed, "catch", species), sets["date"].dt.year
        calendar = np.arange(year.min(), year.max() + 1)
        luck = pd.Series(rng.normal(0, effects["year_sd"], len(calendar)), calendar)
        spots, hot = _hot_spots(sets, truth["area"], effects, rng)
        shared = _effects(sets, effects, rng) + year.map(luck) + hot
        shared += np.log(sets["hooks"] / truth["hooks"]["mean"])
        count, values = np.zeros(len(sets)), {f"hot spot {i + 1}": spot for i, spot in enumerate(spots)}
        for phase, given in by_phase.items():
            years = truth["phases"][phase]["years"]
            rows = year.between(*years).to_numpy()
            log_mu = shared[rows] + given["year"] * (year[rows] - np.mean(years))
            mu = mu_for_mean(given["mean"], given["theta"]) * np.exp(log_mu.to_numpy())
            count[rows] = np.minimum(_reported_counts(mu, given, rng), sets.loc[rows, "hooks"])
            values[phase] = {
                "year_effect": given["year"],
                "percent_change": 100 * np.expm1(given["year"] * np.ptp(years)),
                "theta": given["theta"],
                "percent_zero": given["zeros"],
                "percent_blank": given["blanks"],
                **{f"sd_{name}": effects[f"{name}_sd"] for name in ("flag", "vessel", "trip", "year")},
            }
        values |= _abundance(by_phase, truth["phases"], luck)
        recorded += [
            {"species": species, "group": group, "parameter": name, "value": value}
            for group, found in values.items()
            for name, value in found.items()
        ]
        shares = truth["recorded_as"].get(species, {species: 1})
        parts = rng.multinomial(np.nan_to_num(count).astype(int), list(shares.values()))
        for name, part in zip(shares, parts.T, strict=True):
            sets[name] = pd.Series(part, dtype="Int64").mask(np.isnan(count))
    return sets, recorded


def _reported_counts(mu: np.ndarray, given: Row, rng: np.random.Generator) -> np.ndarray:
    """The chance of a catch is in proportion to the negative binomial's, and scaled to the given share of
    zeros. So the mean of all counts follows μ, as the counts of the sets with a catch do."""
    count = np.where(100 * rng.random(len(mu)) < given["blanks"], np.nan, 0)
    chance, wanted = (
        -np.expm1(-given["theta"] * np.log1p(mu / given["theta"])),
        1 - given["zeros"] / (100 - given["blanks"]),
    )
    if len(mu) and wanted > 0:
        scale = brentq(lambda s: np.minimum(np.exp(s) * chance, 1).mean() - min(wanted, 1 - 1e-9), -40, 40)
        caught = (rng.random(len(mu)) < np.exp(scale) * chance) & ~np.isnan(count)
        count[caught] = positive_counts(mu[caught], given["theta"], rng)
    return count


def _abundance(by_phase: Row, phases: Row, luck: pd.Series) -> dict[str, Row]:
    """Each year's abundance, which takes its phase's step from the year before, and the whole change. The
    jump in the catch rate at a cut-off is catchability."""
    steps = pd.Series(0.0, luck.index)
    for phase, given in by_phase.items():
        steps.loc[slice(*phases[phase]["years"])] = given["year"]
    level = steps.cumsum() - steps.iloc[0]
    yearly = {str(year): {"abundance": np.exp(level[year]), "year_luck": luck[year]} for year in luck.index}
    return yearly | {"all": {"overall_percent_change": 100 * np.expm1(level.iloc[-1])}}


def _hot_spots(
    sets: pd.DataFrame, area: Row, effects: Row, rng: np.random.Generator
) -> tuple[list[Row], np.ndarray]:
    """Round hills of density, and their lift to each set's ln μ about its mean."""
    spots, lift = [], np.zeros(len(sets))
    for lat, lon in positions_at_sea(effects["hot_spots"], area, rng):
        distance = np.hypot(sets["lat"] - lat, sets["lon"] - lon).to_numpy() / effects["hot_spot_degrees"]
        lift += effects["hot_spot_height"] * np.exp(-(distance**2) / 2)
        spots.append({"lat": lat, "lon": lon})
    return spots, lift - lift.mean()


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
        n_trips = max(n // truth.get("sets_a_trip", 1), fleet["vessels"])
        trip = np.arange(n) * n_trips // n
        span = np.arange(fleet["years"][0], fleet["years"][1] + 1)
        shares = np.array([weight[year] for year in span])
        years = np.sort(rng.choice(span, n_trips, p=shares / shares.sum()))
        taken = [
            name for other, count in fleet.get("taken_over", {}).items() for name in names[other][:count]
        ]
        names[flag] = taken + [
            f"SIMULATED {launched + i + 1:03}" for i in range(fleet["vessels"] - len(taken))
        ]
        launched += fleet["vessels"] - len(taken)
        # Vessels come and go: each takes a stretch of its fleet's history, overlapping the next ones.
        career = np.argsort(np.argsort(np.arange(n_trips) / n_trips + rng.normal(0, 0.15, n_trips)))
        night = np.arange(n) - np.searchsorted(trip, trip)
        grounds = positions_at_sea(n_trips, truth["area"], rng)[trip]
        near = (grounds + rng.normal(0, 0.4, (n, 2))).round(2)
        lat, lon = np.where(on_land(*near.T)[:, None], grounds, near).T
        dates = dates_in(years, rng, last_day=365 - night.max())[trip] + pd.to_timedelta(night, "D")
        hooks = rng.gamma(truth["hooks"]["cv"] ** -2, truth["hooks"]["mean"] * truth["hooks"]["cv"] ** 2, n)
        fleets.append(
            pd.DataFrame(
                {
                    "date": dates,
                    "flag": flag,
                    "vessel": np.array(names[flag])[career * fleet["vessels"] // n_trips][trip],
                    "trip": np.char.add(f"{flag} ", (trip + 1).astype(str)),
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
    for by, sd in [
        (["flag"], sizes["flag_sd"]),
        (["flag", "vessel"], sizes["vessel_sd"]),
        (["trip"], sizes["trip_sd"]),
    ]:
        group = sets.groupby(by).ngroup()
        total += rng.normal(0, sd, group.max() + 1)[group]
    return total + sum(sizes[axis] * (sets[axis] - sets[axis].mean()) for axis in ("lat", "lon"))
