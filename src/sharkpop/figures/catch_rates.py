"""Figures of standardised catch rates."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sharkpop.figures.layout import (
    BLACK,
    BLUE,
    GREY,
    ORANGE,
    Book,
    chart,
    error_bars,
    log_scale,
    panels,
    series,
    shorten,
)
from sharkpop.figures.logbooks import main_fleets, shade_phases
from sharkpop.rows import Z95, select

GIVEN_A_CATCH = "Sharks per 1,000 hooks, on sets with a catch"
SCENARIOS = {
    "base": "base case",
    "cutoffs_earlier": "cut-offs earlier",
    "cutoffs_later": "cut-offs later",
    "no_flag": "no flag term",
    "no_phases": "no phases",
}


def _fit_scale(ax: Axes, book: Book, values: pd.Series) -> None:
    """A log axis around the estimates, with room for the phases' names. Limits far beyond them run off it."""
    low, high = ax.dataLim.intervaly
    low, high = max(low, values.min() / 5), min(high, values.max() * 5)
    span = max(high / low, 1.2)
    ax.set_ylim(low / span**0.05, high * span**0.16)
    log_scale(ax)
    shade_phases(ax, book)


def _index(book: Book, measure: str, ylabel: str) -> Iterator[Figure]:
    lines = book["cpue/trend_lines"].dropna(subset=measure)
    limits = [f"{measure}_lower", f"{measure}_upper"]

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        species = rows["species"].iloc[0]
        for _, line in rows.groupby("phase"):
            ax.fill_between(
                line["year"], *line[limits].clip(1e-9, 1e9).T.to_numpy(), color=BLUE, alpha=0.2, linewidth=0
            )
            ax.plot(line["year"], line[measure], color=BLUE, label="trend")
        annual = select(book["cpue/annual"], species=species).dropna(subset=measure)
        annual = annual[annual["phase"].isin(rows["phase"])]
        error_bars(
            ax,
            annual["year"],
            annual[measure],
            *annual[limits].clip(1e-9, 1e9).T.to_numpy(),
            color=BLACK,
            markersize=2.2,
            label="annual index",
        )
        _fit_scale(ax, book, pd.concat([rows[measure], annual[measure]]))
        for fit in select(book["cpue/trends"], species=species).itertuples():
            if measure == "rate" and "theta_zero" in str(fit.boundary):
                ax.text(
                    (fit.first_year + fit.last_year) / 2,
                    0.45,
                    "θ = 0",
                    transform=ax.get_xaxis_transform(),
                    ha="center",
                    color=GREY,
                    size=8,
                )

    return panels(book, lines, ["species"], draw, "Year", ylabel, columns=2)


@chart
def trends(book: Book) -> Iterator[Figure]:
    """The mean catch of a typical set that caught any, as a trend and by year, with 95% limits. It cannot
    fall below one shark, so it flattens as a species gets rare. Each phase has its own typical set."""
    return _index(book, "rate_given_catch", GIVEN_A_CATCH)


@chart
def absolute_rates(book: Book) -> Iterator[Figure]:
    """The catch rate μ of a typical set, as a trend and by year, with 95% limits. Where θ is at zero the data
    do not give it, and nothing is drawn."""
    return _index(book, "rate", "Sharks per 1,000 hooks")


@chart
def theta_bounds(book: Book) -> Iterator[Figure]:
    """The catch rate in each phase's last year when θ is kept above a bound. A sloping line is a rate that
    the bound sets, not the data, and so is any comparison with that phase. Each phase has its own typical
    set."""
    table = book["cpue/theta_bounds"].dropna(subset="rate")
    phases = list(book["cpue/phases"]["phase"])

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for phase, line in rows.groupby("phase", sort=False):
            ax.plot(
                np.log(line["theta_bound"]),
                line["rate"],
                marker="o",
                label=f"phase {shorten(phase, 14)}",
                **series(phases.index(phase)),
            )
        ax.set_xticks(np.log(rows["theta_bound"].unique()).round())
        log_scale(ax)

    bound = table[table["species"].isin(table.loc[table["binds"].astype(bool), "species"])]
    return panels(
        book, bound, ["species"], draw, "Lower bound on ln θ", "Sharks per 1,000 hooks", left=0.75, gap=0.55
    )


