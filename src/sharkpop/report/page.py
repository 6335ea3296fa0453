"""The report: one HTML page with its figures inside, so that it opens offline and travels as one file."""

import base64
import io
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from PIL import Image

from sharkpop.language import Language
from sharkpop.raster import pixels_of
from sharkpop.report.cells import shown
from sharkpop.report.contents import CHAPTERS, COMPARED, VERDICT, WARNINGS, Excerpt
from sharkpop.report.findings import FINDINGS, compared, left_out, logbooks, methods
from sharkpop.report.findings_by_species import Findings, usual_assumptions
from sharkpop.report.wording import in_words
from sharkpop.rows import Read, select
from sharkpop.species import identify, species_key
from sharkpop.study.names import scientific_names
from sharkpop.study.settings import Study
from sharkpop.tables.declarations import Table
from sharkpop.version import __version__

PIXELS_PER_INCH = 170


@dataclass(frozen=True)
class Provenance:
    """Where a rule's work can be checked, as links from the page."""

    rules: str
    script: str
    log: str
    inputs: Mapping[str, str]


def _embedded(path: Path) -> dict[str, Any]:
    """A lighter copy for the page; the PNG and PDF beside it are the ones to publish."""
    small = Image.fromarray(pixels_of(path, PIXELS_PER_INCH))
    inches = small.width / PIXELS_PER_INCH
    buffer = io.BytesIO()
    indexed = small.quantize(256, Image.Quantize.FASTOCTREE)
    indexed.putpalette(
        [255 if level >= 250 else level for level in indexed.getpalette() or []]
    )  # keep paper white
    indexed.save(buffer, "png")
    return {"data": base64.b64encode(buffer.getvalue()).decode(), "inches": round(inches, 1)}


def render(
    read: Read,
    tables: Mapping[str, Table],
    provenance: Mapping[str, Provenance],
    study: Study,
    folder: Path,
) -> tuple[str, str]:
    """The report and the brief. `tables` are those that the study made, and `folder` is where they and the
    page are."""
    read = cache(read)
    names = scientific_names(read("screening/life_history"), study.species_names)
    coded = {
        species_key(s): known.scientific
        for s in read("verdict")["species"]
        if (known := identify(s)) and known.code == s
    }
    names = coded | names
    figures: dict[str, list[dict[str, Any]]] = {}
    for index in (name for name in tables if name.startswith("figures/")):
        for row in read(index).to_dict("records"):
            path = f"{index}/{row['figure']}"
            entry = {
                "path": path,
                "rule": tables[index].rule,
                "tables": row["tables"].split(),
                **_embedded(folder / f"{path}.pdf"),
            }
            figures.setdefault(row["name"], []).append(row | entry)

    def excerpt(item: Excerpt) -> list[dict[str, Any]]:
        if item.table not in tables:
            return []
        content = shown(item, tables[item.table], read(item.table), names)
        return (
            [
                content
                | {
                    "table": tables[item.table],
                    "folded": item.folded,
                    "title": item.title or tables[item.table].title,
                }
            ]
            if content["rows"]
            else []
        )

    findings: dict[str, Callable[[Read], Iterator[str]]] = {
        **FINDINGS,
        "logbooks": partial(logbooks, units=study.units),
    }
    chapters = {}
    for title, parts in CHAPTERS.items():
        built = [
            {
                "key": part.key,
                "title": part.title,
                "findings": list(findings[part.key](read)) if part.key in findings else [],
                "entries": [
                    entry
                    for item in part.items
                    for entry in (excerpt(item) if isinstance(item, Excerpt) else figures.get(item, []))
                ],
            }
            for part in parts
        ]
        if present := [part for part in built if part["entries"]]:
            chapters[title] = present
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_suffix("")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["in_words"] = in_words
    english, language = Language(), Language(study.language)
    serious = select(read("warnings"), severity="serious").fillna("")
    silent = read("verdict").query("risk_rank.isna()", engine="python")
    common = {"study": study, "version": __version__}
    report = environment.get_template("report.html.j2").render(
        common,
        _=english.gettext,
        overview=figures.get("overview", []),
        everyone=Findings.ranked(read, names, english),
        portraits={entry["species"]: entry for entry in figures.get("species", [])},
        sentences=dict(read("verdict")[["species", "sentence"]].to_numpy()),
        silent=[(english.common_name(row.species), row.sentence) for row in silent.itertuples()],
        general=serious[~serious["species"].isin(read("verdict")["species"])].to_dict("records"),
        verdict_table=excerpt(VERDICT),
        warnings=excerpt(WARNINGS),
        compared=excerpt(COMPARED),
        comparison=list(compared(read)),
        chapters=chapters,
        left_out=list(left_out(study)),
        methods=list(map(study.units.say, methods(study))),
        provenance=provenance,
        tables=tables,
    )
    everyone = Findings.ranked(read, names, language)
    said = Counter(sentence for one in everyone for sentence in one.assumptions)
    brief = environment.get_template("brief.html.j2").render(
        common,
        _=language.gettext,
        overview=figures.get("brief_overview", figures.get("overview", [])),
        everyone=everyone,
        abundance=figures.get("abundance", []),
        shared=[sentence for sentence in usual_assumptions(language) if said[sentence] > 1],
        silent=[language.common_name(species) for species in silent["species"]],
        n_serious=len(serious),
    )
    return report, brief
