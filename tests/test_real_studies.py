"""Studies on real public data, against values from R; and a study sent through a cluster executor."""

import shutil
import subprocess
import sys

import frictionless
import pytest
from browsing import inspect_page
from support import LIFE_HISTORY, ROOT, reference, snakemake, write_study

from sharkpop.cli import main

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    "name",
    ["dogfish", "east_pacific", "south_atlantic", "vertebrae", "hard_bottom", "red_list", "two_tables"],
)
def test_a_real_study(tmp_path, name, capsys):
    done = subprocess.run(
        [sys.executable, reference("check_study"), name, "--keep", tmp_path],
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert "simulated" not in inspect_page(tmp_path / "results/report.html")["text"]
    assert frictionless.validate(tmp_path / "results/datapackage.json", limit_rows=2000).valid
    assert "Nothing to be done" in snakemake(tmp_path)
    assert main(["diff", str(tmp_path), str(tmp_path)]) == 0
    assert "All tables are identical" in capsys.readouterr().out


def test_jobs_sent_to_a_cluster_give_the_same_tables(tmp_path):
    local = write_study(tmp_path / "local", life_history=LIFE_HISTORY)
    remote = shutil.copytree(local, tmp_path / "remote")
    snakemake(local, "results/demography/uncertainty.csv")
    options = [
        "--executor",
        "cluster-generic",
        "--cluster-generic-submit-cmd",
        "bash",
        "--jobs",
        "2",
        "--seconds-between-status-checks",
        "1",
    ]
    snakemake(remote, "results/demography/uncertainty.csv", *options)
    tables = [(folder / "results/demography/uncertainty.csv").read_bytes() for folder in (local, remote)]
    assert tables[0] == tables[1]
