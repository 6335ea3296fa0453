"""Lengths at earlier ages from band radii (Campana 1990; Lessa and Santana 1998; Barreto 2015)."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from sharkpop.ageing.deposition import years_from_bands
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.growth.fit import MIN_ANIMALS
from sharkpop.rows import Results, Row, by_sex, numbered
from sharkpop.study.settings import Ageing, Growth


def fraser_lee(
    band_radius: np.ndarray, radius: np.ndarray, length: np.ndarray, length_0: float, radius_0: float
) -> np.ndarray:
    """Lᵢ = L_c + (Rᵢ − R_c)(L_c − L₀)/(R_c − R₀), through the biological intercept (R₀, L₀)."""
    return length + (band_radius - radius) * (length - length_0) / (radius - radius_0)


def length_on_radius(results: Results, species: str, animals: pd.DataFrame) -> None:
    """Straight lines on both scales, and whether the sexes' lines differ (analysis of covariance)."""
    measured = animals.dropna(subset=["length", "radius"])
    if measured.empty:
        return
    for scale in ("linear", "log"):
        data = measured.assign(x=measured["radius"], y=measured["length"])
        if scale == "log":
            data[["x", "y"]] = np.log(data[["x", "y"]])
        keys = {"species": species, "scale": scale}
        for sex, rows in by_sex(data):
            with results.attempt("length_radius", keys | {"sex": sex}):
                line = _line(rows["x"], rows["y"])
                row = {
                    "n": len(rows),
                    "intercept": line.intercept,
                    "slope": line.slope,
                    "slope_se": line.stderr,
                }
                results.add(
                    "length_radius", keys | {"sex": sex}, row | {"r_squared": line.rvalue**2, "status": "ok"}
                )
        with results.attempt("length_radius_tests", keys):
            results.add("length_radius_tests", keys, _ancova(data[data["sex"].isin(["F", "M"])]))


def _line(x: pd.Series, y: pd.Series) -> Any:
    if len(x) < 5 or x.nunique() < 2 or y.nunique() < 2:
        raise TooFewData("a line needs five animals that differ")
    return stats.linregress(x, y)


def _ancova(data: pd.DataFrame) -> list[Row]:
    from statsmodels.regression.linear_model import OLS

    if (data.groupby("sex")["x"].nunique() >= 3).sum() < 2:
        raise TooFewData("the test needs three different radii in each sex")
    male = (data["sex"] == "M").to_numpy(float)
    x = np.column_stack([np.ones(len(data)), data["x"], male, male * data["x"]])
    rows = []
    for test, width in [("slopes", 4), ("intercepts", 3)]:
        fit = OLS(data["y"].to_numpy(), x[:, :width]).fit()
        rows.append(
            {
                "test": test,
                "statistic": fit.tvalues[-1] ** 2,
                "df": 1,
                "df_residual": fit.df_resid,
                "p": fit.pvalues[-1],
                "status": "ok",
            }
        )
    return rows


def back_calculate(
    species: str, animals: pd.DataFrame, growth: Growth, ageing: Ageing
) -> tuple[pd.DataFrame, Row]:
    """A row for each band from birth on, and the intercept that was used."""
    marks, columns = ageing.of("birth_marks", species), numbered(animals, "radius")
    animals = animals.dropna(subset=["length", "radius", "bands", "radius_1"])
    if len(animals) < MIN_ANIMALS:
        raise TooFewData(
            f"{len(animals)} aged animals have a length, a radius and band radii, and {MIN_ANIMALS} "
            "are needed"
        )
    length_0, radius_0 = growth.of("length_at_birth", species), growth.of("radius_at_birth", species)
    if radius_0 is None and 0 < marks <= len(columns):
        radius_0 = animals[columns[marks - 1]].mean()
    note = ""
    if length_0 is None or radius_0 is None or np.isnan(radius_0):
        length_0, radius_0 = _line(animals["radius"], animals["length"]).intercept, 0.0
        note = "the length or radius at birth is not set, so the intercept is the regression's"
    band, who = np.nonzero(animals[columns].notna().to_numpy().T)
    long = animals.iloc[who].assign(
        band=band + 1 - marks, band_radius=animals[columns].to_numpy()[who, band], animal=who
    )
    long = long[long["band"] >= 0]
    # An animal no larger than the intercept gives no line through it.
    usable = (long["radius"] > radius_0) & (long["length"] > length_0)
    earlier = fraser_lee(
        long["band_radius"], long["radius"].where(usable), long["length"], length_0, radius_0
    )
    if left_out := long.loc[~(earlier > 0), "animal"].nunique():
        note += "; " * bool(note) + f"bands of {left_out} animals were left out: at or below the intercept"
    long = long.assign(
        age_at_capture=np.floor(long["age"]),
        age=years_from_bands(long["band"], ageing.of("deposition", species)),
        length=earlier,
    )[earlier > 0].sort_values(["animal", "band"])
    if long.empty:
        raise NotEstimable("no animal is larger than the length and radius at birth; check those settings")
    row = {
        "length_0": length_0,
        "radius_0": radius_0,
        "n": long["animal"].nunique(),
        "status": "ok",
        "note": note,
    }
    return long[
        ["file", "line", "id", "sex", "animal", "age_at_capture", "age", "band_radius", "length"]
    ], row


def mean_lengths(lengths: pd.DataFrame) -> pd.DataFrame:
    """Mean back-calculated length at each age, by age class at capture and over all classes (Lessa's Table
    2)."""
    summary = {"n": "size", "mean": "mean", "sd": "std"}
    by_class = lengths.groupby(["age_at_capture", "age"])["length"].agg(**summary).reset_index()
    overall = lengths.groupby("age")["length"].agg(**summary).reset_index()
    by_class["age_class"] = by_class.pop("age_at_capture").astype(int).astype("str")
    return pd.concat([by_class, overall.assign(age_class="all")])


def lee_phenomenon(lengths: pd.DataFrame) -> Row:
    """Do older animals back-calculate shorter? Each animal's mean relative departure, on its age at
    capture."""
    lengths = lengths[lengths["age"] > 0]
    departure = 100 * (lengths["length"] / lengths.groupby("age")["length"].transform("mean") - 1)
    animals = lengths.assign(departure=departure).groupby("animal")[["age_at_capture", "departure"]].mean()
    line = _line(animals["age_at_capture"], animals["departure"])
    finding = (
        "none found"
        if line.pvalue >= 0.05
        else "Lee's phenomenon"
        if line.slope < 0
        else "reversed Lee's phenomenon"
    )
    return {
        "n": len(animals),
        "slope": line.slope,
        "slope_se": line.stderr,
        "p": line.pvalue,
        "finding": finding,
        "status": "ok",
    }
