"""Save a chapter's figures as PNG and PDF, with an index of their captions and tables."""

import shutil
import zlib
from collections.abc import Sequence
from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from sharkpop.figures.layout import STYLE, Book, Chart, stamp_simulated
from sharkpop.language import Language
from sharkpop.pipeline.job import Job, log
from sharkpop.pipeline.storage import replacing
from sharkpop.study.names import scientific_names
from sharkpop.tables.declarations import RESULTS


def _save_png(figure: Figure, path: Path) -> None:
    """The pixels that `savefig` gives, less their transparency. Packed by runs, they take half the time."""
    dots = STYLE["savefig.dpi"]
    figure.set_dpi(dots)
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()
    image = Image.frombytes("RGB", size, pixels, "raw", "RGBX")
    image.save(path, "png", dpi=(dots, dots), compress_type=zlib.Z_RLE)


def draw_all(job: Job, chapter: str, charts: Sequence[Chart]) -> None:
    """Files are named by the chart and its page alone, never by anything that a user typed."""
    matplotlib.rcParams.update(STYLE)
    folder = Path(RESULTS, "figures", chapter)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    book = Book(
        job.read,
        scientific_names(job.read("screening/life_history"), job.study.species_names),
        job.units,
        Language(getattr(job.study, "language", "en")),
    )
    index = []
    for chart in charts:
        book.used.clear()
        for number, drawn in enumerate(chart.draw(book), start=1):
            species, figure = drawn if isinstance(drawn, tuple) else (None, drawn)
            name = chart.name if number == 1 else f"{chart.name}_{number}"
            if job.study.simulated:
                stamp_simulated(figure, book.language if chart.translated else Language())
            with replacing(folder / f"{name}.png") as scratch:
                _save_png(figure, scratch)
            with replacing(folder / f"{name}.pdf") as scratch:
                figure.savefig(scratch, format="pdf", metadata={"CreationDate": None})
            caption = "Continued. " * (number > 1 and not species) + job.units.say(chart.caption)
            index.append(
                {
                    "figure": name,
                    "name": chart.name,
                    "caption": caption,
                    "tables": " ".join(book.used),
                    "species": species,
                }
            )
            log.info("drew %s", name)
    job.write({chapter: pd.DataFrame(index)})
