"""The figures beside the verdicts: all species at a glance, and each on its own."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, FuncFormatter, NullLocator

from sharkpop.figures.layout import (
    BLACK,
    BLUE,
    GREY,
    PALE,
    SKY,
    VERMILION,
    Book,
    chart,
    legend,
    log_scale,
    page,
    series,
    shorten,
    whole_numbers,
)
from sharkpop.figures.logbooks import shade_phases
from sharkpop.language import Language
from sharkpop.rows import select
from sharkpop.species import species_key

MOST_ROWS, MOST_NAMED, MOST_PANELS = 30, 4, 12
CHANGES = [-99.9, -99, -90, -75, -50, 0, 100, 300, 900, 9900]
LOOKS = {
    "bad": {"color": VERMILION, "marker": "v"},
    "good": {"color": BLUE, "marker": "^"},
    "": {"color": "#555555", "marker": "o"},
}
TONES = {"declining": "bad", "too_high": "bad", "increasing": "good", "bearable": "good"}


def _ranked(book: Book) -> pd.DataFrame:
    return book["verdict"].dropna(subset="risk_rank").sort_values("risk_rank")


def _name(book: Book, species: str, language: Language) -> str:
    return shorten(language.common_name(species, book.names.get(species_key(species))), 32)


def _numbers(language: Language) -> FuncFormatter:
    return FuncFormatter(lambda value, _: language.number(value, "#,##0.######"))


def _overview(book: Book, language: Language) -> Iterator[Figure]:
    _, table = language.gettext, _ranked(book)
    sides = {
        "overall_percent_change": (_("Change in abundance\n(log scale)"), "overall_trend"),
        "r_max": (_("Fastest yearly\ngrowth, r_max"), ""),
        "lambda": (_("Yearly multiplier under this\nfishing (below 1 is too high)"), "fishing"),
    }
    sides = {name: side for name, side in sides.items() if table[name].notna().any()}
    for start in range(0, len(table) * bool(sides), MOST_ROWS):
        rows = table[start : start + MOST_ROWS].reset_index(drop=True)
        height = (0.15 + 0.2 * len(rows)) / (1.6 if len(sides) == 1 else 1)
        figure, axes = page(len(sides), 3, "", "", height=height, left=1.95, gap=0.25, top=0.6, bottom=0.28)
        for ax, (name, (heading, judged)) in zip(axes, sides.items(), strict=True):
            values = rows[[name, f"{name}_lower", f"{name}_upper"]]
            values = (1 + values / 100).clip(1e-6) if "percent" in name else values
            for y, (value, lower, upper) in enumerate(values.to_numpy()):
                look = LOOKS[TONES.get(rows.loc[y].get(judged), "")]
                ax.plot([lower, upper], [y, y], color=look["color"], linewidth=1.3)
                ax.plot(value, y, markersize=5, **look)
            ax.axvline(0 if name == "r_max" else 1, color=BLACK, linewidth=0.7)
            ax.hlines(rows.index + 0.5, 0, 1, PALE, transform=ax.get_yaxis_transform(), linewidth=0.6)
            ax.locator_params("x", nbins=4)
            ax.xaxis.set_major_formatter(_numbers(language))
            if "percent" in name:
                _as_changes(ax, language)
            ax.set_title(heading, size=9.5)
            ax.set_yticks(
                rows.index, [_name(book, s, language) * (ax is axes[0]) for s in rows["species"]], size=9.5
            )
            ax.tick_params(axis="y", length=0)
            ax.spines["left"].set_visible(False)
            ax.set_ylim(len(rows) - 0.5, -0.5)
        yield figure


def _as_changes(ax: Axes, language: Language) -> None:
    ax.set_xscale("log")
    low, high = ax.get_xlim()
    ticks = [1.0]
    for ratio in sorted((1 + change / 100 for change in CHANGES), key=lambda ratio: abs(np.log(ratio))):
        if low <= ratio <= high and np.abs(np.log(ratio / np.array(ticks))).min() > np.log(high / low) / 4.2:
            ticks.append(ratio)
    ax.xaxis.set_major_locator(FixedLocator(ticks))
    ax.xaxis.set_minor_locator(NullLocator())
    ax.xaxis.set_major_formatter(
        FuncFormatter(lambda v, _: "0" if v == 1 else language.change(round(100 * v - 100, 1)))
    )


@chart
def overview(book: Book) -> Iterator[Figure]:
    """The species, most at risk first, with 95% limits. A triangle that points down is a clear fall or too
    much fishing, and one that points up is a clear rise or bearable fishing."""
    return _overview(book, Language())


def _abundance(ax: Axes, book: Book, rows: pd.DataFrame, language: Language) -> None:
    _ = language.gettext
    own = select(book["assessment/series"], species=rows["species"].iloc[0]).dropna(subset="abundance")
    published = (
        own["series"]
        if select(own, source="published")["series"].nunique() <= MOST_NAMED
        else _("published indices")
    )
    own = own.assign(label=np.where(own["source"] == "logbooks", _("logbooks"), published))
    labels = list(own["label"].unique())
    ax.axhline(1, color=GREY, linewidth=0.6)
    ax.fill_between(
        rows["year"], rows["abundance_lower"], rows["abundance_upper"], color=SKY, alpha=0.35, linewidth=0
    )
    ax.plot(rows["year"], rows["abundance"], color=BLACK, label=_("trend"))
    for (label, no_catch), found in own.groupby(["label", "no_catch"], sort=False):
        look = series(labels.index(label), line=False) | {"label": " " + shorten(label, 20)}
        if no_catch:
            look |= {"marker": "v", "markerfacecolor": "none", "markersize": 4, "label": _("no catch")}
        ax.plot(found["year"], found["abundance"], **look)
    values = pd.concat([own["abundance"], rows["abundance"]])
    low, high = ax.dataLim.intervaly
    low, high = max(low, values.min() / 20), min(high, values.max() * 20)
    ax.set_ylim(low / (high / low) ** 0.05, high * (high / low) ** 0.16)
    log_scale(ax)
    ax.yaxis.set_major_formatter(_numbers(language))
    shade_phases(ax, book, years=rows["year"])


def _catch(ax: Axes, book: Book, rows: pd.DataFrame) -> None:
    fit = select(book["assessment/fishing"], species=rows["species"].iloc[0]).iloc[0]
    shares = 100 * rows[["observed", "fitted", "fitted_lower", "fitted_upper"]]
    ax.fill_between(
        rows["value"], shares["fitted_lower"], shares["fitted_upper"], color=VERMILION, alpha=0.2, linewidth=0
    )
    ax.plot(rows["value"], shares["fitted"], color=VERMILION, label="fitted catch")
    ax.plot(rows["value"], shares["observed"], "s", color=BLACK, markersize=2.5, label="observed catch")
    older = "; the last is and older" * bool(pd.notna(fit["plus_group"]))
    xlabel = "Start of the length class (cm)" if fit["basis"] == "lengths" else f"Age (years{older})"
    ax.set(ylim=(0, None), xlabel=xlabel, ylabel="Share of the catch (%)")
    whole_numbers(ax)


@chart
def species(book: Book) -> Iterator[tuple[str, Figure]]:
    """Abundance as a share of the first year's, and the catch beside the curve that gives fishing mortality,
    where the data allow each. Bands are 95% limits. Each period or survey has its own scale, so a step
    between two is no change."""
    for name in _ranked(book)["species"]:
        path, catch = (
            select(book[f"assessment/{table}"], species=name) for table in ("trajectory", "catch_fit")
        )
        if n := bool(len(path)) + bool(len(catch)):
            figure, axes = page(n, 2, "", "", height=1.6 if n == 2 else 1, left=0.75, gap=0.75, top=0.62)
            figure.text(0.01, 1 - 0.03 / figure.get_figheight(), _name(book, name, Language()), va="top")
            if len(path):
                _abundance(axes[0], book, path, Language())
                axes[0].set(xlabel="Year", ylabel="Abundance (log scale)")
            if len(catch):
                _catch(axes[-1], book, catch)
            legend(figure)
            yield name, figure


@chart
def brief_overview(book: Book) -> Iterator[Figure]:
    """The overview in the study's language, where that is not English."""
    return _overview(book, book.language) if book.language.code != "en" else iter(())


@chart
def abundance(book: Book) -> Iterator[Figure]:
    """The abundance of every species, for the brief and in its language."""
    language, table = book.language, book["assessment/trajectory"]
    _ = language.gettext
    names = [
        name
        for name in dict.fromkeys([*_ranked(book)["species"], *table["species"]])
        if name in set(table["species"])
    ]
    for start in range(0, len(names), MOST_PANELS):
        chunk = names[start : start + MOST_PANELS]
        figure, axes = page(
            len(chunk),
            3 if len(chunk) > 4 else 2,
            _("Year"),
            _("Abundance (log scale)"),
            height=0.95,
            left=0.75,
            top=0.62,
            between=0.45,
        )
        for ax, name in zip(axes, chunk, strict=True):
            ax.text(0, 1.04, _name(book, name, language), transform=ax.transAxes, va="bottom")
            _abundance(ax, book, select(table, species=name), language)
            whole_numbers(ax, 4)
        legend(figure)
        yield figure


brief_overview, abundance = (replace(found, translated=True) for found in (brief_overview, abundance))
