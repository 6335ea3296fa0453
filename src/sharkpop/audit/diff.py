"""Say in plain words how two runs differ: inputs, estimates against their uncertainty, and conclusions."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.audit.verify import Results, indented
from sharkpop.cpue.model import trend_limits
from sharkpop.rows import Z95, Row, direction
from sharkpop.study.settings import Study
from sharkpop.tables.catalogue import catalogue
from sharkpop.text import listed


@dataclass(frozen=True)
class Watched:
    """An estimate, with its standard error or the prefix of its limits."""

    table: str
    words: str
    value: str
    se: str | None = None
    limits: str | None = None
    where: str = "species.notna()"


ESTIMATES = [
    Watched("assessment/trend", "yearly change in abundance", "r", limits="r_"),
    Watched("assessment/productivity", "r_max", "r_max", limits="r_max_"),
    Watched("assessment/fishing", "F", "f", limits="f_"),
    Watched("assessment/fishing", "SPR", "spr", limits="spr_"),
    Watched("cpue/trends", "year effect", "year_effect", se="year_effect_se"),
    Watched("cpue/mixed", "mixed-model year effect", "year_effect", se="year_effect_se"),
    Watched("cpue/hurdle_trends", "hurdle year effect", "year_effect", se="year_effect_se"),
    Watched("ageing/precision", "reading error (APE, %)", "ape", where="readings == 'all'"),
    *(Watched("growth/adopted", name, name.lower(), se=f"{name.lower()}_se") for name in ("Linf", "k", "t0")),
    Watched("growth/maturity", "age at maturity", "age"),
    Watched("mortality/natural", "M", "m", where="estimator == 'adopted'"),
    Watched("mortality/catch_curves", "Z", "z", se="z_se", where="method == 'chapman_robson'"),
    Watched("demography/uncertainty", "λ", "lambda", limits="lambda_"),
    Watched("demography/scenarios", "λ", "lambda"),
]


def _rows(run: Results, name: str, where: str = "species.notna()") -> dict[tuple[str, ...], Row]:
    """By their keys."""
    table, key = run.read(name), catalogue()[name].key
    rows = table.query(where, engine="python").to_dict("records") if len(table) else []
    return {tuple(row[column] for column in key): row for row in rows}


def describe_changes(old_folder: Path, new_folder: Path) -> tuple[str, bool]:
    """And whether both runs are whole, and the new one is of its study as that is now."""
    old, new = Results(old_folder), Results(new_folder)
    faults = [f"In {run.folder}, {name} {how}." for run in (old, new) for name, how in run.damage.items()]
    faults += new.outdated()
    old.damage = new.damage = old.damage | new.damage
    moves = sorted(_moves(old, new), key=lambda move: -move[0])
    tables = sorted(
        name
        for name in old.outputs.keys() | new.outputs.keys()
        if name.endswith(".csv") and old.outputs.get(name) != new.outputs.get(name)
    )
    same = "No recorded table differs, but see above." if faults else "All tables are identical."
    sections = {
        "Not to be trusted: changed files are left out below, and a run would redo them": faults,
        "Inputs": list(_inputs(old, new)) or ["No input file changed."],
        "Settings and software": list(_settings(old.manifest, new.manifest))
        or ["No setting or version changed."],
        "Conclusions": list(_conclusions(old, new)) or ["No conclusion flipped."],
        "Estimates, the largest move first": [words for _, words in moves] or ["No main estimate moved."],
        "Tables": [f"{len(tables)} differ: {listed(tables)}." if tables else same],
    }
    lines = ["These results rest on simulated data."] * (
        any(run.manifest.get("simulated") for run in (old, new))
    )
    for title, found in sections.items():
        lines += [title, *indented(found)] * bool(found)
    return "\n".join(lines), not faults


def _inputs(old: Results, new: Results) -> Iterator[str]:
    before, after = old.manifest["inputs"], new.manifest["inputs"]
    for file in sorted(before.keys() | after.keys()):
        if before.get(file) != after.get(file):
            yield (
                f"{file} was "
                f"{'added' if file not in before else 'removed' if file not in after else 'edited'}."
            )
    was, now = (_rows(run, "screening/summary", "input.notna()") for run in (old, new))
    for key in dict.fromkeys([*was, *now]):
        counts = [rows.get(key, {}).get("rows_kept", 0) for rows in (was, now)]
        if counts[0] != counts[1]:
            yield f"Rows of {key[0]} kept went from {counts[0]:,} to {counts[1]:,}."


def _differences(old: Any, new: Any, name: str) -> Iterator[str]:
    if (
        isinstance(old, list)
        and isinstance(new, list)
        and len(old) == len(new)
        and all(isinstance(item, dict) for item in old)
    ):
        old, new = ({str(i): item for i, item in enumerate(items, start=1)} for items in (old, new))
    if isinstance(old, dict) and isinstance(new, dict):
        for key in dict.fromkeys([*old, *new]):
            yield from _differences(old.get(key), new.get(key), f"{name}.{key}".lstrip("."))
    elif old != new:
        was, now = (_brief(value) for value in (old, new))
        yield f"{name} went from {was} to {now}."


def _brief(value: Any) -> str:
    if isinstance(value, list):
        return f"[{listed(item.get('path', item) if isinstance(item, dict) else item for item in value)}]"
    return "nothing" if value is None else str(value)


def _with_defaults(settings: Row) -> Row:
    """A key that an earlier release lacked is no change while it has its default."""
    try:
        return Study.model_validate(settings).model_dump(mode="json", warnings=False)
    except ValueError:
        return settings


def _settings(old: Row, new: Row) -> Iterator[str]:
    yield from _differences(_with_defaults(old["settings"]), _with_defaults(new["settings"]), "")
    for key in ("sharkpop", "commit", "packages"):
        yield from _differences(old.get(key), new.get(key), key)


def _subject(table: str, key: tuple[str, ...]) -> str:
    if table == "assessment/trend" and key[1] == "series":
        return f"{key[0]}, whole series"
    named = zip(catalogue()[table].key, key, strict=True)
    return ", ".join(
        f"{column} {value}" if column in ("phase", "sex") else value
        for column, value in named
        if column not in ("estimator", "readings", "scope")
    )


def _moves(old: Results, new: Results) -> Iterator[tuple[float, str]]:
    """Each move, after its size in standard errors of the old estimate."""
    for watched in ESTIMATES:
        was, now = (_rows(run, watched.table, watched.where) for run in (old, new))
        for key in dict.fromkeys([*was, *now]):
            before, after = (rows.get(key, {}).get(watched.value, np.nan) for rows in (was, now))
            subject = f"{_subject(watched.table, key)}: {watched.words}"
            if np.isnan(before) != np.isnan(after):
                yield (
                    -1,
                    f"{subject} is new, at {after:.4g}."
                    if np.isnan(before)
                    else f"{subject} is gone; it was {before:.4g}.",
                )
            elif not np.isclose(before, after, rtol=1e-7, atol=1e-9, equal_nan=True):
                row = was[key]
                se = (
                    (row[f"{watched.limits}upper"] - row[f"{watched.limits}lower"]) / (2 * Z95)
                    if watched.limits
                    else row.get(watched.se or "", np.nan)
                )
                size = abs(after - before) / se if se > 0 else 0
                against = (
                    f", by {size:.2g} standard errors: {'beyond' if size > Z95 else 'within'} its uncertainty"
                    if se > 0
                    else ""
                )
                yield size, f"{subject} went from {before:.4g} to {after:.4g}{against}."


def _trend(row: Row) -> str:
    if pd.isna(row["year_effect"]):
        return "not estimable"
    lower, upper = trend_limits(row)
    return direction(lower, upper)


def _conclusions(old: Results, new: Results) -> Iterator[str]:
    conclusions = [
        ("cpue/trends", "the catch rate", _trend),
        ("verdict", "the verdict on the catch rate", lambda row: row["trend"]),
        ("verdict", "the trend over the whole series", lambda row: row.get("overall_trend")),
        ("assessment/red_list", "the most probable Red List category", lambda row: row["category"]),
        ("verdict", "fishing", lambda row: row.get("fishing")),
        ("verdict", "the outlook under fishing", lambda row: row["outlook"]),
        (
            "demography/summary",
            "λ",
            lambda row: None if pd.isna(row["lambda"]) else "below 1" if row["lambda"] < 1 else "1 or above",
        ),
        ("evidence", "the Red List threshold reached", lambda row: row["threshold"]),
    ]
    for table, words, conclude in conclusions:
        was, now = _rows(old, table), _rows(new, table)
        for key in (key for key in was if key in now):
            before, after = (
                "unknown" if pd.isna(found := conclude(rows[key])) else found for rows in (was, now)
            )
            if before != after:
                yield f"{_subject(table, key)}: {words} was “{before}” and is now “{after}”."
    for key, row in _rows(new, "assessment/absences").items():
        if key not in _rows(old, "assessment/absences"):
            yield f"{key[0]} is {row['finding']}."
    was, now = _rows(old, "verdict"), _rows(new, "verdict")
    yield from (f"{key[0]} is no longer in the study." for key in was if key not in now)
    yield from (f"{key[0]} is new to the study." for key in now if key not in was)
