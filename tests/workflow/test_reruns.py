"""A change reruns what depends on it and nothing else, and leaves nothing stale."""

import os
import re
import shutil
import signal
import subprocess
import time

import numpy as np
import openpyxl
import pytest
from browsing import inspect_page
from support import (
    LIFE_HISTORY,
    ROOT,
    change_settings,
    longline_sets,
    one,
    result,
    settings_of,
    sharks,
    snakemake,
    snakemake_command,
    would_rerun,
    write_study,
)

from sharkpop.cli import main
from sharkpop.report.workbook import FOR_PROGRAMS
from sharkpop.tables.catalogue import catalogue

pytestmark = pytest.mark.xdist_group("reruns")
CLOSING = {"all", "verdict", "all_warnings", "report", "workbook", "audit", "assessment_figures"}
CPUE = {"cpue_trends", "cpue_exploration", "cpue_figures", "index"}
TREND = {"trend", "exports", "assessment_figures", "fishing"}
HOSTILE = "=1+1 <script>alert(1)</script> $\\x{$ ../_a"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    rng = np.random.default_rng(1)
    folder = tmp_path_factory.mktemp("study") / "Tubarões do {sul}"
    tables = {
        "vertebrae": sharks(rng),
        "lengths": sharks(rng, 3000).drop(columns="age"),
        "life_history": LIFE_HISTORY,
    }
    write_study(folder, **tables)
    (folder / "mapas de bordo").mkdir()
    sets = longline_sets(rng).assign(other=lambda sets: sets["catch_BSH"]).replace({"flag": {"JPN": HOSTILE}})
    sets.to_csv(folder / "mapas de bordo/{até} 2009 #1.csv", index=False)
    logbooks = {"path": "mapas de bordo/*.csv", "catch": {"BSH": "catch_BSH", HOSTILE: "other"}}
    change_settings(
        folder,
        name=HOSTILE,
        language="pt",
        phases={HOSTILE: [2001, 2004], "late": [2005, None]},
        cpue={"sensitivity": False},
        bayes={"draws": 5000, "kept": 500, "steps": 200},
    )
    change_settings(folder, inputs=settings_of(folder)["inputs"] | {"logbooks": logbooks})
    snakemake(folder, "--cores", "2")
    return folder


@pytest.fixture
def study(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / finished.name)


def tables_in(folder):
    return {
        path.relative_to(folder): path.read_bytes()
        for kind in ("csv", "xlsx")
        for path in (folder / "results").rglob(f"*.{kind}")
    }


def test_an_edited_logbook_reruns_no_growth_rule_even_with_an_old_date(study):
    assert would_rerun(study) == set()
    (file,) = (study / "mapas de bordo").iterdir()
    file.write_text(file.read_text(encoding="utf-8").replace("BRA", "URY"), encoding="utf-8")
    os.utime(file, (1e9, 1e9))
    assert would_rerun(study) == {"screen_logbooks", "screening_summary"} | CPUE | TREND | CLOSING


def test_the_verdict_runs_no_figure_and_none_of_the_papers_models(study):
    verdict = (study / "results/verdict.csv").read_bytes()
    shutil.rmtree(study / "results")
    snakemake(study, "results/verdict.csv", "--cores", "2")
    ran = {log.stem for log in (study / "results/logs").iterdir()}
    assert {rule for rule in ran if not rule.startswith("screen")} == {
        *(
            "samples",
            "ageing",
            "growth",
            "age_structure",
            "maturity",
            "natural_mortality",
            "cpue_exploration",
        ),
        *("index", "trend", "productivity", "fishing", "verdict"),
    }
    assert (study / "results/verdict.csv").read_bytes() == verdict


@pytest.mark.parametrize(("species", "cores", "taken"), [(2, 2, 1), (9, 2, 2), (2, 16, 4)])
def test_the_index_takes_more_cores_for_many_species(tmp_path, rng, species, cores, taken):
    sets = longline_sets(rng, 50)
    write_study(
        tmp_path, logbooks=sets.assign(**{f"catch_S{i}": sets["catch_BSH"] for i in range(1, species)})
    )
    snakemake(tmp_path, "--until", "screen_logbooks")
    job = (
        snakemake(tmp_path, "--dry-run", "--cores", str(cores))
        .partition("rule index:")[2]
        .partition("\n\n")[0]
    )
    assert int((re.findall(r"threads: (\d+)", job) or [1])[0]) == taken


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text.replace(b",", b";"),
        lambda text: text.decode().encode("utf-16"),
        lambda text: text[:60],
    ],
    ids=["semicolons", "utf-16", "cut short"],
)
def test_no_damaged_table_stops_a_run_from_being_planned(study, damage):
    for path in (study / "results").rglob("*.csv"):
        path.write_bytes(damage(path.read_bytes()))
    assert {"screen_logbooks", "index", "growth_figures", "report"} <= would_rerun(study)


