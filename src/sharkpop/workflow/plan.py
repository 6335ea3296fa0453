"""What a study's run consists of. The Snakefile's rules ask this for their inputs, outputs and parameters."""

import csv
import hashlib
import json
import shutil
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from sharkpop.errors import InputError
from sharkpop.study.files import find_files, refuse_oversize
from sharkpop.study.load import load_study
from sharkpop.study.settings import Study
from sharkpop.workflow.catalogue import EXPORTS, ORIGIN, RECORDS, RESULTS, catalogue, rules
from sharkpop.workflow.fingerprints import checksum, code_of
from sharkpop.workflow.messages import BANNER, failure_message

SIMULATED = [
    f"resources/simulated/{name}.csv"
    for name in (
        "logbooks_national",
        "logbooks_observed",
        "logbooks_santos",
        "observers",
        "vertebrae",
        "truth",
        "planted_errors",
    )
]
MEMORY_MB, MEMORY_PER_INPUT_MB = 1000, 20


def active_rules(study: Study) -> list[str]:
    """The rules whose needs the study meets. A need is an input, a switch, or an earlier rule."""
    switches = {"mixed": study.cpue.mixed, "hurdle": study.cpue.hurdle, "sensitivity": study.cpue.sensitivity}
    switches |= {"bayes": study.bayes.enabled, "published": study.published}
    met = {*study.inputs.present(), *(name for name, on in switches.items() if on)}
    active: list[str] = []
    for rule, entry in rules().items():
        if all(set(need.split("|")) & {*met, *active} for need in entry["needs"]):
            active.append(rule)
    return active


def input_files(study: Study, folder: Path) -> dict[str, list[str]]:
    """Each input's files, those still to be simulated among them. An error lists all that are missing."""
    to_come = SIMULATED if study.simulation else []
    found: dict[str, list[str]] = {}
    problems = []
    patterns = [
        (name, source.path) for name in study.inputs.present() for source in study.inputs.sources(name)
    ]
    for name, pattern in patterns + (
        [("simulation", study.simulation.parameters)] if study.simulation else []
    ):
        try:
            files = [pattern] if pattern in to_come else find_files(pattern, folder)
            found.setdefault(name, []).extend(files)
            for file in (file for file in files if file not in to_come):
                refuse_oversize(folder / file, file)
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(dict.fromkeys(problems)))
    return found


