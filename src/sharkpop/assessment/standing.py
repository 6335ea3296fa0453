"""What the results say about one species, gathered for its verdict."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from sharkpop.assessment.zeros import FASTEST_GROWTH
from sharkpop.rows import Read, Row, for_females, select

PERCENT = ("percent_change", "percent_change_lower", "percent_change_upper")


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
    productivity: Row = field(default_factory=dict)
    fishing: Row = field(default_factory=dict)
    growth: Row = field(default_factory=dict)
    losses: list[Row] = field(default_factory=list)
    """The notable losses in screening, of the inputs that hold this species."""

    @classmethod
    def of(cls, species: str, read: Read) -> "Standing":
        def rows(table: str, **values: str) -> pd.DataFrame:
            return select(read(table), species=species, **values)

        used = {*rows("sample/counts")["input"], *["logbooks"] * len(rows("assessment/index_models"))}
        used |= {"indices"} if len(rows("assessment/series", source="published")) else set()
        lost = read("screening/warnings").dropna(subset="loss")
        lost = lost[lost["input"].isin(used) & (lost["species"].isna() | (lost["species"] == species))]
        return cls(
            losses=lost.sort_values("loss", ascending=False, kind="stable").to_dict("records"),
            overall=_first(rows("assessment/trend", scope="series")),
            latest=_first(rows("assessment/trend", scope="phase").tail(1)),
            zeros=rows("assessment/index_models", status="ok").to_dict("records"),
            absence=_first(rows("assessment/absences")),
            red_list=_first(rows("assessment/red_list")),
            productivity=_first(rows("assessment/productivity")),
            fishing=_first(rows("assessment/fishing")),
            growth=_first(for_females(rows("growth/adopted"))),
        )

    @property
    def has_trend(self) -> bool:
        return pd.notna(self.overall.get("trend"))

    def outruns_biology(self, trend: Row) -> bool:
        """Whether the index rose faster than an unfished population could grow."""
        if trend["trend"] != "increasing":
            return False
        return trend["r_lower"] > self.productivity.get("r_max_upper", np.nan) or trend["r"] > FASTEST_GROWTH

    @property
    def generation(self) -> float:
        return (self.red_list or self.productivity).get("generation_length", np.nan)

    @property
    def has_lambda(self) -> bool:
        return pd.notna(self.fishing.get("lambda"))

    @property
    def outlook(self) -> str | None:
        """A catch curve cannot tell mortality from a trend, so alone it calls no direction."""
        if not self.has_lambda:
            return None
        word = {"too_high": "declining", "bearable": "growing"}.get(self.fishing["fishing"], "uncertain")
        seen = [trend.get("trend") for trend in (self.overall, self.latest)]
        agrees, against = ("declining", "increasing")[:: 1 if word == "declining" else -1]
        supported = self.fishing["basis"] == "given_z" or agrees in seen
        return word if supported and seen[-1] != against else "uncertain"


def _first(table: pd.DataFrame) -> Row:
    return table.to_dict("records")[0] if len(table) else {}
