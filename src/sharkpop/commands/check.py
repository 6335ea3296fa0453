"""Check a study's settings and files with the readers that a run uses, writing nothing."""

from pathlib import Path

import pandas as pd

from sharkpop.assessment.warnings import where
from sharkpop.cpue.sets import species_of
from sharkpop.errors import InputError
from sharkpop.inputs.accounts import kind_of
from sharkpop.inputs.screens import SCREENS
from sharkpop.inputs.summary import inputs_apart
from sharkpop.pipeline.plan import SIMULATED
from sharkpop.species import identify
from sharkpop.study.load import load_what_is_valid
from sharkpop.study.settings import Phases
from sharkpop.text import listed


def check_study(folder: Path) -> str:
    """What each input holds. An `InputError` lists all problems, of settings and files together."""
    study, problems = load_what_is_valid(folder)
    lines = []
    species: dict[str, list[str]] = {}
    for name in study.inputs.present():
        if study.simulation and any(
            s.path in SIMULATED and not (folder / s.path).exists() for s in study.inputs.sources(name)
        ):
            lines.append(f"{name}: not checked, because the run has yet to simulate it")
            continue
        try:
            tables = SCREENS[name](study, folder)
        except InputError as error:
            problems += str(error).splitlines()
            continue
        for file in tables[f"files_{name}"].itertuples():
            lines.append(
                f"{name}: {where({'file': file.file, 'sheet': file.sheet})} ({file.format}): "
                f"{file.rows_read} rows read, {file.rows_kept} "
                f"kept, {file.rows_rejected} rejected"
            )
            lines += [f"  not used: {listed(str(file.unused).split(', '), 40)}"] * pd.notna(file.unused)
        kept = tables[name]
        species[name] = species_of(kept) if name == "logbooks" else list(kept["species"].unique())
        lines.append(f"  species: {listed(map(_named, species[name]), 40)}")
        rejected = tables[f"rejected_{name}"]
        for _, rows in rejected.groupby(rejected["reason"].map(kind_of)):
            first = rows.iloc[0]
            lines.append(f"  rejected: {where({**first, 'rows': len(rows)})}: {first['reason']}")
        lines += [
            f"  warning: {where(row)}: {row['message']}"
            for row in tables[f"warnings_{name}"].to_dict("records")
        ]
        if name == "logbooks" and study.phases:
            lines += _years_in_no_phase(tables[name]["year"], study.phases)
    lines += [f"warning: {message}" for message in inputs_apart(species)]
    if problems:
        raise InputError(
            "\n".join(
                [*lines, f"Problems to mend: {len(problems)}", *(f"- {problem}" for problem in problems)]
            )
        )
    return "\n".join([*(lines or ["The study names no inputs."]), "Nothing stops this study from running."])


def _named(label: str) -> str:
    return label + (f" (= {found.code})" if (found := identify(label)) and found.code != label else "")


def _years_in_no_phase(years: pd.Series, phases: Phases) -> list[str]:
    outside = [
        f"{year:.0f}"
        for year in sorted(years.unique())
        if not any(a <= year <= (b or year) for a, b in phases.values())
    ]
    return [f"  warning: these years are in no phase, and will be in no model: {listed(outside, 20)}"] * bool(
        outside
    )
