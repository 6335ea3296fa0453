"""What a run read and wrote, and with which settings and software."""

import subprocess
from collections.abc import Sequence
from contextlib import suppress
from importlib.metadata import version
from typing import Any

from sharkpop.errors import InputError
from sharkpop.pipeline.fingerprints import libraries
from sharkpop.pipeline.location import ROOT
from sharkpop.pipeline.messages import changed_during_run
from sharkpop.pipeline.receipts import Receipt, checksums
from sharkpop.study.settings import Study
from sharkpop.tables.declarations import RESULTS
from sharkpop.version import __version__

FORMAT = 1


def manifest(receipts: Sequence[str], datapackage: str, study: Study) -> dict[str, Any]:
    """From the rules' receipts, all of which must still hold."""
    read: list[tuple[str, str | None]] = []
    written = [*checksums([datapackage, *receipts]).items()]
    for path in receipts:
        if not (receipt := Receipt.read(path)):
            raise InputError(changed_during_run([path]))
        read += receipt.inputs.items()
        written += receipt.outputs.items()
    found = checksums(sorted(dict(read + written)))
    if changed := sorted({file for file, sha in read + written if found[file] != sha}):
        raise InputError(changed_during_run(changed))
    results = {file for file, _ in written if file.startswith(f"{RESULTS}/")}
    packages = libraries() | {"snakemake": version("snakemake")}
    return {
        "format": FORMAT,
        "sharkpop": __version__,
        "commit": commit(),
        "python": packages.pop("python"),
        "packages": dict(sorted(packages.items())),
        "seed": study.seed,
        "simulated": study.simulated,
        "settings": study.model_dump(mode="json", warnings=False),
        "inputs": {file: sha for file, sha in sorted(read) if file not in results},
        "outputs": {file.removeprefix(f"{RESULTS}/"): found[file] for file in sorted(results)},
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
