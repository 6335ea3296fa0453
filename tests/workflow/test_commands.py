"""`sharkpop init` and `check`, and the `run` script's set-up."""

import importlib.machinery
import importlib.util
import sys
from pathlib import Path

import pandas as pd
import pytest
from support import LIFE_HISTORY, ROOT, write_study

import sharkpop
from sharkpop.cli import main
from sharkpop.commands.progress import Progress
from sharkpop.commands.run import folder_among


def test_init_proposes_a_mapping_that_reads_the_users_files(tmp_path, capsys):
    files = {
        "mapa de bordo.csv": (
            "Mapas 2005\n\nData;Barco;Nº de anzóis;Tubarão azul;Azul "
            "(kg);Anequim\n13/02/2005;Ana;1.200;3;90,5;\n"
        ),
        "vértebras.csv": "Espécie;Sexo;CF (mm);Leitura 1;Leitura 2;Raio 1\nBSH;Fêmea;1500;3;3;2,5\n",
        "tallas.csv": "Especie\tTalla\tFecha\nBSH\t120\t2005-02-13\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="cp1252")
    folder = tmp_path / "meu estudo: 1"
    assert main(["init", str(folder), *(str(tmp_path / name) for name in files)]) == 0
    inputs = sharkpop.load_study(folder).inputs
    assert inputs.logbooks[0].catch == {"BSH": "Tubarão azul", "SMA": "Anequim"}
    assert (inputs.vertebrae[0].length_unit, inputs.vertebrae[0].readings) == (
        "mm",
        ["Leitura 1", "Leitura 2"],
    )
    assert inputs.lengths[0].columns == {"species": "Especie", "length": "Talla", "date": "Fecha"}
    assert main(["check", str(folder)]) == 0
    assert capsys.readouterr().out.count("1 rows read, 1 kept") == 3
    assert main(["init", str(folder)]) == 1
    assert "left as it is" in capsys.readouterr().err


@pytest.mark.parametrize(("header", "ours"), [("Longitud", "length"), ("Longitud;Latitud;Talla", "lon")])
def test_longitud_is_a_length_unless_there_is_a_latitude(tmp_path, header, ours):
    (tmp_path / "a.csv").write_text(f"Especie;{header}\nBSH;100" + ";20;150" * (";" in header))
    assert main(["init", str(tmp_path)]) == 0
    assert sharkpop.load_study(tmp_path).inputs.lengths[0].columns[ours] == "Longitud"


def test_the_templates_and_every_commented_setting_are_valid(tmp_path):
    assert main(["init", str(tmp_path)]) == 0
    assert sharkpop.load_study(tmp_path).inputs.present() == []
    config = tmp_path / "config/config.yaml"
    head, _, rest = config.read_text(encoding="utf-8").partition("\ninputs:")
    lines = [
        line.replace("# ", "", 1)
        for line in rest.splitlines()
        if not line.endswith(".") and "hammerheads" not in line
    ]
    config.write_text(head + "\ninputs:" + "\n".join(lines), encoding="utf-8")
    rows = {
        "logbooks": "2005-02-13,BRA,A,-20,-30,900,1,0",
        "vertebrae": "BSH,1,F,100,,2,2,2,,,,,,",
        "lengths": "BSH,F,100,,,,",
        "life_history": "BSH,,6,,12,30,1,,,,,,",
    }
    for name, row in rows.items():
        with (tmp_path / f"templates/{name}.csv").open("a") as file:
            file.write(row)
    assert len(sharkpop.load_study(tmp_path).inputs.present()) == 4
    assert main(["check", str(tmp_path)]) == 0


def test_check_lists_the_problems_of_settings_and_files_together(tmp_path, capsys):
    write_study(
        tmp_path,
        {"sed": 1},
        lengths="species,size\nBSH,1\n",
        life_history=LIFE_HISTORY.replace("max_age", "oldest"),
    )
    assert main(["check", str(tmp_path)]) == 1
    said = capsys.readouterr().err
    assert all(
        words in said
        for words in ("Problems to mend: 3", "'seed'", "lengths.csv, line 1", "life_history.csv, line 1")
    )
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", "."],
        ["check", "."],
        ["diff", ".", "."],
        ["verify", "."],
        ["why", ".", "BSH"],
        ["init", ".", "absent.csv"],
    ],
)
def test_a_wrong_folder_gets_a_plain_message(tmp_path, monkeypatch, capsys, arguments):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 1
    assert len(capsys.readouterr().err.splitlines()) == 1


