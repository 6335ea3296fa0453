"""Find the rules whose receipts no longer hold, and keep aside the files that someone has changed."""

import json
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from sharkpop.pipeline.receipts import Receipt, checksums, differing, files_in, receipt_path
from sharkpop.tables.catalogue import MANIFEST
from sharkpop.tables.declarations import RESULTS
from sharkpop.text import listed

SET_ASIDE = "set_aside"
NEVER_RECORDED = (MANIFEST, f"{RESULTS}/workflow/", "resources/simulated/")
"""Files that have no record after the first release's run, or once results/ is deleted."""


@dataclass(frozen=True)
class Step:
    """A rule as it would run now. One that the study does not run has no context."""

    rule: str
    inputs: list[str]
    outputs: list[str]
    context: Mapping[str, Any] | None


class Survey:
    """The working folder against its receipts."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self._sums: dict[str, str | None] = {}
        self._made = {path for step in steps if step.context for path in step.outputs}
        self._in_manifest = _manifest_checksums()
        self.altered: list[str] = []
        """Results that are not what any run recorded."""
        self.left_over: list[str] = []
        """Outputs of rules that the study no longer runs."""
        self.stale: dict[str, list[str]] = {}
        """By rule, the reasons. None is given where the cause lies in an earlier rule, or in a first run."""
        for step in steps:
            self._look_at(step)
        if self.left_over:
            self.stale.setdefault("audit", [])

    def _now(self, paths: Iterable[str]) -> dict[str, str | None]:
        files = list(files_in(paths))
        self._sums |= checksums(file for file in files if file not in self._sums)
        return {file: self._sums[file] for file in files}

    def _look_at(self, step: Step) -> None:
        own = receipt_path(step.rule)
        receipt = Receipt.read(own)
        found = {file: sha for file, sha in self._now(set(step.outputs) - {own}).items() if sha}
        recorded = receipt.outputs if receipt else {}
        for file, sha in sorted(found.items()):
            known = {recorded.get(file), self._in_manifest.get(file)} - {None}
            if sha not in known and (receipt or known or not file.startswith(NEVER_RECORDED)):
                self.altered.append(file)
        if step.context is None:
            self.left_over += [path for path in step.outputs if Path(path).exists()]
        elif receipt is None:
            self.stale[step.rule] = ["Some results have no record of what made them."] * bool(found)
        elif (now := Receipt.of(step.context, self._now(step.inputs), found)) != receipt:
            self.stale[step.rule] = list(self._reasons(receipt, now))
        elif Path(own).read_bytes() != receipt.as_bytes():
            self.stale[step.rule] = [f"{own} is not as the run wrote it."]

    def _reasons(self, then: Receipt, now: Receipt) -> Iterator[str]:
        for file in differing(then.inputs, now.inputs):
            if file not in self._made and not file.startswith(f"{RESULTS}/"):
                change = "is no longer an input" if file not in now.inputs else "has changed"
                yield f"{file} {change if file in then.inputs else 'is a new input'}."
        for file in differing(then.outputs, now.outputs):
            yield f"{file} {'is not as the run wrote it' if file in now.outputs else 'is missing'}."
        for key in differing(then.settings, now.settings):
            yield f"The study file's `{key}` has changed."
        for name in differing(then.libraries, now.libraries):
            yield f"{name} went from version {then.libraries.get(name)} to {now.libraries.get(name)}."
        if then.code != now.code:
            yield "sharkpop's code has changed."

    def set_aside(self) -> str | None:
        """Move the altered files to a new folder beside the results, and say so."""
        if not self.altered:
            return None
        names = (Path(SET_ASIDE, time.strftime("%Y-%m-%d_%H%M%S") + f"_{n}" * (n > 1)) for n in count(1))
        folder = next(name for name in names if not name.exists())
        for file in self.altered:
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            Path(file).rename(folder / file)
        return f"Kept in {folder.as_posix()}, since it may be someone's work: {listed(self.altered, 5)}."


def _manifest_checksums() -> dict[str, str]:
    try:
        manifest = json.loads(Path(MANIFEST).read_bytes())
        return manifest["inputs"] | {f"{RESULTS}/{name}": sha for name, sha in manifest["outputs"].items()}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}
