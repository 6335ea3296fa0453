"""Figures of what the logbooks hold."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from sharkpop.figures.layout import (
    BLACK,
    BLUE,
    COLOURS,
    GREY,
    ORANGE,
    PALE,
    Book,
    chart,
    colour_bar,
    legend,
    page,
    panels,
    shorten,
    whole_numbers,
)
from sharkpop.figures.maps import base_map, fill_cells, unwrapped


def shade_phases(ax: Axes, book: Book, offset: float = -0.5, years: pd.Series | None = None) -> None:
    """Shade every other phase, and name them all, within the years of data."""
    years = book["cpue/years"]["year"] if years is None else years
    first, last = years.min(), years.max()
    phases = book["cpue/phases"].query("last_year >= @first and first_year <= @last")
    ax.set_xlim(first + offset, last + 1 + offset)
    whole_numbers(ax, 6)
    for i, phase in enumerate(phases.itertuples() if len(phases) > 1 else []):
        start, end = max(phase.first_year, first) + offset, min(phase.last_year, last) + 1 + offset
        if i % 2:
            ax.axvspan(start, end, color=PALE, linewidth=0, zorder=0)
        ax.text(
            (start + end) / 2,
            0.99,
            shorten(phase.phase, 10),
            transform=ax.get_xaxis_transform(),
            ha="center",
            va="top",
            color=GREY,
            size=8,
        )


def main_fleets(book: Book, most: int) -> list[str]:
    return list(
        book["cpue/fleets"]
        .groupby("flag")["n_sets"]
        .sum()
        .sort_values(ascending=False, kind="stable")
        .index[:most]
    )


def _effort_label(book: Book) -> str:
    return book.units.say("Hooks") + " (thousands)" * (book.units.per > 1)


@chart
def monthly(book: Book) -> Iterator[Figure]:
    """Sharks reported, hooks set and the nominal catch rate, by month. Each shark is counted once."""
    table = book["cpue/monthly"]
    if table.empty:
        return
    figure, axes = page(3, 1, "Year", "", height=1.15)
    shown = {
        "Sharks": table["catch"],
        _effort_label(book): table["hooks"] / book.units.per,
        "Sharks per 1,000 hooks": table["nominal_rate"],
    }
    for ax, (label, values) in zip(axes, shown.items(), strict=True):
        ax.vlines(
            table["year"] + (table["month"] - 0.5) / 12,
            0,
            values,
            color=BLUE,
            linewidth=min(450 / (12 * np.ptp(table["year"]) + 12), 8),
        )
        ax.set(ylabel=book.units.say(label), ylim=(0, 1.15 * values.max() if values.max() > 0 else 1))
        shade_phases(ax, book, offset=0)
    yield figure


@chart
def fleet_mosaic(book: Book) -> Iterator[Figure]:
    """Sets by year and fleet. A year's width is its share of all sets, and a fleet's height its share of
    that year."""
    fleets = book["cpue/fleets"]
    if fleets["flag"].nunique() < 2:
        return
    sets = fleets.pivot(index="year", columns="flag", values="n_sets").fillna(0)[
        main_fleets(book, len(fleets))
    ]
    widths = sets.sum(axis=1) / sets.to_numpy().sum()
    lefts, shares = widths.cumsum() - widths, 100 * sets.div(sets.sum(axis=1), axis=0)
    figure, (ax,) = page(1, 1, "Year", "Share of the year's sets (%)", height=2.2)
    figure.set_figwidth(7.2)
    bottom = np.zeros(len(sets))
    for i, (flag, share) in enumerate(shares.items()):
        label = " " + shorten(flag, 14) if i < len(COLOURS) else "other fleets"
        colour = COLOURS[i] if i < len(COLOURS) else "#BBBBBB"
        ax.bar(
            lefts,
            share,
            widths,
            bottom,
            align="edge",
            color=colour,
            edgecolor="white",
            linewidth=0.4,
            label=label,
        )
        for x, y, width, height in zip(lefts + widths / 2, bottom + share / 2, widths, share, strict=True):
            if width > 0.011 * len(str(flag)) and height > 4:
                ax.text(
                    x, y, flag, ha="center", va="center", size=8, color="white" if colour == BLUE else BLACK
                )
        bottom += share.to_numpy()
    centres = lefts + widths / 2
    ticks: list[float] = []
    for year in sets.index:
        if not ticks or centres[year] - centres[ticks[-1]] > 0.05:
            ticks.append(year)
    ax.set(xlim=(0, 1), ylim=(0, 100))
    ax.set_xticks(centres[ticks], [f"{year:.0f}" for year in ticks])
    legend(figure)
    yield figure


@chart
def effort_maps(book: Book) -> Iterator[Figure]:
    """Hooks set in each map cell, by phase."""
    effort = unwrapped(book["cpue/effort"])
    scale = LogNorm(effort["hooks"].min() / 1.01, effort["hooks"].max())

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        fill_cells(ax, rows, rows["hooks"], "viridis", scale)
        base_map(ax, effort)

    for figure in panels(
        book, effort, ["phase"], draw, "Longitude", "Latitude", height=1.9, left=0.7, right=0.95
    ):
        colour_bar(
            figure, _effort_label(book), format=FuncFormatter(lambda value, _: f"{value / book.units.per:,g}")
        )
        yield figure


@chart
def zeros_and_blanks(book: Book) -> Iterator[Figure]:
    """The share of each year's sets with a catch, with a zero, and with no count."""
    by_year = (
        book["cpue/fleet_reporting"]
        .groupby(["species", "year"], sort=False)[["n_sets", "n_zero", "n_blank"]]
        .sum()
        .reset_index()
    )

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        years = np.arange(rows["year"].min(), rows["year"].max() + 1)
        rows = rows.set_index("year").reindex(years)
        below = np.zeros(len(years))
        for label, count, colour in [
            ("catch", rows.eval("n_sets - n_zero - n_blank"), BLUE),
            ("zero", rows["n_zero"], PALE),
            ("blank", rows["n_blank"], ORANGE),
        ]:
            above = below + (100 * count / rows["n_sets"]).fillna(0).to_numpy()
            ax.stairs(
                above,
                np.append(years, years[-1] + 1) - 0.5,
                baseline=below,
                fill=True,
                color=colour,
                label=label,
            )
            below = above
        ax.set_ylim(0, 100)
        whole_numbers(ax, 4)

    return panels(book, by_year, ["species"], draw, "Year", "Sets (%)", height=1.2)
