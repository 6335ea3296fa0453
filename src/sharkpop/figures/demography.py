"""Figures of life tables, λ and patterns of fishing."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import CenteredNorm
from matplotlib.figure import Figure

from sharkpop.figures.ageing import AGE
from sharkpop.figures.layout import (
    BLACK,
    BLUE,
    COLOURS,
    GREY,
    Book,
    chart,
    colour_bar,
    error_bars,
    log_scale,
    named_rows,
    panels,
    series,
    shorten,
    whole_numbers,
)
from sharkpop.rows import select

STANDARD = ["unfished", "fished", "equilibrium"]
STAGES = {"e_yoy": "age 0", "e_juvenile": "juveniles", "e_adult": "adults"}
SOURCES = {
    "vertebrae": "vertebrae",
    "lengths": "lengths",
    "scatter": "scatter of ages",
    "z": "given Z",
    "growth": "growth",
    "maturity": "maturity",
    "longevity": "maximum age",
    "litter_size": "litter size",
    "m_estimator": "estimator of M",
}
LAMBDA, F = "Population growth rate λ (per year)", "Fishing mortality F (per year)"


def _believable(book: Book, table: pd.DataFrame) -> pd.DataFrame:
    """Less the fished scenarios whose Z is below M, in which fishing would seem to help the stock."""
    growth = (
        book["demography/summary"]
        .pivot(index="species", columns="scenario", values="lambda")
        .reindex(columns=STANDARD)
    )
    helped = growth.index[growth["fished"] > growth["unfished"]]
    return table[~(table["species"].isin(helped) & (table["scenario"] == "fished"))]


@chart
def growth_rate(book: Book) -> Iterator[Figure]:
    """The distribution of λ, unfished and fished. Left of the line at 1 the population declines. No fished λ
    is drawn where the catch curve's Z is below M, since one of the two is then wrong."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.axvline(1, color=BLACK, linewidth=0.7)
        for scenario, bins in rows.groupby("scenario", sort=False):
            edges, look = np.append(bins["lower"], bins["upper"].iloc[-1]), series(STANDARD.index(scenario))
            height = bins["probability"] / bins["probability"].max()
            ax.stairs(height, edges, fill=True, color=look["color"], alpha=0.25)
            ax.stairs(height, edges, label=scenario, **look)
        ax.set_yticks([0, 0.5, 1])

    return panels(
        book,
        _believable(book, book["demography/lambda_distribution"]),
        ["species"],
        draw,
        LAMBDA,
        "Frequency, relative to the highest",
    )


@chart
def contributions(book: Book) -> Iterator[Figure]:
    """Each input's share of the uncertainty in λ: of the fished λ where there is one, else the unfished."""
    table = book["demography/contributions"].dropna(subset="share")
    fished = select(table, scenario="fished")["species"]
    table = table[(table["scenario"] == "fished") | ~table["species"].isin(fished)]
    sources = [source for source in SOURCES if source in set(table["source"])]

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.barh(rows["source"].map(sources.index), 100 * rows["share"], color=BLUE)
        named_rows(ax, [SOURCES[source] for source in sources])
        ax.set_xlim(0, 100)

    return panels(
        book,
        table,
        ["species", "scenario"],
        draw,
        "Share of the variance of λ (%)",
        "",
        left=1.0,
        gap=0.25,
        height=1.2,
    )


@chart
def elasticities(book: Book) -> Iterator[Figure]:
    """Elasticities of λ to the rates of each stage."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        left = np.zeros(len(rows))
        for (column, label), colour in zip(STAGES.items(), COLOURS, strict=False):
            ax.barh(
                rows["scenario"].map(STANDARD.index),
                rows[column],
                left=left,
                color=colour,
                edgecolor="white",
                label=label,
            )
            left += rows[column].to_numpy()
        named_rows(ax, STANDARD)
        ax.set_xlim(0, 1)

    return panels(
        book,
        select(book["demography/summary"], status="ok"),
        ["species"],
        draw,
        "Elasticity",
        "",
        left=0.85,
        gap=0.25,
        height=0.8,
    )


def _by_scenario(book: Book, column: str, ylabel: str, log: bool = False, most: int = 7) -> Iterator[Figure]:
    """The first few scenarios; the table has all."""
    table = _believable(book, book["demography/life_tables"])
    scenarios = list(dict.fromkeys([*STANDARD, *table["scenario"]]))[:most]

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for scenario, line in rows.groupby("scenario", sort=False):
            ax.plot(
                line["age"],
                line[column],
                label=" " + shorten(scenario, 22),
                **series(scenarios.index(scenario)),
            )
        whole_numbers(ax)
        if log:
            ax.set_ylim(max(rows[column].min() / 2, 1e-5), 1.5)
            log_scale(ax)

    return panels(
        book,
        table[table["scenario"].isin(scenarios)],
        ["species"],
        draw,
        AGE,
        ylabel,
        left=0.75,
        gap=0.55,
        height=1.25,
    )


@chart
def survival(book: Book) -> Iterator[Figure]:
    """Survivorship of females in each scenario."""
    return _by_scenario(book, "survivorship", "Share alive (log scale)", log=True)


@chart
def reproductive_potential(book: Book) -> Iterator[Figure]:
    """Daughters born at each age per newborn female. They add up to R0."""
    return _by_scenario(book, "reproductive_potential", "Daughters per newborn female")


@chart
def stable_ages(book: Book) -> Iterator[Figure]:
    """The stable age distribution, unfished and fished."""
    return _by_scenario(book, "stable_share", "Share of females", most=2)


@chart
def reproductive_values(book: Book) -> Iterator[Figure]:
    """Reproductive value just after breeding, unfished and fished."""
    return _by_scenario(book, "reproductive_value", "Reproductive value (newborns)", most=2)


@chart
def uniform_fishing(book: Book) -> Iterator[Figure]:
    """λ with the same F at every age, with 95% limits from the life history's uncertainty."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.axhline(1, color=GREY, linewidth=0.6)
        unfished = select(
            book["demography/uncertainty"], species=rows["species"].iloc[0], scenario="unfished"
        )
        error_bars(
            ax, [0], *(unfished[name] for name in ("lambda", "lambda_lower", "lambda_upper")), color=BLUE
        )
        error_bars(ax, rows["f"], rows["lambda"], rows["lower"], rows["upper"], color=BLUE)

    return panels(
        book, select(book["demography/fishing"], pattern="uniform"), ["species"], draw, F, LAMBDA, height=1.25
    )


@chart
def gauntlet(book: Book) -> Iterator[Figure]:
    """λ when fishing takes only ages up to a last one. The black line is λ = 1; a panel with none declines
    at every F."""
    table = book["demography/gauntlet_surface"]
    scale = CenteredNorm(1, 0.4)

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        surface = rows.pivot(index="last_age", columns="f", values="lambda")
        ax.pcolormesh(surface.columns, surface.index, surface, norm=scale, cmap="PuOr", linewidth=0)
        if len(surface) > 1 and rows["lambda"].min() < 1 < rows["lambda"].max():
            ax.contour(surface.columns, surface.index, surface, [1], colors=BLACK, linewidths=1)

    for figure in panels(book, table, ["species"], draw, F, "Age at last capture (years)", right=0.8):
        colour_bar(figure, "λ (per year)", extend="min")
        yield figure
