"""What a run read and wrote, and with which settings and software."""

import platform
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from sharkpop.study.settings import Study
from sharkpop.version import __version__
from sharkpop.workflow.catalogue import EXPORTS, RESULTS
from sharkpop.workflow.fingerprints import checksum
from sharkpop.workflow.location import ROOT

FORMAT = 1
PACKAGES = (
    "basemap-data",
    "emcee",
    "jinja2",
    "matplotlib",
    "numpy",
    "openpyxl",
    "pandas",
    "pydantic",
    "pyyaml",
    "scipy",
    "snakemake",
    "statsmodels",
)


def manifest(inputs: Iterable[str], outputs: Iterable[str], study: Study) -> dict[str, Any]:
    in_folders = [*Path(RESULTS).glob("figures/*/*.p[nd][gf]"), *Path(EXPORTS).glob("*.csv")]
    written = sorted({*map(Path, outputs), *in_folders})
    return {
        "format": FORMAT,
        "sharkpop": __version__,
        "commit": commit(),
        "python": platform.python_version(),
        "packages": {name: version(name) for name in PACKAGES},
        "seed": study.seed,
        "simulated": study.simulated,
        "settings": study.model_dump(mode="json", warnings=False),
        "inputs": {Path(path).as_posix(): checksum(Path(path)) for path in sorted(inputs)},
        "outputs": {path.relative_to(RESULTS).as_posix(): checksum(path) for path in written},
    }


def commit() -> str | None:
    """The commit that sharkpop was built from or runs in, with `-dirty` where it had other changes."""
    if (ROOT / "COMMIT").is_file():
        return (ROOT / "COMMIT").read_text().strip() or None
    if (ROOT / ".git").exists():
        with suppress(OSError):
            describe = ["git", "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
            return subprocess.run(describe, cwd=ROOT, capture_output=True, text=True).stdout.strip() or None
    return None
