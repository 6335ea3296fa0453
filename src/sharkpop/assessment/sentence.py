"""A species' verdict in words. Every number in it is one of the tables'."""

import pandas as pd

from sharkpop.assessment.fishing_sentence import vulnerability
from sharkpop.assessment.standing import PERCENT, Standing
from sharkpop.assessment.warnings import where
from sharkpop.rows import Row
from sharkpop.text import listed


def sentence(standing: Standing, simulated: bool) -> str:
    parts = [_absence(standing.absence), *_abundance(standing), *vulnerability(standing)]
    first, *rest = list(filter(None, parts)) or ["the data give neither a trend nor a population growth rate"]
    rest += map(_loss, standing.losses[:1])
    parts = ["in the simulated data, " * simulated + first, *rest]
    return " ".join(f"{part[0].upper()}{part[1:]}." for part in parts)


def _loss(warning: Row) -> str:
    share = f"{warning['loss']:.0%} of "
    what = f"rows that hold {share}its catch" if pd.notna(warning["species"]) else f"{share}one file's rows"
    return f"screening rejected {what} ({where(warning | {'rows': 1})}), which may bias these results"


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
