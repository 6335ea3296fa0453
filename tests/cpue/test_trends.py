"""Trends and indices on hard inputs, and the analyses around them."""

import numpy as np
import pandas as pd
import pytest
from support import longline_sets, one

from sharkpop.cpue.diagnostics import check_distribution
from sharkpop.cpue.exploration import explore_logbooks
from sharkpop.cpue.hurdle import hurdle_models
from sharkpop.cpue.model import Model
from sharkpop.cpue.sensitivity import sensitivity, shift_cutoffs
from sharkpop.cpue.trends import catch_rate_trends
from sharkpop.rows import Results
from sharkpop.simulate.counts import positive_counts
from sharkpop.simulate.fishery import Fishery
from sharkpop.study.settings import Cpue

HALVES = {"a": (2000, 2004), "b": (2005, None)}


def fit(sets, phases=None, **settings):
    return catch_rate_trends(sets, phases or {}, Cpue(**{"selection": "none"} | settings), 1)


def recovers(tables, slope=-0.08):
    row = one(tables["trends"])
    assert abs(row["year_effect"] - slope) < 3 * row["year_effect_se"] < 0.1
    return row


def test_the_trend_index_and_rate_are_the_simulated_ones(rng):
    tables = fit(longline_sets(rng, 20000))
    row = recovers(tables)
    assert row["status"] == "ok"
    assert row["percent_change"] == pytest.approx(100 * np.expm1(9 * row["year_effect"]))
    annual, mu = tables["annual"], 4 * np.exp(-0.08 * np.arange(10))
    assert annual["rate"].to_numpy() == pytest.approx(mu, rel=0.1)
    assert annual["rate_given_catch"].to_numpy() == pytest.approx(1 + mu, rel=0.1)  # θ = 1 is geometric
    assert ((annual["rate_lower"] < mu) & (mu < annual["rate_upper"])).sum() >= 8


def test_a_fleet_whose_counts_are_all_one(rng):
    sets = longline_sets(rng)
    japan = sets["flag"] == "JPN"
    sets.loc[japan, "catch_BSH"] = 1
    tables = fit(sets)
    row = recovers(tables)
    assert (row["status"], row["boundary"]) == ("boundary", "separation")
    assert "flag JPN" in row["note"]
    assert np.isnan(one(tables["coefficients"], term="flag JPN")["estimate"])
    assert row["loglik"] == pytest.approx(one(fit(sets[~japan])["trends"])["loglik"])


def test_a_year_whose_counts_are_all_one_and_a_year_with_no_catch(rng):
    sets = longline_sets(rng)
    sets.loc[sets["year"] == 2003, "catch_BSH"] = 1
    sets.loc[sets["year"] == 2006, "catch_BSH"] = 0
    annual = fit(sets)["annual"].set_index("year")
    assert list(annual["status"][[2003, 2006]]) == ["boundary", "too_few_data"]
    assert list(annual.index[annual["rate"].isna()]) == [2003, 2006]


def test_all_counts_one_give_no_number(rng):
    row = one(fit(longline_sets(rng).assign(catch_BSH=1.0))["trends"])
    assert (row["status"], row["note"][:16], "year_effect" in row) == ("failed", "every count is 1", False)


def test_underdispersed_counts_keep_their_rate(rng):
    tables = fit(longline_sets(rng).assign(hooks=1000.0, catch_BSH=rng.integers(4, 7, 1500)))
    assert recovers(tables, 0)[["status", "boundary"]].tolist() == ["boundary", "theta_infinite"]
    assert tables["annual"]["rate"].to_numpy() == pytest.approx(5, rel=0.08)


def test_a_fleet_confounded_with_years_leaves_those_years_without_an_index(rng):
    sets = longline_sets(rng)
    tables = fit(sets.assign(flag=np.where(sets["year"] < 2007, "BRA", "ESP")))
    recovers(tables)
    assert list(tables["annual"]["status"]) == ["ok"] * 7 + ["failed"] * 3
    row = one(fit(sets.assign(flag=sets["year"].astype(str)), min_flag_years=1)["trends"])
    assert row["status"] == "failed"
    assert "confounded" in row["note"]


def test_a_single_fleet(rng):
    assert "flag: absent or constant" in recovers(fit(longline_sets(rng).assign(flag="BRA")))["note"]


