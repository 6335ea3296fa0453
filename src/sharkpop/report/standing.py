"""What the results say about one species, gathered for its verdict."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from sharkpop.rows import Read, Row, for_females, select

PERCENT = ("percent_change", "percent_change_lower", "percent_change_upper")
LAMBDA = ("lambda", "lambda_lower", "lambda_upper")


def direction(lower: float, upper: float, up: str = "increasing", neither: str = "no clear trend") -> str:
    return "declining" if upper < 0 else up if lower > 0 else neither


def trend_limits(trend: Row | pd.DataFrame) -> tuple[Any, Any]:
    """The wider of the model's own limits on the change and those clustered by vessel."""
    lower = np.fmin(trend["percent_change_lower"], trend["percent_change_clustered_lower"])
    return lower, np.fmax(trend["percent_change_upper"], trend["percent_change_clustered_upper"])


@dataclass(frozen=True)
class Standing:
    """A part that the study does not give is empty, or NaN."""

    trends: list[Row]
    """A phase each, in order: the hurdle model's where there is one."""
    unfished: Row
    fished: Row
    catch_curve: Row
    growth: Row
    m: float
    generation: float

    @classmethod
    def of(cls, species: str, read: Read) -> "Standing":
        def rows(table: str, **values: str) -> pd.DataFrame:
            return select(read(table), species=species, **values)

        trends = []
        for trend in rows("cpue/trends").dropna(subset="year_effect").to_dict("records"):
            trend["percent_change_lower"], trend["percent_change_upper"] = trend_limits(trend)
            if hurdle := _first(rows("cpue/hurdle_trends", phase=trend["phase"], status="ok")):
                trend = hurdle | {"measure": "hurdle rate"}
            trends.append(trend | {"trend": direction(*(trend[key] for key in PERCENT[1:]))})
        return cls(
            trends,
            unfished=_first(rows("demography/uncertainty", scenario="unfished", status="ok")),
            fished=_first(rows("demography/uncertainty", scenario="fished", status="ok")),
            catch_curve=_first(
                for_females(rows("mortality/catch_curves", method="chapman_robson", status="ok"))
            ),
            growth=_first(for_females(rows("growth/adopted"))),
            m=rows("mortality/natural", estimator="adopted")["m"].max(),
            generation=rows("demography/summary", scenario="unfished")["mean_parent_age"].max(),
        )

    @property
    def trend(self) -> Row:
        """That of the latest phase."""
        return self.trends[-1] if self.trends else {}

    @property
    def trend_rates(self) -> np.ndarray:
        """Its log change a year, with limits."""
        with np.errstate(divide="ignore"):
            change = np.log1p(np.array([self.trend[key] for key in PERCENT]) / 100)
        return change / (self.trend["last_year"] - self.trend["first_year"])

    @property
    def outruns_biology(self) -> bool:
        """Whether the catch rate clearly rose faster than even an unfished population could grow."""
        return bool(
            self.trend
            and self.unfished
            and self.trend_rates[1] > max(np.log(self.unfished["lambda_upper"]), 0)
        )

    @property
    def outlook(self) -> str | None:
        if not self.fished:
            return None
        return direction(
            self.fished["lambda_lower"] - 1, self.fished["lambda_upper"] - 1, "growing", "uncertain"
        )


def _first(table: pd.DataFrame) -> Row:
    return table.to_dict("records")[0] if len(table) else {}
