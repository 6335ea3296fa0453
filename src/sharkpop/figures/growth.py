"""Figures of growth and maturity."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.special import expit

from sharkpop.figures.ageing import AGE, LENGTH, scatter_by_sex
from sharkpop.figures.layout import (
    BLACK,
    GREY,
    SEXES,
    VERMILION,
    Book,
    chart,
    colour_bar,
    legend,
    log_scale,
    page,
    panels,
    series,
    title,
)
from sharkpop.growth.curves import von_bertalanffy
from sharkpop.rows import select, sexes_or_all

MODELS = {
    "von_bertalanffy": "von Bertalanffy",
    "von_bertalanffy_fixed_l0": "with length at birth fixed",
    "gompertz": "Gompertz",
    "logistic": "logistic",
    "schnute": "Schnute",
}
DEPOSITION = {"annual": "one band a year", "biannual": "two a year", "biannual_until_5": "two until age five"}


def _animals(ax: Axes, book: Book, rows: pd.DataFrame) -> None:
    scatter_by_sex(ax, select(book["ageing/ages"], species=rows["species"].iloc[0]), "age")


def _band(ax: Axes, curve: pd.DataFrame, **look: object) -> None:
    ax.fill_between(curve["age"], curve["lower"], curve["upper"], color=look["color"], alpha=0.2, linewidth=0)
    ax.plot(curve["age"], curve["length"], **look)


@chart
def growth_curves(book: Book) -> Iterator[Figure]:
    """Length at age, with the adopted kind of curve, by least squares, and its 95% bootstrap band. Grey
    crosses are unsexed animals."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        _animals(ax, book, rows)
        for sex, curve in rows.groupby("sex"):
            _band(ax, curve, **SEXES[sex])

    table = select(book["growth/curves"], data="observed").merge(
        book["growth/adopted"][["species", "sex", "model"]]
    )
    table = sexes_or_all(table)
    return panels(book, table, ["species"], draw, AGE, LENGTH, columns=2, height=1.8)


@chart
def growth_models(book: Book) -> Iterator[Figure]:
    """The growth models compared, for all animals, with 95% bootstrap bands."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for i, (model, label) in enumerate(MODELS.items()):
            if len(curve := select(rows, model=model)):
                _band(ax, curve, label=label, **series(i))

    return panels(
        book, select(book["growth/curves"], sex="all", data="observed"), ["species"], draw, AGE, LENGTH
    )


@chart
def deposition(book: Book) -> Iterator[Figure]:
    """Von Bertalanffy growth of all animals under the three hypotheses of band deposition."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for fit in rows.itertuples():
            age = np.linspace(0, fit.oldest, 40)
            ax.plot(
                age,
                von_bertalanffy(age, fit.linf, fit.k, fit.t0),
                label=DEPOSITION[fit.deposition],
                **series(list(DEPOSITION).index(fit.deposition)),
            )

    return panels(
        book,
        select(book["growth/deposition"], sex="all").dropna(subset="linf"),
        ["species"],
        draw,
        AGE,
        LENGTH,
    )


@chart
def back_calculation(book: Book) -> Iterator[Figure]:
    """Mean back-calculated lengths, with the curves from back-calculated lengths, observed lengths and length
    frequencies, where those identify one. Bands are 95% limits from resampling animals."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        species = rows["species"].iloc[0]
        ax.plot(
            rows["age"],
            rows["mean"],
            "o",
            color=BLACK,
            markersize=2.2,
            label="back-calculated means",
            zorder=3,
        )
        for i, data in enumerate(["back_calculated", "observed"]):
            curve = select(
                book["growth/curves"], species=species, sex="all", model="von_bertalanffy", data=data
            )
            _band(ax, curve, label=data.replace("_", "-"), **series(i))
        for fit in (
            select(book["growth/shepherd"], species=species, status="ok").dropna(subset="t0").itertuples()
        ):
            age = np.linspace(0, rows["age"].max(), 40)
            ax.plot(
                age, von_bertalanffy(age, fit.linf, fit.k, fit.t0), label="length frequencies", **series(2)
            )

    return panels(
        book,
        select(book["growth/back_calculated_means"], sex="all", age_class="all"),
        ["species"],
        draw,
        AGE,
        LENGTH,
    )


@chart
def bayesian_growth(book: Book) -> Iterator[Figure]:
    """Schnute's curve: the posterior median, its 95% credible band, and (thin lines) the 95% limits for a
    new animal."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        _animals(ax, book, rows)
        for sex, curve in rows.groupby("sex"):
            _band(ax, curve, **SEXES[sex])
            ax.plot(
                curve["age"],
                curve[["new_lower", "new_upper"]],
                **SEXES[sex] | {"label": None, "linewidth": 0.5},
            )
        ax.set_ylim(0, 1.35 * rows["length"].max())

    return panels(
        book,
        sexes_or_all(select(book["growth/predicted_lengths"], model="schnute")),
        ["species"],
        draw,
        AGE,
        LENGTH,
    )


