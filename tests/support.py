"""Small studies, and ways to run them."""

import json
import os
import re
import runpy
import shutil
import subprocess
import sys
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml

from sharkpop.equations.growth_curves import von_bertalanffy
from sharkpop.inputs.screens import SCREENS
from sharkpop.pipeline.plan import active_rules
from sharkpop.simulate.counts import positive_counts
from sharkpop.study.load import load_study
from sharkpop.study.settings import Study
from sharkpop.tables.catalogue import catalogue

ROOT = Path(__file__).resolve().parents[1]
REFERENCE = Path(os.environ.get("SHARKPOP_REFERENCE", ROOT.parent / "shared"))
QUICK = {
    "published": False,
    "growth": {"bootstrap": 100, "models": ["von_bertalanffy"]},
    "bayes": {"enabled": False},
    "demography": {"draws": 200, "resamples": 200},
}
LIFE_HISTORY = "species,name,age_at_maturity,max_age,litter_size,cycle_years\nBSH,Prionace glauca,6,12,30,1\n"


def reference(name):
    if not (REFERENCE / name).exists():
        pytest.skip(
            f"{name} belongs to others and is not in the project; set SHARKPOP_REFERENCE to its folder"
        )
    return REFERENCE / name


def screen(folder, kind, content, settings=None, name="data.csv", **source):
    """One file through an input's screening."""
    if content is not None:
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    study = Study.model_validate({"inputs": {kind: {"path": name, **source}}, **(settings or {})})
    return SCREENS[kind](study, folder)


def screen_sources(folder, kind, *sources, **settings):
    return SCREENS[kind](Study.model_validate({"inputs": {kind: list(sources)}, **settings}), folder)


def messages(tables):
    (warnings,) = (table for name, table in tables.items() if name.startswith("warnings"))
    return " | ".join(warnings.get("message", []))


def longline_sets(rng, n=1500, slope=-0.08, theta=1.0, mu=4.0, years=10, presence=0.7):
    """Screened sets with a known trend, and no effect of anything else."""
    sets = pd.DataFrame(
        {
            "year": rng.integers(2000, 2000 + years, n).astype(float),
            "month": rng.integers(1, 13, n).astype(float),
            "lat": rng.uniform(-30, -10, n).round(2),
            "lon": rng.uniform(-30, -10, n).round(2),
            "hooks": rng.integers(500, 2000, n).astype(float),
            "flag": rng.choice(["BRA", "ESP", "JPN"], n, p=[0.5, 0.3, 0.2]),
        }
    )
    sets["vessel"] = sets["flag"] + rng.integers(8, size=n).astype(str)
    mean = mu * sets["hooks"] / 1000 * np.exp(slope * (sets["year"] - 2000))
    sets["catch_BSH"] = positive_counts(mean.to_numpy(), theta, rng) * (rng.random(n) < presence) * 1.0
    return sets


def sharks(rng, n=300, z=0.3, curve=(280, 0.15, -1.5), cv=0.05):
    age = np.minimum(rng.geometric(-np.expm1(-z), n) - 1, 40)
    length = von_bertalanffy(age, *curve) * np.exp(rng.normal(0, cv, n))
    return pd.DataFrame(
        {"species": "BSH", "sex": rng.choice(["F", "M"], n), "age": age, "length": length.round(1)}
    )


def write_study(folder, settings=None, **tables):
    """A study of these inputs, each a data frame or text."""
    (folder / "config").mkdir(parents=True, exist_ok=True)
    inputs = {}
    for kind, table in tables.items():
        (folder / f"{kind}.csv").write_text(
            table if isinstance(table, str) else table.to_csv(index=False), encoding="utf-8"
        )
        inputs[kind] = {"path": f"{kind}.csv"}
        if kind == "logbooks":
            inputs[kind]["catch"] = {c.removeprefix("catch_"): c for c in table if c.startswith("catch_")}
        if kind == "vertebrae":
            inputs[kind]["readings"] = [c for c in table if c.startswith("read")]
    write_settings(folder, QUICK | {"inputs": inputs} | (settings or {}))
    return folder


def write_settings(folder, settings):
    (folder / "config/config.yaml").write_text(yaml.safe_dump(settings, sort_keys=False), encoding="utf-8")


def settings_of(folder):
    return yaml.safe_load((folder / "config/config.yaml").read_text(encoding="utf-8"))


def change_settings(folder, **changes):
    write_settings(folder, settings_of(folder) | changes)


def would_rerun(folder, root=ROOT):
    return set(re.findall(r"^(?:local)?rule (\w+):", snakemake(folder, "--dry-run", root=root), re.MULTILINE))


def run_scripts(folder, figures=False):
    """The rules' scripts in this process, up to the verdict: the workflow without Snakemake's start-up."""
    study = load_study(folder)
    context = json.dumps(
        {
            "settings": study.model_dump(mode="json", warnings=False) | {"units": vars(study.units)},
            "files": [],
            "code": "",
            "libraries": {},
        }
    )
    made = []
    shutil.rmtree(folder / "results", ignore_errors=True)
    with chdir(folder):
        for rule in active_rules(study):
            if figures or not rule.endswith("_figures"):
                outputs = [table.path for table in catalogue().values() if table.rule == rule]
                job = SimpleNamespace(
                    rule=rule,
                    params=SimpleNamespace(context=context),
                    input=made,
                    output=outputs,
                    log=[os.devnull],
                )
                runpy.run_path(str(ROOT / f"workflow/scripts/{rule}.py"), {"snakemake": job})
                made += outputs
    return lambda name: result(folder, name)


def result(folder, name):
    return pd.read_csv(folder / "results" / f"{name}.csv", keep_default_na=False, na_values=[""])


def one(table, /, **values):
    for column, value in values.items():
        table = table[table[column] == value]
    assert len(table) == 1, f"{len(table)} rows have {values}"
    return table.iloc[0]


def snakemake(folder, *arguments, root=ROOT, check=True):
    done = subprocess.run(snakemake_command(folder, *arguments, root=root), capture_output=True, text=True)
    assert not (check and done.returncode), done.stdout + done.stderr
    return done.stdout + done.stderr


def snakemake_command(folder, *arguments, root=ROOT):
    return [
        sys.executable,
        "-m",
        "snakemake",
        "--snakefile",
        str(root / "Snakefile"),
        "--directory",
        str(folder),
        *arguments,
    ]
