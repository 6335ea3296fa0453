"""A species' verdict in words. Every number in it is one of the tables'."""

import pandas as pd

from sharkpop.assessment.standing import PERCENT, Standing
from sharkpop.rows import Row
from sharkpop.text import joined, listed

LIKELY = 0.8


def sentence(standing: Standing, simulated: bool) -> str:
    disagree = (standing.latest.get("trend"), standing.outlook) in [
        ("increasing", "declining"),
        ("declining", "growing"),
    ]
    demography = joined(_demography(standing), "the two lines of evidence disagree" * disagree)
    parts = [part for part in (_absence(standing.absence), *_abundance(standing), demography) if part]
    first, *rest = parts or [
        joined(_growth(standing.growth), "the data give neither a trend nor a population growth rate")
    ]
    parts = ["in the simulated data, " * simulated + first, *rest]
    return " ".join(f"{part[0].upper()}{part[1:]}." for part in parts)


def _absence(absence: Row) -> str:
    if not absence:
        return ""
    return (
        f"the species is {absence['finding']}: {absence['note']}. Either it has "
        "collapsed, or it is no longer "
        "kept or recorded"
    )


def _size(percent: float) -> str:
    """A fall is never rounded up to the whole."""
    return (
        "over 99.99%"
        if percent < -99.99
        else f"{-percent:.2f}%"
        if percent < -99
        else f"{abs(percent):,.0f}%"
    )


def _moved(trend: Row) -> str:
    years = f"from {trend['first_year']:.0f} to {trend['last_year']:.0f}"
    verb = {"declining": "fell", "increasing": "rose"}.get(trend["trend"])
    if trend["status"] != "ok":
        return (
            f"rose {years}, by an amount that the data cannot tell"
            if verb
            else f"is too uncertain to show a trend {years}"
        )
    change, lower, upper = (trend[key] for key in PERCENT)
    limits = " to ".join(
        "about −100%" if limit < -99.99 else "−+"[int(limit > 0)] + _size(limit) for limit in (lower, upper)
    )
    return f"{f'{verb} {_size(change)}' if verb else 'showed no clear trend'} {years} (95% limits {limits})"


def _abundance(standing: Standing) -> list[str]:
    overall, latest = standing.overall, standing.latest
    if not standing.has_trend:
        return [f"there is no trend: {overall['note']}"] if overall else []

    def moved(trend: Row) -> str:
        return _moved(trend) + ", faster than the population could grow" * bool(
            standing.outruns_biology(trend)
        )

    n = overall["n_published"]
    published = "a published index" if n == 1 else f"{n:.0f} published indices"
    sets = f"{overall['n_sets']:,.0f} sets"
    measured = (
        f"abundance, measured by {published}"
        if not overall["n_sets"]
        else f"abundance, measured by the standardised catch rate of {sets} and {published}"
        if n
        else f"the standardised catch rate, measured on {sets}"
    )
    parts = [f"{measured} in {overall['n_years']:.0f} years, {moved(overall)}"]
    if latest and any(latest[end] != overall[end] for end in ("first_year", "last_year")):
        parts.append(f"in phase {latest['phase']} it {moved(latest)}")
    return [*parts, _zeros(standing.zeros)]


def _zeros(models: list[Row]) -> str:
    if not models:
        return ""
    choices = pd.DataFrame(models).groupby("zeros", sort=False)
    words = []
    for zeros, rows in choices:
        where = f" in phase{'s' * (len(rows) > 1)} {listed(rows['phase'])}" * (len(choices) > 1)
        used = "included" if zeros == "trusted" else "left out"
        words.append(f"{used}{where} ({rows['zeros_reason'].iloc[-1]})")
    return "sets with no catch were " + " and ".join(words)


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
