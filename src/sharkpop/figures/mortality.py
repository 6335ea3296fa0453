"""Figures of natural and total mortality."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sharkpop.figures.ageing import AGE
from sharkpop.figures.layout import (
    BLACK,
    BLUE,
    GREY,
    PALE,
    VERMILION,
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
THRESHOLDS = {
    "m": "M",
    "zm": "Zm",
    "z": "Z",
    "f": "F = Z − M",
    "f_extinct": "F to extinction, with M",
    "f_over_zm": "F = Z − Zm",
    "f_extinct_zm": "F to extinction, with Zm",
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
    """Survivorship under each estimator of natural mortality, by what the estimator uses."""
    kinds = {"maximum age": ["maximum_age", "maximum_age_prior"], "growth": ["k", "growth"]}

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        curves = rows.pivot(index="age", columns="estimator", values="survivorship")
        groups = select(book["mortality/natural"], species=rows["species"].iloc[0]).set_index("estimator")[
            "group"
        ]
        rest = curves.columns.drop("adopted", errors="ignore")
        for i, label in enumerate([*kinds, "other traits"]):
            names = rest[groups[rest].isin(kinds[label])] if label in kinds else rest
            rest = rest.difference(names)
            for line in ax.plot(curves[names], linewidth=0.5, **series(i))[:1] if len(names) else []:
                line.set_label(label)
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
    for fit in select(fits, status="ok", method="chapman_robson").itertuples():
        ages = np.array([fit.first_age, fit.last_age])
        ax.plot(
            ages, fit.fitted_first * np.exp(-fit.z * (ages - ages[0])), label="Chapman-Robson", color=BLUE
        )
        words = f"Z = {fit.z:.2f}\nn = {rows['count'].sum():,.0f}"
        ax.text(1, 1, words, transform=ax.transAxes, ha="right", va="top", size=8)
    ax.set_ylim(max(counts["count"].min(), 0.1) / 1.5, counts["count"].max() * 5)
    whole_numbers(ax)
    log_scale(ax)


@chart
def catch_curves(book: Book) -> Iterator[Figure]:
    """Catch curves, with the ages used and Chapman-Robson's Z."""
    by = ["species", "sex"]
    return panels(
        book,
        sexes_or_all(book["age_structure/composition"]),
        by,
        partial(_catch_curve, book["mortality/catch_curves"], by),
        AGE,
        "Animals (log scale)",
        height=1.25,
    )


@chart
def catch_curves_by_sample(book: Book) -> Iterator[Figure]:
    """Catch curves by cruise and sex, for the twelve largest samples that give a Z."""
    by, fits = ["species", "sample", "sex"], book["mortality/catch_curves_by_sample"]
    largest = sexes_or_all(select(fits, method="chapman_robson", status="ok")).nlargest(12, "n")[by]
    table = book["age_structure/composition_by_sample"].merge(largest).sort_values([*by, "age"])
    return panels(
        book, table, by, partial(_catch_curve, fits, by), AGE, "Animals (log scale)", columns=2, height=1.1
    )


@chart
def z_by_year(book: Book) -> Iterator[Figure]:
    """Chapman-Robson's Z of all animals in each year, with 95% limits that leave out the key's
    uncertainty."""
    chosen = {"sex": "all", "method": "chapman_robson", "status": "ok"}
    table = select(book["mortality/catch_curves_by_year"], **chosen)

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        error_bars(
            ax, rows["year"], rows["z"], rows["z_lower"], rows["z_upper"], color=BLUE, label="each year"
        )
        for z in select(book["mortality/catch_curves"], species=rows["species"].iloc[0], **chosen)["z"]:
            ax.axhline(z, color=BLACK, linewidth=0.7, linestyle="--", label="all years")
        ax.set(
            ylim=(min(rows["z_lower"].min(), 0), None),
            xlim=(table["year"].min() - 0.7, table["year"].max() + 0.7),
        )
        whole_numbers(ax, 4)

    return panels(book, table, ["species"], draw, "Year", "Z (per year)")


def _ranked(book: Book) -> pd.DataFrame:
    return book["mortality/thresholds"].dropna(subset="m").sort_values("vulnerability_rank", kind="stable")


@chart
def thresholds(book: Book) -> Iterator[Figure]:
    """Natural (M), equilibrium (Zm) and total mortality (Z), and the fishing mortality F beside the F that
    would drive the species to extinction, taking either M or Zm as natural. That threshold assumes fishing
    from the selectivity age, while F acts only from the start of the catch curve's limb."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        colours = [
            VERMILION if "extinct" in name else BLUE if name.startswith("f") else GREY for name in THRESHOLDS
        ]
        ax.barh(range(len(THRESHOLDS)), rows.iloc[0][list(THRESHOLDS)].astype(float), color=colours)
        ax.axvline(0, color=BLACK, linewidth=0.6)
        named_rows(ax, list(THRESHOLDS.values()))

    return panels(book, _ranked(book), ["species"], draw, RATE, "", left=1.5, gap=0.25, height=1.2)


@chart
def rebound(book: Book) -> Iterator[Figure]:
    """Rebound potential: how fast each species would grow back once fishing stopped, the slowest first."""
    columns = {
        "rebound_1_5m": "Z = 1.5M",
        "rebound_2m": "Z = 2M",
        "rebound_2m_boosted": "2M, fecundity +25%",
        "rebound_2zm": "Z = 2Zm",
    }
    table = _ranked(book)
    for start in range(0, len(table), 24):
        rows = table[start : start + 24]
        figure, (ax,) = page(
            1, 1, "Rebound potential (per year)", "", left=1.7, height=0.3 + 0.17 * len(rows)
        )
        for i, (column, label) in enumerate(columns.items()):
            ax.plot(
                rows[column],
                np.arange(len(rows)) + 0.14 * (i - 1.5),
                label=label,
                markersize=4,
                **series(i, line=False),
            )
        species_axis(ax, book, list(rows["species"]))
        ax.hlines(np.arange(len(rows)) + 0.5, 0, 1, PALE, transform=ax.get_yaxis_transform(), linewidth=0.6)
        legend(figure)
        yield figure
