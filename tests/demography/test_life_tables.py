"""Life tables against eigen-analysis, and demography from a life-history table alone."""

import numpy as np
import pytest
from support import LIFE_HISTORY, one, run_scripts, sharks, write_study

from sharkpop import LifeTable
from sharkpop.demography.draws import _draw_growth
from sharkpop.demography.fishing import growth_rates

HEADER = "species,age_at_maturity,max_age,litter_size,cycle_years"


def random_table(seed):
    rng = np.random.default_rng(seed)
    ages = np.arange(rng.integers(4, 70))
    maturity = rng.integers(1, len(ages) - 2)
    return LifeTable(
        rng.uniform(0.02, 0.5, len(ages)) * rng.random(), rng.uniform(0.5, 20, len(ages)) * (ages > maturity)
    ), maturity


@pytest.mark.parametrize("seed", range(40))
def test_euler_lotka_agrees_with_the_matrix(seed):
    table, maturity = random_table(seed)
    matrix = table.matrix()
    (values, right), (left_values, left) = np.linalg.eig(matrix), np.linalg.eig(matrix.T)
    growth, w, v = (
        values.real.max(),
        np.abs(right[:, values.real.argmax()]),
        np.abs(left[:, left_values.real.argmax()]),
    )
    elasticity = matrix * np.outer(v, w) / (growth * v @ w)
    row, by_age = table.summary(maturity), table.by_age()
    assert row["lambda"] == pytest.approx(growth, abs=1e-9)
    stages = [row[name] for name in ("e_yoy", "e_juvenile", "e_adult")]
    assert stages == pytest.approx(
        [part.sum() for part in np.split(elasticity.sum(axis=0), [1, maturity + 1])], abs=1e-7
    )
    assert (sum(stages), by_age[["e_fertility", "e_survival"]].to_numpy().sum()) == pytest.approx((1, 1))
    assert by_age["e_fertility"].to_numpy() == pytest.approx(elasticity[0], abs=1e-7)
    assert by_age["stable_share"].to_numpy() == pytest.approx(w / w.sum(), abs=1e-7)
    assert by_age["reproductive_value"].to_numpy() == pytest.approx(v / v[0], rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("seed", range(40))
def test_lambda_is_one_at_every_critical_f(seed):
    table, _ = random_table(seed)
    oldest = int(table.ages[-1])
    assert table.critical_f(0, oldest)[0] == pytest.approx(
        table.r[0] if table.r[0] > 0 else np.nan, nan_ok=True
    )
    for first, last in np.sort(np.random.default_rng(seed).integers(oldest, size=(15, 2))):
        f = table.critical_f(first, last)[0]
        if np.isnan(f):
            assert table.r[0] < 0
        elif np.isinf(f):
            assert growth_rates(table, 50, first, last)[0] >= 1
        else:
            fished = LifeTable(
                table.mortality[:, 0] + f * ((table.ages >= first) & (table.ages <= last)), table.fecundity
            )
            assert np.linalg.eigvals(fished.matrix()).real.max() == pytest.approx(1, abs=1e-8)


def test_a_stationary_population_has_a_generation_time():
    assert LifeTable(np.zeros(4), [0, 0, 0.5, 0.5]).summary(1)["generation_time"] == 2.5


def test_growth_draws_keep_their_errors_and_correlation(rng):
    traits = {
        "linf": 300,
        "k": 0.1,
        "t0": -2,
        "linf_se": 6,
        "k_se": 0.004,
        "t0_se": 0.1,
        "linf_k_correlation": -0.9,
    }
    draws = np.array(list(_draw_growth(traits, rng.standard_normal((3, 50000))).values()))
    assert draws.std(axis=1) == pytest.approx([6, 0.004, 0.1], rel=0.03)
    assert np.corrcoef(draws)[0, 1] == pytest.approx(-0.9, abs=0.01)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    rows = f"""{HEADER},z,age_at_recruitment,age_at_maturity_se,litter_size_se
BSH,6,12,30,1,0.984,4,,
late,12,12,10,1,,,,
later,14,12,10,1,,,,
SPL,15,31.5,14,1,,,,
BTH,12,19,3,2,0.1,,,
once,9,10,40,1,,,,
vague,9,11,40,1,,,1.5,1
"""
    scenarios = {"pups": {"first_year_survival": 0.3}, "older": {"age_at_recruitment": 7, "species": ["BSH"]}}
    settings = {"demography": {"draws": 2000, "resamples": 500, "scenarios": scenarios, "slots": [[2, 4]]}}
    return run_scripts(
        write_study(tmp_path_factory.mktemp("table"), settings, life_history=rows), figures=True
    )


def test_barretos_blue_shark_from_the_table_alone(read):
    row = one(read("demography/summary"), species="BSH", scenario="fished")
    columns = ["lambda", "r", "r0", "generation_time", "mean_parent_age", "e_yoy", "e_juvenile", "e_adult"]
    assert row[columns].tolist() == pytest.approx(
        [0.84, -0.18, 0.26, 7.66, 7.58, 0.13, 0.77, 0.10], abs=0.005
    )


def test_scenarios_and_break_even_survival(read):
    unfished, pups = (
        one(read("demography/summary"), species="BSH", scenario="unfished"),
        one(read("demography/scenarios"), species="BSH", scenario="pups"),
    )
    assert pups["r0"] == pytest.approx(0.3 / unfished["break_even_survival"])
    assert 0.84 < one(read("demography/scenarios"), scenario="older")["lambda"] < unfished["lambda"]
    assert one(read("demography/critical_f"), species="BSH", pattern="slot")["f_critical"] == pytest.approx(
        np.log(unfished["r0"]) / 3
    )


@pytest.mark.parametrize("species", ["late", "later"])
def test_maturity_at_or_above_the_maximum_age(read, species):
    rows = read("demography/summary").query("species == @species")
    assert rows["lambda"].isna().all()
    assert rows["note"].str.contains("after the maximum age").all()


def test_a_fractional_maximum_age(read):
    assert read("demography/life_tables").query("species == 'SPL'")["age"].max() == 31
    assert one(read("mortality/natural"), species="SPL", estimator="tmax1")["m"] == pytest.approx(
        5.109 / 31.5
    )


def test_a_population_that_declines_unfished_has_no_critical_f(read):
    assert read("demography/critical_f").query("species == 'BTH'")["f_critical"].isna().all()
    assert "cannot be right" in one(read("verdict"), species="BTH")["sentence"]
    assert (
        "assumed to act from age 1"
        in one(read("demography/summary"), species="BTH", scenario="fished")["note"]
    )


def test_a_single_breeding_age(read):
    m = one(read("mortality/natural"), species="once", estimator="adopted")["m"]
    row = one(read("demography/summary"), species="once", scenario="unfished")
    assert row[["lambda", "generation_time", "e_adult"]].tolist() == pytest.approx(
        [20**0.1 * np.exp(-m), 10, 0]
    )


def test_impossible_draws_are_counted_and_the_main_source_is_found(read):
    row = one(read("demography/uncertainty"), species="vague", scenario="unfished")
    assert row["n_impossible"] / 2000 == pytest.approx(
        0.159, abs=0.03
    )  # maturity over one standard error late
    assert (
        one(read("demography/impossible_draws"), species="vague")["reason"]
        == "first birth after the maximum age"
    )
    shares = read("demography/contributions").query("species == 'vague'").set_index("source")["share"]
    assert (shares["longevity"], shares.sum()) == pytest.approx((0, 1))
    assert shares["maturity"] > 50 * shares["litter_size"] > 0
    assert "too narrow" in one(read("demography/uncertainty"), species="BSH", scenario="unfished")["note"]


def test_a_life_table_is_not_carried_over_three_generations(read):
    row = one(read("evidence"), species="BSH")
    assert (row["r"], np.isnan(row["percent_change"])) == (
        pytest.approx(np.log(one(read("verdict"), species="BSH")["lambda"])),
        True,
    )


def test_age_specific_mortality_ogive_and_litter_give_montealegres_table(tmp_path):
    rows = f"{HEADER},first_birth_age,linf,k,t0,weight_a,weight_b,"
    rows += "litter_a,litter_b,pregnancy_l50,pregnancy_slope\n"
    rows += (
        "BSH,7,12,30,1,4,242.4,0.183,-1.747,1e-6,3.3504,2.002e-5,2.643,192.444,0.081\nSMA,7,12,30,1"
        + "," * 10
        + "\n"
    )
    summary = run_scripts(
        write_study(tmp_path, {"mortality": {"adopt": ["PetersonWroblewski"]}}, life_history=rows)
    )("demography/summary")
    assert one(summary, species="BSH", scenario="unfished")[["r", "r_approximate"]].tolist() == pytest.approx(
        [0.229, 0.216], abs=0.001
    )
    assert "needs linf" in one(summary, species="SMA", scenario="unfished")["note"]


def test_maturity_comes_from_the_fitted_curve_and_z_from_the_catch_curve(tmp_path, rng):
    life_history = LIFE_HISTORY.replace("age_at", "length_at").replace(",6,12,", ",190,25,")
    tables = {
        "vertebrae": sharks(rng, 400),
        "lengths": sharks(rng, 30000).drop(columns="age"),
        "life_history": life_history,
    }
    read = run_scripts(write_study(tmp_path, **tables))
    assert one(read("demography/traits"))["age_at_maturity"] == pytest.approx(
        -1.5 - np.log(1 - 190 / 280) / 0.15, abs=0.2
    )
    row = one(read("demography/uncertainty"), scenario="fished")
    assert row["z_lower"] < row["z"] < row["z_upper"]
    assert row["z"] == one(read("mortality/catch_curves"), sex="F", method="chapman_robson")["z"]
    shares = read("demography/contributions").query("scenario == 'fished'").set_index("source")["share"]
    assert shares["vertebrae"] > shares["lengths"] > 0