@chart
def sensitivity(book: Book) -> Iterator[Figure]:
    """The year effect, with 95% limits, under other cut-offs between phases, without the flag term, and
    without phases."""
    table = book["cpue/sensitivity"].dropna(subset="year_effect")
    phases = list(dict.fromkeys([*book["cpue/phases"]["phase"], *table["phase"]]))

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        ax.axhline(0, color=GREY, linewidth=0.6)
        for i, (scenario, label) in enumerate(SCENARIOS.items()):
            if len(fits := select(rows, scenario=scenario)):
                x = fits["phase"].map(phases.index) + (0 if scenario == "no_phases" else 0.16 * (i - 1.5))
                effect, half = fits["year_effect"], Z95 * fits["year_effect_se"]
                error_bars(ax, x, effect, effect - half, effect + half, label=label, **series(i, line=False))
        ax.set_xticks(range(len(phases)), [shorten(phase, 8) for phase in phases])
        ax.set_xlim(-0.5, len(phases) - 0.5)

    return panels(
        book,
        table if table["scenario"].nunique() > 1 else table[:0],
        ["species"],
        draw,
        "Phase",
        "Year effect (per year)",
    )


@chart
def fleets(book: Book) -> Iterator[Figure]:
    """The annual index with one model for each fleet and phase."""
    table, named = book["cpue/fleet_annual"].dropna(subset="rate_given_catch"), main_fleets(book, 6)

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for (flag, _), line in rows.groupby(["flag", "phase"]):
            look = (
                series(named.index(flag), line=False) | {"label": " " + shorten(flag, 14)}
                if flag in named
                else {"color": "#BBBBBB", "label": "other fleets", "zorder": 1}
            )
            ax.plot(
                line["year"],
                line["rate_given_catch"],
                **look | {"linestyle": "-", "linewidth": 0.7, "markersize": 2},
            )
        _fit_scale(ax, book, rows["rate_given_catch"])

    return panels(
        book,
        table if table["flag"].nunique() > 1 else table[:0],
        ["species"],
        draw,
        "Year",
        GIVEN_A_CATCH,
        columns=2,
    )


@chart
def mixed(book: Book) -> Iterator[Figure]:
    """Mixed models with year as a spline (lines) and as a factor (points), for random effects of zero."""
    table = book["cpue/mixed_annual"].dropna(subset="rate_given_catch").query("year_as != 'linear'")
    structures = list(table["structure"].unique())

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for (structure, year_as, _), line in rows.groupby(["structure", "year_as", "phase"]):
            look = series(structures.index(structure), line=year_as == "spline")
            ax.plot(
                line["year"],
                line["rate_given_catch"],
                markersize=1.8,
                label=f"random {structure}" if year_as == "spline" else None,
                **look,
            )
        _fit_scale(ax, book, rows["rate_given_catch"])

    return panels(book, table, ["species"], draw, "Year", GIVEN_A_CATCH, columns=2)


@chart
def hurdle(book: Book) -> Iterator[Figure]:
    """The catch rate over all sets, with 95% limits, beside the rate on sets with a catch. They part where
    sharks are met less often."""
    table = book["cpue/hurdle_annual"].query("hurdle_rate > 0")

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        error_bars(
            ax,
            rows["year"],
            rows["hurdle_rate"],
            rows["hurdle_rate_lower"],
            rows["hurdle_rate_upper"],
            color=BLACK,
            label="all sets",
        )
        ax.plot(rows["year"], rows["rate_given_catch"], "^", color=ORANGE, label="sets with a catch")
        _fit_scale(ax, book, pd.concat([rows["hurdle_rate"], rows["rate_given_catch"]]))

    return panels(book, table, ["species"], draw, "Year", "Sharks per 1,000 hooks", columns=2)
