"""Checksums of files and code, and the versions of libraries."""

import hashlib
import platform
import re
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
LIBRARIES = (
    "babel",
    "basemap-data",
    "emcee",
    "fonttools",
    "jinja2",
    "matplotlib",
    "numpy",
    "pandas",
    "pillow",
    "pydantic",
    "pygments",
    "pypdfium2",
    "python-calamine",
    "pyyaml",
    "rdata",
    "scipy",
    "statsmodels",
)
"""Those that a result can depend on."""
IMPORT = re.compile(
    r"^\s*(?:from (sharkpop[\w.]*) import (\([^)]*\)|.*)|import (sharkpop[\w.]*))", re.MULTILINE
)


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def _imports(path: Path) -> list[Path]:
    """The library's modules that a file names, and the data beside it in a folder of its own name."""
    if path.suffix != ".py":
        return []
    modules = []
    for source, names, plain in IMPORT.findall(path.read_text(encoding="utf-8")):
        modules += [source or plain, *(f"{source}.{name}" for name in re.findall(r"\w+", names))]
    files = (PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py") for module in modules)
    return [file for file in files if file.is_file()] + sorted(path.with_suffix("").glob("*.*"))


@cache
def libraries() -> dict[str, str]:
    return {"python": platform.python_version()} | {name: version(name) for name in LIBRARIES}


def code_of(files: Iterable[Path]) -> str:
    """One checksum over these files and every library module that they reach."""
    reached, waiting = set(), list(files)
    while waiting:
        if (path := waiting.pop()) not in reached:
            reached.add(path)
            waiting += _imports(path)
    return hashlib.sha256("".join(sorted(map(_code_checksum, reached))).encode()).hexdigest()


_code_checksum = cache(checksum)