class Plan:
    """For the study in the working folder. `root` holds the Snakefile."""

    def __init__(self, root: str, overrides: Mapping[str, Any]) -> None:
        self.root = Path(root)
        try:
            self.study = load_study(Path(), overrides)
            self._files = input_files(self.study, Path())
        except InputError as error:
            sys.exit(f"{BANNER}\n{error}")
        self.active = active_rules(self.study)
        self.environment = str(self.root / "environment.yml")
        self.simulated_files = SIMULATED
        self._lock = FileLock(Path(".snakemake", "sharkpop.lock").resolve())
        self._started = time.time()
        self._checksum = cache(checksum)
        # Without Snakemake's records, as in a folder copied with no hidden files, a changed setting would go
        # unnoticed. The first rules depend on this file, which is then new, so everything is redone.
        self.records = RECORDS
        if not Path(RECORDS).exists():
            Path(RECORDS).parent.mkdir(exist_ok=True)
            Path(RECORDS).touch()

    def files(self, *names: str) -> list[str]:
        """These inputs' files, or all. Snakemake cannot take a brace in a name; `context` tracks such
        files."""
        return [file for file in self._raw(*names) if not set("{}") & set(file)]

    def _raw(self, *names: str) -> list[str]:
        return list(
            dict.fromkeys(file for name in names or self._files for file in self._files.get(name, []))
        )

    def printed_values(self) -> list[str]:
        return sorted(map(str, (self.root / "resources" / "published").glob("*.yaml")))

    def outputs(self, rule: str) -> list[str]:
        return [table.path for table in catalogue().values() if table.rule == rule]

    def tables(self, *names: str) -> list[str]:
        """Those of these tables that the study makes."""
        return [catalogue()[name].path for name in names if catalogue()[name].rule in self.active]

    def tables_of(self, *wanted: str, but: Iterable[str] = ()) -> list[str]:
        """The tables of these rules, or of all, that the study runs."""
        return [
            path
            for rule in self.active
            if rule in (wanted or self.active) and not any(fnmatchcase(rule, other) for other in but)
            for path in self.outputs(rule)
        ]

    def context(
        self, rule: str, *settings: str, files: Iterable[str] = (), graph: Any = None
    ) -> Callable[[Any], str]:
        """The rule's settings, and checksums of its code and raw files. A change in any of them reruns it.

        A setting is a key of the study file, `inputs.<input>`, `cpue.<key>`, or `*` for all. `files` are
        inputs, or `*`. `graph` is Snakemake's workflow, for a rule that tells where each table comes from.
        """

        def described(_: Any) -> str:
            everything = self.study.model_dump(mode="json", warnings=False)
            chosen = dict(everything) if "*" in settings else {"simulated": everything["simulated"]}
            for section, _, key in (name.partition(".") for name in settings if name != "*"):
                chosen[section] = (
                    chosen.get(section, {}) | {key: everything[section][key]} if key else everything[section]
                )
            raw = self._raw(*(name for name in files if name != "*")) if files else []
            raw = [file for file in raw if not (self.study.simulation and file in SIMULATED)]
            columns = repr([table for table in catalogue().values() if table.rule == rule])
            return json.dumps(
                {
                    "settings": chosen,
                    "code": code_of(self.root / "workflow" / "scripts" / f"{rule}.py"),
                    "columns": hashlib.sha256(columns.encode()).hexdigest(),
                    "files": {file: self._checksum(Path(file)) for file in raw},
                    "graph": self._graph(graph) if graph else {},
                }
            )

        return described

    def _graph(self, workflow: Any) -> dict[str, Any]:
        graph = {}
        for rule in workflow.rules:
            if rule.name in (*self.active, "simulate"):
                paths = self._raw(rule.name.removeprefix("screen_")) or map(str, rule.input)
                inputs = [
                    Path(path).relative_to(self.root) if rule.name == "published" else Path(path)
                    for path in paths
                    if path != RECORDS
                ]
                graph[rule.name] = {
                    "inputs": [path.as_posix() for path in inputs],
                    "rules": Path(str(rule.snakefile)).name,
                }
        return graph

    @staticmethod
    def memory(wildcards: Any, input: Any) -> int:
        size = sum(path.stat().st_size for path in map(Path, input) if path.is_file())
        return round(MEMORY_MB + MEMORY_PER_INPUT_MB * size / 2**20)

    @staticmethod
    def captions(wildcards: Any, output: Any) -> dict[str, str]:
        """A chapter's captions, for `snakemake --report`; none until its figures are drawn."""
        with suppress(FileNotFoundError), Path(output[0]).open(encoding="utf-8", newline="") as index:
            return {
                row["figure"]: row["caption"] + " From simulated data." * (ORIGIN in row)
                for row in csv.DictReader(index)
            }
        return {}

    def start(self) -> None:
        """Take the folder, with a lock that a killed run lets go of, and clear results that the study no
        longer makes."""
        try:
            self._lock.acquire(timeout=0)
        except Timeout:
            sys.exit(f"{BANNER}\nAnother run is working in this folder. Wait for it, or stop it.")
        for table in catalogue().values():
            if table.rule not in self.active:
                Path(table.path).unlink(missing_ok=True)
                Path(RESULTS, "logs", f"{table.rule}.log").unlink(missing_ok=True)
                if table.name.startswith("figures/"):
                    shutil.rmtree(Path(RESULTS, table.name), ignore_errors=True)
        if "exports" not in self.active:
            shutil.rmtree(EXPORTS, ignore_errors=True)
        for folder in Path(RESULTS).glob("*/"):
            if folder.is_dir() and not any(folder.iterdir()):
                folder.rmdir()

    def explain_failure(self) -> None:
        print(failure_message(Path(), self._started), file=sys.stderr)
