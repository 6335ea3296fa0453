"""Pixels from a figure's PDF. That is several times faster than having matplotlib draw the figure again."""

import struct
import zlib
from pathlib import Path

import numpy as np
import pypdfium2

POINTS_PER_INCH, METRES_PER_INCH = 72, 0.0254


def pixels_of(pdf: Path, dots_per_inch: float) -> np.ndarray:
    """Rows × columns × red, green and blue."""
    with pypdfium2.PdfDocument(pdf.read_bytes()) as document:
        return document[0].render(scale=dots_per_inch / POINTS_PER_INCH, rev_byteorder=True).to_numpy()


def png_of(pdf: Path, dots_per_inch: float) -> bytes:
    """Pillow tries five filters on every row, which takes over twice as long and makes these no smaller."""
    pixels = pixels_of(pdf, dots_per_inch)
    height, width, _ = pixels.shape
    rows = np.zeros((height, 1 + 3 * width), np.uint8)  # each starts with its filter's number, 0 for none
    rows[:, 1:] = pixels.reshape(height, -1)
    per_metre = round(dots_per_inch / METRES_PER_INCH)
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0),
        b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1),
        b"IDAT" + zlib.compress(rows.data, 1),
        b"IEND",
    ]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )
