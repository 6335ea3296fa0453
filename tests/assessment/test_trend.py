"""The state-space trend, the change over three generations, and species that are no longer caught."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.special import logsumexp
from support import one, reference, run_scripts, write_study

from sharkpop import load_study
from sharkpop.assessment import state_space
from sharkpop.assessment.exports import export_series
from sharkpop.assessment.red_list import three_generations
from sharkpop.assessment.series import Series, from_published
from sharkpop.assessment.state_space import Walk
from sharkpop.errors import TooFewData
from sharkpop.inputs.indices import screen_indices
from sharkpop.simulate.fishery import Fishery

QUICK = {"cpue": {"sensitivity": False}, "screening": {"on_land": False}}


def published(values, name="a", first=2000, se=0.1):
    years = first + np.arange(len(values))
    return pd.DataFrame({"species": "SHK", "index": name, "year": years, "value": values, "se_log": se})


def change(rng, *tables, phases=None, first=0):
    paths = Walk(from_published(pd.concat(tables)), phases or {}).draw(4000, rng)[0]
    return np.quantile(paths[:, -1] - paths[:, first], [0.025, 0.5, 0.975])


def test_the_draws_are_those_of_the_textbook_gaussian_posterior(rng, monkeypatch):
    monkeypatch.setattr(state_space, "SIGMAS", np.array([0.15]))
    monkeypatch.setattr(state_space, "TAUS", np.array([0.2]))
    table = pd.concat([published(rng.lognormal(0, 0.4, 6)), published(rng.lognormal(3, 0.4, 6), "b", 2004)])
    steps = (table["year"].to_numpy()[:, None] > np.arange(2000, 2009)) * 1.0
    x = np.column_stack([steps, pd.get_dummies(table["index"]), steps.sum(axis=1)])
    noise = 0.2**2 + 0.1**2 + 0.01**2
    covariance = np.linalg.inv(x.T @ x / noise + np.diag([0.15**-2] * 9 + [0] * 3))
    ends = np.array([1] * 9 + [0, 0, 9])
    paths = Walk(from_published(table), {}).draw(100_000, rng)[0]
    assert paths[:, -1].mean() == pytest.approx(
        ends @ covariance @ x.T @ np.log(table["value"]) / noise, abs=0.005
    )
    assert paths[:, -1].var() == pytest.approx(ends @ covariance @ ends, rel=0.02)


def test_limits_cover_the_truth_through_good_and_bad_years(rng):
    limits = np.array(
        [change(rng, published(np.exp(rng.normal(-0.05 * np.arange(15), 0.3)))) for _ in range(300)]
    )
    assert ((limits[:, 0] < -0.7) & (limits[:, 2] > -0.7)).mean() >= 0.9
    assert np.median(limits[:, 1]) == pytest.approx(-0.7, abs=0.08)


def test_a_step_between_series_is_no_change(rng):
    values = rng.lognormal(0, 0.1, 16)
    found = [
        change(np.random.default_rng(1), published(values[:8]), published(q * values[8:], "b", 2008))
        for q in (1, 50)
    ]
    assert found[0] == pytest.approx(found[1])
    assert found[0][0] < 0 < found[0][2]


@pytest.mark.parametrize("left", [0.1, 0.02])
def test_a_collapse_in_one_year_is_not_smoothed_away(rng, left):
    lower, middle, upper = change(rng, published(np.repeat([1, left], [12, 4]) * rng.lognormal(0, 0.1, 16)))
    assert lower < np.log(left) < upper < np.log(3 * left)


def test_a_short_steady_phase_is_not_given_the_fall_before_it(rng):
    early, late = published(np.exp(-0.12 * np.arange(25))), published(np.ones(5), "b", 2025)
    lower, _, upper = change(rng, early, late, phases={"a": (2000, 2024), "b": (2025, None)}, first=25)
    assert lower < 0 < upper


def test_a_few_scattered_years_give_wide_limits_and_three_give_none(rng):
    scattered = published([5, 0.4, 3, 0.2, 1]).assign(year=[1970, 1985, 1990, 2010, 2020])
    lower, _, upper = change(rng, scattered)
    assert lower < -2 < 1 < upper
    with pytest.raises(TooFewData, match="3 years"):
        change(rng, scattered[:3])


def test_years_with_few_sharks_or_none_match_the_exact_posterior(rng, monkeypatch):
    """With next to no walk or noise, the model is a Poisson regression on year."""
    for grid in ("SIGMAS", "TAUS"):
        monkeypatch.setattr(state_space, grid, np.array([0.01]))
    catch, years = np.array([9.0, 7, 2, 3, 0, 1, 0, 0, 0, 0]), np.arange(10)
    half = catch + 0.5
    series = Series("a", "logbooks", years, np.log(half), half**-0.5, np.diag(1 / half), catch, half)
    slopes = Walk([series], {}).draw(20000, rng)[0][:, -1] / 9
    grid = np.linspace(-2, 0.5, 2000)
    logs = grid * (catch @ years) - catch.sum() * logsumexp(np.outer(grid, years), axis=1)
    exact = np.interp([0.025, 0.5, 0.975], np.cumsum(np.exp(logs - logsumexp(logs))), grid)
    assert np.quantile(slopes, [0.025, 0.5, 0.975]) == pytest.approx(exact, rel=0.13)


@pytest.mark.parametrize("years", [12, 50])
@pytest.mark.parametrize(("left", "category"), [(0.19, "CR"), (0.21, "EN"), (0.51, "VU"), (0.71, "LC")])
def test_a_steady_fall_over_three_generations(years, left, category):
    row = three_generations(np.log(left) / 30 * np.arange(years)[None], 10)
    assert (row["percent_change"], row["category"]) == (pytest.approx(100 * (left - 1), abs=1e-3), category)
    assert row["years_projected"] == max(33 - years, 0)


def test_the_categories_probabilities_are_shares_of_draws(rng):
    row = three_generations(rng.normal(-0.8, 0.6, (100_000, 1)) / 30 * np.arange(40), 10)
    expected = np.diff([0, *stats.norm.cdf(np.log([0.2, 0.5, 0.7]), -0.8, 0.6), 1])
    assert [row[f"p_{name}"] for name in ("cr", "en", "vu", "lc")] == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize("rate", [0.1, 0.7, 3])
def test_a_rise_levels_off_and_is_never_a_fall(rate):
    row = three_generations(rate * np.arange(10)[None], 13)
    assert row["category"] == "LC"
    assert row.get("percent_change", 0) <= 100 * min(4 * np.exp(9 * rate), 1000)


@pytest.mark.parametrize(("years", "generation"), [(9, 3), (14, 20)])
def test_a_short_series_is_not_carried_over_three_generations(years, generation):
    with pytest.raises(TooFewData, match=f"spans {years} years"):
        three_generations(np.zeros((1, years)), generation)


def logbook(rng, **truth):
    return Fishery(**truth).logbook(rng).drop(columns="file")


@pytest.mark.parametrize(
    ("later", "phases", "finding"),
    [
        (0, {}, "no longer caught"),
        (0, {"a": [2000, 2010], "b": [2011, None]}, "no longer caught"),
        (np.nan, {}, "no longer reported"),
    ],
)
def test_a_species_that_vanishes_comes_first(tmp_path, rng, later, phases, finding):
    sets = logbook(rng, trips=12)
    sets["catch_GONE"] = sets["catch_SHK"].mask(sets["year"] > 2010, later)
    sets["catch_RARE"] = (sets.index % 600 == 0) * 1
    sets["catch_VISITOR"] = sets["catch_SHK"] * (sets["year"] % 6 == 2)
    read = run_scripts(write_study(tmp_path, QUICK | {"phases": phases}, logbooks=sets))
    first, warning = read("verdict").iloc[0], read("warnings").iloc[0]
    assert (first["species"], first["absence"], warning["subject"]) == ("GONE", finding, finding)
    assert (
        first["sentence"].startswith(f"The species is {finding}"),
        read("verdict")["absence"].count(),
    ) == (True, 1)
    if later == 0 and not phases:
        assert (first["last_year"], first["trend"], first["percent_change"] < -99) == (
            2015,
            "declining",
            True,
        )
    else:
        assert "no index" in one(read("warnings"), species="GONE", table="assessment/index")["message"]


def test_published_indices_join_the_logbooks(tmp_path, rng):
    survey = published(np.exp(-0.08 * np.arange(14) + rng.normal(0, 0.1, 14)), first=1990).assign(
        species="shk"
    )
    settings = QUICK | {"trend": {"generation_length": {"SHK": 8, "BSH": 9}}}
    sets = logbook(rng, change=np.expm1(-0.08 * 15))
    read = run_scripts(
        write_study(tmp_path, settings, logbooks=sets, indices=survey.query("year != 1993")), True
    )
    verdict, red_list = one(read("verdict")), one(read("assessment/red_list"))
    assert (
        verdict["overall_percent_change_lower"]
        < 100 * np.expm1(-0.08 * 25)
        < verdict["overall_percent_change_upper"]
    )
    assert "of 2,688 sets and a published index in 25 years, fell" in verdict["sentence"]
    assert one(read("evidence"))["percent_change"] == red_list["percent_change"]
    assert {"1993", "trend.generation_length"} <= set(read("warnings")["subject"])
    assert list(pd.read_csv(tmp_path / "results/exports/shk_index.csv")) == ["Year", "all", "a"]


def test_a_fall_that_shows_only_in_the_zeros_warns_of_the_other_choice(tmp_path, rng):
    sets = logbook(rng)
    sets["catch_SHK"] *= rng.random(len(sets)) < 0.15 ** ((sets["year"] - 2000) / 15)
    read = run_scripts(write_study(tmp_path, QUICK, logbooks=sets))
    assert one(read("verdict"))["trend"] == "declining"
    assert (
        "“declining” would be “no clear trend”" in one(read("warnings"), table="assessment/trend")["message"]
    )


def test_a_published_index_that_ends_in_zeros(tmp_path):
    read = run_scripts(write_study(tmp_path, indices=published([9, 8, 9, 5, 3, 1, 0, 0, 0])))
    assert list(one(read("verdict"))[["absence", "trend", "last_year"]]) == [
        "no longer caught",
        "declining",
        2008,
    ]


def test_exports_are_the_files_that_jara_jabba_and_stock_synthesis_take():
    folder = reference("studies/red_list")
    rows = screen_indices(load_study(folder), folder)["indices"].query("species == 'soupfin'")
    files, _ = export_series(rows.assign(series=rows["index"], source="published", no_catch=False), False)
    for ours, theirs in [("index", "wide_index"), ("se", "wide_se"), ("ss3", "ss3_cpue")]:
        expected = reference(f"reference/index_formats/{theirs}.csv").read_text().splitlines()
        lines = files[f"soupfin_{ours}.csv"].decode().splitlines()
        assert (lines[0].lower(), lines[1:]) == (expected[0].lower().replace(".", "_"), expected[1:])


def test_exported_names_are_plain_distinct_and_say_simulated():
    names = ["Cação", "cacao!", "../", "鮫"]
    rows = pd.concat(published([1, 2]).assign(species=name, series="1") for name in names)
    files, listing = export_series(rows.assign(source="logbooks", no_catch=False), True)
    assert list(listing["files"]) == [f"simulated_{s}" for s in ("cacao", "cacao_2", "species", "species_4")]
    assert files["simulated_cacao_se.csv"].startswith(b"Year,simulated_series_1\n")
