"""What an analysis of a data frame returns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from sharkpop.audit.verify import Results
from sharkpop.errors import InputError, NotEstimable
from sharkpop.language import Language
from sharkpop.pipeline.storage import read_table
from sharkpop.tables.catalogue import catalogue
from sharkpop.text import listed, nearest
from sharkpop.units import Units

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """`tables` are named and laid out as a study's, and `summary` is the one that printing shows."""

    title: str
    summary: pd.DataFrame
    tables: Mapping[str, pd.DataFrame]
    warnings: Sequence[str]
    _figure: str
    _units: Units

    def __repr__(self) -> str:
        table = self.summary.to_string(index=False, float_format="{:.4g}".format, na_rep="")
        return "\n".join([self.title, table, *(f"Warning: {warning}" for warning in self.warnings)])

    def plot(self) -> "Figure":
        """The report's figure of this analysis; its first page, where there are over twelve panels."""
        import matplotlib

        from sharkpop.figures import assessment_chapter, cpue_chapter, demography_chapter, growth_chapter
        from sharkpop.figures.layout import STYLE, Book

        chapters = (assessment_chapter, cpue_chapter, demography_chapter, growth_chapter)
        chart = next(chart for chapter in chapters for chart in chapter.FIGURES if chart.name == self._figure)
        book = Book(
            lambda name: self.tables.get(name, read_table(None, catalogue()[name])),
            {},
            self._units,
            Language(),
        )
        with matplotlib.rc_context(STYLE):
            for page in chart.draw(book):
                return page[1] if isinstance(page, tuple) else page
        raise NotEstimable("there is no estimate to draw; the summary says why")


class StudyResults(Mapping[str, pd.DataFrame]):
    """A finished run's tables by name, such as `assessment/trend`. Each is read when it is asked for."""

    def __init__(self, folder: Path) -> None:
        self._results = Results(folder)
        self._names = [name for name in catalogue() if f"{name}.csv" in self._results.outputs]

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._names:
            raise KeyError(f"this study has no table '{name}'; the nearest is '{nearest(name, self._names)}'")
        if how := self._results.damage.get(f"{name}.csv"):
            raise InputError(f"{name}.csv {how}. Run the study again.")
        table = read_table(self._results.folder / f"{name}.csv", catalogue()[name])
        marked = self._results.manifest.get("simulated") and catalogue()[name].rests_on_data
        return table.assign(data_origin="simulated") if marked else table

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"{len(self)} tables in {self._results.folder}: {listed(self)}"


def open_results(folder: Path | str) -> StudyResults:
    """The results of a study's folder, or of a results folder, of any release."""
    return StudyResults(Path(folder))
