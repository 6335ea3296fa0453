"""Each function takes a data frame with an input's columns, and calls what the rules call.

`source` has the keys of a source in the study file, such as `columns` and `catch`. Other keywords are that
file's sections, such as `phases` or `cpue`.
"""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from sharkpop.ageing.ages import assign_ages
from sharkpop.assessment.productivity import assess_productivity
from sharkpop.assessment.risk import risk_ranks
from sharkpop.assessment.standardise import standardised_indices
from sharkpop.assessment.trends import Indices, fit_trends
from sharkpop.cpue.exploration import explore_logbooks
from sharkpop.cpue.trends import catch_rate_trends
from sharkpop.demography.mortality_estimates import estimate_natural_mortality
from sharkpop.errors import InputError
from sharkpop.growth.analysis import fit_all_growth
from sharkpop.mortality.total import catch_curves
from sharkpop.notebook.bench import Bench, bench
from sharkpop.notebook.result import Result
from sharkpop.rows import select

Source = Mapping[str, Any] | None
CHANGE = ("first_year", "last_year", "percent_change", "percent_change_lower", "percent_change_upper")


def _sets(work: Bench, data: pd.DataFrame) -> pd.DataFrame:
    sets, study = work.screen("logbooks", data), work.study
    work.keep("cpue_exploration", explore_logbooks(sets, study.phases, study.species_groups, study.units.per))
    return sets


def _index(work: Bench, data: pd.DataFrame) -> None:
    sets, study = _sets(work, data), work.study
    work.keep(
        "index",
        standardised_indices(
            sets, study.phases, study.cpue, study.seed, study.species_groups, study.units.counts
        ),
    )


def estimate_index(sets: pd.DataFrame, source: Source = None, **settings: Any) -> Result:
    """The assessment's index of abundance, from logbook rows."""
    with bench("logbooks", source, settings) as work:
        _index(work, sets)
        work.warnings += work.result("", work.read("assessment/index_models"), [], "").warnings[
            len(work.warnings) :
        ]
        columns = ("species", "phase", "year", "index", "lower", "upper", "n_used")
        return work.result(
            "The standardised index, with 95% limits", work.read("assessment/index"), columns, "index"
        )


def estimate_catch_rates(sets: pd.DataFrame, source: Source = None, **settings: Any) -> Result:
    """The thesis's zero-truncated model of each species and phase, from logbook rows."""
    with bench("logbooks", source, settings) as work:
        study = work.study
        if not study.units.counts:
            raise InputError(
                "The thesis's model needs whole counts. For weights or raised counts, use estimate_index."
            )
        work.keep("cpue_trends", catch_rate_trends(_sets(work, sets), study.phases, study.cpue, study.seed))
        columns = ("species", "phase", "year_effect", "year_effect_se", *CHANGE, "theta", "status")
        return work.result(
            "The thesis's catch rates, with 95% limits", work.read("cpue/trends"), columns, "trends"
        )


def estimate_trend(data: pd.DataFrame, source: Source = None, **settings: Any) -> Result:
    """The change in abundance: from a published index, where there is a `value`; or else from logbook
    rows."""
    published = "value" in data or "value" in (source or {}).get("columns", {})
    with bench("indices" if published else "logbooks", source, settings) as work:
        if published:
            work.screen("indices", data)
        else:
            _index(work, data)
        index, covariance, values = map(
            work.read, ["assessment/index", "assessment/index_covariance", "screening/indices"]
        )
        indices = Indices(index, covariance, values, work.study.phases, work.study.seed)
        work.keep("trend", fit_trends(indices, work.read("assessment/other_index"), {}, work.study.trend))
        table = work.read("assessment/trend")
        table = table[(table["scope"] == "series") | bool(work.study.phases)]
        return work.result(
            "The change in abundance, with 95% limits",
            table,
            ("species", "phase", "trend", *CHANGE),
            "abundance",
        )


def estimate_growth(animals: pd.DataFrame, source: Source = None, **settings: Any) -> Result:
    """Growth curves by sex, from aged animals."""
    with bench("vertebrae", source, settings) as work:
        study = work.study
        work.keep("ageing", assign_ages(work.screen("vertebrae", animals), study.ageing))
        work.keep("growth", fit_all_growth(work.read("ageing/ages"), study.growth, study.ageing, study.seed))
        columns = ("species", "sex", "n", "linf", "linf_se", "k", "k_se", "t0", "t0_se", "status")
        return work.result(
            "Growth, with standard errors", work.read("growth/adopted"), columns, "growth_curves"
        )


def estimate_productivity(life_history: pd.DataFrame, source: Source = None, **settings: Any) -> Result:
    """r_max and what follows from it, from a row for each species."""
    with bench("life_history", source, settings) as work:
        study, rows = work.study, work.screen("life_history", life_history)
        fitted = work.read("growth/adopted"), work.read("growth/ogives")
        work.keep("natural_mortality", estimate_natural_mortality(rows, *fitted, study.mortality))
        work.keep(
            "productivity",
            assess_productivity(
                work.read("demography/traits"), study.mortality, study.demography, study.seed
            ),
        )
        table, columns = (
            work.read("assessment/productivity"),
            ["species", "r_max", "r_max_lower", "r_max_upper"],
        )
        work.keep("verdict", {"verdict": table[columns].assign(risk_rank=risk_ranks(table[columns]))})
        return work.result(
            "r_max, with 95% limits", table, [*columns, "m", "viable_share", "status"], "overview"
        )


def estimate_catch_curve(composition: pd.DataFrame, **settings: Any) -> Result:
    """The papers' catch curves, from the columns `age` and `count`, and optionally `species` and `sex`."""
    table = composition.reindex(columns=["species", "sex", "age", "count"]).astype(
        {"species": object, "sex": object}
    )
    numbers = table[["age", "count"]].apply(pd.to_numeric, errors="coerce")
    if table.empty or not ((numbers >= 0).all(axis=None) and (numbers["age"] % 1 == 0).all()):
        raise InputError(
            "The data frame needs whole ages under `age`, and numbers of animals under `count`, "
            "with none missing."
        )
    table = table.assign(**numbers).fillna({"species": "species", "sex": "all"})
    with bench("", None, settings) as work:
        work.keep("age_structure", {"composition": table})
        others = work.read("age_structure/coverage"), work.read("mortality/natural")
        work.keep(
            "catch_curves",
            catch_curves({"": work.read("age_structure/composition")}, *others, work.study.catch_curve),
        )
        fits = select(work.read("mortality/catch_curves"), method="chapman_robson")
        columns = ("species", "sex", "first_age", "last_age", "n", "z", "z_lower", "z_upper", "status")
        return work.result("Chapman and Robson's Z, with 95% limits", fits, columns, "catch_curves")