def test_very_unequal_hooks_and_counts_in_the_thousands(rng):
    sets = longline_sets(rng).assign(hooks=np.round(10 ** rng.uniform(1.5, 6.5, 1500)))
    sets["catch_BSH"] = positive_counts(
        (0.004 * sets["hooks"] * np.exp(-0.08 * (sets["year"] - 2000))).to_numpy(), 2, rng
    )
    assert sets["catch_BSH"].max() > 10000
    assert recovers(fit(sets))["theta"] == pytest.approx(2, rel=0.15)


def test_positions_on_both_sides_of_180(rng):
    sets = longline_sets(rng)
    across = sets.assign(lon=(sets["lon"] + 200 + 180) % 360 - 180)
    assert across["lon"].min() < -170 < 170 < across["lon"].max()
    assert fit(across)["annual"]["rate"].to_numpy() == pytest.approx(fit(sets)["annual"]["rate"].to_numpy())


def test_at_theta_zero_there_is_no_rate_and_a_bound_would_set_it(rng):
    sets = longline_sets(rng, 3000, theta=1e-6, mu=8e-6)
    sets.loc[:40, "catch_BSH"] *= 20
    tables = fit(sets, HALVES)
    assert set(tables["trends"]["boundary"]) == {"theta_zero"}
    assert "rate" not in tables["annual"]
    assert tables["annual"]["rate_given_catch"].notna().all()
    assert list(tables["changes"]["status"]) == ["boundary", "ok"]
    bounds = tables["theta_bounds"].query("phase == 'a'")
    assert bounds["rate"].iloc[2] / bounds["rate"].iloc[3] == pytest.approx(np.exp(2), rel=0.01)
    assert bounds["rate_given_catch"].iloc[2] == pytest.approx(bounds["rate_given_catch"].iloc[3], rel=0.01)


def test_change_between_phases(rng):
    change = one(fit(longline_sets(rng, 8000), HALVES, covariates=[])["changes"], measure="rate")
    assert change["percent_change_lower"] < 100 * np.expm1(-0.08 * 5) < change["percent_change_upper"] < 0


def test_selection_keeps_what_matters_and_takes_back_the_sets_it_no_longer_needs(rng):
    sets = longline_sets(rng, presence=1).assign(
        covariate_depth=rng.uniform(50, 300, 1500), covariate_gear=rng.choice([1.0, 2.0, 3.0], 1500)
    )
    mu = sets["hooks"] / 200 * np.exp(-0.004 * sets["covariate_depth"] + 0.8 * (sets["covariate_gear"] == 2))
    sets["catch_BSH"] = positive_counts(mu.to_numpy(), 2, rng)
    sets.loc[:99, "lat"] = np.nan
    tables = fit(sets, selection="backward", covariates=["lat", "depth", "gear"], categorical=["gear"])
    assert one(tables["trends"])[["terms", "n_positive"]].tolist() == ["year + depth + gear", 1500]
    assert one(tables["selection"], dropped=True)["term"] == "lat"
    assert one(tables["selection"], step=1, term="gear")["df"] == 2
    assert one(tables["coefficients"], term="depth")["estimate"] == pytest.approx(-0.004, abs=0.001)


def test_diagnostics_pass_a_true_model_and_catch_a_false_one(rng):
    sets = longline_sets(rng, 4000)
    tables = fit(sets)
    assert tables["residual_tests"]["p"].min() > 0.05
    bins = tables["rootogram"].query("year_as == 'linear' and expected > 20")
    assert (np.sqrt(bins["observed"]) - np.sqrt(bins["expected"])).abs().max() < 2
    heaped = sets.assign(catch_BSH=np.where(sets["catch_BSH"] > 2, 10, sets["catch_BSH"]))
    assert fit(heaped)["residual_tests"]["p"].max() < 1e-6


def test_influence_and_steps_show_a_fleet_that_hid_a_decline(rng):
    sets = longline_sets(rng, 6000, presence=1)
    sets["flag"] = np.where(rng.random(6000) < (sets["year"] - 1999) / 11, "ESP", "BRA")
    sets["catch_BSH"] = positive_counts(
        (sets["hooks"] / 100 * np.exp(-0.08 * (sets["year"] - 2000) + (sets["flag"] == "ESP"))).to_numpy(),
        3,
        rng,
    )
    tables = fit(sets, covariates=["flag"])
    index = tables["steps"].pivot(index="year", columns="model", values="index")
    assert index["nominal"][2009] > 0.9 * index["nominal"][2000]
    assert index["+ flag"][2009] < 0.6 * index["+ flag"][2000]
    influence = tables["influence"].set_index("year")["influence"]
    assert influence[2009] / influence[2000] == pytest.approx(np.exp(9 / 11), rel=0.1)


