"""Whatever is done to a study's folder, `verify` and `diff` tell, and a run gives the bytes of a clean
run."""

import errno
import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from support import (
    LIFE_HISTORY,
    ROOT,
    change_settings,
    longline_sets,
    sharks,
    snakemake,
    snakemake_command,
    would_rerun,
    write_study,
)

import sharkpop
from sharkpop.cli import main
from sharkpop.pipeline.messages import FULL_DISK

pytestmark = pytest.mark.xdist_group("receipts")
FIRST_RELEASE = "00a5c5c"
TABLE, FIGURE = "results/assessment/trend.csv", "results/figures/assessment/species.png"


def indices(slope):
    return "species,year,value\n" + "".join(f"BSH,{2000 + i},{np.exp(slope * i):.4f}\n" for i in range(12))


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    folder = write_study(tmp_path_factory.mktemp("clean") / "azul", indices=indices(-0.1))
    snakemake(folder)
    return folder


@pytest.fixture
def study(clean, tmp_path):
    return shutil.copytree(clean, tmp_path / "azul")


def contents(folder):
    files = (path for path in (folder / "results").rglob("*") if path.is_file())
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in files
        if path.suffix != ".log" and path.name != ".snakemake_timestamp"
    }


def differences(folder, other):
    ours, theirs = contents(folder), contents(other)
    return [name for name in ours | theirs if ours.get(name) != theirs.get(name)]


