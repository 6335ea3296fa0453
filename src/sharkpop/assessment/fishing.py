"""Is each species fished harder than it can bear?"""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from sharkpop.age_structure.composition import one_row_an_animal
from sharkpop.assessment.advice import advice, contributions
from sharkpop.assessment.lives import Lives, rule_of_thumb_errors, viable_lives
from sharkpop.assessment.pressure import Dome, Pressure, from_given_z, from_sample
from sharkpop.assessment.sample_choice import Animals, has_curve
from sharkpop.assessment.trends import Indices
from sharkpop.assessment.year_classes import History
from sharkpop.demography.scenarios import given_z
from sharkpop.demography.traits import has
from sharkpop.equations.natural_mortality import natural_mortality
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import Results, Row, Tables, direction, median_and_limits, select
from sharkpop.seeds import stream
from sharkpop.study.settings import AgeStructure, CatchCurve, Demography, Mortality
from sharkpop.text import joined

DRAWS = 1500
SEXES_DIFFER = 0.01
SEX_TESTS = ("kimura_all", "kolmogorov_smirnov")
SURE = 0.975
WIDE = 4
"""The ratio of Z's limits past which the ages hardly settle it."""


@dataclass(frozen=True)
class Settings:
    mortality: Mortality
    demography: Demography
    catch_curve: CatchCurve
    age_structure: AgeStructure
    seed: int


def assess_fishing(
    traits: pd.DataFrame,
    ages: pd.DataFrame,
    lengths: pd.DataFrame,
    sex_tests: pd.DataFrame,
    indices: Indices,
    settings: Settings,
) -> Tables:
    """`sex_tests` are those of growth and of the samples."""
    results, sex_tests = Results(), sex_tests[sex_tests["test"].isin(SEX_TESTS)]
    for species in dict.fromkeys([*traits["species"], *ages["species"], *lengths["species"]]):
        keys = {"species": species}
        animals = Animals(
            select(ages, **keys).dropna(subset="age"),
            one_row_an_animal(select(lengths, **keys)),
            bool((select(sex_tests, **keys)["p"] < SEXES_DIFFER).any()),
            settings.age_structure.of("class_width", species),
        )
        given = next(iter(select(traits, **keys).to_dict("records")), keys)
        with results.attempt("fishing", keys):
            _assess(results, given, animals, indices, settings)
    return results.tables()


def _assess(results: Results, traits: Row, animals: Animals, indices: Indices, settings: Settings) -> None:
    species, seed = traits["species"], settings.seed
    keys, rng, lives, history = {"species": species}, stream(seed, "fishing", species), None, None
    if "status" in traits:
        with suppress(NotEstimable):  # the table of productivity has the reason
            lives = viable_lives(traits, settings.mortality, settings.demography, seed)
            lives = lives.take(np.resize(np.arange(len(lives.m)), DRAWS))
    with suppress(NotEstimable):
        years, paths = indices.history(species)
        history = History(
            years,
            paths[rng.choice(len(paths), DRAWS, replace=False)],
            tuple(first - 1 for first, _ in indices.phases.values()),
        )
    try:
        pressure, row = _from_animals(traits, animals, lives, history, settings, rng)
    except NotEstimable as reason:
        if not (lives and has(traits, "z")):
            raise
        first_age, note = given_z(traits, settings.catch_curve)
        pressure = from_given_z(lives, first_age, settings.demography.assumed_cv, rng)
        exact = "the given z has no standard error" * (not has(traits, "z_se"))
        row = {
            "basis": "given_z",
            "note": joined(note, exact, str(reason) * (not isinstance(reason, TooFewData))),
        }
    draws = pressure.draws
    for name, values in draws.items():
        row |= (
            median_and_limits(values, name)
            if name not in ("m", "scatter", "a95")
            else {name: np.median(values)}
        )
    row |= pressure.about | {
        "status": "ok" if row["z_upper"] < WIDE * row["z_lower"] else "poorly_identified"
    }
    if lives:
        lives = lives.take(pressure.kept)
        shares = contributions(
            draws["lambda"], lives, draws.get("r"), "z" if row["basis"] == "given_z" else "sample"
        )
        recent = history.recent_rate[pressure.kept] if history else None
        row |= _judgement(row, draws, lives, recent) | {"advice": advice(shares)}
        results.add("fishing_sources", keys, shares)
    results.add("fishing", keys, row)
    results.add("catch_fit", keys | {"basis": row["basis"]}, pressure.fit)


def _from_animals(
    traits: Row,
    animals: Animals,
    lives: Lives | None,
    history: History | None,
    settings: Settings,
    rng: np.random.Generator,
) -> tuple[Pressure, Row]:
    basis, species = animals.basis(has_curve(lives)), traits["species"]
    dome = Dome(*(settings.catch_curve.of(key, species) for key in ("dome", "dome_ages")))
    if lives:
        mortality = lives.table.mortality.T[:, : int(traits["last_age"]) + 1]
    else:  # Z hardly depends on M, so any fair guess will do
        oldest = max(np.fmax(traits.get("max_age", np.nan), animals.aged["age"].max()), 2)
        guess = natural_mortality("Dureuil", max_age=oldest) * np.exp(rule_of_thumb_errors(DRAWS, rng))
        mortality = guess[:, None].repeat(int(oldest * (1 if has(traits, "max_age") else 2)) + 1, axis=1)

    def fitted(who: Animals, sex: str) -> tuple[Pressure, Row]:
        sample = who.sample(basis, lives, mortality.shape[1] - 1, DRAWS, rng)
        undated = "the animals have no dates, and are taken to be from the index's last year"
        notes = [
            sample.note,
            undated * bool(history and sample.years.isna().all()),
            "the life history's z is not used, since the animals give one" * has(traits, "z"),
        ]
        counted = {
            "n_aged": sample.n_aged,
            "n_measured": sample.n_measured,
            "resampled_by": sample.resampled_by,
        }
        return from_sample(sample, mortality, lives, history, dome, rng), counted | {
            "basis": basis,
            "sex": sex,
            "plus_group": sample.cells[-1] if sample.pooled else np.nan,
            "dome": dome.oldest,
            "note": joined(*notes),
        }

    if females := animals.females(basis):
        with suppress(NotEstimable):
            pressure, row = fitted(females, "F")
            lower, upper = np.quantile(pressure.draws["z"], [0.025, 0.975])
            if upper < WIDE * lower:
                return pressure, row
    return fitted(animals, "all")


def _judgement(row: Row, draws: dict[str, np.ndarray], lives: Lives, recent: np.ndarray | None) -> Row:
    """Fishing is too high where the stock would decline under it even when rare. The index can contradict
    that."""
    word = direction(row["lambda_lower"] - 1, row["lambda_upper"] - 1, "bearable", "unclear").replace(
        "declining", "too_high"
    )
    conflict = ""
    if recent is not None:
        falls = (recent < 0).mean() > SURE
        if word == "too_high" and not falls and (np.log(draws["lambda"]) < recent).mean() > SURE:
            conflict = "the index has not fallen as that much fishing would make it"
        if word == "bearable" and falls:
            conflict = "the index has fallen all the same"
    return {
        "p_decline": (draws["lambda"] < 1).mean(),
        "p_overfishing": (draws["spr"] < lives.table.r0**-0.5).mean(),
        "fishing": "unclear" if conflict else word,
        "conflict": conflict,
    }
