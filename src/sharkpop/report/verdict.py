"""Each species' verdict, as a row and a sentence."""

from functools import cache

from sharkpop.report.evidence import lines_of_evidence
from sharkpop.report.names import scientific_names
from sharkpop.report.standing import LAMBDA, PERCENT, Standing
from sharkpop.report.warnings import gather_warnings
from sharkpop.rows import Read, Results, Row, Tables
from sharkpop.study.settings import Study
from sharkpop.text import joined, label_key

LIKELY = 0.8


def weigh_evidence(read: Read, study: Study) -> Tables:
    read = cache(read)
    results = Results()
    tables = ("cpue/trends", "demography/traits", "sample/counts")
    everyone = dict.fromkeys(species for table in tables for species in read(table)["species"])
    warnings = gather_warnings(read, study)
    names = scientific_names(read("screening/life_history"), study.species_names)
    for species in everyone:
        standing = Standing.of(species, read)
        row = {
            "name": names.get(label_key(species)),
            "outlook": standing.outlook,
            "n_warnings": (warnings["species"] == species).sum(),
            "sentence": sentence(standing, study.simulated),
        }
        for source, keys in [
            (standing.trend, ("trend", "phase", "first_year", "last_year", *PERCENT)),
            (standing.fished or standing.catch_curve, ("z", "z_lower", "z_upper")),
            (standing.fished, (*LAMBDA, "p_decline")),
        ]:
            row |= {key: source[key] for key in keys if source}
        results.add("verdict", {"species": species}, row)
        results.add("evidence", {"species": species}, lines_of_evidence(standing))
    return results.tables() | {"warnings": warnings}


def sentence(standing: Standing, simulated: bool) -> str:
    disagree = (standing.trend.get("trend"), standing.outlook) in [
        ("increasing", "declining"),
        ("declining", "growing"),
    ]
    words = joined(
        _catch_rate(standing), _demography(standing), "the two lines of evidence disagree" * disagree
    )
    words = words or joined(
        _growth(standing.growth), "the data give neither a trend nor a population growth rate"
    )
    return f"In the simulated data, {words}." if simulated else f"{words[0].upper()}{words[1:]}."


def _size(percent: float) -> str:
    """A fall is never rounded up to the whole."""
    return f"{min(-percent, 99.99):.2f}%" if percent < -99 else f"{abs(percent):,.0f}%"


def _years(trend: Row) -> str:
    return f"from {trend['first_year']:.0f} to {trend['last_year']:.0f}"


def _catch_rate(standing: Standing) -> str:
    if not (trend := standing.trend):
        return ""
    change, lower, upper = (trend[key] for key in PERCENT)
    moved = {"declining": f"fell {_size(change)}", "increasing": f"rose {_size(change)}"}.get(
        trend["trend"], "showed no clear trend"
    )
    limits = " to ".join("−+"[int(limit > 0)] + _size(limit) for limit in (lower, upper))
    words = f"the catch rate {moved} {_years(trend)} (95% limits {limits})"
    if standing.outruns_biology:
        words += ", faster than the population could grow"
    if falls := [earlier for earlier in standing.trends[:-1] if earlier["trend"] == "declining"]:
        steepest = min(falls, key=lambda fall: fall["percent_change"])
        words += f", after falling {_size(steepest['percent_change'])} {_years(steepest)}"
    return words


def _demography(standing: Standing) -> str:
    fished, unfished = standing.fished, standing.unfished
    if not fished:
        if unfished:
            return f"unfished, {_growth_rate(unfished)}, and there is no Z to say what fishing does"
        curve = standing.catch_curve
        return (
            f"Z is {curve['z']:.2f} a year, and there is no life table to weigh it against" if curve else ""
        )
    chance = fished["p_decline"]
    unsure = (
        "probably declines"
        if chance >= LIKELY
        else "probably grows"
        if chance <= 1 - LIKELY
        else "may grow or decline"
    )
    outlook = {"declining": "declines", "growing": "grows"}.get(standing.outlook or "", unsure)
    words = f"at Z = {fished['z']:.2f} the population {outlook} ({_growth_rate(fished)})"
    if fished["z"] < standing.m:
        return f"{words}, but that Z is below M, so one of them is wrong"
    if unfished and unfished["lambda"] < 1:
        return f"{words}, but this life history declines even unfished (λ = {unfished['lambda']:.3f})"
    return words


def _growth(curve: Row) -> str:
    if not curve:
        return ""
    who, doubt = (
        "females" if curve["sex"] == "F" else "animals",
        ", which is barely identified" * (curve["status"] != "ok"),
    )
    return f"{who} grow at k = {curve['k']:.3f} towards {curve['linf']:.0f} cm{doubt}"


def _growth_rate(row: Row) -> str:
    return f"λ = {row['lambda']:.3f}, 95% limits {row['lambda_lower']:.3f} to {row['lambda_upper']:.3f}"