@pytest.mark.parametrize(
    ("last", "shift", "expected"),
    [
        (2011, -2, {"A": (1979, 1995), "B": (1996, 2005), "C": (2006, 2011)}),
        (2011, 2, {"A": (1979, 1999), "B": (2000, 2009), "C": (2010, 2011)}),
        (2010, 2, {"A": (1979, 1999), "B": (2000, 2010)}),
        (2009, 2, {"A": (1979, 1999), "B": (2000, 2009)}),
        (2011, -18, {"B": (1979, 1989), "C": (1990, 2011)}),
    ],
)
def test_a_phase_left_with_one_year_merges(last, shift, expected):
    assert shift_cutoffs({"A": (1979, 1997), "B": (1998, 2007), "C": (2008, last)}, shift) == expected


def test_sensitivity_refits_each_scenario_and_fleet(rng):
    sets = longline_sets(rng, 3000)
    tables = sensitivity(sets, HALVES, Cpue(selection="none"), fit(sets, HALVES)["trends"])
    rows = tables["sensitivity"]
    assert one(rows, scenario="no_phases")["loglik"] == pytest.approx(one(fit(sets)["trends"])["loglik"])
    assert one(rows, scenario="cutoffs_later", phase="a")["last_year"] == 2006
    assert "flag" not in one(rows, scenario="no_flag", phase="a")["terms"]
    assert tables["fleet_trends"]["n_positive"].sum() == (sets["catch_BSH"] > 0).sum()


def test_the_hurdle_finds_a_decline_that_positive_catches_hide(rng):
    sets = longline_sets(rng, 6000, slope=0, presence=1)
    hazard = 0.9 * np.exp(-0.2 * (sets["year"] - 2000))
    sets["catch_BSH"] *= rng.random(6000) < -np.expm1(-hazard * sets["hooks"] / 1000)
    trends = fit(sets)
    recovers(trends, 0)
    tables = hurdle_models(sets, {}, Cpue(), trends["trends"])
    row = one(tables["hurdle_trends"])
    assert (
        row["percent_change_lower"]
        < 100 * (np.expm1(-hazard.min()) / np.expm1(-0.9) - 1)
        < row["percent_change_upper"]
        < -65
    )
    assert one(tables["hurdle_annual"], year=2000)["hurdle_rate"] == pytest.approx(
        -np.expm1(-0.9) * 5, rel=0.2
    )


def test_exploration_counts_each_shark_once_and_leaves_blanks_out_of_rates():
    sets = pd.DataFrame(
        {
            "year": [2000, 2000, 2001],
            "month": 1,
            "lat": 0.5,
            "lon": 0.5,
            "flag": "BRA",
            "vessel": "a",
            "hooks": 1000.0,
        }
    )
    sets = sets.assign(catch_A=[2, 0, np.nan], catch_B=[1, 1, 1], catch_G=[3, 1, 1])
    tables = explore_logbooks(sets, {"p": (2000, 2000)}, {"G": ["A", "B"]})
    assert one(tables["totals"], kind="total")["catch"] == 5
    assert list(tables["years"]["phase"].isna()) == [False, True]
    row = one(explore_logbooks(sets, {}, {})["reporting"], species="A")
    assert row[["percent_zero", "percent_blank", "nominal_rate"]].tolist() == pytest.approx(
        [100 / 3, 100 / 3, 1]
    )


def hurdle(sets, **settings):
    return hurdle_models(sets, {}, Cpue(**settings), fit(sets)["trends"])


@pytest.mark.parametrize("hooks", [40, 1000, 30000])
def test_the_hurdle_does_not_depend_on_the_size_of_a_set(rng, hooks):
    sets = longline_sets(rng, 6000, slope=0, presence=1).assign(hooks=hooks)
    sets["catch_BSH"] *= rng.random(6000) < 0.5 * 0.2 ** ((sets["year"] - 2000) / 9)
    tables = hurdle(sets)
    assert one(tables["hurdle_trends"])["percent_change"] == pytest.approx(-80, abs=5)
    first = sets[sets["year"] == 2000]
    assert one(tables["hurdle_annual"], year=2000)["hurdle_rate"] == pytest.approx(
        1000 * first["catch_BSH"].mean() / hooks, rel=0.15
    )