def test_a_setting_reruns_what_reads_it(study):
    change_settings(study, catch_curve={"min_count": 8})
    assert (
        would_rerun(study)
        == {
            "catch_curves",
            "demography",
            "uncertainty",
            "demography_figures",
            "fishing",
            "assessment_figures",
        }
        | CLOSING
    )


def test_a_change_is_noticed_without_snakemakes_records(study):
    shutil.rmtree(study / ".snakemake")
    assert would_rerun(study) == set()
    change_settings(study, catch_curve={"min_count": 8})
    assert {"catch_curves", "report"} <= would_rerun(study)


def test_a_library_module_reruns_the_rules_that_import_it(study, tmp_path):
    root = tmp_path / "checkout"
    for name in ("src", "workflow", "resources/published"):
        shutil.copytree(ROOT / name, root / name)
    for name in ("Snakefile", "environment.yml"):
        shutil.copy2(ROOT / name, root)
    assert would_rerun(study, root) == set()
    with (root / "src/sharkpop/cpue/diagnostics.py").open("a") as module:
        module.write("# changed\n")
    assert would_rerun(study, root) == {"cpue_trends", "cpue_figures", "index"} | TREND | CLOSING


@pytest.mark.slow
def test_new_data_join_the_open_phase_and_diff_says_what_changed(study, finished, capsys):
    later = (
        longline_sets(np.random.default_rng(2), 3000, slope=0.3, mu=5, years=4)
        .eval("year = year + 10")
        .eval("other = catch_BSH")
    )
    later.to_csv(study / "mapas de bordo/2013.csv", index=False)
    assert main(["run", str(study)]) == 0
    said = capsys.readouterr().out
    assert re.search(r"\[\d+/\d+\] cpue trends", said)
    assert "] growth" not in said
    assert "in no phase and in no model: 2000" in said
    assert said.splitlines()[-1] == f"Report: {study / 'results/report.html'}"
    assert one(result(study, "cpue/trends"), species="BSH", phase="late")["last_year"] == 2013
    assert main(["diff", str(finished), str(study / "results")]) == 0
    said = capsys.readouterr().out
    assert "mapas de bordo/2013.csv was added" in said
    assert re.search("BSH, phase late: year effect went from -.*standard errors: beyond", said)
    assert re.search("BSH, phase late: the catch rate was .* and is now “increasing”", said)
    assert "Linf" not in said
    (study / "mapas de bordo/2013.csv").unlink()
    assert "screen_logbooks" in would_rerun(study)


@pytest.mark.slow
def test_nothing_of_a_removed_species_phase_or_input_lingers(study):
    logbooks = {
        "path": "mapas de bordo/*.csv",
        "catch": {"BSH": "catch_BSH"},
        "codes": {"flag": {HOSTILE: "JPN"}},
    }
    change_settings(study, name="a", phases={}, inputs={"logbooks": logbooks})
    snakemake(study)
    assert not [path for path, content in tables_in(study).items() if b"alert" in content]
    assert not [
        path for name in ("growth", "demography", "ageing") for path in (study / "results").rglob(name)
    ]
    assert "the study has no vertebrae" in inspect_page(study / "results/report.html")["text"]


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="kills a process group")
def test_a_killed_run_resumes_on_one_core_to_the_same_bytes(study, finished):
    shutil.rmtree(study / "results")
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(snakemake_command(study, "--cores", "1"), start_new_session=True, **quiet) as run:
        while not (study / "results/ageing/ages.csv").exists() and run.poll() is None:
            time.sleep(0.002)
        os.killpg(run.pid, signal.SIGKILL)
    assert run.returncode == -signal.SIGKILL
    assert tables_in(study).items() <= tables_in(finished).items()
    snakemake(study, "--cores", "1")
    assert tables_in(study) == tables_in(finished)


