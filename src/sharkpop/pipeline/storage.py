"""Result tables on disk: typed by the catalogue, at full precision, and never half written."""

import csv
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import pandas as pd

from sharkpop.tables.declarations import LABELS, Table

IN_MEMORY = {"string": "str", "number": "float64", "integer": "float64", "boolean": "boolean", "any": "str"}
ON_DISK = IN_MEMORY | {"integer": "Int64", "any": object}


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch name to write to; the file takes its own name only once it is whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{path.name}.part")
    try:
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def write_bytes(path: Path, content: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def write_table(path: Path, table: Table, frame: pd.DataFrame, labels: Mapping[str, str]) -> None:
    frame = frame.assign(**labels)
    columns = table.describe(frame.columns)
    frame = frame.reindex(columns=list(columns)).astype(
        {name: ON_DISK[column.type] for name, column in columns.items()}
    )
    with replacing(path) as scratch:
        frame.to_csv(scratch, index=False, lineterminator="\n", encoding="utf-8")


def header_of(path: Path) -> list[str]:
    with path.open(encoding="utf-8", newline="") as file:
        return next(csv.reader(file), [])


def read_table(path: Path | None, table: Table) -> pd.DataFrame:
    """With no path, the table with no rows. Only a blank is missing, so the flag NA stays."""
    columns = table.describe(header_of(path) if path else [])
    types = {name: IN_MEMORY[column.type] for name, column in columns.items() if name not in LABELS}
    if path is None:
        return pd.DataFrame(columns=list(types)).astype(types)
    frame = pd.read_csv(
        path,
        usecols=lambda name: name in types,
        dtype=types,
        keep_default_na=False,
        na_values=[""],
        lineterminator="\n",
    )
    for name in (name for name in frame if columns[name].type == "any"):
        with suppress(ValueError):
            frame[name] = frame[name].astype(float)
    return frame.reindex(columns=list(types)).astype(
        {name: kind for name, kind in types.items() if name not in frame}
    )


def write_json(path: Path, content: object) -> None:
    write_bytes(path, (json.dumps(content, indent=1, ensure_ascii=False) + "\n").encode())
