"""Put the workflow, the bundled study and the commit into the wheel."""

import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUNDLED = ["Snakefile", "environment.yml", "workflow", "config", "resources/published"]


class Bundle(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            return
        include = build_data["force_include"]
        include.update({name: f"sharkpop/bundle/{name}" for name in BUNDLED})
        if Path(self.root, ".git").exists():
            describe = ["git", "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
            commit = Path(self.scratch.name, "COMMIT")
            commit.write_bytes(subprocess.run(describe, cwd=self.root, capture_output=True).stdout)
            include[str(commit)] = "sharkpop/bundle/COMMIT"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
