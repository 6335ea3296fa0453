"""Describe the result tables as a Frictionless data package."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sharkpop.pipeline.storage import header_of
from sharkpop.study.settings import Study
from sharkpop.tables.catalogue import table_at
from sharkpop.tables.declarations import Table


def datapackage(paths: Iterable[str], study: Study) -> dict[str, Any]:
    resources = [
        _resource(table.in_units(study.units), header_of(Path(path)))
        for path in paths
        if (table := table_at(path))
    ]
    return {
        "name": "sharkpop-results",
        "title": study.name + " (simulated data)" * study.simulated,
        "profile": "tabular-data-package",
        "resources": resources,
    }


def _resource(table: Table, header: list[str]) -> dict[str, Any]:
    fields = [
        {"name": name, "type": column.type, "description": column.meaning, "unit": column.unit or "none"}
        for name, column in table.describe(header).items()
    ]
    return {
        "name": table.name.replace("/", "."),
        "path": f"{table.name}.csv",
        "title": table.title,
        "profile": "tabular-data-resource",
        "format": "csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "quoteChar": '"', "doubleQuote": True, "skipInitialSpace": False},
        "schema": {"fields": fields, "missingValues": [""]}
        | ({"primaryKey": list(table.key)} if table.key else {}),
    }
