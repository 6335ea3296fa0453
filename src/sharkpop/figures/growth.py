"""Figures of growth and maturity."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.special import expit

from sharkpop.equations.growth_curves import Schnute, von_bertalanffy
from sharkpop.figures.ageing import AGE, LENGTH, scatter_by_sex
from sharkpop.figures.layout import (
    GREY,
    SEXES,
    SKY,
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
    """The growth models, fitted to all animals, with their mean length at each age."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.plot(
            _mean_lengths(book, rows),
            "o",
            color=GREY,
            markerfacecolor="none",
            markeredgewidth=0.6,
            label="mean length",
        )
        for i, (model, label) in enumerate(MODELS.items()):
            if len(curve := select(rows, model=model)):
                ax.plot(curve["age"], curve["length"], label=label, linewidth=0.9, **series(i))

    table = select(book["growth/curves"], sex="all", data="observed")
    return panels(book, table, ["species"], draw, AGE, LENGTH, columns=2, height=1.8)


def _mean_lengths(book: Book, rows: pd.DataFrame) -> pd.Series:
    ages = select(book["ageing/ages"], species=rows["species"].iloc[0]).dropna(subset=["age", "length"])
    return ages.groupby(np.floor(ages["age"]))[["age", "length"]].mean().set_index("age")["length"]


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
    """Mean observed and back-calculated lengths at age, each with its von Bertalanffy curve, and the curve
    from length frequencies where those identify one."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        species, age = rows["species"].iloc[0], np.linspace(0, rows["age"].max(), 40)
        means = {"observed": _mean_lengths(book, rows), "back_calculated": rows.set_index("age")["mean"]}
        for i, (data, lengths) in enumerate(means.items()):
            ax.plot(lengths, label=data.replace("_", "-"), **series(i, line=False))
            fit = select(book["growth/least_squares"], species=species, sex="all", data=f"{data}_means")
            curve = fit.set_index("parameter")["estimate"].reindex(["linf", "k", "t0"])
            ax.plot(age, von_bertalanffy(age, *curve), color=series(i)["color"], linewidth=0.8)
        for fit in (
            select(book["growth/shepherd"], species=species, status="ok").dropna(subset="t0").itertuples()
        ):
            ax.plot(
                age, von_bertalanffy(age, fit.linf, fit.k, fit.t0), label="length frequencies", **series(2)
            )

    table = select(book["growth/back_calculated_means"], sex="all", age_class="all")
    return panels(book, table, ["species"], draw, AGE, LENGTH)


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


def _curves(book: Book, draws: pd.DataFrame) -> Schnute:
    a, b, y1, y2 = draws[["a", "b", "y1", "y2"]].T.to_numpy()
    tau1, tau2 = _reference_ages(book, draws)
    return Schnute(a, b, y1, y2, tau1, tau2)


def _reference_ages(book: Book, draws: pd.DataFrame) -> pd.Series:
    return select(book["growth/posteriors"], model="schnute", **draws.iloc[0][["species", "sex"]]).iloc[0][
        ["tau1", "tau2"]
    ]


@chart
def schnute_regions(book: Book) -> Iterator[Figure]:
    """Posterior draws in the plane of a and b, parted into Schnute's regions. Each region that holds 5% or
    more has its number and probability. Along b = 0 the curve is Gompertz's, and along b = 1 von
    Bertalanffy's."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.plot(rows["a"][:400], rows["b"][:400], "o", color=SKY, markersize=1.5, markeredgewidth=0)
        ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim())
        tau1, tau2 = _reference_ages(book, rows)
        slope = -np.log(rows["y2"].median() / rows["y1"].median()) / (tau2 - tau1)
        for start, end in [((0, 0), (0, 1)), ((0, 0), (1, 0)), ((0, 1), (1, 1)), ((0, 0), (slope, 1))]:
            ax.axline(start, end, color=GREY, linewidth=0.5)
        region = _curves(book, rows).region()
        centres = rows.groupby(region)[["a", "b"]].median()
        chances = select(book["growth/regions"], **rows.iloc[0][["species", "sex"]]).query(
            "probability >= 0.05"
        )
        chances = chances[chances["region"].isin(centres.index)]
        for number in chances["region"]:
            ax.text(*centres.loc[number], f"{number:.0f}", ha="center", va="center", weight="bold")
        words = "\n".join(f"{row.region:.0f}: {row.probability:.0%}" for row in chances.itertuples())
        ax.text(0.99, 0.99, words, transform=ax.transAxes, ha="right", va="top", size=7.5)

    return panels(
        book,
        sexes_or_all(book["growth/schnute_draws"]),
        ["species", "sex"],
        draw,
        "a (per year)",
        "b",
        height=1.25,
    )


@chart
def schnute_posteriors(book: Book) -> Iterator[Figure]:
    """Marginal posteriors of Schnute's a and b, and of the length at two ages that both sexes' samples
    span."""
    groups = list(sexes_or_all(book["growth/schnute_draws"]).groupby("species"))
    for start in range(0, len(groups), 6):
        chunk = groups[start : start + 6]
        figure, axes = page(
            4 * len(chunk), 4, "", "Posterior density", height=0.6, left=0.35, gap=0.2, between=0.68
        )
        for row, (species, draws) in enumerate(chunk):
            title(axes[4 * row], book, species)
            curves = {sex: _curves(book, own) for sex, own in draws.groupby("sex")}
            ages = (
                np.ceil(max(c.tau1 for c in curves.values())),
                np.floor(min(c.tau2 for c in curves.values())),
            )
            labels = ["a (per year)", "b", *(f"Length at age {age:g} (cm)" for age in ages)]
            for sex, curve in curves.items():
                shown = [curve.a, curve.b, *map(curve.length, ages)]
                for ax, label, values in zip(axes[4 * row :], labels, map(np.asarray, shown), strict=False):
                    ax.stairs(*np.histogram(values[np.isfinite(values)], 20, density=True), **SEXES[sex])
                    ax.set_yticks([])
                    ax.set_xlabel(label, size=8.5)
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
        ).set(edgecolor="face", linewidth=0.3)  # or a PDF shows seams between the bands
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
        "k (per year, log scale)",
        right=0.8,
        height=1.25,
    ):
        colour_bar(figure, "Share of the best score")
        yield figure
