"""The house style, and pages of panels. Margins are fixed in inches, so each figure is drawn only to be
saved."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colorbar import Colorbar
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from sharkpop.language import Language
from sharkpop.rows import Read
from sharkpop.species import species_key
from sharkpop.units import Units

# Okabe and Ito's (2008) colours, which stay apart under colour blindness.
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#F0E442")
BLUE, ORANGE, _, VERMILION, _, SKY, _ = COLOURS
GREY, PALE, BLACK = "#777777", "#E8E8E8", "#000000"
MARKERS = "os^Dv<>"
DASHES = ("-", "--", ":", "-.", (0, (5, 1)), (0, (3, 1, 1, 1, 1, 1)), (0, (1, 2)))
SEXES: dict[str, dict[str, Any]] = {
    "F": {"label": "females", "color": VERMILION, "linestyle": "-"},
    "M": {"label": "males", "color": BLUE, "linestyle": "--"},
    "all": {"label": "all", "color": BLACK, "linestyle": ":"},
}
SEX_STAIRS = SEXES | {"all": {"fill": True, "color": "#D0D0D0", "label": "all", "zorder": 0}}
WIDTH, PANELS_A_PAGE = 7.2, 12
STYLE: Any = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],  # both come with matplotlib; the first embeds faster
    "font.size": 9.5,
    "xtick.labelsize": 8.5,
    "ytick.labelsize": 8.5,
    "legend.fontsize": 9,
    "figure.labelsize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.formatter.useoffset": False,
    "lines.linewidth": 1.2,
    "lines.markersize": 3,
    "legend.frameon": False,
    "axes.prop_cycle": cycler(color=COLOURS),
    "text.parse_math": False,
    "pdf.fonttype": 42,
    "savefig.dpi": 300,
}


class Book:
    """The result tables and species' names. It notes which tables each figure asks for."""

    def __init__(self, read: Read, names: Mapping[str, str], units: Units, language: Language) -> None:
        self._read, self.names, self.units, self.language = read, names, units, language
        self._tables: dict[str, pd.DataFrame] = {}
        self.used: dict[str, None] = {}

    def __getitem__(self, table: str) -> pd.DataFrame:
        if table not in self._tables:
            self._tables[table] = self._read(table)
        if len(self._tables[table]):
            self.used[table] = None
        return self._tables[table]

    def name(self, species: str) -> tuple[str, bool]:
        """How to write a species, and whether that is a scientific name."""
        name = self.names.get(species_key(species))
        return (name, True) if name else (species, False)


Pages = Iterator[Figure] | Iterator[tuple[str, Figure]]
"""Each after its species, where it is of one."""


@dataclass(frozen=True)
class Chart:
    name: str
    caption: str
    draw: Callable[[Book], Pages]
    translated: bool = False
    """Whether it is drawn in the study's language."""


def chart(draw: Callable[[Book], Pages]) -> Chart:
    """A figure, named by its function. The docstring is its caption."""
    return Chart(draw.__name__, " ".join((draw.__doc__ or "").split()), draw)


def charts_in(*modules: ModuleType) -> list[Chart]:
    return [value for module in modules for value in vars(module).values() if isinstance(value, Chart)]


class _Ticks(MaxNLocator):
    """Round ticks, less those off the axis, which matplotlib would build and then not draw."""

    def __init__(self, most: int, integer: bool = False) -> None:
        super().__init__(most, integer=integer, steps=[1, 2, 5, 10])

    def tick_values(self, low: float, high: float) -> np.ndarray:
        slack = 1e-9 * abs(high - low)
        ticks = super().tick_values(low, high)
        return ticks[(ticks >= min(low, high) - slack) & (ticks <= max(low, high) + slack)]


def series(i: int, line: bool = True) -> dict[str, Any]:
    """The look of the i-th series: never colour alone."""
    shape = (
        {"linestyle": DASHES[i % len(DASHES)]}
        if line
        else {"marker": MARKERS[i % len(MARKERS)], "linestyle": "none"}
    )
    return {"color": (*COLOURS[:6], BLACK)[i % 7], **shape}


def shorten(text: object, most: int = 28) -> str:
    text = str(text)
    return text if len(text) <= most else text[: most - 1] + "…"


