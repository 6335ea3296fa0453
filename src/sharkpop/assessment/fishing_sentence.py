"""In words: how much a species can bear, and whether it is fished harder than that."""

from collections.abc import Iterator

import pandas as pd

from sharkpop.assessment.lives import IMPLAUSIBLE
from sharkpop.assessment.standing import Standing
from sharkpop.rows import Row

MOSTLY_IN_INDEX = 0.5
JUDGEMENTS = {
    "too_high": "fishing is more than the stock can bear",
    "bearable": "fishing is within what the stock can bear",
    "unclear": "it is unclear whether the stock can bear this fishing",
}


def vulnerability(standing: Standing) -> Iterator[str]:
    productivity, fishing = standing.productivity, standing.fishing
    if pd.notna(productivity.get("r_max")):
        doubt = (
            f", but the life history is implausible: only {productivity['viable_share']:.0%} of its "
            "draws can grow at all"
        )
        yield (
            (
                "when rare and unfished it can grow at r_max = "
                f"{_limited(productivity, 'r_max', '.3f', ' a year')}"
            )
            + ", taking every input as exact" * is_exact(productivity, "r_max")
            + doubt * (productivity["viable_share"] < IMPLAUSIBLE)
        )
    elif productivity:
        yield f"there is no r_max: {productivity['note']}"
    elif curve := standing.growth:
        who, doubt = "females" if curve["sex"] == "F" else "animals", ", which is barely identified"
        yield f"{who} grow towards {curve['linf']:.0f} cm" + doubt * (curve["status"] != "ok")
    if standing.has_lambda:
        yield from _judged(standing)
    elif fishing.get("status") == "poorly_identified":
        yield f"the {_evidence(fishing)} hardly settle Z"
    elif pd.notna(fishing.get("z")):
        yield (
            f"{_condition(fishing)}Z is {_limited(fishing, 'z', '.2f', ' a year')}, from "
            f"{_evidence(fishing)}; a "
            "usable life history would say whether that is too much"
        )
    elif fishing:
        yield f"there is no estimate of fishing: {fishing['note']}"


def _limited(row: Row, name: str, form: str, unit: str = "") -> str:
    value, lower, upper = (format(row[name + end], form) for end in ("", "_lower", "_upper"))
    return f"{value}{unit}" + f" ({lower} to {upper})" * (not is_exact(row, name))


def _percent(share: float) -> str:
    return "over 99%" if share > 0.99 else "under 1%" if share < 0.01 else f"{share:.0%}"


def is_exact(row: Row, name: str) -> bool:
    """Whether nothing behind it has an error, so that its limits would only feign precision."""
    return bool(row[f"{name}_upper"] - row[f"{name}_lower"] < 1e-9)


def _condition(fishing: Row) -> str:
    if fishing["basis"] == "given_z" or fishing["born_in_index"] >= MOSTLY_IN_INDEX:
        return ""
    return (
        "if recruitment has been steady, "
        if pd.isna(fishing["r"])
        else "with a trend that is unknown for most of the sampled year classes, "
    )


def _evidence(fishing: Row) -> str:
    if fishing["basis"] == "given_z":
        return "the Z that was given"
    counts = [
        f"{fishing[n]:,.0f} {what}"
        for n, what in [("n_aged", "ages"), ("n_measured", "lengths")]
        if fishing[n]
    ]
    chosen = " taken as a random sample of the catch" * (fishing["basis"] == "ages")
    return " and ".join(counts) + " of females" * (fishing["sex"] == "F") + chosen


def _judged(standing: Standing) -> Iterator[str]:
    fishing = standing.fishing
    chance = fishing["p_decline"]
    sureness = (
        "taking every input as exact"
        if is_exact(fishing, "lambda")
        else f"with a chance of {_percent(chance)} that λ is below 1"
    )
    yield (
        f"{_condition(fishing)}{JUDGEMENTS[fishing['fishing']]}: from {_evidence(fishing)}, Z = "
        f"{_limited(fishing, 'z', '.2f')}, SPR = "
        f"{_limited(fishing, 'spr', '#.2g')} and λ = "
        f"{_limited(fishing, 'lambda', '.3f')}, {sureness}"
        + (f"; but {fishing['conflict']}" if pd.notna(fishing["conflict"]) else "")
    )
    if pd.notna(fishing["immature_share"]):
        yield f"of the catch, {_percent(fishing['immature_share'])} is immature"
    if fishing["lambda_upper"] < 1 and fishing["basis"] != "given_z":
        dome = fishing["dome_to_reverse"]
        yield (
            f"gear that took the oldest sharks {dome:.0%} as readily as it takes others would put λ at 1"
            if pd.notna(dome)
            else "gear that missed the oldest sharks would not reverse that"
        )
    if pd.notna(fishing["conflict"]):
        yield "check the life history, the gear's selectivity and the index, since they cannot all be right"
    elif fishing["fishing"] == "unclear" and pd.notna(fishing["advice"]):
        yield fishing["advice"]
    if not standing.has_trend and fishing["basis"] != "given_z":
        yield "with no index of abundance, the stock's direction is unknown"
