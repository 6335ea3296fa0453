"""Write the pages and the schema that come from the code. A test fails where they are out of date."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel

from sharkpop.figures import assessment_chapter, cpue_chapter, demography_chapter, growth_chapter
from sharkpop.published.comparison import read_paper
from sharkpop.study.load import section_of
from sharkpop.study.settings import Study
from sharkpop.study.sources import Source
from sharkpop.tables.catalogue import catalogue

ROOT = Path(__file__).resolve().parents[1]
MARK = "<!-- The rest of this page is written by docs/generate.py. -->\n"


def table(header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(cell.replace('|', '&#124;') for cell in line)} |\n" for line in lines)


def choices(schema: Any) -> Iterator[str]:
    if isinstance(schema, dict):
        yield from schema.get("enum", [])
        yield from (choice for value in schema.values() for choice in choices(value))
    elif isinstance(schema, list):
        yield from (choice for value in schema for choice in choices(value))


def keys(model: type[BaseModel], prefix: str = "", inherited: bool = True) -> Iterator[list[str]]:
    properties = model.model_json_schema()["properties"]
    for name, field in model.model_fields.items():
        if not inherited and name in Source.model_fields:
            continue
        section, schema = section_of(field.annotation), properties[name]
        default = (
            "required"
            if field.is_required()
            else ""
            if section
            else f"`{yaml.safe_dump([schema['default']], default_flow_style=True).strip()[1:-1]}`"
        )
        allowed = list(dict.fromkeys(choices(schema)))
        meaning = f"{field.description}" + f" Takes {', '.join(f'`{choice}`' for choice in allowed)}." * bool(
            allowed
        )
        yield [f"`{prefix}{name}`", default, meaning + " By species." * ("oneOf" in schema)]
        if section:
            yield from keys(
                section,
                f"{prefix}{name}." + "<name>." * (field.default == {}),
                not issubclass(section, Source),
            )


def settings() -> str:
    header = ["Key", "Default", "Meaning"]
    return (
        f"\n## Keys of every source\n\n{table(header, list(keys(Source)))}\n## All other "
        f"keys\n\n{table(header, list(keys(Study)))}"
    )


def outputs() -> str:
    chapters = {
        "assessment": assessment_chapter,
        "cpue": cpue_chapter,
        "growth": growth_chapter,
        "demography": demography_chapter,
    }
    figures = [
        [f"`{name}/{chart.name}`", chart.caption]
        for name, module in chapters.items()
        for chart in module.FIGURES
    ]
    tables = [[f"`{t.name}`", t.title, ", ".join(t.key), f"`{t.rule}`"] for t in catalogue().values()]
    return (
        f"\n## Tables\n\n{table(['Table', 'Holds', 'One row per', 'Rule'], tables)}\n## "
        f"Figures\n\n{table(['Figure', 'Shows'], figures)}"
    )


def papers() -> str:
    text = ""
    for paper in map(read_paper, sorted((ROOT / "resources/published").glob("*.yaml"))):
        rows = [
            [place, content, f"`{output}`" if output else "none", "yes" * raw]
            for place, (content, output, raw) in paper["outputs"].items()
        ]
        listing = table(["Place", "Shows", "Our file", "Needs raw data"], rows)
        text += f"\n### {paper['citation']}\n\n*{paper['title']}*\n\n{listing}"
    return text


def pages() -> dict[Path, str]:
    tails = {"config/README.md": settings(), "docs/outputs.md": outputs(), "docs/papers.md": papers()}
    found = {
        ROOT / name: (ROOT / name).read_text(encoding="utf-8").partition(MARK)[0] + MARK + tail
        for name, tail in tails.items()
    }
    return found | {
        ROOT / "workflow/schemas/config.schema.json": json.dumps(
            Study.model_json_schema(), indent=1, ensure_ascii=False
        )
        + "\n"
    }


if __name__ == "__main__":
    for path, content in pages().items():
        path.write_text(content, encoding="utf-8")
