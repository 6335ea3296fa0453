"""Start a study's folder. Nothing that exists is overwritten."""

import filecmp
import shutil
from collections.abc import Sequence
from pathlib import Path
from string import Template
from typing import Any

import yaml

from sharkpop.commands.propose import OURS, Proposal, propose
from sharkpop.errors import InputError
from sharkpop.study.load import STUDY_FILE
from sharkpop.workflow.location import ROOT

TEMPLATES = Path(__file__).parent / "templates"
DATA_FILES = (".csv", ".tsv", ".xlsx")
FOR_TEMPLATES: dict[str, dict[str, Any]] = {
    "logbooks": {"catch": {"BSH": "BSH", "SMA": "SMA"}},
    "vertebrae": {"readings": ["reading1", "reading2", "reading3"]},
}


def _refuse_existing(*paths: Path) -> None:
    for path in paths:
        if path.exists():
            raise InputError(
                f"{path} exists already, and was left as it is. Choose another folder, or move it away."
            )


def copy_example(folder: Path) -> str:
    files = [ROOT / "config" / name for name in ("config.yaml", "simulation.yaml", "life_history.csv")]
    _refuse_existing(*(folder / "config" / file.name for file in files))
    (folder / "config").mkdir(parents=True, exist_ok=True)
    for file in files:
        shutil.copyfile(file, folder / "config" / file.name)
    return f'The bundled study, whose data are simulated, is in {folder}. Next: sharkpop run "{folder}"'


def start_study(folder: Path, files: Sequence[Path]) -> str:
    """Files from outside the folder are copied into its resources. With none given, those already there are
    used."""
    _refuse_existing(folder / STUDY_FILE)
    there = [
        f
        for place in (folder, folder / "resources")
        for f in sorted(place.glob("*"))
        if f.suffix.lower() in DATA_FILES and not f.name.startswith(("~$", "."))
    ]
    copies: dict[Path, Path] = {}
    proposals, said = [], []
    for file in files or there:
        inside = file.resolve().is_relative_to(folder.resolve())
        name = file.resolve().relative_to(folder.resolve()).as_posix() if inside else f"resources/{file.name}"
        found = propose(file, name)
        if not inside and (other := copies.setdefault(folder / name, file)) != file:
            raise InputError(f"{file} and {other} have one name. Rename one of them.")
        if not inside and (folder / name).exists() and not filecmp.cmp(file, folder / name, shallow=False):
            _refuse_existing(folder / name)
        proposals += found
        said += [
            f"{name}: taken as {p.input}" + "".join(f"\n  {remark}" for remark in p.remarks) for p in found
        ]
        said += [f"{name}: its headers look like none of the inputs; add it to the study file yourself"] * (
            not found
        )
    templates = {folder / "templates" / template.name: template for template in TEMPLATES.glob("*.csv")}
    for target, file in (copies | templates).items():
        target.parent.mkdir(parents=True, exist_ok=True)
        if not target.exists():
            shutil.copyfile(file, target)
    text = Template((TEMPLATES / "config.yaml").read_text(encoding="utf-8"))
    (folder / STUDY_FILE).parent.mkdir(parents=True, exist_ok=True)
    (folder / STUDY_FILE).write_text(
        text.substitute(name=_inline(folder.resolve().name), inputs=_inputs(proposals)), encoding="utf-8"
    )
    step = (
        "Check what it proposes"
        if proposals
        else f"Fill in the tables in {folder / 'templates'} and take the # off their lines in it"
    )
    return "\n".join([*said, f'Wrote {folder / STUDY_FILE}. {step}, then: sharkpop check "{folder}"'])


def _inline(value: Any) -> str:
    return yaml.safe_dump(
        [value], default_flow_style=True, allow_unicode=True, sort_keys=False, width=10**6
    ).strip()[1:-1]


def _inputs(proposals: list[Proposal]) -> str:
    lines = []
    for name in OURS:
        found = [proposal for proposal in proposals if proposal.input == name]
        block = [f"{name}:"]
        for i, proposal in enumerate(
            found or [Proposal(name, {"path": f"templates/{name}.csv", **FOR_TEMPLATES.get(name, {})})]
        ):
            entries = [f"{key}: {_inline(value)}" for key, value in proposal.source.items()]
            entries += [f"# {' '.join(remark.split())}" for remark in proposal.remarks]
            if name == "life_history":
                block += [f"  {'# ' * bool(i)}{entry}" for entry in entries]
            else:
                block += [f"  - {entries[0]}", *(f"    {entry}" for entry in entries[1:])]
        lines += [f"  {line}" if found else f"  # {line}" for line in block]
    return "\n".join(lines)
