"""Growth curves against published answers, SciPy and known truth."""

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import curve_fit
from support import LIFE_HISTORY, one, reference, run_scripts, sharks, write_study

from sharkpop import NotEstimable, fit_growth
from sharkpop.equations.growth_curves import Schnute, von_bertalanffy
from sharkpop.growth.back_calculation import fraser_lee, lee_phenomenon
from sharkpop.growth.bootstrap import refit, resample_fits
from sharkpop.growth.fit import with_birth_length
from sharkpop.growth.ogives import fit_ogive
from sharkpop.growth.sex_tests import compare_sexes
from sharkpop.growth.shepherd import _class_weights, _totals

FORMS = {
    "von_bertalanffy": lambda t, linf, k, t0: linf * (1 - np.exp(-k * (t - t0))),
    "gompertz": lambda t, linf, g, turn: linf * np.exp(-np.exp(-g * (t - turn))),
    "logistic": lambda t, linf, g, turn: linf / (1 + np.exp(-g * (t - turn))),
}


def sample(rng, n=300, **options):
    animals = sharks(rng, n, **{"z": 0.15} | options)
    return animals["age"].to_numpy(float), animals["length"].to_numpy()


@pytest.mark.parametrize("lognormal", [False, True])
@pytest.mark.parametrize("model", FORMS)
def test_estimates_and_errors_are_those_of_a_direct_fit(rng, model, lognormal):
    age, length = sample(rng)
    scale = np.log if lognormal else np.asarray
    estimates, covariance = curve_fit(
        lambda t, *p: scale(FORMS[model](t, *p)), age, scale(length), [280, 0.2, -1]
    )
    rows = pd.DataFrame(fit_growth(age, length, model, lognormal).rows())
    assert rows["estimate"].to_numpy() == pytest.approx(estimates, rel=1e-3)
    assert rows["se"].to_numpy() == pytest.approx(np.sqrt(np.diag(covariance)), rel=1e-3)


@pytest.mark.parametrize("birth", [None, 60])
def test_length_at_birth_free_and_fixed(rng, birth):
    age, length = sample(rng)
    estimates, covariance = curve_fit(
        lambda t, linf, k, l0=birth: linf - (linf - l0) * np.exp(-k * t),
        age,
        length,
        [280, 0.2, 50][: 2 if birth else 3],
    )
    rows = pd.DataFrame(with_birth_length(fit_growth(age, length, length_at_birth=birth))).dropna(subset="se")
    assert rows["estimate"].to_numpy() == pytest.approx(estimates, rel=1e-4)
    assert rows["se"].to_numpy() == pytest.approx(np.sqrt(np.diag(covariance)), rel=1e-3)


def test_kimuras_hake():
    hake = pd.read_csv(reference("reference/hake_length_at_age.csv"))
    tests = compare_sexes(
        *((rows["age"].to_numpy(), rows["length"].to_numpy()) for _, rows in hake.groupby("sex"))
    )
    assert [row["statistic"] for row in tests[:4]] == pytest.approx([9.487, 3.732, 1.229, 12.077], abs=0.001)


@pytest.mark.parametrize(
    ("linf", "k", "score", "t0"), [(120, 0.20, 34.5, 0.57), (140, 0.16, 35.3, 0.51), (100, 0.10, 7.1, 0.52)]
)
def test_shepherds_rays(linf, k, score, t0):
    rays = pd.read_csv(reference("reference/ray_length_frequencies.csv")).to_numpy(float)
    total = _totals(_class_weights(rays[:, 0], 3, linf, k), rays[:, 1:], np.array([0.20, 0.45, 0.80]))
    assert (round(abs(total), 1), round(-np.angle(total) / (2 * np.pi) % 1, 2)) == (score, t0)


def test_weisbergs_bass(tmp_path):
    bass = pd.read_csv(reference("reference/bass_radii.csv")).query("yearcap == 1988 and gear == 'E'")
    bass = bass.rename(
        columns={
            "fish": "id",
            "agecap": "age",
            "lencap": "length",
            "radcap": "radius",
            **{f"anu{i}": f"radius_{i}" for i in range(1, 13)},
        }
    )
    read = run_scripts(
        write_study(
            tmp_path,
            {"growth": {"length_at_birth": 35, "radius_at_birth": 0.5, "bootstrap": 100}},
            vertebrae=bass,
        )
    )
    assert list(read("growth/back_calculated").query("id == 28")["length"]) == pytest.approx(
        [48.169, 87.023, 110.138, 142.948, 180], abs=0.001
    )


