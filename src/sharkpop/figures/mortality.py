"""Figures of natural and total mortality."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sharkpop.figures.ageing import AGE
from sharkpop.figures.layout import (
    BLACK,
    GREY,
    SEXES,
    Book,
    chart,
    error_bars,
    legend,
    log_scale,
    named_rows,
    page,
    panels,
    series,
    species_axis,
    whole_numbers,
)
from sharkpop.rows import select, sexes_or_all

GROUPS = {
    "maximum_age": "maximum age",
    "maximum_age_prior": "Hamel-Cope",
    "k": "k",
    "growth": "growth",
    "maturity": "maturity",
    "mixed": "mixed",
    "by_age": "by age",
    "by_weight": "Lorenzen",
    "sharks": "for sharks",
}
METHODS = {
    "chapman_robson": "Chapman-Robson",
    "regression": "regression",
    "weighted_regression": "weighted regression",
}
RATE = "Mortality (per year)"


@chart
def natural_mortality(book: Book) -> Iterator[Figure]:
    """Estimates of natural mortality, by what the estimator uses. The line is the adopted M."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for m in select(rows, estimator="adopted")["m"]:
            ax.axvline(m, color=BLACK, linewidth=0.8)
        for i, group in enumerate(GROUPS):
            estimates = select(rows, group=group)["m"]
            ax.plot(estimates, np.full(len(estimates), i), alpha=0.7, **series(i, line=False))
        named_rows(ax, list(GROUPS.values()))
        ax.set_xlim(left=0)

    return panels(
        book,
        book["mortality/natural"].dropna(subset="m"),
        ["species"],
        draw,
        "M (per year)",
        "",
        left=0.95,
        gap=0.25,
        height=1.2,
    )


@chart
def survivorship(book: Book) -> Iterator[Figure]:
    """Survivorship under each estimator of natural mortality."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        curves = rows.pivot(index="age", columns="estimator", values="survivorship")
        natural = select(book["mortality/natural"], species=rows["species"].iloc[0])
        for i, (group, label) in enumerate(GROUPS.items()):
            for name in curves.columns.intersection(select(natural, group=group)["estimator"]):
                ax.plot(
                    curves[name],
                    linewidth=0.6,
                    label=label,
                    **series(i) | ({"color": GREY} if group == "by_age" else {}),
                )
        if "adopted" in curves:
            ax.plot(curves["adopted"], color=BLACK, linewidth=1.6, label="adopted")
        whole_numbers(ax)

    return panels(book, book["mortality/natural_by_age"], ["species"], draw, AGE, "Share alive")


@chart
def mortality_by_age(book: Book) -> Iterator[Figure]:
    """Natural mortality by age, beside the adopted M. Chen and Watanabe's is held level where its equation
    breaks down."""
    table = book["mortality/natural_by_age"]
    names = {
        "PetersonWroblewski": "Peterson-Wroblewski",
        "ChenWatanabe": "Chen-Watanabe",
        "Lorenzen": "Lorenzen",
        "adopted": "adopted",
    }
    aged = table.loc[table["estimator"].isin(list(names)[:3]), "species"]

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for i, (name, label) in enumerate(names.items()):
            if len(line := select(rows, estimator=name)):
                ax.plot(line["age"], line["m"], label=label, **series(i))
        ax.set_ylim(bottom=0)
        whole_numbers(ax)

    return panels(book, table[table["species"].isin(aged)], ["species"], draw, AGE, "M (per year)")


def _catch_curve(fits: pd.DataFrame, by: list[str], ax: Axes, rows: pd.DataFrame) -> None:
    fits = select(fits, **rows.iloc[0][by])
    counts = rows[rows["count"] > 0]
    used = counts["age"].between(fits["first_age"].max(), fits["last_age"].max())
    ax.plot(
        counts.loc[~used, "age"],
        counts.loc[~used, "count"],
        "o",
        color=GREY,
        fillstyle="none",
        markeredgewidth=0.6,
        label="not used",
    )
    ax.plot(counts.loc[used, "age"], counts.loc[used, "count"], "o", color=BLACK, label="the limb")
    for fit in select(fits, status="ok").itertuples():
        ages = np.array([fit.first_age, fit.last_age])
        ax.plot(
            ages,
            fit.fitted_first * np.exp(-fit.z * (ages - ages[0])),
            label=METHODS[fit.method],
            **series(list(METHODS).index(fit.method)),
        )
        if fit.method == "chapman_robson":
            ax.text(1, 1, f"Z = {fit.z:.2f}", transform=ax.transAxes, ha="right", va="top", size=8)
    ax.set_ylim(max(counts["count"].min(), 0.1) / 1.5, counts["count"].max() * 2.5)
    whole_numbers(ax)
    log_scale(ax)


@chart
def catch_curves(book: Book) -> Iterator[Figure]:
    """Catch curves, with the ages used and Chapman-Robson's Z."""
    by = ["species", "sex"]
    return panels(
        book,
        book["age_structure/composition"],
        by,
        partial(_catch_curve, book["mortality/catch_curves"], by),
        AGE,
        "Animals",
        height=1.25,
    )


