"""The first screen and the brief, and each paper as a study."""

import io
import re
from string import Formatter

import numpy as np
import openpyxl
import pandas as pd
import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po
from python_calamine import CalamineWorkbook
from support import LIFE_HISTORY, ROOT, longline_sets, one, run_scripts, sharks, write_study

from sharkpop.age_structure.life_stages import map_life_stages
from sharkpop.assessment.risk import risk_ranks
from sharkpop.cli import main
from sharkpop.cpue.model import Model
from sharkpop.language import CATALOGUES, Language
from sharkpop.mortality.total import fit_limb
from sharkpop.report.wording import in_words
from sharkpop.report.xlsx import as_xlsx
from sharkpop.study.settings import Maturity


def test_the_most_at_risk_come_first_and_those_with_nothing_to_say_have_no_rank():
    rows = [
        {"overall_trend": "increasing", "r_max": 0.01},
        {"overall_trend": "no clear trend", "r_max": 0.2},
        {"r_max": 0.05},
        {"overall_trend": "declining", "overall_percent_change": -40},
        {"overall_trend": "declining", "overall_percent_change": -90},
        {"overall_trend": "declining", "overall_percent_change": -30, "fishing": "too_high"},
        {"absence": "no longer caught"},
        {},
    ]
    assert risk_ranks(pd.DataFrame(rows)).fillna(0).tolist() == [7, 6, 5, 4, 3, 2, 1, 0]


@pytest.mark.parametrize("code", ["pt", "es"])
def test_every_sentence_is_translated_with_its_values(code):
    methods = [("**.py", "python"), ("**.html.j2", "jinja2.ext:babel_extract")]
    used = {message for _, _, message, *_ in extract_from_dir(ROOT / "src/sharkpop", methods) if message}
    with (CATALOGUES / f"{code}.po").open("rb") as file:
        catalogue = {message.id: message.string for message in read_po(file) if message.id}
    assert used - catalogue.keys() == set()
    assert catalogue.keys() - used <= {"{lower} to {upper}"}
    for message, translation in catalogue.items():
        fields = [
            {name for _, name, _, _ in Formatter().parse(text)} - {None} for text in (message, translation)
        ]
        assert fields[0] == fields[1], message


def test_numbers_and_names_in_each_language():
    said = [
        (Language(c).number(-12345.678, "#,##0.0"), Language(c).common_name("BSH"))
        for c in ("en", "pt", "es")
    ]
    assert said == [("−12,345.7", "Blue shark"), ("−12.345,7", "Tubarão-azul"), ("−12.345,7", "Tiburón azul")]
    assert [Language().change(percent) for percent in (-99.99, -99.6, -45.2, 1500)] == [
        "<−99.9%",
        "−99.6%",
        "−45%",
        "+1,500%",
    ]


def test_settings_are_put_in_words_and_files_keep_their_names():
    said = in_words("give age_at_recruitment or `catch_curve.first_age` for r_max; see data/my_sets.csv")
    assert said == "give age at recruitment or “catch curve first age” for r_max; see data/my_sets.csv"


def test_the_workbook_reads_back_in_two_readers():
    frame = pd.DataFrame(
        {"a": ["=1+1", " ção<\x01", None], "b": [1, np.nan, 1 / 3], "c": pd.array([True, None, False])}
    )
    content = as_xlsx({"x & y": frame})
    rows = [("a", "b", "c"), ("=1+1", 1, True), (" ção<", None, None), (None, 1 / 3, False)]
    assert list(openpyxl.load_workbook(io.BytesIO(content))["x & y"].values) == rows
    read = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name("x & y").to_python()
    assert read == [["" if cell is None else cell for cell in row] for row in rows]


@pytest.mark.parametrize("theta", [1e-4, 2])
def test_the_drawn_trend_falls_by_the_change_that_is_quoted(rng, theta):
    sets = longline_sets(rng, 2000, slope=-0.2, theta=theta, mu=2, presence=1).rename(
        columns={"catch_BSH": "count"}
    )
    model = Model.fitted(sets, ["flag"])
    rates = [row["relative_rate"] for row in model.relative_rates().values()]
    assert 100 * (rates[-1] / rates[0] - 1) == pytest.approx(model.change()["percent_change"])
    assert np.log(rates).mean() == pytest.approx(0, abs=1e-9)


def test_the_thesiss_rule_for_small_age_classes():
    counts = np.array([5.0, 100, 60, 30, 3, 9, 6, 1])
    kept, dropped = (fit_limb(counts, "peak", 5, drop_small=drop)[0] for drop in (False, True))
    assert (kept["n"], dropped["n"]) == (208, 205)
    total = 60 + 2 * 30 + 4 * 9 + 5 * 6
    assert dropped["survival"] == pytest.approx(total / (205 + total - 1))
    assert "ages 4 have too few animals" in dropped["note"]


def test_the_thesiss_fixed_life_stages():
    positions = pd.DataFrame(
        {"species": "SMA", "sex": "M", "age": [0, 5, 6, 12, 13], "lat": range(5), "lon": 0, "n": 1}
    )
    none = pd.DataFrame(columns=["species", "sex", "age", "age_at_maturity"])
    stages = map_life_stages(positions, none, none, Maturity(stage_ages={"SMA": {"M": (6, 13)}}))
    assert list(stages.sort_values("lat")["stage"]) == [
        "young_of_the_year",
        "juvenile",
        "subadult",
        "subadult",
        "adult",
    ]


def test_the_thesiss_rule_for_reading_again(tmp_path, rng):
    animals = sharks(rng, 200).eval("read1 = age").eval("read2 = age").eval("read3 = age")
    slips = animals.index[animals["age"] == 1][::2]
    animals.loc[slips, "read2"] = 2
    read = run_scripts(
        write_study(tmp_path, {"ageing": {"read_again_above_ape": 10}}, vertebrae=animals.drop(columns="age"))
    )
    assert list(read("ageing/read_again")["line"]) == list(animals.index[animals["age"] == 1] + 2)


def test_an_estimator_is_left_out_for_one_species(tmp_path):
    settings = {"mortality": {"adopt": ["tmax1", "JensenT"], "leave_out": {"Blue shark": "JensenT"}}}
    read = run_scripts(write_study(tmp_path, settings, life_history=LIFE_HISTORY))
    assert one(read("mortality/natural"), estimator="adopted")["m"] == pytest.approx(5.109 / 12)


@pytest.mark.parametrize(
    ("paper", "agree", "differ"),
    [
        (
            "montealegre2010",
            r"species=BSH; scenario=[A-V] (r0|mean_parent_age|r_approximate)",
            r"as printed; scenario=K",
        ),
        ("barreto2015", r"species=(BSH|FAL); ", r"row of Dono.* lambda"),
        ("lessa1998", r"species=(observed|back-calculated)", r"all back-calculated.*linf"),
        ("barros2022", None, r"porosus; scenario=unfished; quantity=lambda mean"),
        ("dono2013", None, r"age_at_maturity"),
    ],
)
def test_each_paper_runs_through_the_ordinary_rules_to_its_printed_values(tmp_path, paper, agree, differ):
    assert main(["init", str(tmp_path), "--paper", paper]) == 0
    compared = run_scripts(tmp_path)("compared")
    assert compared["ours"].isna().sum() == (
        paper == "barros2022"
    )  # no F is critical for a stock that declines
    labels = compared["row"] + " " + compared["column"]
    for pattern, expected in [(agree, True), (differ, False)]:
        if pattern:
            assert set(compared.loc[[bool(re.search(pattern, label)) for label in labels], "agrees"]) == {
                expected
            }
