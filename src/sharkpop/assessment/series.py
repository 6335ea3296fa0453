"""The series that a species' trend rests on: its logbook index in each phase, and each published index."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from sharkpop.assessment.index import HALF

FLOOR_GIVEN, FLOOR_NOT_GIVEN = 0.01, 0.15
"""The least error of a log index, with and without a stated one (Winker, Pacoureau and Sherley 2020)."""


@dataclass(frozen=True)
class Series:
    name: str
    source: str
    years: np.ndarray
    logs: np.ndarray
    se_log: np.ndarray
    """As stated, and so NaN where none was."""
    covariance: np.ndarray
    events: np.ndarray
    information: np.ndarray
    """This and `events` are for `sparse_years`, and are NaN for a value that is simply lognormal."""


def from_logbooks(index: pd.DataFrame, covariances: pd.DataFrame) -> list[Series]:
    """From one species' rows of the tables of indices and of their covariances."""
    found = []
    for (name, zeros), rows in index.dropna(subset="index").groupby(["series", "zeros"], sort=False):
        pairs = covariances[(covariances["series"] == name) & (covariances["zeros"] == zeros)]
        years = rows["year"].to_numpy(int)
        covariance = FLOOR_GIVEN**2 * np.eye(len(years))
        places = tuple(np.searchsorted(years, pairs[column]) for column in ("year", "other_year"))
        covariance[places] += pairs["covariance"].to_numpy()
        values, se, events, information = rows[["index", "se_log", "events", "information"]].to_numpy(float).T
        found.append(Series(name, "logbooks", years, np.log(values), se, covariance, events, information))
    return found


def from_published(indices: pd.DataFrame) -> list[Series]:
    """From one species' screened rows. A zero has no logarithm: it is taken as a year with no catch, in a
    survey where one animal would have given the series' lowest other value."""
    found = []
    for name, rows in indices.groupby("index", sort=False):
        years, values, se = rows.sort_values("year")[["year", "value", "se_log"]].to_numpy(float).T
        if len(years) < 2 or not values.any():
            continue
        zero = values == 0
        values, se = np.where(zero, HALF * values[~zero].min(), values), np.where(zero, HALF**-0.5, se)
        variance = np.where(np.isnan(se), FLOOR_NOT_GIVEN**2, se**2 + FLOOR_GIVEN**2)
        events, information = np.where(zero, 0, np.nan), np.where(zero, HALF, np.nan)
        found.append(
            Series(
                name,
                "published",
                years.astype(int),
                np.log(values),
                se,
                np.diag(variance),
                events,
                information,
            )
        )
    return found
