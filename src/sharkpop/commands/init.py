"""Start a study's folder. Nothing that exists is overwritten."""

import filecmp
import shutil
from collections.abc import Sequence
from pathlib import Path
from string import Template

import pandas as pd
import yaml

from sharkpop.errors import InputError
from sharkpop.inputs.formats import DATA_FILES
from sharkpop.pipeline.location import ROOT
from sharkpop.proposing.files import propose_all
from sharkpop.proposing.guesses import Trust
from sharkpop.proposing.proposal import Proposal
from sharkpop.proposing.study_text import inline, inputs_text
from sharkpop.published.comparison import read_paper
from sharkpop.published.studies import STUDIES, printed_values
from sharkpop.study.load import STUDY_FILE
from sharkpop.text import listed

TEMPLATES = Path(__file__).parent / "templates"


def _refuse_existing(*paths: Path) -> None:
    for path in paths:
        if path.exists():
            raise InputError(
                f"{path} exists already, and was left as it is. Choose another folder, or move it away."
            )


def copy_example(folder: Path) -> str:
    files = [
        ROOT / "config" / name
        for name in ("config.yaml", "simulation.yaml", "life_history.csv", "thesis_values.csv")
    ]
    _refuse_existing(*(folder / "config" / file.name for file in files))
    (folder / "config").mkdir(parents=True, exist_ok=True)
    for file in files:
        shutil.copyfile(file, folder / "config" / file.name)
    return f'The bundled study, whose data are simulated, is in {folder}. Next: sharkpop run "{folder}"'


def start_paper(folder: Path, name: str) -> str:
    paper = read_paper(ROOT / "resources" / "published" / f"{name}.yaml")
    study = STUDIES[name](paper["inputs"])
    tables = {f"resources/{kind}.csv": pd.DataFrame(rows) for kind, rows in study.tables.items()}
    tables["resources/printed_values.csv"] = printed_values(paper, study.places)
    settings = {
        "name": f"{paper['citation']}, from its printed inputs",
        "notes": [*paper["adjusted"], *study.notes],
        "published": False,
        "inputs": {kind: {"path": f"resources/{kind}.csv", "decimal": "."} for kind in study.tables},
        "compare_with": ["resources/printed_values.csv"],
        **study.settings,
    }
    _refuse_existing(folder / STUDY_FILE, *(folder / path for path in tables))
    for place in ("config", "resources"):
        (folder / place).mkdir(parents=True, exist_ok=True)
    for path, table in tables.items():
        table.to_csv(folder / path, index=False, lineterminator="\n")
    text = yaml.safe_dump(settings, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110)
    (folder / STUDY_FILE).write_text(text, encoding="utf-8")
    return f'{paper["citation"]} is now a study in {folder}. Next: sharkpop run "{folder}"'


def start_study(folder: Path, files: Sequence[Path]) -> str:
    """Files from outside the folder are copied into its resources. With none given, those already there are
    used."""
    _refuse_existing(folder / STUDY_FILE)
    there = [
        f
        for place in (folder, folder / "resources")
        for f in sorted(place.glob("*"))
        if f.suffix.lower() in (*DATA_FILES, ".zip", ".gz") and not f.name.startswith(("~$", "."))
    ]
    copies: dict[Path, Path] = {}
    named: dict[str, Path] = {}
    for file in files or there:
        inside = file.resolve().is_relative_to(folder.resolve())
        name = file.resolve().relative_to(folder.resolve()).as_posix() if inside else f"resources/{file.name}"
        if not file.is_file():
            raise InputError(f"{file}: no such file. Check its name.")
        named[name] = file
        if not inside and (other := copies.setdefault(folder / name, file)) != file:
            raise InputError(f"{file} and {other} have one name. Rename one of them.")
        if not inside and (folder / name).exists() and not filecmp.cmp(file, folder / name, shallow=False):
            _refuse_existing(folder / name)
    proposals = propose_all(named)
    templates = {folder / "templates" / template.name: template for template in TEMPLATES.glob("*.csv")}
    for target, file in (copies | templates).items():
        target.parent.mkdir(parents=True, exist_ok=True)
        if not target.exists():
            shutil.copyfile(file, target)
    text = Template((TEMPLATES / "config.yaml").read_text(encoding="utf-8"))
    (folder / STUDY_FILE).parent.mkdir(parents=True, exist_ok=True)
    used = [proposal for proposal in proposals if proposal.input and not proposal.left_out]
    unit = next((proposal.effort_unit for proposal in used if proposal.effort_unit), None)
    parts = {
        "name": inline(folder.resolve().name),
        "inputs": inputs_text(proposals),
        "cpue": f"cpue:\n  effort_unit: {unit}  # CHECK" if unit else "# cpue:",
    }
    (folder / STUDY_FILE).write_text(text.substitute(parts), encoding="utf-8")
    step = (
        "Look over the lines marked CHECK or DOUBTFUL"
        if proposals
        else f"Fill in the tables in {folder / 'templates'} and take the # off their lines in it"
    )
    return "\n".join(
        [*map(_outcome, proposals), f'Wrote {folder / STUDY_FILE}. {step}, then: sharkpop check "{folder}"']
    )


def _outcome(proposal: Proposal) -> str:
    place = proposal.where["path"] + f", sheet '{proposal.where.get('sheet')}'" * ("sheet" in proposal.where)
    if not proposal.input:
        return (
            " ".join(proposal.remarks) or f"{place}: not recognised; its headers are listed in the study file"
        )
    if proposal.left_out:
        return f"{place}: left out, since {proposal.left_out}"
    unsure = [name for name, guess in (proposal.columns | proposal.catch).items() if guess.trust < Trust.SURE]
    unsure += proposal.settings
    joined = f", joined to {proposal.where['join']['path']}" if "join" in proposal.where else ""
    return f"{place}: taken as {proposal.input}{joined}" + f"; check {listed(unsure)}" * bool(unsure)