def test_the_hurdles_limits_allow_for_vessels_that_come_and_go():
    called = []
    for seed in range(20):
        truth = Fishery(year_sd=0, trip_sd=0, bank=0, vessel_sd=0.6, vessels=4, new_vessels=1.5)
        row = one(hurdle(truth.logbook(np.random.default_rng(seed)))["hurdle_trends"])
        plain = abs(row["year_effect"]) > 1.96 * row["year_effect_se"]
        called.append([plain, not row["percent_change_lower"] < 0 < row["percent_change_upper"]])
    plain, clustered = np.sum(called, axis=0)
    assert clustered <= 4 < 10 <= plain


def test_the_hurdle_gives_a_year_of_ones_its_rate(rng):
    sets = longline_sets(rng, 3000).assign(hooks=1000.0)
    last = sets["year"] == 2009
    sets.loc[last, "catch_BSH"] = (rng.random(last.sum()) < 0.1) * 1.0
    row = one(hurdle(sets, covariates=[])["hurdle_annual"], year=2009)
    assert (row["hurdle_rate"], row["status"]) == (
        pytest.approx(sets.loc[last, "catch_BSH"].mean()),
        "boundary",
    )


@pytest.mark.parametrize("fault", [lambda count: count.clip(upper=1), lambda count: count.clip(lower=1)])
def test_the_commonest_fleet_is_not_typical_if_it_has_no_estimate(rng, fault):
    sets = longline_sets(rng, 3000)
    sets["catch_BSH"] = sets["catch_BSH"].mask(sets["flag"] == "BRA", fault(sets["catch_BSH"]))
    assert fit(sets)["annual"]["rate"].count() == 10
    assert hurdle(sets)["hurdle_annual"]["hurdle_rate"].count() == 10


@pytest.mark.parametrize("gear", [lambda late: np.where(late, "nylon", "wire"), lambda late: 30.0 + late])
def test_selection_keeps_a_gear_that_replaced_another(rng, gear):
    sets = longline_sets(rng, 300, years=2)
    sets["covariate_gear"] = gear(sets["year"] > 2000)
    row = one(fit(sets, selection="backward", covariates=["lat", "gear"])["trends"])
    assert (row["status"], "confounded with gear" in row["note"]) == ("failed", True)
    sets = longline_sets(rng, 300)
    sets["covariate_gear"] = gear(sets["year"] > 2004)
    assert "gear" in one(fit(sets, selection="backward", covariates=["lat", "gear"])["trends"])["terms"]


@pytest.mark.parametrize("covariate", ["flag", "lat"])
def test_phases_are_compared_on_a_set_that_both_have(rng, covariate):
    sets = longline_sets(rng, 8000, presence=1)
    late = sets["year"] > 2004
    poor = rng.random(8000) < np.where(late, 0.8, 0.2)
    sets[covariate] = np.where(poor, "ESP", "BRA") if covariate == "flag" else poor * 10.0
    sets["catch_BSH"] = positive_counts(sets["hooks"].to_numpy() / 50 * np.where(poor, 0.2, 1), 3, rng)
    tables = fit(sets, HALVES, covariates=[covariate])
    assert tables["changes"]["percent_change"].abs().max() < 10
    assert tables["theta_bounds"]["rate_change"].abs().max() < 10
    apart = fit(sets[poor == late], HALVES, covariates=[covariate])
    assert ("percent_change" in apart["changes"], "rate_change" in apart["theta_bounds"]) == (False, False)
    assert f"no {covariate} in common" in apart["changes"]["note"][0]


@pytest.mark.parametrize("months", [[11, 12, 1, 2], [12, 1], [3, 9], [10, 11, 12, 1, 2, 3], [5, 6, 7]])
def test_the_typical_month_was_fished(rng, months):
    sets = longline_sets(rng, 1200, presence=1).assign(month=np.resize(months, 1200) * 1.0)
    assert float(one(fit(sets, covariates=["season"])["trends"])["typical_set"].split()[1]) in months


def test_the_residual_test_rejects_true_models_at_its_stated_rate(rng):
    results = Results()
    for _ in range(300):
        sets = longline_sets(rng, 300, presence=1).rename(columns={"catch_BSH": "count"})
        check_distribution(results, {}, Model.fitted(sets, ["flag"]), rng)
    assert (results.tables()["residual_tests"]["p"] < 0.2).mean() == pytest.approx(0.2, abs=0.06)
