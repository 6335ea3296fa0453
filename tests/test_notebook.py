"""The analyses of a data frame give a study's numbers, draw themselves, and refuse plainly."""

import io

import matplotlib
import pandas as pd
import pytest
from support import LIFE_HISTORY, QUICK, longline_sets, run_scripts, sharks, write_study

import sharkpop


def test_a_notebook_gets_the_tables_of_a_study(tmp_path, rng):
    sets, animals, traits = longline_sets(rng, 600), sharks(rng), pd.read_csv(io.StringIO(LIFE_HISTORY))
    read = run_scripts(
        write_study(tmp_path / "a", {"cpue": {"sensitivity": False}}, logbooks=sets, vertebrae=animals)
    )
    alone = run_scripts(write_study(tmp_path / "b", life_history=LIFE_HISTORY))
    source, style = (
        {"catch": {"BSH": "catch_BSH"}},
        dict(matplotlib.rcParams.copy()["axes.prop_cycle"].by_key()),
    )
    for result, table, column, study in [
        (sharkpop.estimate_index(sets, source), "assessment/index", "upper", read),
        (sharkpop.estimate_catch_rates(sets, source), "cpue/trends", "year_effect", read),
        (sharkpop.estimate_trend(sets, source), "assessment/trend", "percent_change_lower", read),
        (sharkpop.estimate_growth(animals, **QUICK), "growth/adopted", "linf", read),
        (sharkpop.estimate_productivity(traits, **QUICK), "assessment/productivity", "r_max", alone),
    ]:
        assert list(result.tables[table][column]) == pytest.approx(list(study(table)[column]), rel=1e-9)
        assert f"{result.summary[column].iloc[0]:.4g}" in repr(result)
        assert result.plot().axes[0].has_data()
    assert dict(matplotlib.rcParams["axes.prop_cycle"].by_key()) == style


def test_rejected_rows_and_mistakes_are_told(rng):
    index = pd.DataFrame(
        {"species": "BSH", "year": [2000, 2001, 2002, 2003, 2004, 1], "value": [1.5, 1.234, 1, 0.7, 0.5, 1]}
    )
    result = sharkpop.estimate_trend(index)
    assert "1 of 6 rows were rejected" in repr(result)
    assert result.tables["screening/indices"]["value"][1] == 1.234
    with pytest.raises(sharkpop.InputError, match="the nearest valid one is 'phases'"):
        sharkpop.estimate_trend(index, phase={})
    with pytest.raises(sharkpop.InputError, match="the data frame, line 1: there is no column 'age'"):
        sharkpop.estimate_growth(sharks(rng).drop(columns="age"))
    with pytest.raises(sharkpop.InputError, match="whole ages"):
        sharkpop.estimate_catch_curve(pd.DataFrame({"age": [1.5], "count": [3]}))
    assert (
        sharkpop.estimate_catch_curve(pd.DataFrame({"age": range(5), "count": [90, 50, 30, 15, 8]}))
        .plot()
        .axes
    )
