"""Figures of the sampled animals and of reading their vertebrae."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sharkpop.figures.layout import (
    BLACK,
    GREY,
    SEX_STAIRS,
    SEXES,
    Book,
    chart,
    error_bars,
    panels,
    series,
    shorten,
    whole_numbers,
)
from sharkpop.rows import select, sexes_or_all

LENGTH, AGE = "Length (cm)", "Age (years)"
SAMPLES = {"vertebrae": "aged", "lengths": "measured"}


def scatter_by_sex(ax: Axes, animals: pd.DataFrame, x: str) -> None:
    for sex, marker, colour in [
        ("U", "+", GREY),
        ("F", "o", SEXES["F"]["color"]),
        ("M", "^", SEXES["M"]["color"]),
    ]:
        rows = select(animals, sex=sex)
        ax.plot(
            rows[x],
            rows["length"],
            marker,
            color=colour,
            markersize=2,
            markeredgewidth=0.4 * (sex == "U"),
            alpha=0.35,
            zorder=1,
        )


@chart
def length_frequencies(book: Book) -> Iterator[Figure]:
    """Lengths of the aged and of the measured animals."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        width = rows["class_width"].iloc[0]
        for sex, classes in rows.groupby("sex"):
            counts = np.bincount(
                ((classes["length_class"] - rows["length_class"].min()) / width).round().astype(int),
                classes["n"],
            )
            edges = rows["length_class"].min() + width * np.arange(len(counts) + 1)
            ax.stairs(
                counts,
                edges,
                **SEX_STAIRS[sex],
            )

    return panels(
        book,
        book["sample/length_frequencies"].replace({"input": SAMPLES}),
        ["species", "input"],
        draw,
        LENGTH,
        "Animals",
        height=1.15,
    )


@chart
def cumulative_lengths(book: Book) -> Iterator[Figure]:
    """Cumulative distributions of length by sex: of the measured animals, or of the aged where none was
    measured."""
    table = book["sample/cumulative_lengths"].query("sex != 'all'")
    measured = table.loc[table["input"] == "lengths", "species"]

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for sex, line in rows.groupby("sex"):
            ax.step(line["length"], line["proportion"], where="post", **SEXES[sex])

    table = table[(table["input"] == "lengths") | ~table["species"].isin(measured)]
    return panels(book, table, ["species"], draw, LENGTH, "Proportion at or below", height=1.15)


@chart
def age_bias(book: Book) -> Iterator[Figure]:
    """The mean later reading, with 95% limits, at each value of the earlier one. The line is agreement."""
    table = book["ageing/bias"]
    pairs = list(table["readings"].unique())

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.axline((0, 0), slope=1, color=GREY, linewidth=0.6)
        for pair, means in rows.groupby("readings"):
            i = pairs.index(pair)
            error_bars(
                ax,
                means["first_reading"],
                means["mean"],
                means["lower"],
                means["upper"],
                markersize=3,
                markerfacecolor="none",
                markeredgewidth=0.7,
                label=f"readings {pair}",
                **series(i, line=False),
            )
        ax.set_ylim(-0.5, 1.15 * rows[["mean", "first_reading"]].max().max() + 1)
        whole_numbers(ax)

    return panels(book, table, ["species"], draw, "Earlier reading (bands)", "Later reading (bands)")


def _months(ax: Axes) -> None:
    ax.set_xticks(range(1, 13), "JFMAMJJASOND")
    ax.set_xlim(0.5, 12.5)


@chart
def marginal_increments(book: Book) -> Iterator[Figure]:
    """The marginal increment ratio by month: the mean with one standard deviation, and the median. It drops
    when a band is completed."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        month = rows["period_number"]
        error_bars(
            ax,
            month,
            rows["mean"],
            rows["mean"] - rows["sd"],
            rows["mean"] + rows["sd"],
            color=BLACK,
            label="mean ± SD",
        )
        ax.plot(month + 0.25, rows["median"], label="median", **series(1, line=False))
        _months(ax)

    table = select(book["ageing/increments"], period="month", age_group="all")
    return panels(book, table, ["species"], draw, "Month of capture", "Marginal increment ratio")


@chart
def edges(book: Book) -> Iterator[Figure]:
    """Each kind of edge as a share of the month's vertebrae."""
    table = select(book["ageing/edges"], period="month")
    kinds = list(table.groupby("edge")["n"].sum().sort_values(ascending=False, kind="stable").index[:7])

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for edge, line in rows[rows["edge"].isin(kinds)].groupby("edge"):
            percent = line.set_index("period_number")["percent"].reindex(range(1, 13))
            ax.plot(percent, marker="o", label=f"edge: {shorten(edge, 14)}", **series(kinds.index(edge)))
        ax.set_ylim(-3, 103)
        _months(ax)

    return panels(book, table, ["species"], draw, "Month of capture", "Vertebrae (%)")


@chart
def length_radius(book: Book) -> Iterator[Figure]:
    """Length on vertebral radius, with the straight line of each sex. Circles are females, and triangles
    males."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        animals = select(book["ageing/ages"], species=rows["species"].iloc[0]).dropna(
            subset=["radius", "length"]
        )
        scatter_by_sex(ax, animals, "radius")
        for line in rows.itertuples():
            radius = (animals if line.sex == "all" else select(animals, sex=line.sex))["radius"].agg(
                ["min", "max"]
            )
            ax.plot(radius, line.intercept + line.slope * radius, **SEXES[line.sex])

    table = sexes_or_all(select(book["growth/length_radius"], scale="linear", status="ok"))
    return panels(
        book, table, ["species"], draw, "Vertebral radius (in the file's unit)", LENGTH, columns=2, height=1.8
    )
