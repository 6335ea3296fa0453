"""Random intercepts, against a dense Laplace approximation and known truth."""

import numpy as np
import pytest
from scipy import optimize, stats
from statsmodels.tools.numdiff import approx_fprime, approx_hess
from support import longline_sets, reference

from sharkpop import load_study
from sharkpop.cpue.laplace import Marginal
from sharkpop.cpue.mixed import mixed_model
from sharkpop.errors import TooFewData
from sharkpop.inputs.logbooks import screen_logbooks
from sharkpop.simulate.counts import positive_counts


@pytest.fixture
def small(rng):
    inner = rng.integers(6, size=90)
    x = np.column_stack([np.ones(90), rng.standard_normal(90)])
    return x, positive_counts(np.exp(1 + 0.3 * inner % 2), 1, rng) * 1.0, np.zeros(90), inner, inner // 2


def test_the_nested_shortcut_equals_the_dense_approximation(small):
    x, y, _, inner, outer = small
    beta, s1, s2, theta = np.array([1.2, 0.1]), 0.5, 0.3, 1.5

    def cost(u):
        base = stats.nbinom(theta, theta / (theta + np.exp(x @ beta + s1 * u[outer] + s2 * u[3 + inner])))
        return u @ u / 2 - (base.logpmf(y) - base.logsf(0)).sum()

    mode = optimize.minimize(cost, np.zeros(9))
    dense = -mode.fun - np.linalg.slogdet(approx_hess(mode.x, cost))[1] / 2
    phi = 1 / (1 + theta)
    assert Marginal(*small)(
        np.array([beta[0] - np.log(1 - phi), beta[1], s1, s2, phi])
    ).value == pytest.approx(dense, abs=1e-4)


@pytest.mark.parametrize("phi", [0.01, 0.5, 0.99])
def test_the_gradient_is_exact(small, phi):
    marginal, at = Marginal(*small), np.array([1.2, 0.1, 0.5, 0.3, phi])
    assert marginal(at).gradient == pytest.approx(
        approx_fprime(at, lambda x: marginal(x).value, 1e-5, centered=True), rel=1e-4, abs=1e-4
    )


@pytest.mark.parametrize("nested", [True, False])
@pytest.mark.parametrize("phi", [0.01, 0.5, 0.99])
def test_the_information_is_the_slope_of_the_gradient(small, phi, nested):
    marginal = Marginal(*small[:4], small[4] if nested else None)
    at = np.array([1.2, 0.1, *[0.9] * nested, 0.7, phi])
    slopes = approx_fprime(at, lambda x: marginal(x, 1e-12).gradient, 1e-4, centered=True)
    assert marginal.with_information(at).information == pytest.approx(-slopes, rel=1e-3, abs=1e-3)


def with_effects(rng, sd_flag, sd_vessel, n=12000):
    sets = longline_sets(rng, n)
    vessel = rng.integers(200, size=n)
    effect = rng.normal(0, sd_flag, 40)[vessel // 5] + rng.normal(0, sd_vessel, 200)[vessel]
    mu = sets["hooks"] / 200 * np.exp(effect - 0.08 * (sets["year"] - 2000))
    return sets.assign(
        flag=(vessel // 5).astype(str),
        vessel=(vessel % 5).astype(str),
        count=positive_counts(mu.to_numpy(), 1.5, rng),
    )


def test_nested_variances_and_the_trend_are_recovered(rng):
    sets = with_effects(rng, 0.5, 0.3)
    _, row = mixed_model(sets, ["flag"], "flag/vessel")
    assert [row["sd_flag"], row["sd_vessel"], row["theta"]] == pytest.approx([0.5, 0.3, 1.5], rel=0.25)
    assert abs(row["year_effect"] + 0.08) < 3 * row["year_effect_se"]
    spline, factor = (
        mixed_model(sets, [], "flag/vessel", form)[1]["loglik"] for form in ("spline", "factor")
    )
    assert row["loglik"] < spline < factor


def test_a_variance_of_zero_is_a_result(rng):
    sets = longline_sets(rng, 300, presence=1).rename(columns={"catch_BSH": "count"})
    alike = sets.loc[sets.index.repeat(4)].assign(vessel=list("abcd") * 300)
    _, row = mixed_model(alike, [], "vessel")
    assert (row["sd_vessel"], row["status"]) == (0, "ok")
    assert "estimated at zero" in row["note"]


def test_one_vessel_is_too_few(rng):
    with pytest.raises(TooFewData, match="needs at least two"):
        mixed_model(with_effects(rng, 0, 0, 100).assign(vessel="a"), [], "vessel")


def test_the_higher_of_two_peaks_is_found():
    folder = reference("studies/dogfish")
    sets = screen_logbooks(load_study(folder), folder)["logbooks"].query("year >= 2012 and catch_GAG > 0")
    _, row = mixed_model(sets.assign(count=sets["catch_GAG"]), ["season", "lat", "lon"], "vessel", "factor")
    assert (row["loglik"], row["sd_vessel"]) == pytest.approx(
        (-307.13706, 1.41574), abs=1e-3
    )  # glmmTMB 1.1.5
