"""Ages, curves and ogives on samples with the faults that real ones have."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit
from support import LIFE_HISTORY, one, run_scripts, screen, sharks, write_settings, write_study

from sharkpop import load_study
from sharkpop.ageing.deposition import ages_under
from sharkpop.equations.growth_curves import von_bertalanffy
from sharkpop.errors import NotEstimable
from sharkpop.growth.fit import fit_growth, linf_warning
from sharkpop.growth.informed import fit_with_priors
from sharkpop.growth.ogives import fit_ogive
from sharkpop.growth.shepherd import length_frequency_growth
from sharkpop.study.settings import Growth, LengthFrequency

NO_MATURITY = "species,max_age,litter_size,cycle_years\nBSH,30,30,1\n"


def warned(read, table):
    return " ".join(read("warnings").query("table == @table")["message"])


def test_a_logistic_curve_is_pointed_to_and_can_be_adopted(tmp_path, rng):
    age = rng.integers(0, 25, 500)
    vertebrae = sharks(rng, 500).assign(
        age=age, length=270 * expit(0.2 * (age - 6)) * rng.lognormal(0, 0.04, 500)
    )
    life = "species,length_at_maturity,max_age,litter_size,cycle_years\nBSH,200,30,10,1\n"
    growth = {"bootstrap": 100, "models": ["logistic"]}
    read = run_scripts(write_study(tmp_path, {"growth": growth}, vertebrae=vertebrae, life_history=life))
    assert "set growth.adopt to logistic" in warned(read, "growth/adopted")
    read = run_scripts(
        write_study(
            tmp_path, {"growth": growth | {"adopt": "logistic"}}, vertebrae=vertebrae, life_history=life
        )
    )
    traits = one(read("demography/traits"))
    assert [traits["linf"], traits["age_at_maturity"]] == pytest.approx(
        [270, 6 + 5 * np.log(200 / 70)], rel=0.02
    )
    assert (warned(read, "growth/adopted"), one(read("mortality/natural"), estimator="K1")["status"]) == (
        "",
        "too_few_data",
    )


def test_priors_settle_a_curve_of_young_animals(tmp_path, rng):
    young = sharks(rng, 150, curve=(280, 0.06, -4)).query("1 <= age <= 5")
    priors = {"linf": {"BSH": [280, 10]}, "length_at_birth": {"BSH": [60, 2]}}
    settings = {"growth": {"bootstrap": 100, "priors": priors}, "bayes": {"draws": 3000, "kept": 500}}
    read = run_scripts(write_study(tmp_path, settings, vertebrae=young))
    curve = one(read("growth/adopted"), sex="all")
    bayes = one(read("growth/posteriors"), sex="all", model="von_bertalanffy", parameter="linf")
    assert [curve["linf"], curve["linf_se"], curve["k"]] == pytest.approx([280, 10, 0.06], rel=0.08)
    assert [bayes["estimate"], bayes["se"]] == pytest.approx([curve["linf"], curve["linf_se"]], rel=0.15)


def test_vague_priors_change_nothing(rng):
    sample = sharks(rng)[["age", "length"]].to_numpy(float).T
    plain, vague = (
        fit_growth(*sample),
        fit_with_priors(*sample, "von_bertalanffy", False, {"linf": (300, 1e5)}),
    )
    assert vague.estimates == pytest.approx(plain.estimates, rel=1e-4)
    assert vague.covariance == pytest.approx(plain.covariance, rel=0.01)


def test_a_closely_known_linf_is_identified_beyond_the_sample():
    assert linf_warning({"linf": 293, "k": 0.15}, {"linf": 9, "k": 0.008}, 225)["status"] == "ok"
    assert linf_warning({"linf": 399, "k": 0.05}, {"linf": 35, "k": 0.008}, 270)["status"] != "ok"


@pytest.mark.parametrize("written", [lambda age: age.astype(str).replace("10", "10+"), None])
def test_a_plus_group_is_in_no_curve_and_ends_no_catch_curve(tmp_path, rng, written):
    vertebrae = sharks(rng, 1500, z=0.2)
    vertebrae["age"] = (
        written(vertebrae["age"].clip(upper=10)) if written else vertebrae["age"].clip(upper=10)
    )
    settings = {} if written else {"ageing": {"plus_group": 10}}
    read = run_scripts(
        write_study(
            tmp_path,
            settings,
            vertebrae=vertebrae,
            lengths=sharks(rng, 8000, z=0.2),
            life_history=LIFE_HISTORY,
        )
    )
    assert one(read("growth/adopted"), sex="all")["linf"] == pytest.approx(280, rel=0.04)
    assert list(read("mortality/catch_curves").query("sex == 'all'")["z"]) == pytest.approx(
        [0.2] * 3, abs=0.03
    )
    limits = one(read("demography/uncertainty"), scenario="fished")
    assert limits["z_lower"] < 0.2 < limits["z_upper"]
    assert "plus group" in warned(read, "ageing/ages")


def test_a_plus_on_every_age_is_no_plus_group(tmp_path, rng):
    vertebrae = sharks(rng).assign(age=lambda table: table["age"].astype(str) + "+")
    assert not run_scripts(write_study(tmp_path, vertebrae=vertebrae))("ageing/ages")["plus_group"].any()


@pytest.mark.parametrize("hypothesis", ["biannual", "biannual_until_5"])
def test_two_bands_a_year_give_the_true_age(rng, hypothesis):
    age = rng.uniform(0, 9, 300)
    date = pd.Timestamp("2001-01-01") + pd.to_timedelta(age % 1 * 365 // 1, "D")
    bands = (
        np.floor(2 * age)
        if hypothesis == "biannual"
        else np.where(age < 5, np.floor(2 * age), np.floor(age) + 5)
    )
    found = ages_under(
        pd.DataFrame({"bands": bands, "month": date.month, "day": date.day}), hypothesis, "01-01"
    )
    assert np.quantile(np.abs(found - age), 0.99) < 0.01


def test_class_means_have_no_limits_and_sit_at_their_mean_age(tmp_path, rng):
    age = rng.uniform(0, 15, 600)
    vertebrae = sharks(rng, 600).assign(
        age=age, length=von_bertalanffy(age, 280, 0.15, -1.5) + rng.normal(0, 2, 600)
    )
    rows = run_scripts(write_study(tmp_path, vertebrae=vertebrae))("growth/least_squares").query(
        "data == 'observed_means'"
    )
    assert rows[["se", "lower", "upper"]].isna().all(axis=None)
    assert one(rows, sex="all", parameter="t0")["estimate"] == pytest.approx(-1.5, abs=0.1)


def test_shepherds_method_needs_months_that_carry_growth(rng):
    def status(signal):
        month = rng.integers(1, 13, 1500)
        age = rng.geometric(0.4, 1500) - 1 + ((month - 0.5) / 12 if signal else rng.random(1500))
        length = von_bertalanffy(age, 120, 0.4, -0.5) * rng.lognormal(0, 0.04, 1500)
        lengths = pd.DataFrame({"species": "A", "length": length, "month": month, "count": 1})
        return one(length_frequency_growth(lengths, LengthFrequency(), Growth(), 1)["shepherd"])["status"]

    assert sum(status(False) != "failed" for _ in range(20)) <= 2
    assert "failed" not in {status(True) for _ in range(3)}


@pytest.mark.parametrize(
    "chance",
    [
        lambda size: 0.8 + 0 * size,
        lambda size: expit((size - 60) / 40),
        lambda size: expit((size - 330) / 40),
    ],
)
def test_an_ogive_needs_its_midpoint_in_the_sample(rng, chance):
    size = rng.uniform(100, 250, 400)
    with pytest.raises(NotEstimable):
        fit_ogive(size, (rng.random(400) < chance(size)) * 1.0)


def test_a_knife_edge_has_limits_of_some_width():
    age = np.repeat(np.arange(1.0, 9), 6)
    tied = fit_ogive(age, ((age > 4) | ((age == 4) & (np.arange(48) % 2 == 0))) * 1.0)
    assert 3 < tied["lower"] < 3.9 < 4.1 < tied["upper"] < 5
    assert "only at 4" in tied["note"]
    apart = fit_ogive(age, (age > 4) * 1.0)
    assert (apart["lower"], apart["upper"]) == pytest.approx((4, 5))


def staged(rng, n):
    animals = sharks(rng, n, z=0.12).assign(sex="F", id=range(n))
    return animals.assign(mature=(rng.uniform(0.01, 0.99, n) < expit(1.5 * (animals["age"] - 7))) * 1)


def test_misstaged_animals_are_named_and_can_be_dropped_and_the_ogive_is_carried_on(tmp_path, rng):
    vertebrae = staged(rng, 300)
    odd = vertebrae.query("age > 16").index[:3]
    vertebrae.loc[odd, "mature"] = 0
    read = run_scripts(write_study(tmp_path, vertebrae=vertebrae, life_history=NO_MATURITY))
    assert f"lines {', '.join(str(i + 2) for i in odd)}, and without" in warned(read, "growth/ogives")
    study = load_study(tmp_path)
    study.inputs.vertebrae[0].drop = {"id": list(map(str, odd))}
    write_settings(tmp_path, study.model_dump(mode="json", warnings=False))
    read = run_scripts(tmp_path)
    traits, ogive = one(read("demography/traits")), one(read("growth/ogives"), sex="F", by="age")
    assert (warned(read, "growth/ogives"), len(read("screening/rejected_vertebrae"))) == ("", 3)
    assert list(traits[["age_at_maturity", "age_at_maturity_se", "maternity_slope"]]) == pytest.approx(
        list(ogive[["midpoint", "se", "slope"]])
    )
    assert traits["maternity_a50"] == pytest.approx(8, abs=0.4)


def test_all_staged_animals_make_the_ogive_once(tmp_path, rng):
    measured = staged(rng, 400)
    read = run_scripts(write_study(tmp_path, vertebrae=staged(rng, 14), lengths=measured))
    assert one(read("growth/ogives"), sex="F", by="length")["n"] == 414
    one_file = {"inputs": {"vertebrae": "lengths.csv", "lengths": "lengths.csv"}}
    assert (
        one(
            run_scripts(write_study(tmp_path, one_file, lengths=measured))("growth/ogives"),
            sex="F",
            by="length",
        )["n"]
        == 400
    )


def test_numbered_stages_are_not_read_as_mature(tmp_path):
    tables = screen(tmp_path, "lengths", "species,length,mature\nA,80,1\nA,150,2\nA,200,3\n")
    assert (
        tables["lengths"]["mature"].count(),
        "scale of stages" in tables["warnings_lengths"]["message"][0],
    ) == (0, True)


@pytest.mark.parametrize(("measure", "line"), [("total_length", [2, 1.2]), ("interdorsal_length", [-1, 0.3])])
def test_a_reversed_conversion_is_warned_of(tmp_path, measure, line):
    tables = screen(
        tmp_path, "lengths", f"species,{measure}\nA,120\n", {"length_conversions": {"A": {measure: line}}}
    )
    assert "not reversed" in tables["warnings_lengths"]["message"][0]


def test_a_biased_reader_and_unaged_animals(tmp_path, rng):
    vertebrae = sharks(rng, 200).rename(columns={"age": "read1"})
    vertebrae["read2"] = vertebrae["read1"] + (rng.random(200) < 0.6)
    vertebrae.loc[:49, ["read1", "read2"]] = np.nan
    read = run_scripts(write_study(tmp_path, vertebrae=vertebrae))
    assert read("ageing/precision_by_age").query("readings == 'all'")["n"].sum() == 150
    assert len(read("ageing/read_again")) == (vertebrae["read2"] > vertebrae["read1"]).sum()
    assert ("biased" in warned(read, "ageing/symmetry"), "no agreed age" in warned(read, "ageing/ages")) == (
        True,
        True,
    )


def test_a_small_species_of_males_alone(tmp_path, rng):
    vertebrae = sharks(rng, 900, z=0.1, curve=(52, 0.15, -2)).assign(sex="M")
    life = "species,length_at_maturity,max_age,litter_size,cycle_years\nBSH,40.3,41,10,1\n"
    read = run_scripts(write_study(tmp_path, vertebrae=vertebrae, life_history=life))
    assert list(read("growth/maturity")["age"]) == pytest.approx([7.94] * 2, abs=0.7)
    assert "no female is in the growth curve" in warned(read, "demography/traits")
