"""Maturity and longevity: the ogive, the inverse growth curve and the key (Barreto 2015, chapter 2)."""

import numpy as np
import pandas as pd
from scipy.special import expit

from sharkpop.age_structure.composition import one_row_an_animal
from sharkpop.age_structure.key import length_class
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.growth.curves import age_at_length, longevity, maturity_from_curve
from sharkpop.rows import Z95, Results, Row, Tables, by_species_and_sex, select
from sharkpop.study.settings import AgeStructure, Maturity
from sharkpop.text import joined


def fit_ogive(size: np.ndarray, mature: np.ndarray) -> Row:
    """Logistic regression of maturity on length or age: the midpoint and slope, with the midpoint's error."""
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM

    if min(mature.sum(), (1 - mature).sum()) < 5:
        raise TooFewData("an ogive needs five mature and five immature animals")
    largest_immature, smallest_mature = size[mature == 0].max(), size[mature == 1].min()
    if largest_immature <= smallest_mature:
        return {
            "n": len(size),
            "midpoint": (largest_immature + smallest_mature) / 2,
            "lower": largest_immature,
            "upper": smallest_mature,
            "status": "boundary",
            "note": (
                "mature and immature animals do not overlap, so there is no slope; the limits are the gap "
                "between them"
            ),
        }
    if size[mature == 1].mean() <= size[mature == 0].mean():
        raise NotEstimable("the larger or older animals are not more often mature")
    fit = GLM(mature, np.column_stack([np.ones(len(size)), size]), Binomial()).fit()
    midpoint = -fit.params[0] / fit.params[1]
    gradient = np.array([1, midpoint]) / fit.params[1]
    se = np.sqrt(gradient @ fit.cov_params() @ gradient)
    return {
        "n": len(size),
        "midpoint": midpoint,
        "se": se,
        "lower": midpoint - Z95 * se,
        "upper": midpoint + Z95 * se,
        "slope": fit.params[1],
        "status": "ok",
    }


def maturity_and_longevity(
    ages: pd.DataFrame,
    lengths: pd.DataFrame,
    curves: pd.DataFrame,
    life_history: pd.DataFrame,
    settings: Maturity,
    keys: AgeStructure,
) -> Tables:
    results = Results()
    midpoints = _ogives(results, ages, lengths)
    for who, animals in by_species_and_sex(ages.dropna(subset="age")):
        results.add("longevity", who, _longevities(animals, select(curves, **who)))
    for species, animals in ages.dropna(subset=["age", "length"]).groupby("species"):
        from_table = select(life_history, species=species)["length_at_maturity"].dropna()
        for sex, setting in [("F", "female_length"), ("M", "male_length")]:
            known = {
                "setting": settings.of(setting, species),
                "life history": from_table.iloc[0] if sex == "F" and len(from_table) else None,
            }
            known["ogive"] = midpoints.get((species, sex))
            if source := next((name for name, length in known.items() if length), None):
                who = {
                    "species": species,
                    "sex": sex,
                    "length_at_maturity": known[source],
                    "length_source": source,
                }
                _ages_at_maturity(
                    results, who, animals, select(curves, species=species), keys.of("class_width", species)
                )
    return results.tables()


def _ogives(results: Results, ages: pd.DataFrame, lengths: pd.DataFrame) -> dict[tuple[str, str], float]:
    """Lengths at maturity from the aged animals, or for a species with none staged, from the measured
    ones."""
    staged = ages.dropna(subset="mature")
    others = lengths[~lengths["species"].isin(staged["species"])].dropna(subset="mature")
    others = one_row_an_animal(others).assign(age=np.nan)
    midpoints = {}
    for who, animals in (group for table in (staged, others) for group in by_species_and_sex(table)):
        for by in ("length", "age"):
            if (rows := animals.dropna(subset=by)).empty:
                continue
            with results.attempt("ogives", who | {"by": by}):
                ogive = fit_ogive(rows[by].to_numpy(float), rows["mature"].to_numpy(float))
                results.add("ogives", who | {"by": by}, ogive)
                bins = length_class(rows[by], 10) + 5 if by == "length" else np.floor(rows[by])
                shares = (
                    rows.groupby(bins)["mature"]
                    .agg(n="size", observed="mean")
                    .rename_axis("value")
                    .reset_index()
                )
                shares["expected"] = expit(ogive.get("slope", np.nan) * (shares["value"] - ogive["midpoint"]))
                results.add("ogive_points", who | {"by": by}, shares)
                if by == "length":
                    midpoints[who["species"], who["sex"]] = ogive["midpoint"]
    return midpoints


def _longevities(animals: pd.DataFrame, curve: pd.DataFrame) -> list[Row]:
    rows: list[Row] = [{"method": "oldest", "age": animals["age"].max(), "status": "ok"}]
    for fit in curve.to_dict("records"):
        state = {"status": fit["status"], "note": fit["note"]}
        rows.append({"method": "fabens", "age": longevity(fit["k"]), **state})
        rows.append(
            {
                "method": "95_percent_of_linf",
                "age": float(age_at_length(0.95, 1, fit["k"], fit["t0"])),
                **state,
            }
        )
    return rows


def _ages_at_maturity(
    results: Results, who: Row, animals: pd.DataFrame, curves: pd.DataFrame, width: float
) -> None:
    length = who["length_at_maturity"]
    of_sex = select(animals, sex=who["sex"])
    with results.attempt("maturity", who | {"method": "inverse_curve"}):
        own = select(curves, sex=who["sex"])
        if (curve := own if len(own) else select(curves, sex="all")).empty:
            raise TooFewData("there is no growth curve")
        age = maturity_from_curve(length, *curve.iloc[0][["linf", "k", "t0"]])
        notes = [
            "from the curve of all animals" * own.empty,
            "beyond the oldest aged animal" * bool(age > curve.iloc[0]["oldest"]),
        ]
        results.add(
            "maturity",
            who | {"method": "inverse_curve"},
            {"age": age, "status": "ok", "note": joined(*notes)},
        )
    with results.attempt("maturity", who | {"method": "key"}):
        pool = of_sex if len(of_sex) else animals
        in_class = pool.loc[length_class(pool["length"], width) == length_class(length, width), "age"]
        if in_class.empty:
            raise TooFewData("no aged animal is in the length class of maturity")
        row = {
            "age": np.floor(in_class).mean(),
            "n": len(in_class),
            "status": "ok",
            "note": "from the key of all animals" * of_sex.empty,
        }
        results.add("maturity", who | {"method": "key"}, row)