@chart
def catch_curves_by_sample(book: Book) -> Iterator[Figure]:
    """Catch curves of all animals in each cruise, for the twelve largest samples that give a Z."""
    by, fits = ["species", "sex", "sample"], book["mortality/catch_curves_by_sample"]
    largest = select(fits, sex="all", method="chapman_robson", status="ok").nlargest(12, "n")[by]
    table = book["age_structure/composition_by_sample"].merge(largest)
    return panels(
        book, table, ["species", "sample"], partial(_catch_curve, fits, by), AGE, "Animals", height=1.25
    )


@chart
def z_by_year(book: Book) -> Iterator[Figure]:
    """Chapman-Robson's Z in each year, with 95% limits that leave out the key's uncertainty."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for i, (sex, fits) in enumerate(rows.groupby("sex")):
            look = SEXES[sex] | {"linestyle": "none", "marker": "o^"[i]}
            error_bars(ax, fits["year"] + 0.2 * i, fits["z"], fits["z_lower"], fits["z_upper"], **look)
        ax.set_ylim(0, 2 * rows["z"].max())
        ax.set_xlim(table["year"].min() - 0.7, table["year"].max() + 0.9)
        whole_numbers(ax, 4)

    table = sexes_or_all(select(book["mortality/catch_curves_by_year"], method="chapman_robson", status="ok"))
    return panels(book, table, ["species"], draw, "Year", "Z (per year)")


def _by_species(
    book: Book, table: pd.DataFrame, sides: list[Mapping[str, str]], xlabel: str
) -> Iterator[Figure]:
    """Species ranked down the side, with a panel for each set of columns."""
    table = table.dropna(subset="m").sort_values("vulnerability_rank", kind="stable")
    for start in range(0, len(table), 24):
        rows = table[start : start + 24]
        figure, axes = page(
            len(sides),
            2,
            xlabel,
            "",
            left=1.5,
            gap=0.25,
            height=(0.5 + 0.26 * len(rows)) / (1.6 if len(sides) == 1 else 1),
        )
        looks = iter(range(99))
        for ax, columns in zip(axes, sides, strict=True):
            ax.axvline(0, color=GREY, linewidth=0.6)
            for j, (column, label) in enumerate(columns.items()):
                offset = 0.14 * (j - (len(columns) - 1) / 2)
                ax.plot(
                    rows[column],
                    np.arange(len(rows)) + offset,
                    label=label,
                    markersize=4,
                    **series(next(looks), line=False),
                )
            species_axis(ax, book, list(rows["species"]))
            ax.set_yticks(np.arange(len(rows)) + 0.5, minor=True)
            ax.grid(axis="y", which="minor", color="#E8E8E8")
            ax.tick_params(axis="y", which="both", length=0, labelleft=ax is axes[0])
        legend(figure)
        yield figure


@chart
def thresholds(book: Book) -> Iterator[Figure]:
    """Mortality against what each species can bear, the least resilient first. Left: natural, equilibrium
    and total mortality. Right: fishing mortality, F_extinct, and the F at which λ = 1, which is missing
    where a species declines unfished. Those two assume fishing from the selectivity age, while F acts only
    from the start of the limb."""
    sides: list[Mapping[str, str]] = [
        {"m": "M", "zm": "Zm", "z": "Z"},
        {"f": "F = Z − M", "f_extinct": "F_extinct", "f_critical": "F at λ = 1"},
    ]
    return _by_species(book, book["mortality/thresholds"], sides, RATE)


@chart
def rebound(book: Book) -> Iterator[Figure]:
    """Rebound potential: how fast each species would grow back once fishing stopped, the slowest first."""
    columns = {
        "rebound_1_5m": "Z = 1.5M",
        "rebound_2m": "Z = 2M",
        "rebound_2m_boosted": "2M, fecundity +25%",
        "rebound_2zm": "Z = 2Zm",
    }
    return _by_species(book, book["mortality/thresholds"], [columns], "Rebound potential (per year)")
