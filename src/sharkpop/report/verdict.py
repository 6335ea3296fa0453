"""Each species' verdict, and the two lines of evidence side by side."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.report.names import scientific_names
from sharkpop.report.warnings import gather_warnings
from sharkpop.rows import Results, Row, Tables, for_females, select
from sharkpop.study.settings import Study
from sharkpop.text import label_key

Read = Callable[[str], pd.DataFrame]
RED_LIST = (80, 50, 30)
PERCENT = ("percent_change", "percent_change_lower", "percent_change_upper")
LAMBDA = ("lambda", "lambda_lower", "lambda_upper")
CAVEAT = "an extrapolation, and no formal Red List assessment"


def weigh_evidence(read: Read, study: Study) -> Tables:
    read = cache(read)
    results = Results()
    species_tables = ("cpue/trends", "demography/traits", "ageing/ages", "sample/counts")
    everyone = list(dict.fromkeys(species for table in species_tables for species in read(table)["species"]))
    warnings = gather_warnings(read, study)
    names = scientific_names(read("screening/life_history"), study.species_names)
    for species in everyone:
        trend = _latest_trend(read, species)
        unfished, fished = (
            _first(select(read("demography/uncertainty"), species=species, scenario=s, status="ok"))
            for s in ("unfished", "fished")
        )
        curve = _first(
            for_females(
                select(read("mortality/catch_curves"), species=species, method="chapman_robson", status="ok")
            )
        )
        row = {"name": names.get(label_key(species)), "n_warnings": (warnings["species"] == species).sum()}
        row |= {key: trend[key] for key in ("trend", "phase", "first_year", "last_year", *PERCENT) if trend}
        row |= {key: (fished or curve)[key] for key in ("z", "z_lower", "z_upper") if fished or curve}
        if fished:
            row |= {key: fished[key] for key in (*LAMBDA, "p_decline")} | {
                "outlook": direction(
                    fished["lambda_lower"] - 1, fished["lambda_upper"] - 1, "growing", "uncertain"
                )
            }
        m = select(read("mortality/natural"), species=species, estimator="adopted")["m"].max()
        results.add(
            "verdict", {"species": species}, row | {"sentence": _sentence(row, unfished, m, study.simulated)}
        )
        generation = select(read("demography/summary"), species=species, scenario="unfished")[
            "mean_parent_age"
        ].max()
        results.add("evidence", {"species": species}, _evidence(trend, fished, 3 * generation))
    return results.tables() | {"warnings": warnings}


def _first(table: pd.DataFrame) -> Row:
    return table.to_dict("records")[0] if len(table) else {}


def direction(lower: float, upper: float, up: str, neither: str) -> str:
    return "declining" if upper < 0 else up if lower > 0 else neither


def trend_limits(trend: Row | pd.DataFrame) -> tuple[Any, Any]:
    """The wider of the model's own limits on the change and those clustered by vessel."""
    lower = np.fmin(trend["percent_change_lower"], trend["percent_change_clustered_lower"])
    return lower, np.fmax(trend["percent_change_upper"], trend["percent_change_clustered_upper"])


def _latest_trend(read: Read, species: str) -> Row:
    """The latest phase with a fit: the hurdle's where there is one."""
    trend = _first(
        select(read("cpue/trends"), species=species).dropna(subset="year_effect").nlargest(1, "last_year")
    )
    if not trend:
        return {}
    if hurdle := _first(
        select(read("cpue/hurdle_trends"), species=species, phase=trend["phase"], status="ok")
    ):
        trend = hurdle | {"measure": "hurdle rate"}
    else:
        trend["percent_change_lower"], trend["percent_change_upper"] = trend_limits(trend)
    return trend | {
        "trend": direction(
            trend["percent_change_lower"], trend["percent_change_upper"], "increasing", "no clear trend"
        )
    }


def _sentence(row: Row, unfished: Row, m: float, simulated: bool) -> str:
    parts = []
    if "trend" in row:
        change, lower, upper = (row[key] for key in PERCENT)
        moved = {"declining": f"fell {-change:,.0f}%", "increasing": f"rose {change:,.0f}%"}.get(
            row["trend"], "showed no clear trend"
        )
        parts.append(
            f"the catch rate {moved} from {row['first_year']:.0f} to {row['last_year']:.0f} (95% "
            f"limits {lower:+,.0f}% to {upper:+,.0f}%)".replace("-", "−")
        )
    if "lambda" in row:
        outlook = {"declining": "declines", "growing": "grows", "uncertain": "may grow or decline"}[
            row["outlook"]
        ]
        parts.append(f"at Z = {row['z']:.2f} the population {outlook} ({_lambda(row)})")
        if row["z"] < m:
            parts[-1] += ", but that Z is below M, so one of them is wrong"
        elif unfished and unfished["lambda"] < 1:
            parts[-1] += (
                f", but this life history declines even unfished (λ = {unfished['lambda']:.3f}), so "
                "fishing alone cannot be blamed"
            )
        if {row.get("trend"), row["outlook"]} in ({"increasing", "declining"}, {"declining", "growing"}):
            parts.append("the two lines of evidence disagree")
    elif unfished:
        parts.append(f"unfished, {_lambda(unfished)}, and there is no Z to say what fishing does")
    elif "z" in row:
        parts.append(f"Z is {row['z']:.2f} a year, and there is no life table to weigh it against")
    sentence = "; ".join(parts) or "the data give neither a trend nor a population growth rate"
    return f"In the simulated data, {sentence}." if simulated else f"{sentence[0].upper()}{sentence[1:]}."


def _lambda(row: Row) -> str:
    return f"λ = {row['lambda']:.3f}, 95% limits {row['lambda_lower']:.3f} to {row['lambda_upper']:.3f}"


def _evidence(trend: Row, fished: Row, years: float) -> list[Row]:
    lines = []
    with np.errstate(all="ignore"):
        if trend:
            rates = np.log1p(np.array([trend[key] for key in PERCENT]) / 100) / (
                trend["last_year"] - trend["first_year"]
            )
            lines.append(
                (
                    "catch rate",
                    f"{trend.get('measure', 'trend')}, {trend['first_year']:.0f} to {trend['last_year']:.0f}",
                    rates,
                )
            )
        if fished:
            lines.append(("demography", "fished", np.log([fished[key] for key in LAMBDA])))
        rows = []
        for evidence, basis, rates in lines:
            row: Row = {
                "evidence": evidence,
                "basis": basis,
                "r": rates[0],
                "note": "no life table, so no generation length",
            }
            if not np.isnan(years):
                changes = 100 * np.expm1(rates * years)
                reached = next((f"{level}% decline" for level in RED_LIST if changes[0] <= -level), "none")
                row |= dict(zip(PERCENT, changes, strict=True)) | {
                    "three_generations": years,
                    "threshold": reached,
                    "note": CAVEAT,
                }
            rows.append(row)
    return rows
