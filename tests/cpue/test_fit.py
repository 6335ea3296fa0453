"""The truncated negative binomial against SciPy, statsmodels and known truth."""

import numpy as np
import pytest
from scipy import optimize, stats
from statsmodels.discrete.truncated_model import TruncatedLFNegativeBinomialP, TruncatedLFPoisson

from sharkpop import fit_truncated_nb
from sharkpop.cpue.fit import clustered_covariance
from sharkpop.cpue.likelihood import CountTerms, Kernel, exceedance, mean_given_catch
from sharkpop.simulate.counts import mu_for_mean, positive_counts

COUNTS = np.array([1.0, 1, 2, 5, 40, 3000])
W = np.array([-9, 0.3, -4, 1.5, 3, 8])


def truncated(w, phi):
    """SciPy's distribution for these parameters, and its chance of a catch."""
    m = np.exp(w)
    base = (
        stats.poisson(m)
        if phi == 0
        else stats.logser(m / (1 + m))
        if phi == 1
        else stats.nbinom((1 - phi) / phi, 1 / (1 + phi * m))
    )
    return base, base.sf(0)


@pytest.mark.parametrize("phi", [0, 1e-4, 0.3, 0.99, 1])
def test_probabilities_are_scipys_at_and_between_the_boundaries(phi):
    base, caught = truncated(W, phi)
    assert Kernel(COUNTS, W, phi).value.sum() + CountTerms(COUNTS)(phi)[0] == pytest.approx(
        (base.logpmf(COUNTS) - np.log(caught)).sum(), rel=1e-8
    )
    assert mean_given_catch(W, phi) == pytest.approx(base.mean() / caught, rel=1e-7)
    assert exceedance(COUNTS[:5], W[:5], phi) == pytest.approx((base.sf(COUNTS) / caught)[:5], rel=1e-5)


@pytest.mark.parametrize("phi", [1e-3, 0.3, 0.999])
def test_every_derivative_matches_a_difference(phi):
    def everything(w, phi):
        kernel = Kernel(COUNTS[:5], w, phi)
        return dict(
            zip(
                ["", "w", "ww", "p", "wp", "pp", "www", "wwp"],
                [kernel.value, kernel.w, kernel.ww, *kernel.in_phi(), *kernel.third()],
                strict=True,
            )
        )

    at, h = everything(W[:5], phi), 1e-6
    for name in filter(None, at):
        dw, dp = (h, 0) if name[-1] == "w" else (0, h)
        difference = (
            everything(W[:5] + dw, phi + dp)[name[:-1]] - everything(W[:5] - dw, phi - dp)[name[:-1]]
        ) / (2 * h)
        assert at[name] == pytest.approx(difference, rel=1e-4, abs=1e-6), name


def sample(rng, theta, n=2000, mean=4.0, slope=-0.3):
    x = np.column_stack([np.ones(n), rng.standard_normal(n)])
    offset = np.log(rng.uniform(0.5, 2, n))
    return x, positive_counts(mu_for_mean(mean, theta) * np.exp(slope * x[:, 1] + offset), theta, rng), offset


def test_agrees_with_statsmodels(rng):
    x, y, offset = sample(rng, 1.5)
    ours = fit_truncated_nb(x, y, offset)
    theirs = TruncatedLFNegativeBinomialP(y, x, offset=offset).fit(
        [1, 0, 1], method="bfgs", gtol=1e-8, maxiter=500, disp=0
    )
    assert ours.loglik == pytest.approx(theirs.llf, abs=1e-5)
    assert [ours.beta[0] + np.log(1 - ours.phi), ours.beta[1], 1 / ours.theta] == pytest.approx(
        theirs.params, abs=1e-4
    )
    assert np.sqrt(ours.covariance[1, 1]) == pytest.approx(theirs.bse[1], rel=1e-3)
    assert ours.theta_se == pytest.approx(theirs.bse[2] * ours.theta**2, rel=1e-3)


def test_underdispersed_counts_give_the_truncated_poisson(rng):
    x, _, offset = sample(rng, 1)
    y = 1 + rng.binomial(6, 0.5, len(x))
    ours, theirs = fit_truncated_nb(x, y, 0 * offset), TruncatedLFPoisson(y, x).fit(disp=0)
    assert ours.theta == np.inf
    assert ours.loglik == pytest.approx(theirs.llf, abs=1e-5)
    assert np.sqrt(ours.covariance[1, 1]) == pytest.approx(theirs.bse[1], rel=1e-3)


def test_a_heavy_tail_gives_the_logarithmic_series(rng):
    x, y, offset = sample(rng, 1e-6)
    y[:20] *= 30
    ours = fit_truncated_nb(x, y, offset)
    theirs = optimize.minimize(
        lambda b: -truncated(x @ b + offset, 1)[0].logpmf(y).sum(), [1, 0], method="Nelder-Mead"
    )
    assert (ours.theta, ours.has_rate) == (0, False)
    assert ours.loglik == pytest.approx(-theirs.fun, abs=1e-3)
    assert ours.beta == pytest.approx(theirs.x, abs=1e-3)


@pytest.mark.parametrize(("theta", "mean"), [(1e-6, 3), (0.0067, 2), (0.1, 3), (1, 5), (1e6, 3)])
def test_intervals_for_a_slope_cover_at_their_stated_rate(rng, theta, mean):
    fits = [fit_truncated_nb(*sample(rng, theta, 400, mean)) for _ in range(600)]
    covered = np.mean([abs(fit.beta[1] + 0.3) < 1.96 * np.sqrt(fit.covariance[1, 1]) for fit in fits])
    assert 0.925 <= covered <= 0.975
    if theta in (1e-6, 1e6):
        assert np.mean([fit.phi in (0, 1) for fit in fits]) > 0.4


def test_clustered_errors_cover_where_the_models_own_do_not(rng):
    hits, vessel = [], np.repeat(np.arange(50), 20)
    for _ in range(200):
        x = np.column_stack([np.ones(1000), rng.standard_normal(50)[vessel]])
        y = positive_counts(5 * np.exp(rng.normal(0, 0.4, 50)[vessel]), 2, rng)
        fit = fit_truncated_nb(x, y, np.zeros(1000))
        variances = [fit.covariance[1, 1], clustered_covariance(fit, x, y, np.zeros(1000), vessel)[1, 1]]
        hits.append(abs(fit.beta[1]) < 2.01 * np.sqrt(variances))
    own, clustered = np.mean(hits, axis=0)
    assert own < 0.75
    assert clustered > 0.89
