"""Figures of keys, age compositions and life stages."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from sharkpop.age_structure.life_stages import STAGES
from sharkpop.figures.ageing import AGE, LENGTH
from sharkpop.figures.layout import (
    SEXES,
    Book,
    chart,
    colour_bar,
    panels,
    series,
    whole_numbers,
)
from sharkpop.figures.maps import base_map, unwrapped
from sharkpop.rows import select, sexes_or_all


def _tiles(ax: Axes, rows: pd.DataFrame, y: str, step: float, values: pd.Series, scale: Normalize) -> None:
    """A tile for each age and value of y; blank where there is none."""
    row, column = ((rows[y] - rows[y].min()) / step).round().astype(int), rows["age"].astype(int)
    grid = np.full((row.max() + 1, column.max() + 1), np.nan)
    grid[row, column] = values.where(values > 0)
    bottom = rows[y].min() - (0.5 if y == "year" else 0)
    ax.pcolormesh(
        np.arange(grid.shape[1] + 1) - 0.5,
        bottom + step * np.arange(len(grid) + 1),
        grid,
        norm=scale,
        cmap="viridis_r",
        linewidth=0,
    )
    whole_numbers(ax)
    ax.yaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))


@chart
def keys(book: Book) -> Iterator[Figure]:
    """Age-length keys: the share of each length class at each age."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        _tiles(ax, rows, "length_class", rows["class_width"].iloc[0], rows["proportion"], Normalize(0, 1))

    for figure in panels(
        book,
        sexes_or_all(book["age_structure/keys"]),
        ["species", "sex"],
        draw,
        AGE,
        LENGTH,
        right=0.8,
        height=1.25,
    ):
        colour_bar(figure, "Share of the length class")
        yield figure


@chart
def composition(book: Book) -> Iterator[Figure]:
    """Ages of the measured animals, each sex through its own key. A star marks the age at maturity."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for sex, counts in rows.groupby("sex"):
            ax.stairs(counts["count"], np.arange(len(counts) + 1) - 0.5, **SEXES[sex])
            ages = select(book["growth/maturity"], species=rows["species"].iloc[0], sex=sex)["age"].dropna()[
                :1
            ]
            ax.plot(ages, 0 * ages, "*", color=SEXES[sex]["color"], markersize=7, clip_on=False, zorder=3)
        whole_numbers(ax)

    return panels(book, sexes_or_all(book["age_structure/composition"]), ["species"], draw, AGE, "Animals")


@chart
def composition_by_year(book: Book) -> Iterator[Figure]:
    """Ages of all measured animals in each year. One key serves every year, which evens out strong and weak
    cohorts."""
    table = select(book["age_structure/composition_by_year"], sex="all")
    table = table.assign(
        share=100 * table["count"] / table.groupby(["species", "year"])["count"].transform("sum")
    )
    scale = Normalize(0, table["share"].quantile(0.995))
    for figure in panels(
        book,
        table,
        ["species"],
        lambda ax, rows: _tiles(ax, rows, "year", 1, rows["share"], scale),
        AGE,
        "Year",
        right=0.8,
    ):
        colour_bar(figure, "Share of the year's animals (%)")
        yield figure


@chart
def life_stages(book: Book) -> Iterator[Figure]:
    """Where each life stage was caught, by assigned age and with the sexes together. Each stage has one
    corner of a cell, and its mark's area is its share of that cell's animals."""
    table = unwrapped(book["age_structure/life_stages"])
    extent = np.ptp(table[["lat", "lon"]].to_numpy(), axis=0).max() if len(table) else 0
    side = next((side for side in (1, 2, 5) if extent <= 10 * side), 10)
    table = table.assign(
        **{axis: (table[axis] // side + 0.5) * side for axis in ("lat", "lon")}, cell_degrees=side
    )

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        counts = rows.groupby(["lat", "lon", "stage"])["n"].sum()
        shares = (counts / counts.groupby(["lat", "lon"]).transform("sum")).reset_index()
        for i, stage in enumerate(STAGES):
            cells, look = select(shares, stage=stage), series(i, line=False)
            x, y = cells["lon"] + side * 0.44 * (i % 2 - 0.5), cells["lat"] + side * 0.44 * (i // 2 - 0.5)
            ax.scatter(
                x, y, 2 + 34 * cells["n"], look["color"], marker=look["marker"], linewidths=0, zorder=3
            )
            ax.plot([], [], label=stage.replace("_", " "), markersize=5, **look)
        base_map(ax, table)

    return panels(book, table, ["species"], draw, "Longitude", "Latitude", columns=2, height=2.3, left=0.7)
