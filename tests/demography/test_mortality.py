"""Natural and total mortality, and thresholds."""

import numpy as np
import pandas as pd
import pytest
from support import one, reference, sharks

from sharkpop import NotEstimable, chapman_robson, natural_mortality
from sharkpop.age_structure.key import aged_counts, length_class
from sharkpop.demography.resampling import resample_z
from sharkpop.equations.natural_mortality import ESTIMATORS, at_ages, expand
from sharkpop.mortality.catch_curve import regression
from sharkpop.mortality.thresholds import equilibrium_mortality, f_extinct, rebound_potential
from sharkpop.mortality.total import fit_limb

ROCK_BASS = [118, 73, 36, 14, 1, 1]  # Seber 2002


def test_rock_bass():
    row = chapman_robson(ROCK_BASS)
    assert [row[key] for key in ("survival", "survival_se", "z", "z_se", "z_se_plain")] == pytest.approx(
        [0.447489, 0.023786, 0.801323, 0.102487, 0.052791], abs=1e-6
    )
    for weighted, expected in [(False, [1.076265, 0.159044]), (True, [0.909277, 0.204752])]:
        assert [regression(ROCK_BASS, weighted)[key] for key in ("z", "z_se")] == pytest.approx(
            expected, abs=1e-6
        )


def test_estimators_of_m_match_r():
    blue = {
        "max_age": 12,
        "k": 0.15,
        "linf": 293.63,
        "t0": -1.01,
        "weight_b": 3,
        "length_at_maturity": 188.14,
        "temperature": 24,
        "age_at_maturity": 6,
    }
    for name, m in pd.read_csv(reference("reference/natural_mortality.csv")).to_numpy():
        assert natural_mortality(name, **blue) == pytest.approx(m, abs=1e-7), name


def test_the_default_is_twelve_estimators_without_hamel_and_cope():
    assert len(expand(["maximum_age"])) == 12
    assert natural_mortality("HamelCope", max_age=27) == pytest.approx(0.2)


def test_no_estimator_lets_a_negative_m_through():
    assert np.isnan(natural_mortality("RikhterEfanov1", age_at_maturity=35))
    for k, t0 in [(0.31, -1.75), (0.67, -1.37)]:  # Barros 2022
        traits, ages = {"k": k, "t0": t0}, np.arange(12)
        m = at_ages("ChenWatanabe", traits, ages)[:, 0]
        assert np.isnan(ESTIMATORS["ChenWatanabe"]({**traits, "age": ages})).any()
        assert m[0] == pytest.approx(k / (1 - np.exp(k * t0)), rel=0.02)
        assert ((m >= k) & (m <= m[0])).all()


@pytest.mark.parametrize("rates", [np.array(ROCK_BASS) / 243, np.array(ROCK_BASS) / 1.7])
def test_rates_given_as_counts_are_refused(rates):
    with pytest.raises(NotEstimable, match="needs counts"):
        chapman_robson(rates)


@pytest.mark.parametrize(
    ("counts", "first_age", "note"),
    [
        ([5, 90, 40], "peak_plus_one", "animals at 1 ages"),
        ([5, 90, 40, 20, 2], "peak_plus_one", "animals at 2 ages"),
        ([5, 90], "peak_plus_one", "animals at 0 ages"),
        ([90, 40, 20, 10], 9, "animals at 0 ages"),
        ([0, 0, 90, 40, 20, 10], 1, "no animal has the limb's first age"),
        ([10, 20, 30, 40], 0, "does not descend"),
    ],
)
def test_a_limb_that_cannot_give_z_gives_none(counts, first_age, note):
    for row in fit_limb(np.array(counts, dtype=float), first_age, 5):
        assert "z" not in row
        assert note in row["note"]


def test_a_limb_with_gaps_keeps_its_ages_and_is_warned_of():
    rows = pd.DataFrame(fit_limb(np.array([160.0, 80, 0, 20, 10, 5, 2]), "peak", 5, m=0.9))
    assert one(rows, method="regression")[["z", "last_age", "f"]].tolist() == pytest.approx(
        [np.log(2), 5, np.log(2) - 0.9]
    )
    assert rows["note"].str.contains("ages with no animals.*Z is below M").all()
    assert "fits badly" in fit_limb(np.array([100.0, 10, 60, 8, 30]), "peak", 5)[0]["note"]


def test_thresholds_solve_their_equations():
    b, maturity, oldest, m = 4, 12, 21, 0.2
    zm, f = equilibrium_mortality(b, maturity), f_extinct(b, maturity, m, 3)
    assert zm == pytest.approx(b * np.exp(-zm * maturity))
    assert b == pytest.approx(np.exp(f * (maturity - 2)) * (1 - np.exp(-m - f)))
    ages = np.arange(maturity, oldest + 1)
    survival = 1 / (b * np.exp(-2 * m * (ages - maturity))).sum()
    for boost in (1, 1.25):
        r = rebound_potential(b, maturity, oldest, m, boost=boost)
        assert (survival * b * boost * np.exp(-m * (ages - maturity) - r * ages)).sum() == pytest.approx(1)


def test_the_resampled_z_spreads_as_the_estimate_does(rng):
    estimates, spreads = [], []
    for _ in range(100):
        aged = aged_counts(sharks(rng, 600, z=0.5), 10)
        classes = length_class(sharks(rng, 10000, z=0.5)["length"], 10)
        samples = (
            aged.to_numpy(float),
            classes.value_counts().reindex(aged.index, fill_value=0).to_numpy(float),
        )
        counts = samples[1] @ (samples[0] / samples[0].sum(axis=1, keepdims=True))
        curve = chapman_robson(counts[1:9], from_key=True) | {
            "first_age": 1,
            "last_age": 8,
            "plus_group": np.nan,
        }
        draws = resample_z(*samples, curve, 300, rng, ["vertebrae", "lengths"])
        assert resample_z(*samples, curve, 300, rng).std() > 0.85 * curve["z_se"]
        estimates.append(curve["z"])
        spreads.append(draws.std())
    assert np.mean(spreads) == pytest.approx(np.std(estimates), rel=0.25)
