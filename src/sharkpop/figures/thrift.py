"""Two ways to save a sixth of the time that matplotlib takes over a figure."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import matplotlib
from fontTools import subset
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ticker import NullLocator

FACES = ("STIXGeneral.ttf", "STIXGeneralItalic.ttf")
LETTERS = [*range(0x20, 0x100), *map(ord, "αβγδθλμστφχΔ₀₁₂–—‘’“”…−≤≥∞→")]
"""Any other comes from the style's second font."""


@contextmanager
def trimmed_fonts() -> Iterator[None]:
    """For every PDF, matplotlib unpacks each whole font to pick out the letters used."""
    whole, bundled = list(fontManager.ttflist), Path(matplotlib.get_data_path(), "fonts", "ttf")
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            fontManager.ttflist = [
                entry
                for entry in whole
                if (file := Path(entry.fname)).parent == bundled and file.name not in FACES
            ]
            for face in FACES:
                _trim(bundled / face, Path(folder, face))
                fontManager.addfont(Path(folder, face))
            yield
        finally:
            fontManager.addfont(bundled / FACES[0])  # which makes matplotlib forget the fonts it has found
            fontManager.ttflist = whole


def _trim(source: Path, copy: Path) -> None:
    options = subset.Options(
        layout_features=["kern", "liga"], glyph_names=True, notdef_outline=True, name_IDs=["*"]
    )
    options.drop_tables += ["FFTM"]
    with subset.load_font(source, options) as font:
        cutter = subset.Subsetter(options)
        cutter.populate(unicodes=LETTERS)
        cutter.subset(font)
        font.save(copy)


def reuse_ticks(figure: Figure) -> None:
    """Have each axis whose ticks all look alike draw one tick many times, in place of building five artists
    for each."""
    for ax in (ax for ax in figure.axes if ax.get_label() != "<colorbar>"):
        for axis in (ax.xaxis, ax.yaxis):
            if (
                len(axis.majorTicks) == 1
                and isinstance(axis.minor.locator, NullLocator)
                and not axis.get_label_text()
            ):
                axis.draw = partial(_draw_with_one_tick, axis)


def _draw_with_one_tick(axis: Axis, renderer: Any) -> None:
    places, formatter = axis.get_majorticklocs(), axis.get_major_formatter()
    labels, (low, high) = formatter.format_ticks(places), sorted(axis.get_view_interval())
    if formatter.get_offset() or not axis.get_visible():
        type(axis).draw(axis, renderer)
        return
    tick, slack = axis.majorTicks[0], 1e-10 * (high - low) * (axis.get_scale() == "linear")
    for place, label in zip(places, labels, strict=True):
        if low - slack <= place <= high + slack:
            tick.update_position(place)
            tick.label1.set_text(label)
            tick.label2.set_text(label)
            tick.draw(renderer)
