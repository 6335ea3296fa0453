"""The docs are in step with the code, and their commands work."""

import doctest
import os
import re
import runpy
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pandas as pd
import pytest
import yaml
from browsing import inspect_page
from support import ROOT, one, reference, result

from sharkpop import limits
from sharkpop.equations.natural_mortality import ESTIMATORS
from sharkpop.study.settings import Study

PAGES = [
    ROOT / "README.md",
    ROOT / "config/README.md",
    *sorted(ROOT.glob("docs/*.md")),
    *ROOT.glob("examples/*/README.md"),
]
BLOCKS = [
    block
    for page in PAGES
    for block in re.findall(r"^```(\w*) ?(\S*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)
]
slow = pytest.mark.slow


def shell(script, folder, scripts=None):
    path = os.pathsep.join([str(scripts or Path(sys.executable).parent), os.environ["PATH"]])
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | {"PATH": path}
    done = subprocess.run(
        ["bash", "-ec", script], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout + done.stderr


def commands(label):
    found = "".join(text for language, name, text in BLOCKS if (language, name) == ("sh", label))
    assert found
    return found


@pytest.fixture
def clone(tmp_path):
    """The tracked files as they are now, in a repository of their own."""
    files = shell("git ls-files --cached --others --exclude-standard", ROOT).splitlines()
    for name in (name for name in files if os.path.lexists(ROOT / name)):
        (tmp_path / "sharkpop" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(ROOT / name, tmp_path / "sharkpop" / name, follow_symlinks=False)
    shell(
        "git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm test",
        tmp_path / "sharkpop",
    )
    return tmp_path / "sharkpop"


def test_every_command_belongs_to_a_test():
    labels = {name for language, name, _ in BLOCKS if language in ("sh", "")}
    assert labels == {
        "install",
        "checkout",
        "test",
        "tutorial",
        "iattc",
        "iccat",
        "paper",
        "slurm",
        "benchmarks",
    }
    assert commands("test") in (ROOT / ".ci/run").read_text()


def test_generated_pages_and_the_schema_are_current():
    for path, content in runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]().items():
        assert path.read_text(encoding="utf-8") == content, "run docs/generate.py"


def test_examples_of_study_files_are_valid():
    assert all(
        Study.model_validate(yaml.safe_load(text)).inputs.logbooks
        for language, _, text in BLOCKS
        if language == "yaml"
    )


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_the_python_examples():
    assert doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")[:2] == (
        0,
        25,
    )


def test_estimators_and_limits_are_listed():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert [name for name in ESTIMATORS if f"`{name}`" not in text] == []
    assert [
        name
        for name, value in vars(limits).items()
        if name.isupper()
        and f"| {value:,}" not in text
        and f"and {value:,}" not in text
        and f"first {value:,}" not in text
    ] == []


def test_conda_and_pip_ask_for_the_same_packages_and_the_locks_hold_no_urls():
    pip = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    conda = [
        re.sub("-base(?= )|-minimal| ", "", name)
        for name in yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    ]
    assert conda == ["python>=3.11", *pip]
    assert not any("://" in lock.read_text() for lock in ROOT.glob("*.lock"))


@slow
def test_the_tutorial(tmp_path):
    shutil.copytree(ROOT / "examples/tutorial", tmp_path, dirs_exist_ok=True)
    said = ""
    for language, name, text in re.findall(
        r"^```(\w*) ?(\S*)\n(.*?)^```", (ROOT / "docs/tutorial.md").read_text(encoding="utf-8"), re.M | re.S
    ):
        if language == "sh":
            said += shell(text, tmp_path)
        elif language == "text":
            assert text in said
        elif name:
            (tmp_path / name).write_text(text, encoding="utf-8")
        else:
            assert text in (tmp_path / "azul/config/config.yaml").read_text(encoding="utf-8")
    for words in (
        "159 kept, 1 rejected",
        "older than max_age",
        "lances_2017.csv was added",
        "is now “declining”",
    ):
        assert words in said


@slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_package_runs_the_bundled_study_from_an_empty_folder(clone, tmp_path, source):
    install, *rest = commands("install").splitlines(keepends=True)
    if source == "wheel":
        shell("python -m hatchling build -t wheel", clone)
    package = next(clone.glob("dist/*.whl")) if source == "wheel" else f"git+{clone.as_uri()}"
    shell("python -m venv environment", tmp_path)
    scripts, commit = tmp_path / "environment/bin", shell("git rev-parse HEAD", clone).strip()
    shell(install.replace(" .", f" '{package}'"), tmp_path, scripts)
    shutil.rmtree(clone)
    (empty := tmp_path / "área de trabalho").mkdir()
    if source == "git":  # the wheel's run shows the rest
        assert "rule report" in shell("".join(rest).rstrip() + " --dry-run", empty, scripts)
        assert commit in next(tmp_path.glob("environment/**/bundle/COMMIT")).read_text()
        return
    shell("".join(rest).rstrip() + " --config 'simulation={scale: 0.1}'", empty, scripts)
    assert one(result(empty / "my-study", "screening/summary"), input="logbooks")["rows_kept"] > 8000
    assert commit in (empty / "my-study/results/manifest.json").read_text(encoding="utf-8")
    inspect_page(empty / "my-study/results/report.html")


@slow
def test_a_fresh_checkout_under_a_path_with_spaces_sets_itself_up_and_repairs_itself(clone):
    clone = clone.rename(clone.with_name("Área de Trabalho (d'Ana)"))
    (clone / "config/config.yaml").write_text("inputs: {life_history: config/life_history.csv}")
    (clone / ".venv/bin").mkdir(parents=True)
    shell(commands("checkout"), clone)
    assert (clone / "snakemake-report.html").is_file()
    next(clone.glob(".venv/lib/*/site-packages/numpy/__init__.py")).write_text("raise ImportError")
    assert "building it again" in shell("./run --forcerun workbook", clone)
    cluster = "--executor cluster-generic --cluster-generic-submit-cmd bash --jobs 2"
    assert "] workbook" in shell(f"./run --forcerun workbook {cluster}", clone)


@slow
def test_the_iattc_example(tmp_path):
    shutil.copytree(ROOT / "examples/iattc/config", tmp_path / "examples/iattc/config")
    shutil.copytree(reference("studies/east_pacific/resources"), tmp_path / "examples/iattc/resources")
    assert "22160 kept" in shell(commands("iattc").rstrip() + " --dry-run", tmp_path)


@slow
def test_a_paper_as_a_study(tmp_path):
    shell(commands("paper"), tmp_path)
    assert "were fitted to Table III" in inspect_page(tmp_path / "blue-shark/results/report.html")["text"]


@slow
def test_the_iccat_example(tmp_path):
    shutil.copytree(ROOT / "examples/iccat/config", tmp_path / "examples/iccat/config")
    rows = pd.read_csv(reference("cases/files/quadrant_positions/resources/t2ce.csv"))
    (tmp_path / "examples/iccat/resources").mkdir()
    rows.assign(GearGrpCode="LL", SMA=0, POR=0).to_csv(
        tmp_path / "examples/iccat/resources/t2ce.csv", index=False
    )
    shell(commands("iccat"), tmp_path)
    kept = result(tmp_path / "examples/iccat", "screening/logbooks")
    assert (len(kept), kept["lat"].max() < 0) == (rows["QuadID"].isin([2, 3]).sum(), True)


@slow
def test_the_benchmarks_run():
    lines = [
        f"{line} --small"
        for line in commands("benchmarks").splitlines()
        if not re.search("catch_rates|index", line) or shutil.which("Rscript")
    ]
    assert "times" in shell("\n".join(lines), ROOT)


@slow
def test_slurm(clone, tmp_path):
    if not shutil.which("sinfo") or subprocess.run(["timeout", "5", "sinfo"], capture_output=True).returncode:
        pytest.skip("there is no Slurm cluster here")
    shell("python -m venv environment", tmp_path)
    shell(commands("slurm"), clone, tmp_path / "environment/bin")
    assert result(clone / "my-study", "cpue/trends")["year_effect"].count() == 24