def page(
    n: int,
    columns: int,
    xlabel: str,
    ylabel: str,
    height: float = 1.5,
    left: float = 0.65,
    right: float = 0.15,
    gap: float = 0.5,
    between: float = 0.52,
    top: float = 0.8,
    bottom: float = 0.48,
) -> tuple[Figure, list[Axes]]:
    columns = min(columns, n)
    rows = -(-n // columns)
    width = WIDTH if n > 1 else 5.2
    height *= 1.6 if n == 1 else 1
    tall = top + bottom + rows * height + (rows - 1) * between
    wide = (width - left - right - (columns - 1) * gap) / columns
    figure = Figure(figsize=(width, tall))
    axes = []
    for i in range(n):
        row, column = divmod(i, columns)
        ax = figure.add_axes(
            (
                (left + column * (wide + gap)) / width,
                1 - (top + height + row * (height + between)) / tall,
                wide / width,
                height / tall,
            )
        )
        ax.xaxis.set_major_locator(_Ticks(5 if columns > 2 else 8))
        ax.yaxis.set_major_locator(_Ticks(6))
        ax.set_title("", y=1)  # a stated position spares matplotlib a search for one
        ax.xaxis.set_label_coords(0.5, -0.2)
        ax.yaxis.set_label_coords(-0.45 / wide, 0.5)
        axes.append(ax)
    figure.supxlabel(xlabel, x=(left + width - right) / 2 / width, y=0.06 / tall)
    figure.supylabel(ylabel, x=0.06 / width, y=(bottom + tall - top) / 2 / tall)
    return figure, axes


def title(ax: Axes, book: Book, species: str | None, rest: str = "") -> None:
    room = int(ax.get_position().width * ax.figure.get_figwidth() * 16) + 2
    name, scientific = book.name(species) if species else ("", False)
    name, plural, _ = name.partition(" spp.") if scientific else (name, "", "")
    rest = plural + (", " if name and rest else "") + shorten(rest, max(room // 2, room - len(name)))
    if scientific and len(name + rest) > room and " " in name:
        name = f"{name[0]}. {name.partition(' ')[2]}"
    first = ax.text(
        0,
        1.04,
        shorten(name, max(room - len(rest), 16)),
        style="italic" if scientific else "normal",
        transform=ax.transAxes,
        va="bottom",
    )
    ax.annotate(rest, (1, 0), xycoords=first, va="bottom") if name else first.set_text(rest)


def legend(figure: Figure) -> None:
    """One legend above the panels, of every labelled series."""
    entries = {
        label: handle
        for ax in figure.axes
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }
    if entries:
        letters = sum(len(label) + 8 for label in entries)
        rows = math.ceil(letters / (figure.get_figwidth() * 15))
        columns = math.ceil(len(entries) / rows)
        corner = (0.5, 1 - 0.17 / figure.get_figheight())
        figure.legend(
            entries.values(),
            entries,
            loc="upper center",
            bbox_to_anchor=corner,
            ncols=columns,
            borderpad=0,
            columnspacing=1.4,
            labelspacing=0.25,
        )


def panels(
    book: Book,
    table: pd.DataFrame,
    by: Sequence[str],
    draw: Callable[[Axes, pd.DataFrame], object],
    xlabel: str,
    ylabel: str,
    columns: int = 3,
    **layout: float,
) -> Iterator[Figure]:
    """A panel for each group of rows, on as many pages as that takes."""
    groups = list(table.groupby(list(by), sort=False))
    columns = 2 if len(groups) == 4 else columns
    for start in range(0, len(groups), PANELS_A_PAGE):
        chunk = groups[start : start + PANELS_A_PAGE]
        figure, axes = page(len(chunk), columns, xlabel, book.units.say(ylabel), **layout)
        for ax, (values, rows) in zip(axes, chunk, strict=True):
            keys = dict(zip(by, values, strict=True))
            species = keys.pop("species", None)
            words = [
                SEXES[v]["label"]
                if k == "sex"
                else f"{k} {v}"
                if k in ("phase", "readings")
                else f"{v:g}"
                if isinstance(v, float)
                else v
                for k, v in keys.items()
            ]
            title(ax, book, species, ", ".join(words))
            draw(ax, rows)
        legend(figure)
        yield figure


def log_scale(ax: Axes, axis: str = "y") -> None:
    """Call after drawing: a narrow range gets more ticks."""
    ax.set(**{f"{axis}scale": "log"})
    low, high = getattr(ax, f"get_{axis}lim")()
    ticks = getattr(ax, f"{axis}axis")
    ticks.set_major_locator(
        _Ticks(6)
        if high < 6 * low
        else LogLocator(subs=(1, 2, 5) if high < 150 * low else (1,), numticks=7 if high >= 150 * low else 12)
    )
    ticks.set_minor_locator(NullLocator())
    ticks.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))


def whole_numbers(ax: Axes, most: int = 5) -> None:
    ax.xaxis.set_major_locator(_Ticks(most, integer=True))


def error_bars(ax: Axes, x: Any, value: Any, lower: Any, upper: Any, **look: Any) -> None:
    ax.vlines(x, lower, upper, color=look["color"], linewidth=0.7)
    ax.plot(x, value, **{"marker": "o", "linestyle": "none", **look})


def species_axis(ax: Axes, book: Book, species: Sequence[str]) -> None:
    """Species down the side, from the top."""
    ax.set_yticks(range(len(species)), [shorten(book.name(name)[0], 26) for name in species])
    for label, name in zip(ax.get_yticklabels(), species, strict=True):
        label.set_fontstyle("italic" if book.name(name)[1] else "normal")
    ax.set_ylim(len(species) - 0.5, -0.5)


def named_rows(ax: Axes, labels: Sequence[str]) -> None:
    """Rows from the top, named only in the first column of panels."""
    first_column = ax.get_position().x0 == ax.figure.axes[0].get_position().x0
    ax.set_yticks(range(len(labels)), labels if first_column else [""] * len(labels))
    ax.set_ylim(len(labels) - 0.5, -0.5)


def colour_bar(figure: Figure, label: str, **options: Any) -> Colorbar:
    """For the first panel's colours, in the right margin."""
    box, width = figure.axes[0].get_position(), figure.get_figwidth()
    place = figure.add_axes((1 - 0.72 / width, box.y0, 0.09 / width, box.height))
    bar = figure.colorbar(figure.axes[0].collections[0], cax=place, **options)
    bar.set_label(label, fontsize=8.5)
    bar.minorticks_off()
    return bar


def stamp_simulated(figure: Figure, language: Language) -> None:
    corner = 1 - 0.04 / figure.get_figwidth(), 1 - 0.03 / figure.get_figheight()
    figure.text(*corner, language.gettext("simulated data"), ha="right", va="top", color=VERMILION, size=11)
