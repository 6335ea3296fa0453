"""Pixels from a figure's PDF. That is several times faster than having matplotlib draw the figure again."""

from pathlib import Path

import pypdfium2
from PIL.Image import Image

POINTS_PER_INCH = 72


def pixels_of(pdf: Path, dots_per_inch: float) -> Image:
    with pypdfium2.PdfDocument(pdf.read_bytes()) as document:
        return document[0].render(scale=dots_per_inch / POINTS_PER_INCH, rev_byteorder=True).to_pil()
