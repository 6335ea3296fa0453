"""Readings, agreed ages and periodicity."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.stats.contingency_tables import SquareTable
from support import one, run_scripts, sharks, write_study

from sharkpop import reading_precision
from sharkpop.ageing.deposition import since_birthday, years_from_bands
from sharkpop.ageing.periodicity import anova_from_summary, marginal_increment_ratio
from sharkpop.ageing.precision import symmetry_tests
from sharkpop.ageing.protocols import barreto, dono

NAN = np.nan


def test_precision_by_hand():
    row = reading_precision([[4, 6], [0, 0], [5, 5], [3, NAN], [NAN, NAN]])
    assert row == pytest.approx({"n": 3, "ape": 20 / 3, "cv": 20 * np.sqrt(2) / 3, "agreement": 200 / 3})


@pytest.mark.parametrize(
    ("protocol", "readings", "agreed", "again"),
    [
        (barreto, [5, 5, 7], 5, False),
        (barreto, [5, 6, 6], 6, False),
        (barreto, [5, 6, 7], 7, True),
        (barreto, [5, 6, NAN], NAN, True),
        (barreto, [5, NAN, NAN], NAN, True),
        (barreto, [NAN, NAN, NAN], NAN, True),
        (barreto, [NAN, 4, 4], 4, False),
        (dono, [9, 5, 7], 5, False),
        (dono, [8, 5, 8], NAN, True),
        (dono, [5, 5, NAN], NAN, True),
        (dono, [5, NAN, 4], 5, False),
    ],
)
def test_protocols(protocol, readings, agreed, again):
    count, note = protocol(np.array(readings, dtype=float), [])
    assert (count, bool(note)) == (pytest.approx(agreed, nan_ok=True), again)


def test_symmetry(rng):
    first = rng.integers(4, size=400)
    second = np.where(rng.random(400) < 0.2, 3, rng.integers(4, size=400))
    theirs = SquareTable(pd.crosstab(first, second), shift_zeros=False).symmetry()
    assert [symmetry_tests(first, second)[0][key] for key in ("statistic", "df", "p")] == pytest.approx(
        [theirs.statistic, theirs.df, theirs.pvalue]
    )
    pooled = symmetry_tests(np.array([1, 2, 3, 5, 1, 4]), np.array([2, 3, 4, 4, 3, 4]))[1]
    assert (pooled["statistic"], pooled["df"]) == ((3 - 1) ** 2 / 4 + 1, 2)


def test_deposition_and_birthdays():
    assert list(years_from_bands([4, 10, 28], "biannual_until_5")) == [2, 5, 23]
    assert since_birthday(np.array([10.0, 9, 4]), np.array([1, 30, NAN]), "10-01") == pytest.approx(
        [0, 364 / 365, 196 / 365]
    )


def test_marginal_increment_ratio():
    bands = np.array([[2, 4, 5], [2, 4, NAN], [2, NAN, NAN]])
    assert marginal_increment_ratio(np.array([5.5, 4.5, 3]), bands) == pytest.approx(
        [0.5, 0.25, NAN], nan_ok=True
    )


def test_anova_from_a_summary_is_scipys(rng):
    groups = [rng.normal(mean, 1, n) for mean, n in [(0, 8), (1, 20), (0.5, 13)]]
    row = anova_from_summary(*np.array([(len(g), g.mean(), g.std(ddof=1)) for g in groups]).T)
    assert (row["statistic"], row["p"]) == pytest.approx(tuple(stats.f_oneway(*groups)))


def test_every_reader_says_zero(tmp_path, rng):
    read = run_scripts(
        write_study(tmp_path, vertebrae=sharks(rng, 30).drop(columns="age").assign(read1=0, read2=0)),
        figures=True,
    )
    assert one(read("ageing/precision"), readings="all")[["ape", "cv", "agreement"]].tolist() == [0, 0, 100]
    assert set(read("growth/parameters")["status"]) == {"too_few_data"}
    assert read("growth/parameters")["estimate"].isna().all()


def test_birth_marks_come_off_readings_and_missing_ones_are_no_agreement(tmp_path):
    vertebrae = pd.DataFrame(
        {"species": "BSH", "read1": [5, 2, 1, 4, None], "read2": [5, 2, 1, None, None], "length": 100}
    )
    read = run_scripts(write_study(tmp_path, {"ageing": {"birth_marks": 2}}, vertebrae=vertebrae))
    assert list(read("ageing/ages")["age"].fillna(-1)) == [3, 0, -1, -1, -1]
    assert list(read("ageing/read_again")["line"]) == [4, 5]
    assert one(read("ageing/precision"), readings="all")["n"] == 3


def test_a_blank_agreed_age_stays_blank_but_its_readings_count(tmp_path):
    vertebrae = pd.DataFrame({"species": "BSH", "read1": [5, 4], "read2": [5, 4], "age": [6, None]})
    read = run_scripts(write_study(tmp_path, {"ageing": {"birth_marks": 1}}, vertebrae=vertebrae))
    assert list(read("ageing/ages")["age"].fillna(-1)) == [6, -1]
    assert one(read("ageing/precision"), readings="all")["n"] == 2
