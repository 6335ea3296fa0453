"""What the results say about one species, gathered for its verdict."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from sharkpop.assessment.zeros import FASTEST_GROWTH
from sharkpop.rows import Read, Row, direction, for_females, select

PERCENT = ("percent_change", "percent_change_lower", "percent_change_upper")
LAMBDA = ("lambda", "lambda_lower", "lambda_upper")


@dataclass(frozen=True)
class Standing:
    """A part that the study does not give is empty, or NaN."""

    overall: Row = field(default_factory=dict)
    """The trend over the whole series, or why there is none."""
    latest: Row = field(default_factory=dict)
    """That of the latest phase with an index."""
    zeros: list[Row] = field(default_factory=list)
    """The models of the phases that have an index."""
    absence: Row = field(default_factory=dict)
    red_list: Row = field(default_factory=dict)
    unfished: Row = field(default_factory=dict)
    fished: Row = field(default_factory=dict)
    catch_curve: Row = field(default_factory=dict)
    growth: Row = field(default_factory=dict)
    m: float = np.nan
    generation: float = np.nan

    @classmethod
    def of(cls, species: str, read: Read) -> "Standing":
        def rows(table: str, **values: str) -> pd.DataFrame:
            return select(read(table), species=species, **values)

        red_list = _first(rows("assessment/red_list"))
        life_table = rows("demography/summary", scenario="unfished")["mean_parent_age"].max()
        return cls(
            overall=_first(rows("assessment/trend", scope="series")),
            latest=_first(rows("assessment/trend", scope="phase").tail(1)),
            zeros=rows("assessment/index_models", status="ok").to_dict("records"),
            absence=_first(rows("assessment/absences")),
            red_list=red_list,
            unfished=_first(rows("demography/uncertainty", scenario="unfished", status="ok")),
            fished=_first(rows("demography/uncertainty", scenario="fished", status="ok")),
            catch_curve=_first(
                for_females(rows("mortality/catch_curves", method="chapman_robson", status="ok"))
            ),
            growth=_first(for_females(rows("growth/adopted"))),
            m=rows("mortality/natural", estimator="adopted")["m"].max(),
            generation=red_list.get("generation_length", life_table),
        )

    @property
    def has_trend(self) -> bool:
        return pd.notna(self.overall.get("trend"))

    def outruns_biology(self, trend: Row) -> bool:
        """Whether the index rose faster than an unfished population could grow."""
        if trend["trend"] != "increasing":
            return False
        own = bool(self.unfished) and trend["r_lower"] > np.log(self.unfished["lambda_upper"])
        return own or trend["r"] > FASTEST_GROWTH

    @property
    def outlook(self) -> str | None:
        if not self.fished:
            return None
        return direction(
            self.fished["lambda_lower"] - 1, self.fished["lambda_upper"] - 1, "growing", "uncertain"
        )


def _first(table: pd.DataFrame) -> Row:
    return table.to_dict("records")[0] if len(table) else {}
