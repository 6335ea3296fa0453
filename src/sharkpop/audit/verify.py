"""Whether a folder of results is whole and finished, by its manifest alone. Nothing is run or written."""

import json
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from sharkpop.errors import InputError
from sharkpop.pipeline.receipts import Receipt, checksums, differing
from sharkpop.study.files import find_files
from sharkpop.study.load import STUDY_FILE, load_study
from sharkpop.tables.catalogue import catalogue
from sharkpop.tables.declarations import RESULTS

MOST = 40
PARTS = {"inputs": dict, "outputs": dict, "settings": dict, "packages": dict, "sharkpop": str}


class Results:
    """A finished run, of any release, from a study's folder or a results folder."""

    def __init__(self, given: Path) -> None:
        self.folder = given / RESULTS if (given / RESULTS).is_dir() else given
        beside = self.folder.resolve().parent
        self.study = (
            beside if self.folder.resolve().name == RESULTS and (beside / STUDY_FILE).is_file() else None
        )
        path = self.folder / "manifest.json"
        if not path.exists():
            raise InputError(
                f"{given} holds no finished run: it has no manifest.json, which a run removes first and "
                "writes last. Run the study to its end, or give another folder."
            )
        try:
            self.manifest: dict[str, Any] = json.loads(path.read_bytes())
            sound = all(isinstance(self.manifest[key], kind) for key, kind in PARTS.items())
        except (ValueError, KeyError, TypeError):
            sound = False
        if not sound:
            raise InputError(f"{path} is damaged, so nothing vouches for these results. Run the study again.")
        self.outputs: dict[str, str] = self.manifest["outputs"]

    @cached_property
    def damage(self) -> dict[str, str]:
        """By file, how the results differ from what the run wrote."""
        recorded = dict(self.outputs)
        if last := Receipt.read(self.folder / "receipts" / "audit.json"):
            recorded["manifest.json"] = last.outputs.get(f"{RESULTS}/manifest.json") or ""
        tables = (f"{name}.csv" for name in catalogue())
        found = checksums(dict.fromkeys([*recorded, *tables]), self.folder)
        return {
            name: "is missing"
            if not found[name]
            else "is not as the run wrote it"
            if name in recorded
            else "is not from this run"
            for name in differing(recorded, found)
        }

    def outdated(self) -> Iterator[str]:
        """How the study beside the results differs from the one that was run."""
        if not self.study:
            return
        recorded = self.manifest["inputs"]
        found = checksums(recorded, self.study)
        for file in differing(recorded, found):
            yield f"The input {file} {'has changed since the run' if found[file] else 'is missing'}."
        try:
            study = load_study(self.study)
        except InputError as error:
            yield f"The study file cannot be the one that was run: {str(error).splitlines()[0]}"
            return
        now = study.model_dump(mode="json", warnings=False)
        for key, value in self.manifest["settings"].items():
            if not _holds(value, now.get(key)):
                yield f"The study file's `{key}` is not as it was in the run."
        sources = (source for name in study.inputs.present() for source in study.inputs.sources(name))
        for path in (path for source in sources for path in source.paths):
            try:
                files = find_files(path, self.study)
            except InputError:
                files = []
            yield from (f"The input {file} was not in the run." for file in files if file not in recorded)

    def read(self, name: str) -> pd.DataFrame:
        """A table as it is, so that those of any release open; with no rows where it is absent or damaged."""
        if f"{name}.csv" not in self.outputs or f"{name}.csv" in self.damage:
            return pd.DataFrame(columns=[column.name for column in catalogue()[name].columns])
        text = dict.fromkeys([*catalogue()[name].key, "species", "phase"], "str")
        return pd.read_csv(
            self.folder / f"{name}.csv", dtype=text, keep_default_na=False, na_values=[""], low_memory=False
        )

    def problems(self) -> list[str]:
        return [*(f"{name} {how}." for name, how in self.damage.items()), *self.outdated()]


def _holds(then: Any, now: Any) -> bool:
    """A later release's settings have keys that the run could not record."""
    if isinstance(then, dict) and isinstance(now, dict):
        return all(_holds(value, now.get(key)) for key, value in then.items())
    if isinstance(then, list) and isinstance(now, list):
        return len(then) == len(now) and all(map(_holds, then, now))
    return bool(then == now)


def indented(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in lines[:MOST]] + [f"  and {len(lines) - MOST} more"] * (len(lines) > MOST)


def verify(folder: Path) -> tuple[str, bool]:
    """What to tell an auditor, and whether the folder is whole and finished."""
    results = Results(folder)
    if problems := results.problems():
        return "\n".join(
            ["Not whole:", *indented(problems), "A run redoes whatever no longer matches."]
        ), False
    inputs = (
        f"The {len(results.manifest['inputs'])} input files and the study file are those that it read."
        if results.study
        else "The study is not beside these results, so its input files and settings were not checked."
    )
    lines = [
        f"Whole and finished: all {len(results.outputs)} files are as sharkpop "
        f"{results.manifest['sharkpop']} wrote them.",
        inputs,
        *["These results rest on simulated data."] * bool(results.manifest.get("simulated")),
    ]
    return "\n".join(lines), True
