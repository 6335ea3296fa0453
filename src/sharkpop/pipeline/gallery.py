"""Save a chapter's figures as PNG and PDF, with an index of their captions and tables."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.figure import Figure

from sharkpop.figures.layout import STYLE, Book, Chart, stamp_simulated
from sharkpop.figures.thrift import reuse_ticks, trimmed_fonts
from sharkpop.language import Language
from sharkpop.parallel import in_parallel
from sharkpop.pipeline.job import Job, log
from sharkpop.pipeline.storage import replacing, write_bytes
from sharkpop.raster import png_of
from sharkpop.rows import Row
from sharkpop.study.names import scientific_names
from sharkpop.tables.catalogue import table_at
from sharkpop.tables.declarations import RESULTS


def _save(figure: Figure, pdf: Path) -> None:
    reuse_ticks(figure)
    with replacing(pdf) as scratch:
        figure.savefig(scratch, format="pdf", metadata={"CreationDate": None})
    write_bytes(pdf.with_suffix(".png"), png_of(pdf, STYLE["savefig.dpi"]))


def draw_all(job: Job, chapter: str, charts: Sequence[Chart]) -> None:
    """Files are named by the chart and its page alone, never by anything that a user typed."""
    matplotlib.rcParams.update(STYLE)
    folder = Path(RESULTS, "figures", chapter)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    names = scientific_names(job.read("screening/life_history"), job.study.species_names)
    # Read here, since the order of reading settles how a species is spelt.
    tables = {table.name: job.read(table.name) for path in job.inputs if (table := table_at(path))}
    language = Language(getattr(job.study, "language", "en"))
    book = Book(lambda name: tables[name] if name in tables else job.read(name), names, job.units, language)

    def draw(chart: Chart) -> list[Row]:
        book.used.clear()
        index = []
        for number, drawn in enumerate(chart.draw(book), start=1):
            species, figure = drawn if isinstance(drawn, tuple) else (None, drawn)
            name = chart.name if number == 1 else f"{chart.name}_{number}"
            if job.study.simulated:
                stamp_simulated(figure, language if chart.translated else Language())
            _save(figure, folder / f"{name}.pdf")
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
        return index

    with trimmed_fonts():
        indices = in_parallel(draw, charts, job.cores, threads=False)
    job.write({chapter: pd.DataFrame([row for index in indices for row in index])})