def test_fraser_lee_passes_through_birth_and_capture():
    assert list(fraser_lee(np.array([2.0, 6, 10]), 10, 200, 40, 2)) == [40, 120, 200]


def test_tests_between_sexes_hold_their_level_and_find_a_difference(rng):
    alike = np.array(
        [
            [row["p"] for row in compare_sexes(sample(rng, 120), sample(rng, 120), lognormal=True)[3:]]
            for _ in range(80)
        ]
    )
    assert (np.mean(alike < 0.05, axis=0) <= 0.12).all()
    assert all(
        row["p"] < 1e-4 for row in compare_sexes(sample(rng), sample(rng, curve=(240, 0.15, -1.5)))[3:]
    )


@pytest.mark.parametrize("model", [*FORMS, "schnute"])
def test_the_batched_refit_finds_the_same_optimum(rng, model):
    age, length = sample(rng)
    fit, weights = fit_growth(age, length, model), rng.poisson(1, (5, 300))
    for working, times in zip(refit(fit, age, weights, np.tile(length, (5, 1))), weights, strict=True):
        alone = fit_growth(
            age.repeat(times), length.repeat(times), model, reference_ages=(fit.curve.tau1, fit.curve.tau2)
        )
        assert (np.abs(working - alone.working) < 0.02 * np.sqrt(np.diag(alone.working_covariance))).all()


def test_resampling_by_animal_does_not_count_its_bands_as_independent(rng):
    animal, age = np.repeat(np.arange(60), 12), np.tile(np.arange(12.0), 60)
    length = von_bertalanffy(age, 280 * rng.normal(1, 0.08, 60)[animal], 0.2, -1.5)
    fit = fit_growth(age, length)
    assert fit.curve.parameters(resample_fits(fit, age, length, animal, 400, rng))[
        "linf"
    ].std() == pytest.approx(280 * 0.08 / np.sqrt(60), rel=0.25)


@pytest.mark.parametrize(("slope", "finding"), [(-0.01, "Lee's phenomenon"), (0, "none found")])
def test_lees_phenomenon(rng, slope, finding):
    rows = [
        (i, oldest, age, (50 + 20 * age) * (1 + slope * oldest + e))
        for i, (oldest, e) in enumerate(zip(rng.integers(1, 12, 200), rng.normal(0, 0.03, 200), strict=True))
        for age in range(oldest + 1)
    ]
    assert (
        lee_phenomenon(pd.DataFrame(rows, columns=["animal", "age_at_capture", "age", "length"]))["finding"]
        == finding
    )


def test_schnute_is_continuous_through_its_four_cases():
    t = np.linspace(1, 12, 7)
    line, bend = (t - 1) / 9, (1 - np.exp(-0.2 * (t - 1))) / (1 - np.exp(-1.8))
    cases = {
        (0.2, 2): (50**2 + (200**2 - 50**2) * bend) ** 0.5,
        (0.2, 0): 50 * 4**bend,
        (0, 2): (50**2 + (200**2 - 50**2) * line) ** 0.5,
        (0, 0): 50 * 4**line,
    }
    for (a, b), expected in cases.items():
        for nudge in (0, 1e-10, -1e-10):
            assert Schnute(a + nudge, b + nudge, 50, 200, 1, 10).length(t) == pytest.approx(
                expected, rel=1e-7
            )


# By region: has a ceiling, meets the age axis, has an inflection, runs off at a finite age.
SHAPES = {
    1: (1, 1, 1, 0),
    2: (1, 1, 0, 0),
    3: (0, 1, 1, 0),
    4: (0, 1, 0, 0),
    5: (0, 0, 0, 0),
    6: (0, 0, 0, 1),
    7: (0, 0, 0, 1),
    8: (1, 0, 1, 0),
}


