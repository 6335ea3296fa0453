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

RELATIVE = ["relative_rate", "relative_rate_lower", "relative_rate_upper"]
RELATIVE_LABEL = "Catch rate over the phase's mean (log scale)"
SCENARIOS = {
    "base": "base case",
    "cutoffs_earlier": "cut-offs earlier",
    "cutoffs_later": "cut-offs later",
    "no_flag": "no flag term",
    "no_phases": "no phases",
}


def _fit_scale(ax: Axes, book: Book, values: pd.Series, below: float = 0.05) -> None:
    """A log axis around the estimates, with room for the phases' names. Limits far beyond them run off it."""
    low, high = ax.dataLim.intervaly
    low, high = max(low, values.min() / 5), min(high, values.max() * 5)
    span = max(high / low, 1.2)
    ax.set_ylim(low / span**below, high * span**0.16)
    log_scale(ax)
    shade_phases(ax, book)


def _band(ax: Axes, line: pd.DataFrame, **look: object) -> None:
    line = line.dropna(subset=RELATIVE[0])
    limits = line[RELATIVE[1:]].clip(1e-9, 1e9).T.to_numpy()
    ax.fill_between(line["year"], *limits, color=look["color"], alpha=0.18, linewidth=0)
    ax.plot(line["year"], line[RELATIVE[0]], **look)


def _points(ax: Axes, rows: pd.DataFrame, **look: object) -> None:
    error_bars(ax, rows["year"], *rows[RELATIVE].clip(1e-9, 1e9).T.to_numpy(), markersize=2.2, **look)


@chart
def trends(book: Book) -> Iterator[Figure]:
    """The thesis's catch rate μ, as a trend and by year, with 95% limits, on a log scale. Each phase is
    divided by its own mean, and the percentage is the trend's change within it."""

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        species = rows["species"].iloc[0]
        annual = select(book["cpue/annual"], species=species).dropna(subset=RELATIVE[0])
        for _, line in rows.groupby("phase"):
            _band(ax, line, color=BLUE, label="trend")
        _points(ax, annual, color=BLACK, label="annual index")
        _fit_scale(ax, book, pd.concat([rows[RELATIVE[0]], annual[RELATIVE[0]]]), below=0.2)
        for fit in select(book["cpue/trends"], species=species).dropna(subset="percent_change").itertuples():
            change = f"{fit.percent_change:+,.0f}%".replace("-", "−") if fit.percent_change < 1e5 else ""
            place = (fit.first_year + fit.last_year) / 2, 0.02
            ax.text(
                *place,
                change,
                transform=ax.get_xaxis_transform(),
                ha="center",
                va="bottom",
                color=BLUE,
                size=7.5,
            )

    return panels(
        book,
        book["cpue/trend_lines"].dropna(subset=RELATIVE[0]),
        ["species"],
        draw,
        "Year",
        RELATIVE_LABEL,
        columns=2,
    )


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
        book,
        bound,
        ["species"],
        draw,
        "Lower bound on ln θ",
        "Sharks per 1,000 hooks (log scale)",
        left=0.75,
        gap=0.55,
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
    """The annual index of the four largest fleets, each from a model of its own, over its mean in the phase.
    The table has all fleets, with limits."""
    named = main_fleets(book, 4)
    table = book["cpue/fleet_annual"].dropna(subset=RELATIVE[0])
    table = table[table["flag"].isin(named) & (table["flag"].nunique() > 1)]

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for (flag, _), line in rows.groupby(["flag", "phase"]):
            values = line.set_index("year")[RELATIVE[0]]
            look = series(named.index(flag), line=False) | {
                "linestyle": "-",
                "linewidth": 0.8,
                "markersize": 2.2,
            }
            ax.plot(
                values.reindex(np.arange(values.index.min(), values.index.max() + 1)),
                label=" " + shorten(flag, 14),
                **look,
            )
        _fit_scale(ax, book, rows[RELATIVE[0]])

    return panels(book, table, ["species"], draw, "Year", RELATIVE_LABEL, columns=2)


@chart
def mixed(book: Book) -> Iterator[Figure]:
    """The catch rate with year as a spline, under each structure of random effects, with 95% limits. The
    points are the annual index with fixed effects."""
    table = select(book["cpue/mixed_annual"], year_as="spline").dropna(subset=RELATIVE[0])
    structures = list(table["structure"].unique())

    def draw(ax: Axes, rows: pd.DataFrame) -> None:
        for (structure, _), line in rows.groupby(["structure", "phase"]):
            _band(ax, line, label=f"random {structure}", **series(structures.index(structure)))
        fixed = select(book["cpue/annual"], species=rows["species"].iloc[0]).dropna(subset=RELATIVE[0])
        ax.plot(fixed["year"], fixed[RELATIVE[0]], "o", color=BLACK, markersize=1.8, label="fixed effects")
        _fit_scale(ax, book, pd.concat([rows[RELATIVE[0]], fixed[RELATIVE[0]]]))

    return panels(book, table, ["species"], draw, "Year", RELATIVE_LABEL, columns=2)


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

    return panels(book, table, ["species"], draw, "Year", "Sharks per 1,000 hooks (log scale)", columns=2)
