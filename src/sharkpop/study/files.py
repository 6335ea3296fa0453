"""Which files a source names."""

import glob
import re
from pathlib import Path

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.text import nearest


def refuse_oversize(path: Path, name: str) -> None:
    if path.stat().st_size > limits.FILE_MB * 2**20:
        raise InputError(
            f"{name} is larger than the limit of {limits.FILE_MB} MB. Split it into several files."
        )


def find_files(pattern: str, folder: Path) -> list[str]:
    """The matching files in name order, as the study file would spell them, less spreadsheets' lock files."""
    pattern = pattern.replace("\\", "/")
    if (folder / pattern).is_file():
        return [Path(pattern).as_posix()]
    any_case = re.sub(
        r"(?<=\.)\w+$", lambda end: "".join(f"[{c.lower()}{c.upper()}]" for c in end[0]), pattern
    )
    matches = [Path(match) for match in glob.glob(any_case, root_dir=folder, recursive=True)]  # noqa: PTH207
    files = sorted(m.as_posix() for m in matches if (folder / m).is_file() and not m.name.startswith("~$"))
    if not files:
        beside = [file.name for file in (folder / pattern).parent.glob("*")]
        close = nearest(Path(pattern).name, beside, cutoff=0.6)
        hint = f" The nearest name there is '{close}'." if close else ""
        raise InputError(
            f"{pattern}: no such file. Mend `path` in config/config.yaml; it starts from the study's "
            f"folder.{hint}"
        )
    return files
