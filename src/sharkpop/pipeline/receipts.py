"""A rule's receipt ties what it wrote, by checksum, to the inputs, settings, code and libraries that it
used."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from sharkpop.pipeline.fingerprints import checksum
from sharkpop.tables.catalogue import RECEIPTS

Checksums = Mapping[str, str | None]
"""By path from the study's folder; None for a file that is not there."""
CLUTTER = (".", "~$", "Thumbs.db", "desktop.ini")
"""How the names begin of files that file browsers and editors leave in folders."""


@dataclass(frozen=True)
class Receipt:
    settings: dict[str, Any]
    code: str
    libraries: dict[str, str]
    inputs: Checksums
    outputs: Checksums

    @classmethod
    def of(cls, context: Mapping[str, Any], inputs: Checksums, outputs: Checksums) -> "Receipt":
        return cls(context["settings"], context["code"], context["libraries"], inputs, outputs)

    @classmethod
    def read(cls, path: str | Path) -> "Receipt | None":
        """None where it is missing or damaged."""
        try:
            receipt = cls(**json.loads(Path(path).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None
        maps = (receipt.settings, receipt.libraries, receipt.inputs, receipt.outputs)
        return receipt if all(isinstance(part, dict) for part in maps) else None

    def as_bytes(self) -> bytes:
        return (json.dumps(asdict(self), indent=1, ensure_ascii=False) + "\n").encode()


def receipt_path(rule: str) -> str:
    return f"{RECEIPTS}/{rule}.json"


def files_in(paths: Iterable[str | Path]) -> Iterator[str]:
    """Each file, and all files in each folder."""
    for path in map(Path, paths):
        if path.is_dir():
            inside = (
                file for file in path.rglob("*") if file.is_file() and not file.name.startswith(CLUTTER)
            )
            yield from sorted(file.as_posix() for file in inside)
        else:
            yield path.as_posix()


def checksums(files: Iterable[str], folder: Path = Path()) -> dict[str, str | None]:
    return {file: checksum(folder / file) if (folder / file).is_file() else None for file in files}


def differing(recorded: Mapping[str, Any], found: Mapping[str, Any]) -> list[str]:
    return [name for name in {**recorded, **found} if recorded.get(name) != found.get(name)]
