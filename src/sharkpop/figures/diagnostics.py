"""Figures that check each catch-rate model."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sharkpop.figures.layout import (
    BLACK,
    GREY,
    SKY,
    Book,
    chart,
    log_scale,
    panels,
    series,
    shorten,
    whole_numbers,
)
from sharkpop.figures.logbooks import shade_phases
from sharkpop.rows import select

MOST_TERMS = 4


def quantile_plots(book: Book, table: pd.DataFrame) -> Iterator[Figure]:
    phases = list(table["phase"].unique())

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.axline((0, 0), slope=1, color=GREY, linewidth=0.6)
        for phase, points in rows.groupby("phase", sort=False):
            label = f"phase {shorten(phase, 14)}" if len(phases) > 1 else None
            look = series(phases.index(phase), line=False)
            ax.plot(points["normal_quantile"], points["residual"], markersize=1.8, label=label, **look)
        whole_numbers(ax)

    return panels(book, table, ["species"], draw, "Normal quantile", "Quantile residual", height=1.25)


@chart
def residuals(book: Book) -> Iterator[Figure]:
    """Randomised quantile residuals of the thesis's trend models against normal quantiles. They follow the
    line where the distribution fits."""
    return quantile_plots(book, select(book["cpue/residuals"], year_as="linear"))


@chart
def rootograms(book: Book) -> Iterator[Figure]:
    """Hanging rootograms of the trend models, with the phases together. The observed frequency of each count
    hangs from the expected, and ends on the zero line where the model fits. A bin of several counts shows
    their mean frequency."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        bins = rows.groupby(["count_from", "count_to"])[["observed", "expected"]].sum().reset_index()
        width = bins["count_to"] - bins["count_from"] + 1
        observed, expected = (np.sqrt(bins[name].clip(0) / width) for name in ("observed", "expected"))
        x = np.arange(len(bins))
        ax.vlines(
            x, expected - observed, expected, color=SKY, linewidth=min(90 / len(x), 9), label="observed"
        )
        ax.plot(x, expected, "o-", color=BLACK, markersize=2, linewidth=0.8, label="expected")
        ax.axhline(0, color=GREY, linewidth=0.6)
        step = 1 + len(x) // 7
        ax.set_xticks(x[::step], [f"{count:.0f}" for count in bins["count_from"][::step]])

    table = select(book["cpue/rootogram"], year_as="linear").dropna(subset="count_to")
    labels = "Sharks on a set (least count of the bin)", "Square root of the sets per count"
    return panels(book, table, ["species"], draw, *labels, height=1.25)


def _lines(
    book: Book, table: pd.DataFrame, by: str, value: str, names: list[str], ylabel: str
) -> Iterator[Figure]:
    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.axhline(1, color=GREY, linewidth=0.5)
        for (name, _), line in rows.groupby([by, "phase"], sort=False):
            ax.plot(
                line["year"],
                line[value],
                linewidth=0.9,
                label=" " + shorten(name),
                **series(names.index(name)),
            )
        ax.margins(y=0.15)
        log_scale(ax)
        shade_phases(ax, book)

    return panels(
        book,
        table[table[by].isin(names)].dropna(subset=value),
        ["species"],
        draw,
        "Year",
        ylabel,
        columns=2,
        height=1.25,
    )


@chart
def steps(book: Book) -> Iterator[Figure]:
    """What standardising did: the nominal rate of all sets and of those with a catch, and the index with
    every term. The table has the steps between."""
    table = book["cpue/steps"]
    last = table["step"] == table.groupby(["species", "phase"])["step"].transform("max")
    names = ["standardised", "nominal", "nominal, sets with a catch"]
    return _lines(
        book,
        table.assign(model=table["model"].mask(last, names[0])),
        "model",
        "index",
        names,
        "Index over the phase's mean (log scale)",
    )


@chart
def influence(book: Book) -> Iterator[Figure]:
    """How each of the most influential terms pulled the unstandardised rate. Above 1, that year's sets were
    where or when catches run high."""
    table = book["cpue/influence"]
    names = list(np.log(table["influence"]).abs().groupby(table["term"]).mean().nlargest(MOST_TERMS).index)
    return _lines(book, table, "term", "influence", names, "Influence (log scale)")
