"""What is done only for speed changes no result."""

import io
import os
import subprocess
import sys
import time
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest
from PIL import Image
from support import LIFE_HISTORY, longline_sets, snakemake_command, write_study

from sharkpop import parallel
from sharkpop.assessment.standardise import standardised_indices
from sharkpop.cpue.diagnostics import check_distribution
from sharkpop.cpue.likelihood import exceedance
from sharkpop.cpue.mixed import mixed_models
from sharkpop.cpue.model import Model, arrays
from sharkpop.cpue.sensitivity import sensitivity
from sharkpop.cpue.trends import catch_rate_trends
from sharkpop.figures.layout import STYLE, log_scale, page
from sharkpop.figures.thrift import reuse_ticks, trimmed_fonts
from sharkpop.raster import pixels_of, png_of
from sharkpop.rows import Results
from sharkpop.study.settings import Cpue

on_linux = pytest.mark.skipif(not parallel.CAN_COPY, reason="processes are copied only on Linux")


@pytest.mark.parametrize("copies", [pytest.param(True, marks=on_linux), False])
def test_a_stage_gives_the_same_tables_on_any_number_of_cores(rng, monkeypatch, copies):
    monkeypatch.setattr(parallel, "CAN_COPY", copies)
    sets = longline_sets(rng, 600).assign(file="a", catch_FAL=rng.poisson(1, 600) * 1.0, catch_OCS=0.0)
    phases, settings = {"A": (2000, 2004), "B": (2005, None)}, Cpue(mixed=["vessel"])
    trends = catch_rate_trends(sets, phases, settings, 1)["trends"].reindex(
        columns=["species", "phase", "terms", "status", "note"]
    )
    for stage in (
        lambda cores: standardised_indices(sets, phases, settings, 1, cores=cores),
        lambda cores: mixed_models(sets, phases, settings, trends, cores),
        lambda cores: sensitivity(sets, phases, settings, trends, cores),
    ):
        alone, shared = stage(1), stage(3)
        assert list(alone) == list(shared)
        for name in alone:
            pd.testing.assert_frame_equal(alone[name], shared[name], check_exact=True)


@on_linux
def test_work_is_shared_and_its_faults_come_back():
    makers = parallel.in_parallel(lambda _: time.sleep(0.2) or os.getpid(), range(4), 2)
    assert len(set(makers) - {os.getpid()}) == 2
    with pytest.raises(ZeroDivisionError):
        parallel.in_parallel(lambda n: 1 / n, [1, 0], 2)


@on_linux
def test_a_killed_job_leaves_no_copy_behind():
    code = (
        "import os, time\nfrom sharkpop.parallel import in_parallel\njob = os.getpid()\n"
        "in_parallel(lambda n: os.kill(job, 9) if n else time.sleep(600), [0, 1], 2)"
    )
    # The output ends only once every process that holds it has.
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=60).returncode == -9


def drawn(path, thrifty):
    figure, axes = page(4, 2, "fishing, λ and θ", "Tubarão")
    for ax, values in zip(axes, ([0, 0.3], [1, 3e3], [0, 4e9], [5, -5]), strict=True):
        ax.plot(values)
    log_scale(axes[1])
    axes[3].invert_yaxis()
    axes[3].set_xticks([0, 1], ["Акула", "b"])
    axes[3].get_xticklabels()[1].set_fontstyle("italic")
    if thrifty:
        reuse_ticks(figure)
    figure.savefig(path)
    return path


def test_thrifty_drawing_gives_the_same_figure(tmp_path):
    with matplotlib.rc_context(STYLE):
        plain = drawn(tmp_path / "plain.pdf", False)
        assert (pixels_of(plain, 150) == pixels_of(drawn(tmp_path / "ticks.pdf", True), 150)).all()


def test_a_png_has_the_pdfs_pixels_and_its_resolution(tmp_path):
    with matplotlib.rc_context(STYLE), trimmed_fonts():
        pdf = drawn(tmp_path / "figure.pdf", True)
    image = Image.open(io.BytesIO(png_of(pdf, 300)))
    assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    assert image.width == pytest.approx(7.2 * 300, abs=1)
    assert (np.asarray(image) == pixels_of(pdf, 300)).all()
    assert 0.5 < (np.asarray(image) == 255).mean() < 1


def test_an_interpolated_rootogram_has_the_exact_expected_counts(rng):
    sets = longline_sets(rng, 5000, slope=-0.3, presence=1).rename(columns={"catch_BSH": "count"})
    model, results = Model.fitted(sets, ["lat"]), Results()
    check_distribution(results, {}, model, rng)
    x, _, offset = arrays(model.design, sets)
    bins = results.tables()["rootogram"]
    exact = [
        exceedance(first - 1, x @ model.fit.beta + offset, model.fit.phi).sum()
        for first in bins["count_from"]
    ]
    assert bins["expected"].to_numpy() == pytest.approx(-np.diff([*exact, 0]), rel=1e-3)


@pytest.mark.slow
@on_linux
@pytest.mark.parametrize("program", ["module", "command", "own script"])
def test_jobs_are_copies_only_where_snakemake_itself_was_started(tmp_path, monkeypatch, program):
    study = write_study(tmp_path / "study", life_history=LIFE_HISTORY)
    (tmp_path / "sitecustomize.py").write_text(
        "import sys\nif '.snakemake/scripts' in sys.orig_argv[-1]:\n    print('afresh')\n"
    )
    (tmp_path / "mine.py").write_text("print('my script')\nfrom snakemake.cli import main\nmain()\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    python, *module = snakemake_command(study, "results/verdict.csv")
    start = {
        "module": [python, *module[:2]],
        "command": [Path(python).with_name("snakemake")],
        "own script": [python, tmp_path / "mine.py"],
    }[program]
    said = subprocess.run([*start, *module[2:]], capture_output=True, text=True, check=True).stdout
    jobs = len(list((study / "results/logs").iterdir()))
    assert (said.count("afresh"), said.count("my script")) == (
        (jobs, 1) if program == "own script" else (1, 0)
    )
