"""Each paper's printed values, recomputed from its inputs by the functions that a study uses."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.age_structure.sample import sex_ratio_test
from sharkpop.ageing.deposition import years_from_bands
from sharkpop.ageing.periodicity import anova_from_summary
from sharkpop.ageing.precision import mean_over_classes
from sharkpop.cpue.model import percent_change
from sharkpop.demography.completion import complete_traits
from sharkpop.demography.draws import draw_life_tables
from sharkpop.demography.fishing import growth_rates
from sharkpop.demography.life_table import LifeTable
from sharkpop.demography.traits import CURVE, unfished_table
from sharkpop.equations.growth_curves import (
    Schnute,
    age_at_length,
    longevity,
    maturity_from_curve,
    t0_from_birth,
)
from sharkpop.equations.natural_mortality import expand, natural_mortality
from sharkpop.errors import NotEstimable
from sharkpop.growth.fit import fit_growth
from sharkpop.growth.sex_tests import chi_square_p, hotelling, hotelling_critical
from sharkpop.mortality.catch_curve import fishing_share
from sharkpop.rows import Row
from sharkpop.seeds import stream

Inputs = dict[str, Any]
Values = Iterator[tuple[str, float]]
TABLE_I = {
    "rikhter_efanov": "RikhterEfanov1",
    "pauly": "PaulyL",
    "jensen_maturity": "JensenT",
    "jensen_1_6k": "JensenK1.6",
    "jensen_1_5k": "JensenK1",
    "hoenig_fish_tmax": "HoenigOF",
    "hoenig_fish_longevity": "HoenigOF",
    "hoenig_cetacean_tmax": "HoenigOC",
    "hoenig_cetacean_longevity": "HoenigOC",
}


def _traits(given: Row) -> Row:
    return complete_traits(
        {"species": "", "litter_size": np.nan, **given}, pd.DataFrame(columns=["species", "sex"])
    )


def montealegre2010(inputs: Inputs, seed: int) -> Values:
    for sex, traits in inputs["table1"].items():
        for label, estimator in TABLE_I.items():
            max_age = traits["longevity" if label.endswith("longevity") else "max_age"]
            yield f"table1.{sex}.{label}", natural_mortality(estimator, **traits | {"max_age": max_age})
    for cruise, by_sex in inputs["z"].items():
        for sex, z in by_sex.items():
            share = fishing_share(z, inputs["mean_m"][sex])
            for name, value in [("f", share["f"]), ("s", np.exp(-z)), ("e", share["exploitation_rate"])]:
                yield f"table2.{cruise}.{sex}.{name}", value
    ogive, maturity = inputs["ogive"], inputs["table1"]["F"]["age_at_maturity"]
    females = inputs["females"] | {
        "pregnancy_l50": ogive["intercept"] / ogive["slope"],
        "pregnancy_slope": ogive["slope"],
    }
    for prefix, equations in [("printed_equations", "printed_equations"), ("scenario", "behind_the_tables")]:
        unfished = unfished_table(
            _traits(females | inputs[equations] | {"age_at_maturity": maturity}), ["PetersonWroblewski"]
        )
        for name, scenario in inputs["scenarios"].items():
            table = unfished.with_mortality(inputs["fished_z"], scenario.get("recruitment", np.inf))
            row = (
                table.with_first_year_survival(np.exp(-scenario["z0"])) if "z0" in scenario else table
            ).summary(maturity)
            found = {
                "r0": row["r0"],
                "g": row["mean_parent_age"],
                "r": row["r_approximate"],
                "lambda": np.exp(row["r_approximate"]),
            }
            yield from ((f"{prefix}.{name}.{quantity}", value) for quantity, value in found.items())
            if prefix == "scenario" and "z0" not in scenario:
                yield (
                    f"break_even_s0.{scenario.get('recruitment', 'unfished')}",
                    100 * row["break_even_survival"],
                )
                yield f"exact_root.{name}.r", row["r"]
    for label, column in [("m", "mortality"), ("lx", "survivorship"), ("mx", "fecundity")]:
        yield from ((f"table3.{label}.{age}", value) for age, value in unfished.by_age()[column].items())


def barreto2015(inputs: Inputs, seed: int) -> Values:
    mako = inputs["mako"]
    yield "mako.sex_ratio.chi2", sex_ratio_test(**mako["sexed"])["statistic"]
    for sex, curve in mako["growth"].items():
        yield f"mako.age_at_maturity.{sex}", maturity_from_curve(mako["length_at_maturity"][sex], **curve)
        yield f"mako.longevity.{sex}", longevity(curve["k"])
    yield from (
        (f"mako.kimura_p.{name}", chi_square_p(statistic, 1)) for name, statistic in mako["kimura"].items()
    )
    for phase, effects in inputs["year_effects"].items():
        first, last = inputs["phases"][phase]
        for species, effect in effects.items():
            yield (
                f"fold_change.{phase}.{species}",
                1 + percent_change(effect * (last - first), 0)["percent_change"] / 100,
            )
    yield "total.all_rows", sum(inputs["reported"].values())
    yield (
        "total.each_shark_once",
        sum(n for name, n in inputs["reported"].items() if name not in inputs["within_groups"]),
    )
    table5, twelve = inputs["table5"], expand(["maximum_age"])
    cases = {f"table5.{species}": (given, twelve) for species, given in table5.items()}
    cases |= {f"mako_rows.{name}": (table5["SMA"] | row, twelve) for name, row in inputs["mako_rows"].items()}
    cases["ten_estimators.BSH"] = table5["BSH"], inputs["listed_estimators"]
    for prefix, (given, estimators) in cases.items():
        traits = _traits(given)
        fished = unfished_table(traits, estimators).with_mortality(given["z"], given["from_age"])
        yield from (
            (f"{prefix}.{name}", value) for name, value in fished.summary(traits["mature_age"]).items()
        )


def lessa1998(inputs: Inputs, seed: int) -> Values:
    yield "table1.iape", mean_over_classes(np.array(inputs["class_ape"]))
    for data, lengths in inputs["mean_lengths"].items():
        fit = fit_growth(np.arange(len(lengths)), lengths)
        yield from ((f"table3.{data}.{name}", value) for name, value in fit.estimates.items())
    for length in inputs["lengths_aged"]:
        yield f"age_at_length.{length}", np.floor(age_at_length(length, **inputs["both_sexes"]))
    yield "table3.length_frequency.t0", t0_from_birth(**inputs["length_frequency"])
    test = {name: np.array(value) for name, value in inputs["hotelling"].items()}
    yield "table4.critical_t2", hotelling_critical(float(test["level"]), int(test["n"]))
    with suppress(NotEstimable):
        yield (
            "table4.t2",
            hotelling(test["males"], test["females"], test["covariance"], test["covariance"], int(test["n"]))[
                "statistic"
            ],
        )


def dono2013(inputs: Inputs, seed: int) -> Values:
    for sex, parameters in inputs["schnute"].items():
        curve = Schnute(**parameters)
        yield from ((f"length_at_age.{sex}.{age}", curve.length(age)) for age in (0, 1))
        yield f"region.{sex}", float(curve.region())
    for label, hypothesis in [("two_bands_a_year", "biannual"), ("two_bands_until_5", "biannual_until_5")]:
        yield f"max_age.{label}", float(years_from_bands(inputs["most_bands"], hypothesis))
    females = inputs["females"]
    yield (
        "age_at_maturity.F",
        maturity_from_curve(females["length_at_maturity"], *(females[name] for name in CURVE)),
    )
    anova = anova_from_summary(
        **{name: np.array(values) for name, values in inputs["increments_by_quarter"].items()}
    )
    yield from [("quarterly_anova.f", anova["statistic"]), ("quarterly_anova.p", anova["p"])]


def barros2022(inputs: Inputs, seed: int) -> Values:
    for species, given in inputs["species"].items():
        yield (
            f"table1.a50.{species}",
            maturity_from_curve(given["length_at_maturity"], *(given[name] for name in CURVE)),
        )
        yield f"table1.longevity.{species}", longevity(given["k"], halvings=5)
        growing = LifeTable(np.zeros(2), np.array([0, inputs["mean_lambda"][species]]))
        yield f"critical_f_from_lambda.{species}", growing.critical_f(0, 1)[0]
        for prefix, scale in [("", 1), ("in_mm.", 10)]:
            lengths = {name: given[name] * scale for name in ("linf", "linf_se", "length_at_maturity")}
            found = _barros_monte_carlo(species, _traits(given | lengths | inputs["assumed"]), inputs, seed)
            yield from ((prefix + name, value) for name, value in found)


def _barros_monte_carlo(species: str, traits: Row, inputs: Inputs, seed: int) -> Values:
    estimators = [name for name in inputs["estimators"] if name not in inputs["left_out"].get(species, [])]
    draws = draw_life_tables(traits, estimators, inputs["draws"], 0, stream(seed, "barros", species))
    rates, oldest = draws.table.rates(draws.mature_age), int(draws.table.ages[-1])
    yield from ((f"monte_carlo.{species}.{name}", values.mean()) for name, values in rates.items())
    yield f"monte_carlo.{species}.lambda_sd", rates["lambda"].std(ddof=1)
    for f in inputs["fishing_rates"]:
        yield f"uniform.{species}.lambda_at_{f}", growth_rates(draws.table, f, 0, oldest).mean()
    for pattern, last_age in [("uniform", oldest), ("gauntlet", inputs["gauntlet_last_age"])]:
        critical = np.nan_to_num(draws.table.critical_f(0, last_age), posinf=np.inf)
        yield f"{pattern}.{species}.critical_f", float(np.median(critical))


PAPERS = {paper.__name__: paper for paper in (barreto2015, dono2013, lessa1998, montealegre2010, barros2022)}
