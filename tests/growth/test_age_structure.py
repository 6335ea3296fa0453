"""Keys, compositions, life stages and the description of the sample."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import LIFE_HISTORY, one, run_scripts, sharks, write_study

from sharkpop.age_structure.key import assign_in_class, length_class
from sharkpop.age_structure.life_stages import life_stage
from sharkpop.age_structure.sample import sex_ratio_test


def test_a_length_on_a_class_limit_starts_that_class():
    assert list(length_class(np.array([0.3, 0.29, 0.7]), 0.1)) == [0.3, 0.2, 0.7]


def test_assignment_is_within_one_of_its_expectation_and_unbiased(rng):
    shares = np.array([0.05, 0, 0.6, 0.35])
    draws = np.array([assign_in_class(7, shares, rng) for _ in range(4000)])
    assert (draws.sum(axis=1) == 7).all()
    assert (np.abs(draws - 7 * shares) < 1).all()
    assert draws.mean(axis=0) == pytest.approx(7 * shares, abs=0.03)


def test_a_composition_by_hand_with_lengths_outside_the_key(tmp_path):
    vertebrae = pd.DataFrame(
        {"species": "bsh", "length": [105] * 8 + [125] * 4, "age": [1] * 6 + [2.9] * 2 + [4] * 4}
    )
    lengths = pd.DataFrame(
        {"species": "BSH", "length": [100, 115, 129.9, 300], "count": [20, 3, 5, 1], "year": 2005}
    )
    read = run_scripts(write_study(tmp_path, vertebrae=vertebrae, lengths=lengths))
    for name in ("composition", "composition_by_year"):
        assert (
            read(f"age_structure/{name}")[["expected", "assigned"]].T.to_numpy().tolist()
            == [[0, 15, 5, 0, 5]] * 2
        )
    assert one(read("age_structure/coverage"))[["n_measured", "n_outside"]].tolist() == [29, 4]


def test_lengths_in_mm_given_as_cm_give_no_z(tmp_path, rng):
    lengths = sharks(rng, 2000).drop(columns="age").eval("length = length * 10")
    read = run_scripts(
        write_study(tmp_path, vertebrae=sharks(rng), lengths=lengths, life_history=LIFE_HISTORY)
    )
    assert read("mortality/catch_curves")["z"].isna().all()
    assert np.isnan(one(read("verdict"))["lambda"])
    for words in ("look like mm", "one measure and unit"):
        assert read("warnings")["message"].str.contains(words).any()


def test_life_stages():
    assert list(life_stage(np.array([0, 1, 5, 6, 7, 8]), 7.5, 2)) == [
        "young_of_the_year",
        "juvenile",
        "juvenile",
        "subadult",
        "subadult",
        "adult",
    ]


def test_the_sexes_are_compared(tmp_path, rng):
    assert sex_ratio_test(385, 498)["p"] == pytest.approx(0.0001638, abs=1e-7)  # Barreto 2015
    animals = sharks(rng).drop(columns="age")
    row = one(
        run_scripts(write_study(tmp_path, lengths=animals))("sample/sex_comparisons"),
        test="kolmogorov_smirnov",
    )
    assert row["statistic"] == pytest.approx(
        stats.ks_2samp(*(rows for _, rows in animals.groupby("sex")["length"])).statistic
    )
