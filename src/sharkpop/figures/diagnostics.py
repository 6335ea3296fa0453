"""Figures that check each catch-rate model."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sharkpop.figures.layout import (
    BLACK,
    GREY,
    ORANGE,
    SKY,
    Book,
    chart,
    log_scale,
    panels,
    series,
    shorten,
    whole_numbers,
)
from sharkpop.rows import select

EACH_FIT = ["species", "phase"]
YEAR_AS = {"linear": "trend model", "factor": "annual model"}


@chart
def residuals(book: Book) -> Iterator[Figure]:
    """Randomised quantile residuals against normal quantiles. They follow the line where the distribution
    fits."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.axline((0, 0), slope=1, color=GREY, linewidth=0.6)
        for i, (year_as, label) in enumerate(YEAR_AS.items()):
            points = select(rows, year_as=year_as)
            ax.plot(
                points["normal_quantile"],
                points["residual"],
                markersize=1.8,
                label=label,
                **series(i, line=False),
            )

    return panels(
        book, book["cpue/residuals"], EACH_FIT, draw, "Normal quantile", "Quantile residual", height=1.25
    )


@chart
def rootograms(book: Book) -> Iterator[Figure]:
    """Hanging rootograms. Observed frequencies hang from the trend model's, and end on the zero line where
    it fits."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        trend, annual = (select(rows, year_as=year_as) for year_as in YEAR_AS)
        x, expected = np.arange(len(trend)), np.sqrt(trend["expected"].clip(0))
        ax.vlines(
            x,
            expected - np.sqrt(trend["observed"]),
            expected,
            color=SKY,
            linewidth=min(90 / len(x), 9),
            label="observed",
        )
        ax.plot(x, expected, "o-", color=BLACK, markersize=2, linewidth=0.8, label="expected, trend model")
        ax.plot(
            np.arange(len(annual)),
            np.sqrt(annual["expected"].clip(0)),
            ":",
            color=ORANGE,
            label="expected, annual model",
        )
        ax.axhline(0, color=GREY, linewidth=0.6)
        step = 1 + len(x) // 7
        ax.set_xticks(x[::step], [f"{count:.0f}" for count in trend["count_from"][::step]])

    return panels(
        book,
        book["cpue/rootogram"],
        EACH_FIT,
        draw,
        "Sharks on a set (least count of the bin)",
        "Square root of the number of sets",
        height=1.25,
    )


def _lines_by(book: Book, table: pd.DataFrame, by: str, value: str, ylabel: str) -> Iterator[Figure]:
    names = list(
        table.sort_values("step", kind="stable")[by].unique() if "step" in table else table[by].unique()
    )

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.axhline(1, color=GREY, linewidth=0.5)
        for name, line in rows.groupby(by, sort=False):
            ax.plot(
                line["year"],
                line[value],
                linewidth=0.9,
                label=" " + shorten(name),
                **series(names.index(name)),
            )
        whole_numbers(ax, 4)
        log_scale(ax)

    return panels(book, table.dropna(subset=value), EACH_FIT, draw, "Year", ylabel, height=1.25)


@chart
def steps(book: Book) -> Iterator[Figure]:
    """The index from the nominal rate through each added term. The last term's line is the standardised
    index."""
    return _lines_by(book, book["cpue/steps"], "model", "index", "Index (geometric mean 1)")


@chart
def influence(book: Book) -> Iterator[Figure]:
    """How each term pulled the unstandardised rate. Above 1, that year's sets were where or when catches
    run high."""
    return _lines_by(book, book["cpue/influence"], "term", "influence", "Influence")
