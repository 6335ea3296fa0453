"""The two samplers against each other, a grid, and known truth."""

import numpy as np
import pytest
from support import sharks

from sharkpop import NotEstimable
from sharkpop.equations.growth_curves import Schnute, von_bertalanffy
from sharkpop.growth.importance import importance_resample
from sharkpop.growth.mcmc import chain_diagnostics, sample_chains
from sharkpop.growth.posterior import Posterior
from sharkpop.study.settings import Priors


def posterior_of(rng, model="von_bertalanffy", n=80, **priors):
    animals = sharks(rng, n, z=0.2, cv=0.1)
    return Posterior(
        animals["age"].to_numpy(float), animals["length"].to_numpy(), model, Priors(**priors), (0, 10)
    ), animals


def test_both_samplers_agree_with_each_other_and_with_a_grid_under_the_stated_priors(rng):
    posterior, animals = posterior_of(rng, n=25, linf=(170, 700))
    grid = [
        axis.ravel()
        for axis in np.meshgrid(
            np.linspace(170, 700, 130), np.linspace(0.02, 0.35, 130), np.linspace(-3, -0.5, 50)
        )
    ]
    rss = sum(
        (np.log(length) - np.log(von_bertalanffy(age, *grid))) ** 2
        for age, length in animals[["age", "length"]].to_numpy()
    )
    weights = rss ** (-25 / 2)
    for draws in (
        importance_resample(posterior, 50000, 4000, rng)[0],
        sample_chains(posterior, 1000, 4000, rng)[0],
    ):
        for values, axis in zip(posterior.curve.parameters(draws.T).values(), grid, strict=True):
            mean = np.average(axis, weights=weights)
            sd = np.sqrt(np.average((axis - mean) ** 2, weights=weights))
            assert (values.mean(), values.std()) == (
                pytest.approx(mean, abs=0.08 * sd),
                pytest.approx(sd, rel=0.12),
            )


def test_credible_intervals_cover_the_truth(rng):
    y1, y2 = von_bertalanffy(np.array([0, 10]), 280, 0.15, -1.5)
    cases = {
        "schnute": ([0.15, 1, y1, y2], lambda p: importance_resample(p, 4000, 1000, rng), 60),
        "von_bertalanffy": ([280, 0.15, -1.5], lambda p: sample_chains(p, 300, 2000, rng), 25),
    }
    for model, (truth, sampler, repeats) in cases.items():
        hits = []
        for _ in range(repeats):
            posterior, _ = posterior_of(rng, model)
            lower, upper = np.quantile(
                list(posterior.curve.parameters(sampler(posterior)[0].T).values()), [0.025, 0.975], axis=1
            )
            hits.append((lower < truth) & (upper > truth))
        assert 0.88 <= np.mean(hits) < 1


def test_priors_bind(rng):
    posterior, _ = posterior_of(rng, linf=(250, 275))
    linf = posterior.curve.parameters(sample_chains(posterior, 500, 1000, rng)[0].T)["linf"]
    assert 250 < linf.min() < linf.max() < 275


def test_priors_that_exclude_the_data_are_reported(rng):
    posterior, _ = posterior_of(rng, linf=(1, 2))
    for sampler in (importance_resample, sample_chains):
        with pytest.raises(NotEstimable, match="within the priors"):
            sampler(posterior, 1000, 100, rng)


def test_degenerate_weights_are_repaired_or_refused(rng):
    posterior, _ = posterior_of(rng, "schnute")
    good, _ = importance_resample(posterior, 20000, 2000, rng)
    posterior.mode.working_covariance[:] /= 30
    repaired, diagnostics = importance_resample(posterior, 20000, 2000, rng)
    assert diagnostics["attempts"] > 1
    assert repaired.std(axis=0) == pytest.approx(good.std(axis=0), rel=0.15)
    with pytest.raises(NotEstimable, match="degenerate"):
        importance_resample(posterior, 100, 100, rng)


def test_chain_diagnostics_know_good_chains_from_bad(rng):
    chains = rng.standard_normal((1000, 8, 2))
    assert chain_diagnostics(chains) == (pytest.approx(1, abs=0.003), pytest.approx(8000, rel=0.15))
    chains[:, 0, 1] += 1
    assert chain_diagnostics(chains)[0] > 1.03
    assert chain_diagnostics(rng.standard_normal((100, 8, 2)).repeat(10, axis=0))[1] == pytest.approx(
        800, rel=0.35
    )


def test_regions_are_found_for_arrays_of_draws():
    assert list(Schnute(np.array([0.216, -0.016]), np.array([-2.2, 1.76]), 100, 217, 1, 15).region()) == [
        8,
        3,
    ]
