"""The index, against independent fits and simulated truth."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import integrate, sparse, stats
from statsmodels.tools.numdiff import approx_fprime
from support import longline_sets, one

from sharkpop.assessment import families, tweedie
from sharkpop.assessment.arrow import Arrow, Solved
from sharkpop.assessment.checks import check_model, uniform_residuals
from sharkpop.assessment.index import Index
from sharkpop.assessment.standardise import standardised_indices
from sharkpop.assessment.terms import with_levels
from sharkpop.cpue.model import Model
from sharkpop.errors import NotEstimable
from sharkpop.simulate.fishery import Fishery
from sharkpop.study.settings import Cpue

TIDY = Fishery(year_sd=0, trips=40, rate=5, theta=2)


def counted(sets):
    return sets.rename(columns={"catch_SHK": "count", "catch_BSH": "count"})


def log_index(sets, trusted=True, **settings):
    index = Index.fitted(counted(sets), Cpue(**settings), trusted)
    rows, covariance = index.run_of_years(index.runs[0])
    return np.log(rows["index"].to_numpy()), covariance, index


def slope_of(sets, **settings):
    logs, covariance, _ = log_index(sets, **settings)
    years = np.arange(len(logs)) - (len(logs) - 1) / 2
    weights = years / (years @ years)
    return weights @ logs, np.sqrt(weights @ covariance @ weights)


def tables_of(sets, phases=None, **settings):
    return standardised_indices(sets, phases or {}, Cpue(**settings), 1)


def test_it_matches_a_plain_negative_binomial_regression(rng):
    sets = replace(TIDY, change=-0.7).logbook(rng).drop(columns=["vessel", "trip"])
    logs, covariance, index = log_index(sets, covariates=["flag"])
    x = pd.concat([pd.get_dummies(sets["year"]), pd.get_dummies(sets["flag"], drop_first=True)], axis=1)
    peer = sm.NegativeBinomial(sets["catch_SHK"], x.to_numpy(float), exposure=sets["hooks"] / 1000)
    peer = peer.fit(disp=0, maxiter=300)
    assert logs - logs[0] == pytest.approx(peer.params[:16] - peer.params.iloc[0], abs=0.005)
    assert index.summary()["theta"] == pytest.approx(1 / peer.params.iloc[-1], rel=0.02)
    ends = np.eye(16)[0] - np.eye(16)[15]
    assert ends @ covariance @ ends == pytest.approx(ends @ peer.cov_params().iloc[:16, :16] @ ends, rel=0.03)


def test_without_zeros_it_matches_the_thesiss_model(rng):
    sets = counted(longline_sets(rng, 6000, presence=1)).drop(columns="vessel")
    logs, covariance, _ = log_index(sets, False, covariates=["flag"])
    thesis = Model.fitted(sets, ["flag"], "factor")
    change, se = thesis.fit.estimate(thesis.design.typical(2009) - thesis.design.typical(2000))
    ends = np.eye(10)[9] - np.eye(10)[0]
    assert [ends @ logs, np.sqrt(ends @ covariance @ ends)] == pytest.approx([change, se], rel=0.03)


@pytest.mark.parametrize("phi", [1e-4, 0.4, 0.98])
def test_the_negative_binomials_derivatives(rng, phi):
    y, w = rng.poisson(3, 20) * 1.0, rng.normal(1, 1, 20)
    family = families.NegativeBinomial(y)

    def loglik(x):
        theta = family.shape(x[-1])["theta"]
        return stats.nbinom.logpmf(y, theta, theta / (theta + np.exp(x[:-1]))).sum()

    found, rest = family.derivatives(y, w, phi), family.from_counts(phi)
    expected = approx_fprime(np.append(w, phi), loglik, 1e-6, centered=True)
    assert [*found.score, found.phi_score + rest[1]] == pytest.approx(expected, rel=2e-3, abs=1e-3)


def test_the_arrow_solves_as_a_dense_matrix_does(rng):
    x = with_levels(rng.normal(size=(200, 3)), [rng.integers(4, size=200), np.arange(200) % 30])
    weights, precision, vector = rng.random(200), rng.uniform(0.5, 2, 37), rng.normal(size=37)
    whole = sparse.hstack([x.dense, x.levels[x.cell]]).toarray()
    inverse = np.linalg.inv(whole.T * weights @ whole + np.diag(precision))
    solved = Solved(Arrow.of(x, weights, 30), precision)
    assert solved.solve(vector) == pytest.approx(inverse @ vector)
    assert solved.total_variance(slice(7, 37)) == pytest.approx(np.trace(inverse[7:, 7:]))


def test_crossed_variances_and_theta_are_recovered(rng):
    sets = replace(TIDY, trips=100, vessels=200).logbook(rng)
    station = rng.integers(150, size=len(sets))
    share = np.exp(rng.normal(0, 0.5, 150) - 1.5).clip(max=1)[station]
    sets = sets.assign(
        station=station.astype(str), catch_SHK=rng.binomial(sets["catch_SHK"].astype(int), share)
    )
    row = log_index(sets)[2].summary()
    found = [row[name] for name in ("sd_vessel", "sd_trip", "sd_station", "theta")]
    assert found == pytest.approx([0.3, 0.35, 0.5, 2], rel=0.2)


@pytest.mark.parametrize("trusted", [True, False])
def test_each_years_error_is_of_the_right_size(trusted):
    truth, z = replace(TIDY, change=-0.6, years=8, trips=25), []
    for seed in range(25):
        logs, covariance, _ = log_index(truth.logbook(np.random.default_rng(seed)), trusted)
        level = truth.log_abundance()
        z.append((logs - level + np.log(np.exp(level).mean())) / np.sqrt(np.diag(covariance)))
    assert (np.std(z), np.std(np.array(z)[:, 0])) == (pytest.approx(1, abs=0.15), pytest.approx(1, abs=0.35))


@pytest.mark.parametrize(
    ("truth", "unguarded"),
    [
        (replace(TIDY, bank=1.5, moves_to_bank=0.8, new_vessels=0), {"covariates": []}),
        (
            replace(TIDY, skill_drift=0.08, new_vessels=4, vessels=6, trips=12, vessel_sd=0.1),
            {"vessel_drift": False},
        ),
    ],
)
def test_a_change_in_the_fleet_is_no_change_in_abundance(rng, truth, unguarded):
    sets = truth.logbook(rng)
    (slope, se), (fooled, its_se) = slope_of(sets), slope_of(sets, **unguarded)
    assert abs(slope) < 2.5 * se
    assert fooled > 4 * its_se


def test_a_move_towards_the_best_depth_is_no_change_in_abundance(rng):
    sets = replace(TIDY, new_vessels=0).logbook(rng)
    depth = 200 + rng.normal(0, 1, len(sets)) * (120 - 6 * (sets["year"] - 2000))
    sets["catch_SHK"] = rng.binomial(sets["catch_SHK"].astype(int), np.exp(-(((depth - 200) / 60) ** 2)))
    slope, se = slope_of(sets.assign(covariate_depth=depth), covariates=["lat", "lon", "season", "depth"])
    assert abs(slope) < 2.5 * se < slope_of(sets)[0] / 2


def test_the_index_is_the_same_across_180_and_in_any_order(rng):
    sets = replace(TIDY, trips=10).logbook(rng)
    across = sets.assign(lon=(sets["lon"] + 200 + 180) % 360 - 180).sample(frac=1, random_state=0)
    assert log_index(across)[0] == pytest.approx(log_index(sets)[0], abs=0.01)


def test_sets_that_lack_a_covariate_or_a_label_stay(rng):
    sets = TIDY.logbook(rng)
    for column in ("lat", "month", "flag", "vessel", "trip"):
        sets[column] = sets[column].mask(rng.random(len(sets)) < 0.2)
    tables = tables_of(sets)
    assert tables["index"]["n_used"].sum() == len(sets)
    assert "lack the position" in one(tables["index_models"])["note"]
    assert (np.log(tables["index"]["index"]) / tables["index"]["se_log"]).abs().max() < 3.5


def test_every_year_has_an_index_or_a_reason(rng):
    sets = TIDY.logbook(rng).query("year != 2002")
    sets.loc[sets["year"] == 2005, "catch_SHK"] = 0
    sets.loc[sets["year"] == 2008, "catch_SHK"] = np.nan
    sets.loc[sets["year"] == 2011, ["flag", "catch_SHK"]] = "silent", 0
    index = tables_of(sets, zeros="trusted")["index"].set_index("year")
    assert list(index.index[index["index"].isna()]) == [2002, 2008, 2011]
    assert index.loc[[2002, 2008, 2011], "note"].nunique() == 3
    assert list(index.loc[2005, ["status", "lower"]]) == ["boundary", 0]
    assert 0 < index["upper"][2005] < 0.02
    assert (index["index"].mean(), index["se_log"].count()) == (pytest.approx(1), 13)


def test_a_gear_that_replaced_another_splits_the_series(rng):
    sets = TIDY.logbook(rng)
    sets["covariate_gear"] = np.where(sets["year"] < 2009, "wire", "nylon")
    tables = tables_of(sets, covariates=["gear", "flag"])
    assert list(tables["index"]["series"].unique()) == ["all (2000 to 2008)", "all (2009 to 2015)"]
    assert "confounded with gear, so" in one(tables["index_models"])["caution"]
    with pytest.raises(NotEstimable, match="confounded with temperature"):
        log_index(sets.assign(covariate_temperature=np.sin(sets["year"])), covariates=["temperature", "lat"])


@pytest.mark.parametrize(
    ("north", "words"),
    [
        (lambda year: year % 2, "different grounds"),
        (lambda year: year > 2007, "different grounds"),
        (lambda year: 0 * year, ""),
    ],
)
def test_years_on_different_grounds_are_warned_of(rng, north, words):
    sets = TIDY.logbook(rng)
    caution = one(tables_of(sets.assign(lat=sets["lat"] + 40 * north(sets["year"])))["index_models"])[
        "caution"
    ]
    assert caution[:17] == words


def _blank(share):
    return lambda s, rng: s.assign(
        catch_SHK=s["catch_SHK"].mask((s["catch_SHK"] == 0) & (rng.random(len(s)) < share(s)))
    )


def _zeroed(rows):
    return lambda s, _: s.assign(catch_SHK=s["catch_SHK"].mask(s.eval(rows), 0))


@pytest.mark.parametrize(
    ("spoil", "zeros", "reason"),
    [
        (lambda s, _: s, "trusted", "no count is blank"),
        (_blank(lambda s: 0.05), "trusted", "few counts"),
        (_blank(lambda s: 0.9), "untrusted", "of the counts are blank"),
        (_blank(lambda s: (s["year"] - 2000) / 20), "untrusted", "blank counts go from 0% in 2000"),
        (lambda s, _: s.assign(catch_SHK=s["catch_SHK"].mask(s["year"] < 2005)), "trusted", "no count"),
        (lambda s, _: s.query("catch_SHK > 0"), "untrusted", "almost no empty set"),
        (
            lambda s, _: s.query("catch_SHK > 0 or year < 2012").eval("file = year // 4"),
            "untrusted",
            "almost no empty",
        ),
        (lambda s, _: s.assign(catch_SHK=s["catch_SHK"] + 5), "trusted", "no count is blank"),
        (_zeroed("flag == 'A' and year < 2006"), "untrusted", "of A is zero in 2000 to 2005"),
        (_zeroed("flag == 'B' and year > 2010"), "untrusted", "of B is zero in 2011 to 2015"),
        (_zeroed("year > 2010"), "trusted", "no count is blank"),
    ],
)
def test_zeros_are_trusted_unless_they_look_lost(rng, spoil, zeros, reason):
    sets = spoil(replace(TIDY, rate=1.2).logbook(rng), rng)
    row = one(tables_of(sets, covariates=["flag"])["index_models"])
    assert (row["zeros"], reason in row["zeros_reason"]) == (zeros, True), row["zeros_reason"]


def test_a_file_of_many_species_that_lists_no_empty_set_is_found(rng):
    sets = replace(TIDY, rate=0.5).logbook(rng)
    sets = sets.assign(catch_B=rng.poisson(0.5, len(sets))).eval("catch_ALL = catch_SHK + catch_B")
    tables = standardised_indices(sets.query("catch_ALL > 0"), {}, Cpue(covariates=[]), 1, ["ALL"])
    assert set(tables["index_models"]["zeros"]) == {"untrusted"}


def test_checks_have_their_stated_size_and_find_a_fault():
    p = []
    for seed in range(40):
        rng = np.random.default_rng(seed)
        index = log_index(replace(TIDY, years=6, trips=25).logbook(rng))[2]
        p += [row["p"] for row in check_model(index, uniform_residuals(index, rng)) if "df" in row]
    assert stats.kstest(p, "uniform").pvalue > 0.01
    sets = replace(TIDY, trips=60).logbook(rng)
    huge = sets.assign(catch_SHK=sets["catch_SHK"] * np.where(sets.index % 50 == 0, 10, 1))
    assert [one(tables_of(s)["index_checks"], check="large_counts")["passed"] for s in (sets, huge)] == [
        True,
        False,
    ]
    later = (sets["year"] - 2000) / 15
    for check, kept in [
        ("distribution", rng.random(len(sets)) > 0.3),
        ("effort", 600 / sets["hooks"]),
        ("trend_by_area", 0.1 ** (later * (sets["lat"] > -25))),
        ("trend_by_flag", 0.1 ** (later * (sets["flag"] == "A"))),
    ]:
        spoilt = sets.assign(catch_SHK=rng.binomial(sets["catch_SHK"].astype(int), kept * 1.0))
        assert not one(tables_of(spoilt)["index_checks"], check=check)["passed"]


def test_the_tweedie_density_sums_to_one_and_has_its_mean():
    def density(y):
        return np.exp(tweedie.log_density(np.array([y]), np.array([3.0]), 1.4, 2.0))[0]

    assert density(0.0) + integrate.quad(density, 0, 200)[0] == pytest.approx(1)
    assert integrate.quad(lambda y: y * density(y), 0, 200)[0] == pytest.approx(3)


@pytest.mark.parametrize("unit", [1, 1000])
def test_weights_are_tweedie(rng, unit):
    sets = replace(TIDY, trip_sd=0).logbook(rng).drop(columns="trip")
    mu = sets["hooks"] / 50 * 0.3 ** ((sets["year"] - 2000) / 15)
    sets["catch_SHK"] = rng.gamma(rng.poisson(mu**0.4 / (6 * 0.4)) * 0.4 / 0.6, 6 * 0.6 * mu**0.6) / unit
    slope, se = slope_of(sets)
    tables = tables_of(sets)
    assert abs(slope - np.log(0.3) / 15) < 2.5 * se < 0.04
    row = one(tables["index_models"])
    assert [row["power"], row["dispersion"] * unit ** (2 - row["power"])] == pytest.approx([1.6, 6], rel=0.06)
    assert tables["index_checks"]["passed"].all()
