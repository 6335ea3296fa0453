"""The whole chain on the simulated stand-in, against the truth that it wrote down."""

import hashlib
import json
import re
import shutil
from functools import partial

import frictionless
import numpy as np
import openpyxl
import pandas as pd
import pytest
from browsing import inspect_page
from support import ROOT, one, result, snakemake

from sharkpop.published.comparison import read_paper
from sharkpop.report.contents import CHAPTERS
from sharkpop.tables.catalogue import catalogue

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("bundled")]


@pytest.fixture
def read(bundled):
    return partial(result, bundled)


def truth(bundled, parameter, group):
    table = pd.read_csv(bundled / "resources/simulated/truth.csv").query("parameter == @parameter")
    return table.rename(columns={"group": group, "value": "truth"})[["species", group, "truth"]]


def test_it_has_the_size_and_shape_of_the_thesis(bundled, read):
    sets = read("screening/logbooks")
    assert (
        len(sets),
        sets["flag"].nunique(),
        sets["vessel"].nunique(),
        sets["year"].min(),
        sets["year"].max(),
    ) == (86492, 20, 339, 1979, 2011)
    assert len(read("screening/lengths")) == 24772
    aged = read("screening/vertebrae")["species"].value_counts()
    assert (len(aged), aged["SMA"], len(read("cpue/trends"))) == (5, 467, 24)
    for share in ("percent_zero", "percent_blank"):
        found = read("cpue/reporting").merge(truth(bundled, share, "phase"))
        assert (found[share] - found["truth"]).abs().max() < 2


def test_exactly_the_planted_errors_are_rejected_each_for_its_reason(bundled, read):
    planted = pd.read_csv(bundled / "resources/simulated/planted_errors.csv")
    rejected = pd.concat(read(f"screening/rejected_{name}") for name in ("logbooks", "vertebrae", "lengths"))
    found = {
        (file.split("/")[-1], line, reason.split(":")[0])
        for file, line, reason in rejected[["file", "line", "reason"]].to_numpy()
    }
    assert found == set(map(tuple, planted[["file", "line", "reason"]].to_numpy()))
    assert read("screening/summary").eval("rows_read == rows_kept + rows_rejected").all()


def test_trends_are_recovered(bundled, read):
    for scope, parameter, least in [("series", "overall_percent_change", 6), ("phase", "percent_change", 16)]:
        found = (
            read("assessment/trend").query(f"scope == {scope!r}").merge(truth(bundled, parameter, "phase"))
        )
        assert found.eval("percent_change_lower < truth < percent_change_upper").sum() >= least
    thesis = read("cpue/trends").merge(truth(bundled, "year_effect", "phase"))
    assert thesis["year_effect"].corr(thesis["truth"]) > 0.5
    sds = one(read("assessment/index_models"), species="BSH", phase="C")[["sd_vessel", "sd_trip"]]
    assert list(sds) == pytest.approx([0.25, 0.3], abs=0.07)


def test_the_surface_finds_a_hot_spot(bundled, read):
    cells = read("assessment/surface").query("species == 'BSH' and phase == 'B'")
    top = cells.loc[cells["relative_rate"].idxmax()]
    spots = truth(bundled, "lat", "spot").merge(truth(bundled, "lon", "spot"), on=["species", "spot"])
    spots = spots.query("species == 'BSH'")
    assert np.hypot(spots["truth_x"] - top["lat"], spots["truth_y"] - top["lon"]).min() < 4


def test_the_thesiss_vessel_variance_is_recovered(read):
    assert one(read("cpue/mixed"), species="BSH", phase="B", structure="flag/vessel")[
        "sd_vessel"
    ] == pytest.approx(0.25, abs=0.04)


def test_every_mixed_model_converges(read):
    assert read("cpue/mixed_fits")["loglik"].count() == 8 * 3 * 3 * 3


def test_growth_is_recovered(bundled, read):
    for parameter in ("linf", "k", "t0"):
        found = read("growth/parameters").query(
            "parameter == @parameter and model == 'von_bertalanffy' and data in ['observed', "
            "'back_calculated']"
        )
        found = found.merge(truth(bundled, parameter, "sex"))
        z = ((found["estimate"] - found["truth"]) / found["se"]).abs()
        assert (z.count(), z.max() < 4, z.median() < 1.2) == (30, True, True)


