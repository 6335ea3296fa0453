"""F, Z and SPR, on stocks whose truth is known."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from support import one, run_scripts, write_study

from sharkpop.assessment.fishing import Settings, assess_fishing
from sharkpop.assessment.trends import Indices
from sharkpop.demography.completion import complete_traits
from sharkpop.pipeline.storage import read_table
from sharkpop.simulate.stock import Stock
from sharkpop.study.settings import Study
from sharkpop.study.sources import LifeHistorySource
from sharkpop.tables.catalogue import catalogue

STOCK = Stock(0.14)
LIFE = {
    "species": "A",
    "age_at_maturity": 8,
    "max_age": 26,
    "litter_size": 8,
    "cycle_years": 2,
    "m": 0.16,
    "m_se": 0.005,
}
LIFE |= {"linf": 260, "k": 0.11, "t0": -2.4}
EMPTY = [
    read_table(None, catalogue()[name])
    for name in ("assessment/index", "assessment/index_covariance", "screening/indices")
]


def animals(n, rng, stock=STOCK, r=0, **options):
    return stock.sample(n, np.exp(-r * stock.ages), rng, **options).assign(
        species="A", sex="F", year=2020.0, count=1
    )


def survey(r):
    years = np.arange(1990, 2021)
    return pd.DataFrame(
        {"species": "A", "index": "a", "year": years, "value": np.exp(r * (years - 2020)), "se_log": 0.05}
    )


def assess(aged, measured, index=EMPTY[2], differ=False, life=LIFE, **catch_curve):
    study = Study.model_validate({"catch_curve": catch_curve})
    traits = complete_traits(
        dict.fromkeys(LifeHistorySource.OURS, np.nan) | (life or LIFE),
        pd.DataFrame(columns=["species", "sex"]),
    )
    tests = pd.DataFrame({"species": ["A"], "test": "kimura_all", "p": 0.001 if differ else 0.5})
    settings = Settings(study.mortality, study.demography, study.catch_curve, study.age_structure, 1)
    tables = assess_fishing(
        pd.DataFrame([traits])[: int(bool(life))],
        aged,
        measured,
        tests,
        Indices(*EMPTY[:2], index, {}, 1),
        settings,
    )
    return one(tables["fishing"])


def recovers(row, stock=STOCK, within=0.025):
    true = stock.truth()
    assert row["z"] == pytest.approx(true["z"], abs=within)
    assert [row[f"{name}_lower"] < true[name] < row[f"{name}_upper"] for name in ("z", "spr", "lambda")] == [
        True
    ] * 3
    return row


@pytest.mark.parametrize(
    ("aged", "measured", "basis"), [(3000, 20000, "key"), (5000, 0, "ages"), (0, 20000, "lengths")]
)
@pytest.mark.parametrize("stock", [STOCK, replace(STOCK, a50=6, delta=3), replace(STOCK, a50=-2)])
def test_each_kind_of_sample_gives_the_truth(rng, aged, measured, basis, stock):
    row = recovers(assess(animals(aged, rng, stock), animals(measured, rng, stock)), stock)
    assert row["basis"] == basis
    assert row["immature_share"] == pytest.approx(stock.catch_shares(1)[:8].sum(), abs=0.02)


def test_limits_cover_the_truth_in_small_samples_from_unlike_trips(rng):
    rows = pd.DataFrame([assess(animals(150, rng), animals(600, rng, trips=12)) for _ in range(40)])
    assert rows.eval("z_lower < 0.3 < z_upper").mean() >= 0.85
    assert (set(rows["resampled_by"]), rows["z"].median()) == ({"cruise"}, pytest.approx(0.3, abs=0.03))


def test_a_falling_stock_is_found_only_with_its_trend(rng):
    stock = replace(STOCK, f=0.35)
    r = stock.rate(stock.f)
    samples = animals(1500, rng, stock, r), animals(5000, rng, stock, r)
    row = recovers(assess(*samples, survey(r)), stock)
    assert (row["fishing"], row["r"]) == ("too_high", pytest.approx(r, abs=0.01))
    assert assess(*samples)["z"] == pytest.approx(stock.m + stock.f + r, abs=0.04)


def test_a_dome_looks_like_fishing_until_it_is_stated_or_the_index_denies_it(rng):
    stock = replace(STOCK, f=0.1, dome=0.02)
    samples = animals(3000, rng, stock), animals(20000, rng, stock)
    flat = assess(*samples, dome_ages=(6, 26))
    assert flat["fishing"] == "too_high"
    assert assess(*samples, dome=flat["dome_to_reverse"], dome_ages=(6, 26))["lambda"] == pytest.approx(
        1, abs=0.008
    )
    recovers(assess(*samples, dome=0.02, dome_ages=(6, 26)), stock)
    denied = assess(*samples, survey(0))
    assert (denied["fishing"], "has not fallen" in denied["conflict"]) == ("unclear", True)


def test_a_key_that_lacks_large_animals_or_has_a_plus_group(rng):
    aged, measured = animals(3000, rng), animals(20000, rng)
    assert "longer than the key" in recovers(assess(aged[aged["length"] < 200], measured))["note"]
    pooled = aged.assign(age=aged["age"].clip(upper=10), plus_group=aged["age"] >= 10)
    assert recovers(assess(pooled, measured))["plus_group"] == 10
    recovers(assess(pooled, measured[:0]), within=0.04)


def test_a_key_sampled_by_length_class(rng):
    aged = animals(30000, rng)
    recovers(assess(aged.groupby(aged["length"] // 10).head(60), animals(20000, rng)))


def test_sixteen_animals_do_not_outweigh_fifteen_hundred(rng):
    few, many = animals(16, rng), animals(1500, rng)
    assert [assess(few, many)["basis"], assess(many, few)["basis"]] == ["lengths", "ages"]
    for n_females, sex in [(16, "all"), (700, "F")]:
        mixed = many.assign(sex=np.where(np.arange(1500) < n_females, "F", "M"))
        assert assess(mixed, mixed, differ=True)["sex"] == sex
    assert assess(mixed, mixed)["sex"] == "all"


def test_year_classes_that_scatter_widen_the_limits(rng):
    even, wild = (
        STOCK.sample(3000, rng.lognormal(0, sd, 27), rng).assign(species="A", sex="F", year=2020, count=1)
        for sd in (0, 0.7)
    )
    widths = [
        row["z_upper"] - row["z_lower"] for row in (assess(sample, sample[:0]) for sample in (even, wild))
    ]
    assert widths[1] > 2 * widths[0]


def test_samples_that_cannot_answer_give_no_number(rng):
    none, some = animals(0, rng), animals(2000, rng)
    for row, words in [
        (assess(some.query("age < 12").groupby("age").head(8), none, life=None), "does not fall with age"),
        (assess(none, some.eval("length = 10 * length")), "do not fit the growth curve"),
        (assess(some, some.eval("length = 10 * length")), "outside the key"),
        (assess(some, none, life=LIFE | {"m": 0.4, "litter_size": 300}), "is below M"),
    ]:
        assert ("z" in row, words in row["note"]) == (False, True), row["note"]


def test_with_no_life_history_there_is_only_z(rng):
    row = assess(animals(3000, rng), animals(0, rng), life=None)
    assert (row["z"], "spr" in row) == (pytest.approx(0.3, abs=0.03), False)


def test_the_verdict_is_the_assessments_numbers(tmp_path):
    life = pd.DataFrame([LIFE | {"z": 0.45, "z_se": 0.02, "age_at_recruitment": 0}])
    read = run_scripts(write_study(tmp_path, life_history=life))
    verdict, fishing = one(read("verdict")), one(read("assessment/fishing"))
    shared = ["z", "z_lower", "lambda", "lambda_upper", "spr", "p_decline", "fishing"]
    assert list(verdict[shared]) == list(fishing[shared])
    assert verdict["lambda"] == pytest.approx(np.exp(replace(STOCK, a50=-99).rate(0.29)), abs=0.01)
    assert (verdict["outlook"], f"λ = {verdict['lambda']:.3f}" in verdict["sentence"]) == ("declining", True)