@pytest.mark.parametrize(
    ("region", "a", "b"),
    [
        (1, 0.3, 0.5),
        (2, 0.3, 2),
        (3, -0.1, 3),
        (4, -0.03, 0.5),
        (5, -0.5, 1.5),
        (6, -0.1, -0.5),
        (7, 0.1, -2),
        (8, 0.5, -1),
    ],
)
def test_each_region_has_its_shape(region, a, b):
    curve, t = Schnute(a, b, 50, 200, 1, 10), np.linspace(-40, 90, 130001)
    y = curve.length(t)
    bends = np.diff(y, 2)[(y[1:-1] > 1) & (y[1:-1] < 1e5)]
    shape = (
        y[-1] - y[-5000] < 1e-3,
        np.isnan(y[0]),
        (bends > 1e-9).any() and (bends < -1e-9).any(),
        np.isnan(y[-1]),
    )
    assert (curve.region(), shape) == (region, SHAPES[region])
    marks = curve.landmarks()
    assert tuple(~np.isnan([marks[name] for name in ("y_inf", "tau_0", "tau_star")])) == shape[:3]
    assert np.isnan(marks["y_inf"]) or marks["y_inf"] == pytest.approx(y[-1])
    assert np.isnan(marks["tau_0"]) or marks["tau_0"] == pytest.approx(t[np.isfinite(y)][0], abs=0.002)
    assert np.isnan(marks["tau_star"]) or np.diff(
        curve.length(marks["tau_star"] + np.array([-0.01, 0, 0.01])), 2
    ) == pytest.approx(0, abs=1e-8)
    if region in (6, 7):  # they differ at the young end: a floor above zero, or none
        assert (curve.length(-300.0) > 1) == (region == 6)


@pytest.mark.parametrize("seed", range(10))
def test_28_animals_in_a_narrow_band_of_ages_never_give_a_confident_linf(seed):
    rng = np.random.default_rng(seed)
    age = rng.integers(3, 7, 28)
    try:
        row = fit_growth(age, von_bertalanffy(age, 350, 0.06, -4) * rng.normal(1, 0.06, 28)).rows()[0]
    except NotEstimable as reason:
        assert "Linf" in str(reason) or "settle" in str(reason)
    else:
        assert row["status"] == "poorly_identified"


def test_length_that_falls_with_age_has_no_curve(rng):
    age, length = sample(rng)
    with pytest.raises(NotEstimable):
        fit_growth(age, 400 - length).rows()


def test_ogives(rng):
    length = rng.uniform(100, 260, 3000)
    row = fit_ogive(length, (length + rng.logistic(0, 8, 3000) > 180) * 1.0)
    assert (row["midpoint"], row["slope"]) == (
        pytest.approx(180, abs=3 * row["se"]),
        pytest.approx(1 / 8, rel=0.15),
    )
    assert fit_ogive(length, (length > 180) * 1.0)["status"] == "boundary"


def test_one_sex_a_missing_length_and_a_maturity_above_linf(tmp_path, rng):
    vertebrae = sharks(rng, z=0.15).assign(sex="F")
    vertebrae.loc[0, "length"] = None
    life_history = "species,length_at_maturity,max_age,litter_size,cycle_years\nBSH,400,30,20,1\n"
    read = run_scripts(write_study(tmp_path, vertebrae=vertebrae, life_history=life_history), figures=True)
    assert read("growth/adopted")[["sex", "n"]].to_numpy().tolist() == [["F", 299], ["all", 299]]
    assert set(read("growth/sex_tests")["status"]) == {"too_few_data"}
    for row in (
        one(read("growth/maturity"), method="inverse_curve"),
        one(read("demography/summary"), scenario="unfished"),
    ):
        assert row["status"] == "failed"
        assert "at or above Linf" in row["note"]


def test_aicc_prefers_the_true_curve(tmp_path, rng):
    settings = {"growth": {"bootstrap": 100, "error": "lognormal"}}
    models = run_scripts(
        write_study(tmp_path, settings, vertebrae=sharks(rng, 600, 0.15).drop(columns="sex"))
    )("growth/models")
    assert models["weight"].sum() == pytest.approx(1)
    assert models.set_index("model")["weight"][["gompertz", "logistic"]].max() < 0.001


def test_deposition_carries_through_to_z_and_lambda(tmp_path, rng):
    tables = {
        "vertebrae": sharks(rng, 1500),
        "lengths": sharks(rng, 20000).drop(columns="age"),
        "life_history": LIFE_HISTORY,
    }
    annual, biannual = (
        run_scripts(write_study(tmp_path / name, {"ageing": {"deposition": name}}, **tables))
        for name in ("annual", "biannual")
    )
    slow, fast = (one(read("demography/summary"), scenario="fished") for read in (annual, biannual))
    assert (slow["z"], fast["z"]) == pytest.approx((0.3, 0.6), rel=0.12)
    assert fast["lambda"] < slow["lambda"] - 0.1
    k = annual("growth/deposition").query("sex == 'all'").set_index("deposition")["k"]
    assert [k["biannual"], one(biannual("growth/adopted"), sex="all")["k"]] == pytest.approx(
        [2 * k["annual"]] * 2
    )