def test_users_text_stays_text(finished):
    assert HOSTILE in inspect_page(finished / "results/report.html")["text"]
    assert all(re.fullmatch(r"[\w.]+", path.name, re.ASCII) for path in (finished / "results").rglob("*"))
    cells = [
        cell
        for sheet in openpyxl.load_workbook(finished / "results/tables.xlsx")
        for row in sheet.rows
        for cell in row
    ]
    assert {cell.data_type for cell in cells if cell.value == HOSTILE} == {"s"}
    assert "f" not in {cell.data_type for cell in cells}


def test_the_brief_is_in_the_studys_language(finished):
    text = inspect_page(finished / "results/brief.html")["text"]
    r_max = one(result(finished, "verdict"), species="BSH")["r_max"]
    assert ("Tubarão-azul" in text, f"{r_max:.3f}".replace(".", ",") in text, " the " in text) == (
        True,
        True,
        False,
    )
    assert "brief_overview" in set(result(finished, "figures/assessment")["name"])


def test_the_workbook_has_every_table_that_a_person_would_open(finished):
    book = openpyxl.load_workbook(finished / "results/tables.xlsx", read_only=True)
    headers = {next(sheet.values) for sheet in book}
    for name, table in catalogue().items():
        if (
            (finished / table.path).exists()
            and not name.startswith(FOR_PROGRAMS)
            and len(rows := result(finished, name))
        ):
            assert tuple(rows) in headers, name
    assert list(book["screening logbooks"].values)[1][0] == "mapas de bordo/{até} 2009 #1.csv"
    assert (finished / "results/screening/logbooks.csv").read_bytes().startswith(b"file,")


def test_why_follows_a_verdict_back_to_the_raw_files(finished, capsys):
    assert main(["why", str(finished), "prionace glauca"]) == 0
    said, verdict = capsys.readouterr().out, one(result(finished, "verdict"), species="BSH")
    for name in ("overall_percent_change", "percent_change", "r_max", "z", "spr", "lambda"):
        assert "{:.4g} ({:.4g} to {:.4g})".format(*verdict[[name, f"{name}_lower", f"{name}_upper"]]) in said
    for name in ("logbooks", "vertebrae", "lengths", "life_history"):
        file = one(result(finished, f"screening/files_{name}"))
        assert (
            f"{file['file']}: {file['rows_read']:,} rows of all species read, {file['rows_kept']:,} kept"
            in said
        )
    assert f"{(result(finished, 'screening/logbooks')['year'] == 2000).sum()} of them in no phase" in said
    assert "zeros_reason: no count is blank" in said
    assert main(["why", str(finished), "mako"]) == 1
    assert "Choose from BSH" in capsys.readouterr().err


@pytest.mark.slow
def test_a_mistake_shows_on_the_terminal_with_no_traceback(study, capsys):
    (study / "vertebrae.csv").write_text("species,idade\nBSH,3\n")
    assert main(["run", str(study)]) == 1
    for said in (capsys.readouterr().err, snakemake(study, check=False)):
        assert "vertebrae.csv, line 1: there is no column 'age'" in said
        assert "from an earlier run" in said
        assert "Traceback" not in said
    change_settings(study, sead=1)
    said = snakemake(study, check=False)
    assert ("nearest valid one is 'seed'" in said, "Traceback" in said, "Building DAG" in said) == (
        True,
        False,
        False,
    )


@pytest.mark.parametrize("options", [["--until", "index", "--forcerun", "index"], ["--forcerun", "trend"]])
def test_jobs_hold_numerical_libraries_to_one_thread_however_they_start(
    study, tmp_path, monkeypatch, options
):
    (tmp_path / "sitecustomize.py").write_text(
        "import os, sys\ndef tell(event, a):\n"
        "    if event == 'import' and a[0] == 'numpy' and '--snakefile' not in sys.orig_argv:\n"
        "        print('limits', *map(os.getenv, ['OMP_NUM_THREADS', 'OPENBLAS_NUM_THREADS']), flush=True)\n"
        "sys.addaudithook(tell)\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("OMP_NUM_THREADS", "8")
    assert set(re.findall(r"limits \w+ \w+", snakemake(study, "--cores", "2", *options))) == {"limits 1 1"}