def resave(path, old, new):
    """With its date kept, as a copy from elsewhere has."""
    before = path.stat()
    path.write_bytes(path.read_bytes().replace(old, new))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def in_job(tmp_path, monkeypatch, name, code):
    """Run some code at the start of each process, or copy of one, whose command names this."""
    (tmp_path / "sitecustomize.py").write_text(
        "import os, sys, pathlib\ndef start():\n"
        + "".join(f"    {line}\n" for line in code.splitlines())
        + f"if any({name!r} in word for word in sys.orig_argv):\n    start()\n"
        + "sys.addaudithook(lambda event, a: event == 'exec' and a[0].co_name == '<module>' "
        + f"and a[0].co_filename.endswith({name!r}) and start())\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))


DAMAGE = {
    "edited": (TABLE, lambda path: resave(path, b"declining", b"increasing")),
    "line ends": (TABLE, lambda path: resave(path, b"\n", b"\r\n")),
    "semicolons": ("results/verdict.csv", lambda path: resave(path, b",", b";")),
    "emptied": ("results/screening/summary.csv", lambda path: path.write_bytes(b"")),
    "no table": (TABLE, Path.unlink),
    "no figure": (FIGURE, Path.unlink),
    "foreign table": ("results/screening/lengths.csv", lambda path: path.write_text("a\n")),
    "input": ("indices.csv", lambda path: resave(path, b"2011", b"2012")),
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_verify_and_diff_name_the_file(clean, study, capsys, kind):
    name, spoil = DAMAGE[kind]
    spoil(study / name)
    for command in (["verify", study], ["diff", clean, study], ["why", study, "BSH"]):
        assert main(list(map(str, command))) == 1
        said = "".join(capsys.readouterr())
        assert name.removeprefix("results/") in said
        assert "identical" not in said


def test_verify_passes_a_whole_folder_and_says_what_it_could_not_check(study, tmp_path, capsys):
    (study / "results/my notes.txt").write_text("mine")
    assert main(["verify", str(study)]) == 0
    assert main(["verify", str(shutil.copytree(study / "results", tmp_path / "sent"))]) == 0
    assert capsys.readouterr().out.count("were not checked") == 1
    change_settings(study, seed=7)
    assert main(["verify", str(study)]) == 1
    assert "`seed` is not as it was" in capsys.readouterr().out


def test_a_run_names_and_redoes_what_was_changed_and_keeps_the_edits(clean, study, capsys):
    for kind in ("edited", "semicolons", "no figure", "foreign table"):
        DAMAGE[kind][1](study / DAMAGE[kind][0])
    edited = (study / TABLE).read_bytes()
    assert main(["run", "--cores", "2", str(study)]) == 0
    said = capsys.readouterr().out
    assert f"{TABLE} is not as the run wrote it" in said
    assert f"{FIGURE} is missing" in said
    assert "] screen indices" not in said
    assert "BSH: declining from 2000 to 2011" in said
    assert len(said) < 2000
    assert differences(study, clean) == []
    (aside,) = (study / "set_aside").iterdir()
    assert sorted(path.stem for path in aside.rglob("*.*")) == ["lengths", "trend", "verdict"]
    assert (aside / TABLE).read_bytes() == edited


def test_a_second_run_does_nothing(study):
    assert would_rerun(study) == set()


def test_an_upgraded_library_reruns_everything(study, tmp_path, monkeypatch):
    (tmp_path / "scipy-99.0.dist-info").mkdir()
    (tmp_path / "scipy-99.0.dist-info/METADATA").write_text("Name: scipy\nVersion: 99.0\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert {"screen_indices", "trend", "report"} <= would_rerun(study)


@pytest.mark.slow
def test_a_failed_run_is_unfinished(clean, study, capsys):
    (study / "indices.csv").write_text("species,year\nBSH,2000\n")
    for command in (["run", study], ["verify", study], ["diff", clean, study]):
        assert main(list(map(str, command))) == 1
    assert capsys.readouterr().err.count("no finished run") == 2


@pytest.mark.parametrize("rule", ["screen_indices", pytest.param("workbook", marks=pytest.mark.slow)])
def test_an_input_saved_during_a_run_is_never_credited(study, tmp_path, monkeypatch, capsys, rule):
    shutil.rmtree(study / "results")
    save = f"pathlib.Path('indices.csv').write_text({indices(0.1)!r})"
    in_job(
        tmp_path,
        monkeypatch,
        f".{rule}.py",
        f"sys.addaudithook(lambda event, a: event == 'os.rename' and {save})",
    )
    assert main(["run", str(study)]) == 1
    assert "indices.csv changed during the run" in capsys.readouterr().err
    assert not (study / "results/manifest.json").exists()


@pytest.mark.parametrize(
    ("process", "file", "number", "words"),
    [
        ("--snakefile", "tables.xlsx", errno.EACCES, "results/tables.xlsx is locked or protected"),
        (".workbook.py", "tables.xlsx", errno.ENOSPC, FULL_DISK),
        ("--snakefile", ".workbook.py", errno.ENOSPC, FULL_DISK),
    ],
)
def test_an_open_workbook_and_a_full_disk_get_one_line(
    study, tmp_path, monkeypatch, capsys, process, file, number, words
):
    refuse = (
        "def refuse(event, a):\n"
        f"    if event == 'open' and {file!r} in str(a[0]) and a[2] & (os.O_WRONLY | os.O_RDWR):\n"
        f"        raise OSError({number}, os.strerror({number}), str(a[0]))\n"
        "sys.addaudithook(refuse)"
    )
    in_job(tmp_path, monkeypatch, process, refuse)
    assert main(["run", str(study), "--forcerun", "workbook"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith(words)


@pytest.mark.skipif(os.name == "nt", reason="has no signals")
def test_a_run_that_the_system_kills_says_so(study, tmp_path, monkeypatch, capsys):
    in_job(tmp_path, monkeypatch, "--snakefile", "print('starting', flush=True)\nos.kill(os.getpid(), 9)")
    assert main(["run", str(study)]) == 1
    assert "was killed" in capsys.readouterr().err


def test_a_target_brings_up_only_what_it_needs(study, capsys):
    (study / FIGURE).unlink()
    assert main(["run", str(study), "results/verdict.csv"]) == 0
    said = capsys.readouterr().out
    assert ("nothing was run" in said, "Report:" in said) == (True, False)


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="kills a process group")
@pytest.mark.parametrize("seed", range(2))
def test_after_any_edits_deletions_restores_and_kills_a_run_gives_the_bytes_of_a_clean_run(
    clean, study, tmp_path, seed
):
    rng = np.random.default_rng(seed)

    def any_result():
        files = sorted(name for name in contents(study) if "/workflow/" not in name or rng.random() < 0.05)
        return study / rng.choice(files or ["results/absent"])

    def edit():
        if (path := any_result()).exists():
            resave(path, *[(b"\n", b"\r\n"), (b",", b";"), (b"1", b"7")][rng.integers(3)])

    def restore():
        if rng.random() < 0.5:
            shutil.rmtree(study / "results", ignore_errors=True)
        copy = [shutil.copy, shutil.copy2][rng.integers(2)]
        shutil.copytree(clean / "results", study / "results", dirs_exist_ok=True, copy_function=copy)

    def kill():
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(snakemake_command(study, "--forceall"), start_new_session=True, **quiet) as run:
            time.sleep(rng.uniform(2, 7))
            os.killpg(run.pid, signal.SIGKILL)

    actions = [
        edit,
        edit,
        restore,
        kill,
        lambda: any_result().unlink(missing_ok=True),
        lambda: shutil.rmtree(study / ".snakemake", ignore_errors=True),
        lambda: (study / "indices.csv").write_text(indices(rng.normal(0, 0.1))),
        lambda: change_settings(study, seed=int(rng.integers(100))),
    ]
    for _ in range(2):
        for i in rng.permutation(len(actions))[:6]:
            actions[i]()
        assert main(["run", str(study)]) == 0
    fresh = shutil.copytree(study, tmp_path / "fresh", ignore=shutil.ignore_patterns("results", ".snakemake"))
    snakemake(fresh)
    assert differences(study, fresh) == []
    assert main(["verify", str(study)]) == 0


@pytest.mark.slow
def test_older_results_put_back_are_redone(clean, study, tmp_path, capsys):
    (study / "indices.csv").write_text(indices(0.1))
    snakemake(study)
    newer = shutil.copytree(study, tmp_path / "newer")
    shutil.rmtree(study / "results")
    shutil.copytree(clean / "results", study / "results", copy_function=shutil.copy)
    assert main(["run", str(study)]) == 0
    assert "indices.csv has changed" in capsys.readouterr().out
    assert differences(study, newer) == []
    assert not (study / "set_aside").exists()


@pytest.mark.slow
def test_a_study_of_the_first_release_verifies_reruns_and_compares(tmp_path, rng, capsys):
    archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("this copy lacks the project's history")
    (tmp_path / "first").mkdir()
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=tmp_path / "first", check=True)
    tables = {
        "logbooks": longline_sets(rng),
        "vertebrae": sharks(rng),
        "lengths": sharks(rng, 2000).drop(columns="age"),
    }
    study = write_study(tmp_path / "azul", life_history=LIFE_HISTORY, **tables)
    snakemake(study, root=tmp_path / "first")
    assert not (study / "results/receipts").exists()
    assert main(["verify", str(study)]) == 0
    before = shutil.copytree(study / "results", tmp_path / "before")
    resave(study / "results/cpue/trends.csv", b",", b";")
    assert main(["verify", str(study)]) == 1
    assert main(["run", str(study)]) == 0
    assert [path.name for path in study.glob("set_aside/**/*.*")] == ["trends.csv"]
    capsys.readouterr()
    assert main(["diff", str(before), str(study)]) == 0
    said = capsys.readouterr().out
    assert "No input file changed" in said
    assert "year effect went" not in said
    old, new = (json.loads((folder / "manifest.json").read_bytes()) for folder in (before, study / "results"))
    assert old.keys() == new.keys()
    assert {name for name in old["outputs"] if name.endswith(".csv")} <= new["outputs"].keys()


def test_results_open_as_typed_frames_unless_they_were_edited(study):
    assert sharkpop.open_results(study)["assessment/trend"]["percent_change"].dtype == float
    resave(study / TABLE, b",", b";")
    with pytest.raises(sharkpop.InputError, match="not as the run wrote it"):
        sharkpop.open_results(study)["assessment/trend"]