@chart
def schnute_regions(book: Book) -> Iterator[Figure]:
    """Posterior draws in the plane of a and b, with each sex's likeliest region and its probability. The
    lines mark a = 0, b = 0 (Gompertz) and b = 1 (von Bertalanffy)."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for i, (sex, draws) in enumerate(rows.groupby("sex")):
            ax.plot(
                draws["a"][:500],
                draws["b"][:500],
                "o^"[i],
                color=SEXES[sex]["color"],
                markersize=1.5,
                markeredgewidth=0,
                alpha=0.4,
            )
            best = (
                select(book["growth/regions"], species=rows["species"].iloc[0], sex=sex)
                .nlargest(1, "probability")
                .iloc[0]
            )
            words = f"{SEXES[sex]['label']}: {best['region']:.0f} ({best['probability']:.0%})"
            ax.text(
                0.99,
                0.98 - 0.1 * i,
                words,
                transform=ax.transAxes,
                ha="right",
                va="top",
                color=SEXES[sex]["color"],
                size=8,
                backgroundcolor="#FFFFFFCC",
            )
        for line, at in [(ax.axvline, 0), (ax.axhline, 0), (ax.axhline, 1)]:
            line(at, color=GREY, linewidth=0.5)

    return panels(book, sexes_or_all(book["growth/schnute_draws"]), ["species"], draw, "a (per year)", "b")


@chart
def schnute_posteriors(book: Book) -> Iterator[Figure]:
    """Marginal posteriors of Schnute's parameters. Each sex has its own reference ages for y1 and y2."""
    groups = list(sexes_or_all(book["growth/schnute_draws"]).groupby("species"))
    labels = {"a": "a (per year)", "b": "b", "y1": "y1 (cm)", "y2": "y2 (cm)"}
    for start in range(0, len(groups), 6):
        chunk = groups[start : start + 6]
        figure, axes = page(4 * len(chunk), 4, "", "Posterior density", height=0.7, left=0.35, gap=0.2)
        for row, (species, draws) in enumerate(chunk):
            title(axes[4 * row], book, species)
            for ax, (name, label) in zip(axes[4 * row :], labels.items(), strict=False):
                for sex, values in draws.groupby("sex")[name]:
                    ax.stairs(*np.histogram(values, 20, density=True), **SEXES[sex])
                ax.set(yticks=[], xlabel=label if row == len(chunk) - 1 else "")
                ax.locator_params("x", nbins=4)
                ax.xaxis.set_label_coords(0.5, -0.38)
        legend(figure)
        yield figure


@chart
def ogives(book: Book) -> Iterator[Figure]:
    """The share mature in each 10 cm class, with the fitted ogive."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for sex, points in rows.groupby("sex"):
            ax.plot(
                points["value"],
                points["observed"],
                "^" if sex == "M" else "o",
                color=SEXES[sex]["color"],
                markersize=2.5,
            )
            fit = select(book["growth/ogives"], species=rows["species"].iloc[0], sex=sex, by="length").iloc[0]
            length = np.linspace(points["value"].min(), points["value"].max(), 100)
            ax.plot(length, expit(fit["slope"] * (length - fit["midpoint"])), **SEXES[sex])

    return panels(
        book,
        sexes_or_all(select(book["growth/ogive_points"], by="length")),
        ["species"],
        draw,
        LENGTH,
        "Proportion mature",
    )


@chart
def shepherd(book: Book) -> Iterator[Figure]:
    """Shepherd's score as a share of its best (the cross). A long bright ridge means that lengths alone
    cannot separate Linf from k."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        surface = rows.pivot_table(index="k", columns="linf", values="score")
        ax.contourf(
            surface.columns,
            surface.index,
            surface / rows["score"].max(),
            np.linspace(0, 1, 11),
            cmap="viridis",
        )
        best = rows.loc[rows["score"].idxmax()]
        ax.plot(
            best["linf"], best["k"], "x", color=VERMILION, markersize=6, markeredgewidth=1.5, clip_on=False
        )
        ax.set_ylim(rows["k"].min(), rows["k"].max() * 1.001)
        log_scale(ax)

    for figure in panels(
        book,
        book["growth/shepherd_surface"].merge(book["growth/shepherd"].dropna(subset="k")[["species"]]),
        ["species"],
        draw,
        "Linf (cm)",
        "k (per year)",
        right=0.8,
        height=1.25,
    ):
        colour_bar(figure, "Share of the best score")
        yield figure
