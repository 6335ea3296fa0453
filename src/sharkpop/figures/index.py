"""Figures of the standardised indices."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator

from sharkpop.figures.diagnostics import quantile_plots
from sharkpop.figures.layout import (
    BLUE,
    ORANGE,
    Book,
    chart,
    colour_bar,
    error_bars,
    panels,
)
from sharkpop.figures.logbooks import shade_phases
from sharkpop.figures.maps import base_map, fill_cells, unwrapped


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
    return quantile_plots(book, book["assessment/index_residuals"])
