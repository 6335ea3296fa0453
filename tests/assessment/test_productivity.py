"""M, r_max and the reference points, against their authors' code; and life histories as studies have them."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import one, reference, run_scripts, write_study

from sharkpop import LifeTable, natural_mortality
from sharkpop.assessment.productivity import assess_productivity, pardo_r_max, reference_points
from sharkpop.demography.completion import complete_traits
from sharkpop.demography.traits import fecundity, length_at
from sharkpop.equations.natural_mortality import at_ages
from sharkpop.simulate.stock import Stock
from sharkpop.study.settings import Demography, Mortality, Study
from sharkpop.study.sources import LifeHistorySource

SHARK = {"species": "A", "age_at_maturity": 8, "max_age": 26, "litter_size": 8, "cycle_years": 2}
CURVE = {"linf": 260, "k": 0.11, "t0": -2.4}
NAN = np.nan


def answers(name):
    return pd.read_csv(reference(f"reference/productivity/{name}.csv"))


def traits_of(**given):
    row = dict.fromkeys(LifeHistorySource.OURS, NAN) | SHARK | given
    return complete_traits(row, pd.DataFrame(columns=["species", "sex"]))


def productivity(mortality=None, cv=0, **given):
    traits = pd.DataFrame([traits_of(**given)])
    return one(
        assess_productivity(traits, Mortality(**mortality or {}), Demography(assumed_cv=cv), 1)[
            "productivity"
        ]
    )


def test_the_shark_estimators_match_their_authors_code():
    names = {"frisk_k": "FriskK", "frisk_maturity": "FriskMaturity", "hamel_cope": "HamelCope"}
    for row in answers("alaska_m").itertuples():
        assert natural_mortality(names[row.estimator], **{row.trait: row.value}) == pytest.approx(
            row.m, rel=2e-4
        )
    for _, rows in answers("dureuil_by_age").groupby("case"):
        first = rows.iloc[0]
        traits = traits_of(**first[["linf", "k", "l0", "max_age", "weight_b"]], weight_a=first["weight_a_kg"])
        assert natural_mortality("Dureuil", **traits) == pytest.approx(first["dureuil_survival"], rel=1e-6)
        assert length_at(traits, rows["age"]).to_numpy() == pytest.approx(rows["length"].to_numpy())
        assert at_ages("Lorenzen", traits, rows["age"].to_numpy())[:, 0] == pytest.approx(
            rows["lorenzen_1996"].to_numpy(), rel=1e-6
        )


def test_pardos_r_max_matches_its_authors_code():
    for row in answers("rmax_cases").itertuples():
        found = pardo_r_max(row.age_at_maturity, row.daughters_per_year, row.m, row.survival_to_maturity)
        assert found == pytest.approx(row.rmax, abs=2e-4), row.case
        if row.origin.startswith("authors"):
            given = {"age_at_maturity": row.age_at_maturity, "max_age": row.max_age, "m": row.m}
            assert productivity(**given, litter_size=4 * row.daughters_per_year)[
                "r_max_pardo"
            ] == pytest.approx(row.rmax, abs=2e-4)


def test_steepness_matches_brooks_powers_and_cortes():
    expected = answers("steepness_expected").set_index("case")
    for case, rows in answers("steepness_schedules").groupby("case"):
        rows = rows.iloc[np.minimum(np.arange(600), len(rows) - 1)]  # the last age is a plus group
        r0 = LifeTable(-np.log(rows["survival"]), rows["mature"] * rows["daughters_per_year"]).r0
        found = reference_points(r0)
        assert [r0[0], found["steepness"][0], found["spr_mer"][0]] == pytest.approx(
            list(expected.loc[case, ["alpha_hat", "steepness", "spr_mer"]])
        )


def test_a_species_own_m_wins_then_the_named_estimators_then_dureuils():
    own = productivity({"adopt": ["HamelCope"]}, m=0.16, m_se=0.008)
    assert [own["m"], own["r_max"]] == pytest.approx([0.16, Stock(0).rate(0)], abs=1e-4)
    assert own["m_upper"] / own["m"] == pytest.approx(np.exp(1.96 * 0.05), abs=0.002)
    assert own["r_max"] < own["f_crash"] < 1.15 * own["r_max"]
    assert productivity({"adopt": ["HamelCope"]}, litter_size=300)["m"] == pytest.approx(5.4 / 26, rel=0.01)
    default = productivity(litter_size=300)
    assert [default["m"], default["m_upper"]] == pytest.approx(
        -np.log(0.0178) / 26 * np.exp([0, 1.96 * 0.31]), rel=0.01
    )


def test_naming_estimators_survives_the_way_to_a_job():
    for settings, expected in [({}, ["Dureuil"]), ({"adopt": "maximum_age"}, ["maximum_age"])]:
        sent = Study.model_validate({"mortality": settings}).model_dump(mode="json", warnings=False)
        assert Study.model_validate(sent).mortality.assess == expected


def test_only_draws_that_can_grow_are_kept():
    row = productivity()
    critical = 0.16 + Stock(0).rate(0)  # with one M at all ages, r falls by what M rises
    assert row["viable_share"] == pytest.approx(stats.norm.cdf(np.log(critical / 0.15494) / 0.31), abs=0.005)
    assert (row["r_max_lower"] > 0, row["status"]) == (True, "ok")
    doubtful = productivity(age_at_maturity=6, max_age=12, litter_size=6)
    assert (doubtful["status"], "implausible" in doubtful["note"]) == ("poorly_identified", True)
    impossible = productivity(age_at_maturity=20, max_age=22, litter_size=2)
    assert ("r_max" in impossible, "mature at 91% of the maximum age" in impossible["note"]) == (False, True)


def test_advice_says_when_it_rests_on_an_assumed_cv():
    assert productivity()["advice"] == "a direct estimate of natural mortality would help most"
    assert productivity(cv=0.2, m=0.1, m_se=0.001)["advice"].endswith(
        "maturity would help most, though that follows from an assumed CV"
    )


def test_a_small_litter_ranks_a_species_as_more_vulnerable():
    traits = pd.DataFrame([traits_of(litter_size=30), traits_of(species="B", litter_size=5)])
    assert list(assess_productivity(traits, Mortality(), Demography(), 1)["productivity"]["rank"]) == [2, 1]


@pytest.mark.parametrize(
    ("model", "curve"),
    [
        (NAN, lambda t: 260 - 190 * np.exp(-0.11 * t)),
        ("gompertz", lambda t: 260 * (70 / 260) ** np.exp(-0.11 * t)),
        ("logistic", lambda t: 260 / (1 + (260 / 70 - 1) * np.exp(-0.11 * t))),
    ],
)
def test_a_curve_given_with_its_length_at_birth(model, curve):
    traits = traits_of(
        linf=260, k=0.11, l0=70, growth_model=model, age_at_maturity=NAN, length_at_maturity=curve(9.5)
    )
    assert (length_at(traits, np.arange(20)), traits["age_at_maturity"]) == (
        pytest.approx(curve(np.arange(20))),
        pytest.approx(9.5),
    )


def test_maternity_by_age_and_a_litter_linear_in_length():
    traits = traits_of(
        **CURVE,
        age_at_maturity=NAN,
        maternity_a50=10,
        maternity_slope=1.5,
        litter_intercept=-4,
        litter_slope=0.05,
    )
    ages = np.arange(5, 27)
    expected = (0.05 * 260 * (1 - np.exp(-0.11 * (ages + 2.4))) - 4) / 4 / (1 + np.exp(-1.5 * (ages - 10)))
    assert fecundity(traits, np.arange(27))[:, 0] == pytest.approx(np.append(np.zeros(5), expected))


@pytest.mark.parametrize(
    ("given", "status", "words"),
    [
        ({"first_birth_age": 2}, "failed", "before the age at maturity"),
        ({"maternity_a50": 5, "maternity_slope": 1}, "failed", "before the age at maturity"),
        ({"maternity_a50": 190, "maternity_slope": 1}, "failed", "after the maximum age"),
        ({"cycle_years": 24}, "failed", "looks like months"),
        ({"cycle_years": 0.5}, "ok", "not the litters in a year"),
        ({"age_at_maturity": 96, "max_age": 312}, "ok", "not months"),
        ({"m": 0.85}, "failed", "a yearly survival"),
        ({"m": 16}, "failed", "a percentage"),
        ({"m": 0.013}, "ok", "per year"),
        ({"z": 30}, "ok", "a percentage"),
        ({"z": 0.1, "m": 0.2}, "ok", "z is the total"),
        ({"z": 0.3, "age_at_recruitment": 120}, "ok", "not a length"),
        ({"temperature": 75}, "ok", "°F"),
        ({"litter_size": 0.5}, "ok", "pups of both sexes"),
        ({"max_age_se": 25}, "ok", "standard error"),
        (CURVE | {"t0": 2.4, "age_at_maturity": NAN, "length_at_maturity": 180}, "failed", "minus sign"),
        (CURVE | {"t0": 2.4}, "ok", "minus sign"),
        (CURVE | {"t0": -29}, "ok", "length at birth would be"),
        (CURVE | {"k": 11}, "ok", "k is 11"),
        (CURVE | {"l0": 30}, "ok", "but l0 is 30"),
        (CURVE | {"t0": NAN, "l0": 600}, "ok", "l0 is not below"),
        (CURVE | {"length_at_maturity": 240}, "ok", "disagree"),
        (CURVE | {"length_at_maturity": 18}, "ok", "under 30% of Linf"),
        (CURVE | {"length_at_maturity": 280}, "ok", "at or above Linf"),
        (CURVE | {"weight_a": 0.005, "weight_b": 3}, "ok", "kg from cm"),
        (CURVE | {"pregnancy_l50": 1900, "pregnancy_slope": 0.01}, "failed", "pregnancy_l50"),
        (CURVE | {"litter_intercept": -4, "litter_slope": 0.005}, "failed", "must take cm"),
        ({"age_at_maturity": NAN}, "failed", "no age or length at maturity"),
    ],
)
def test_values_that_cannot_be_right_are_named_by_their_own_cause(given, status, words):
    traits = traits_of(**given)
    assert (traits["status"], words in traits["note"]) == (status, True), traits["note"]


def test_a_sound_life_history_gets_no_note():
    extras = {
        "l0": 60,
        "length_at_maturity": 180,
        "m": 0.16,
        "z": 0.3,
        "weight_a": 5e-6,
        "weight_b": 3.05,
        "temperature": -0.5,
    }
    assert traits_of(**CURVE, **extras)["note"] == ""


def test_the_files_own_m_l0_and_cold_water_are_read(tmp_path):
    table = pd.DataFrame([SHARK | {"M": 0.09, "Linf": 230, "k": 0.12, "L0": 65, "temperature": -0.5}])
    read = run_scripts(write_study(tmp_path, life_history=table))
    assert one(read("assessment/productivity"))["m"] == pytest.approx(0.09)
    assert one(read("demography/traits"))["t0"] == pytest.approx(np.log(1 - 65 / 230) / 0.12)
    assert one(read("mortality/natural"), estimator="PaulyL")["status"] == "failed"
