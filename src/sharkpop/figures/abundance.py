"""Figures of the indices and of the trend under them."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator

from sharkpop.figures.layout import (
    BLACK,
    BLUE,
    GREY,
    ORANGE,
    SKY,
    Book,
    chart,
    colour_bar,
    error_bars,
    log_scale,
    panels,
    series,
    shorten,
    whole_numbers,
)
from sharkpop.figures.logbooks import shade_phases
from sharkpop.figures.maps import base_map, fill_cells, unwrapped
from sharkpop.rows import select

MOST_NAMED = 8


@chart
def abundance(book: Book) -> Iterator[Figure]:
    """Abundance as a share of the first year's, with 95% limits, on a log scale. The points are the indices,
    each phase or survey on its own catchability, so a step between two of them is no change. An open
    triangle is a year with no catch, and so an upper bound at best."""
    points = book["assessment/series"].dropna(subset="abundance")
    points = points.assign(label=np.where(points["source"] == "logbooks", "logbooks", points["series"]))
    labels = list(points["label"].unique())
    if len(labels) > MOST_NAMED:
        points["label"] = points["label"].mask(points["source"] == "published", "published indices")
        labels = list(points["label"].unique())

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        own = select(points, species=rows["species"].iloc[0])
        ax.axhline(1, color=GREY, linewidth=0.6)
        ax.fill_between(
            rows["year"],
            rows["abundance_lower"],
            rows["abundance_upper"],
            color=SKY,
            alpha=0.35,
            linewidth=0,
        )
        ax.plot(rows["year"], rows["abundance"], color=BLACK, label="trend")
        for (label, no_catch), found in own.groupby(["label", "no_catch"], sort=False):
            look = series(labels.index(label), line=False) | {"label": " " + shorten(label, 20)}
            if no_catch:
                look |= {"marker": "v", "markerfacecolor": "none", "markersize": 4, "label": "no catch"}
            ax.plot(found["year"], found["abundance"], **look)
        values = pd.concat([own["abundance"], rows["abundance"]])
        low, high = ax.dataLim.intervaly
        low, high = max(low, values.min() / 20), min(high, values.max() * 20)
        ax.set_ylim(low / (high / low) ** 0.05, high * (high / low) ** 0.16)
        log_scale(ax)
        shade_phases(ax, book, years=rows["year"])

    return panels(
        book,
        book["assessment/trajectory"],
        ["species"],
        draw,
        "Year",
        "Abundance (first year = 1, log scale)",
        columns=2,
        left=0.8,
        gap=0.6,
    )


@chart
def index(book: Book) -> Iterator[Figure]:
    """The standardised index, with 95% limits, beside the nominal catch rate. Both have a mean of 1 in each
    phase, so levels cannot be compared between phases. They part where the fleet, its grounds or its
    reporting changed."""
    table = book["assessment/index"].dropna(subset="index")

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        top = 0.0
        for _, run in rows.groupby("series"):
            nominal = (run["nominal_rate"] / run["nominal_rate"].mean()).set_axis(run["year"])
            nominal = nominal.reindex(np.arange(run["year"].min(), run["year"].max() + 1))
            ax.plot(nominal, "x--", color=ORANGE, linewidth=0.8, label="nominal rate")
            error_bars(ax, *run[["year", "index", "lower", "upper"]].T.to_numpy(), color=BLUE, label="index")
            top = max(top, nominal.max(), min(run["upper"].max(), 2 * run["index"].max()))
        ax.set_ylim(0, 1.15 * top)
        shade_phases(ax, book)

    return panels(book, table, ["species"], draw, "Year", "Index (mean of each phase = 1)", columns=2)


@chart
def surface(book: Book) -> Iterator[Figure]:
    """The fitted catch rate of each fished cell, over that of the average cell, with year, fleet and the
    other terms held fixed."""
    cells = unwrapped(book["assessment/surface"])
    if cells.empty:
        return
    reach = np.clip(np.exp(np.abs(np.log(cells["relative_rate"])).quantile(0.98)), 2, 20)
    scale = LogNorm(1 / reach, reach)

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        fill_cells(ax, rows, rows["relative_rate"], "viridis", scale)
        base_map(ax, cells)

    by = ["species", "phase"] if cells["phase"].nunique() > 1 else ["species"]
    for figure in panels(book, cells, by, draw, "Longitude", "Latitude", height=1.6, left=0.7, right=0.95):
        ticks = LogLocator(subs=(1, 2, 5))
        colour_bar(
            figure,
            "Relative catch rate",
            ticks=ticks,
            format=FuncFormatter(lambda v, _: f"{v:g}"),
            extend="both",
        )
        yield figure


@chart
def index_residuals(book: Book) -> Iterator[Figure]:
    """Quantile residuals of each index's model against normal quantiles. They follow the line where its
    distribution fits."""
    table = book["assessment/index_residuals"]
    phases = list(table["phase"].unique())

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.axline((0, 0), slope=1, color=GREY, linewidth=0.6)
        for phase, points in rows.groupby("phase", sort=False):
            label = f"phase {shorten(phase, 14)}" if len(phases) > 1 else None
            look = series(phases.index(phase), line=False)
            ax.plot(points["normal_quantile"], points["residual"], markersize=1.8, label=label, **look)
        whole_numbers(ax)

    return panels(book, table, ["species"], draw, "Normal quantile", "Quantile residual", height=1.25)