def test_the_verdicts_limits_cover_the_truth(bundled, read):
    for name in ("z", "spr", "lambda", "r_max"):
        found = read("verdict").merge(truth(bundled, name, "sex").query("sex == 'F'")).dropna(subset=name)
        assert found["truth"].between(found[f"{name}_lower"], found[f"{name}_upper"]).tolist() == [True] * 5
    assert one(read("assessment/fishing"), species="FAL")["r_upper"] < -0.1
    ranks = read("assessment/productivity").set_index("species")["rank"]
    assert ranks["OCS"] < ranks["BSH"] == ranks.max()


def test_everything_that_rests_on_it_says_simulated(bundled, read):
    for name, table in catalogue().items():
        if (bundled / table.path).exists():
            assert set(read(name).get("data_origin", [])) == (
                {"simulated"} if table.rests_on_data and len(read(name)) else set()
            ), name
    assert read("verdict")["sentence"].str.startswith("In the simulated data").all()
    book = openpyxl.load_workbook(bundled / "results/tables.xlsx")
    assert [cell.value for cell in book["cpue trends"][2]][-1] == "simulated"


def test_the_data_package_is_valid_and_describes_every_column(bundled, tmp_path):
    package = json.loads((bundled / "results/datapackage.json").read_text(encoding="utf-8"))
    described = {resource["path"]: resource["schema"]["fields"] for resource in package["resources"]}
    for path in set((bundled / "results").rglob("*.csv")) - set(bundled.glob("results/exports/*")):
        name = path.relative_to(bundled / "results")
        fields = described[name.as_posix()]
        assert list(pd.read_csv(path, nrows=0)) == [field["name"] for field in fields]
        assert all(field["description"] and field["unit"] for field in fields)
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:3000]))
    shutil.copy(bundled / "results/datapackage.json", tmp_path)
    report = frictionless.validate(tmp_path / "datapackage.json")
    assert report.valid, report.flatten(["title", "message"])[:5]


def test_an_undescribed_column_is_refused():
    with pytest.raises(KeyError, match="surprise"):
        catalogue()["cpue/trends"].describe(["species", "surprise"])


def test_the_manifest_has_true_checksums(bundled):
    manifest = json.loads((bundled / "results/manifest.json").read_text(encoding="utf-8"))
    assert (
        manifest["seed"],
        manifest["settings"]["cpue"]["min_positive"],
        manifest["packages"]["numpy"],
    ) == (2015, 30, np.__version__)
    assert manifest["commit"] or not (ROOT / ".git").exists()
    assert {
        "report.html",
        "cpue/trends.csv",
        "exports/simulated_bsh_se.csv",
        "figures/cpue/trends.pdf",
    } <= set(manifest["outputs"])
    assert "config/life_history.csv" in manifest["inputs"]
    for folder, files in [(bundled, manifest["inputs"]), (bundled / "results", manifest["outputs"])]:
        assert {name: hashlib.sha256((folder / name).read_bytes()).hexdigest() for name in files} == files


def test_every_figure_is_in_the_report_and_every_paper_maps_to_a_file(bundled, read):
    drawn = {
        name
        for chapter in ("assessment", "cpue", "growth", "demography")
        for name in read(f"figures/{chapter}")["name"]
    }
    placed = {
        item for parts in CHAPTERS.values() for part in parts for item in part.items if isinstance(item, str)
    }
    assert drawn == placed - {"hurdle"} | {"overview", "species", "abundance"}
    for file in (ROOT / "resources/published").glob("*.yaml"):
        assert all(
            (bundled / "results" / output).is_file()
            for _, output, _ in read_paper(file)["outputs"].values()
            if output
        )


def test_the_report_in_a_browser(bundled):
    page = inspect_page(bundled / "results/report.html")
    assert page["images"] > 50
    assert page["text"].count("From simulated data.") >= page["images"]
    assert page["headings"][:2] == ["Verdict", "Each species"]
    assert page["text"].index("Silky shark") < page["text"].index("Blue shark")
    assert not re.search(r"cpue\.\w+_|peak_plus_one|isermann_knight|maximum_age", page["text"])
    assert "The simulation's truth: " in page["text"]
    assert "maturity at 18 with a maximum age of 23" in page["text"]
    assert inspect_page(bundled / "results/brief.html")["images"] == 2


def test_a_second_run_does_nothing(bundled):
    assert "Nothing to be done" in snakemake(bundled)


def test_snakemakes_own_report_has_the_captions_and_needs_no_network(bundled):
    snakemake(bundled, "--report", "snakemake.html")
    assert "Hanging rootograms" in (bundled / "snakemake.html").read_text(encoding="utf-8")
    assert "Catch rates" in inspect_page(bundled / "snakemake.html", ours=False)["text"]