def test_the_public_names_load():
    assert all(getattr(sharkpop, name) for name in sharkpop.__all__)


@pytest.fixture
def launcher(tmp_path):
    loader = importlib.machinery.SourceFileLoader("launcher", str(ROOT / "run"))
    module = importlib.util.module_from_spec(importlib.util.spec_from_loader("launcher", loader))
    loader.exec_module(module)
    module.VENV, module.PYTHON = str(tmp_path), sys.executable
    return module


def test_an_old_python_gets_a_plain_message(launcher, monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 9, 1))
    with pytest.raises(SystemExit, match="needs Python 3.11 or newer, and this is Python 3.9"):
        launcher.main([])


def test_a_half_built_stale_or_broken_environment_is_not_taken_as_ready(launcher, tmp_path):
    lock, package = "requirements.lock", tmp_path / "numpy"
    assert not launcher.is_ready(lock)
    package.mkdir()
    (tmp_path / f"{lock}.done").write_text(f"an older recipe\n{package}")
    assert not launcher.is_ready(lock)
    (tmp_path / f"{lock}.done").write_text(f"{launcher.recipe(lock)}\n{package}")
    assert launcher.is_ready(lock)
    launcher.PYTHON = str(tmp_path / "gone")
    assert not launcher.is_ready(lock)
    launcher.PYTHON = sys.executable
    package.rmdir()
    assert not launcher.is_ready(lock)


@pytest.mark.parametrize(
    ("typed", "folder", "options"),
    [
        ("--cores 1", ".", "--cores 1"),
        ("-j 2 azul", "azul", "-j 2"),
        ("--cores=1 absent", "absent", "--cores=1"),
        ("--cores 1 2019", "2019", "--cores 1"),
        ("azul results/verdict.csv", "azul", "results/verdict.csv"),
        ("--forcerun report", ".", "--forcerun report"),
        ("-n azul", "azul", "-n"),
    ],
)
def test_an_options_value_is_not_taken_for_the_folder(tmp_path, monkeypatch, typed, folder, options):
    write_study(tmp_path / "azul")
    monkeypatch.chdir(tmp_path)
    assert folder_among(typed.split()) == (Path(folder), options.split())


@pytest.mark.parametrize(("absent", "words"), [("find_spec", "needs a plugin"), ("shutil.which", "sbatch")])
def test_slurm_where_there_is_none(tmp_path, monkeypatch, capsys, absent, words):
    monkeypatch.setattr(f"sharkpop.commands.run.{absent}", lambda name: None)
    assert main(["run", str(write_study(tmp_path)), "--slurm"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert words in line


def test_a_terminal_gets_a_bar_that_leaves_nothing_behind(monkeypatch, capsys):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    progress = Progress()
    progress.advance(1, 4, "screen_lengths")
    assert capsys.readouterr().out == f"[{'#' * 6}{'.' * 18}] 1/4 screen lengths"
    progress.say("done")
    assert capsys.readouterr().out.split() == ["done"]


@pytest.mark.parametrize("past", [False, True])
@pytest.mark.parametrize("limit", ["wide species", "long species", "draws", "header", "header after blanks"])
def test_limits_are_kept_as_stated(tmp_path, capsys, limit, past):
    species = [f"S{i}" for i in range(300 + past)]
    if limit == "wide species":
        write_study(
            tmp_path,
            logbooks=pd.DataFrame([{"year": 2000, "hooks": 900} | {f"catch_{s}": 1 for s in species}]),
        )
    elif limit == "long species":
        write_study(
            tmp_path, logbooks=pd.DataFrame({"year": 2000, "hooks": 900, "species": species, "count": 1})
        )
    elif limit == "draws":
        write_study(
            tmp_path,
            {"demography": {"draws": 200_000}},
            life_history=LIFE_HISTORY.replace(",12,", f",{100 + past},"),
        )
    else:
        write_study(
            tmp_path, life_history=("A title\n" if limit == "header" else "\n") * (99 + past) + LIFE_HISTORY
        )
    assert main(["check", str(tmp_path)]) == past
    assert ("the limit of" in capsys.readouterr().err) == past
