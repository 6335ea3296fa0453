"""What a study's run consists of. The Snakefile's rules ask this for their inputs, outputs and parameters."""

import csv
import json
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import asdict
from fnmatch import fnmatchcase
from importlib.metadata import version
from pathlib import Path
from typing import Any

from sharkpop.errors import InputError
from sharkpop.pipeline.fingerprints import code_of, libraries
from sharkpop.pipeline.location import ROOT, copied_code, printed_values
from sharkpop.pipeline.messages import BANNER
from sharkpop.pipeline.receipts import receipt_path
from sharkpop.pipeline.staleness import Step
from sharkpop.study.files import find_files, refuse_oversize
from sharkpop.study.load import load_study
from sharkpop.study.settings import Study
from sharkpop.tables.catalogue import RULES, catalogue
from sharkpop.tables.declarations import ORIGIN

SIMULATED = [
    f"resources/simulated/{name}.csv"
    for name in (
        "logbooks_national",
        "logbooks_observed",
        "logbooks_santos",
        "observers",
        "vertebrae",
        "truth",
        "true_results",
        "planted_errors",
    )
]
MEMORY_MB, MEMORY_PER_INPUT_MB = 1000, 20


def active_rules(study: Study) -> list[str]:
    """The rules whose needs the study meets."""
    switches = {"mixed": study.cpue.mixed, "hurdle": study.cpue.hurdle, "sensitivity": study.cpue.sensitivity}
    switches |= {
        "bayes": study.bayes.enabled,
        "published": study.published,
        "counts": study.units.counts,
        "compare_with": study.compare_with,
    }
    met = {*study.inputs.present(), *(name for name, on in switches.items() if on)}
    active: list[str] = []
    for rule in RULES:
        if all(set(need) & {*met, *active} for need in rule.needs):
            active.append(rule.name)
    return active


def input_files(study: Study, folder: Path) -> dict[str, list[str]]:
    """Each input's files, those still to be simulated among them. An error lists all that are missing."""
    to_come = SIMULATED if study.simulation else []
    found: dict[str, list[str]] = {}
    problems = []
    patterns = [
        (name, path)
        for name in study.inputs.present()
        for source in study.inputs.sources(name)
        for path in source.paths
    ]
    patterns += [("compare_with", path) for path in study.compare_with]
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
        self._contexts: dict[str, Callable[[Any], str]] = {}

    def files(self, *names: str) -> list[str]:
        """These inputs' files. Snakemake cannot take a brace in a name; the receipt tracks such files."""
        return [file for file in self._raw(*names) if not set("{}") & set(file)]

    def _raw(self, *names: str) -> list[str]:
        return list(dict.fromkeys(file for name in names for file in self._files.get(name, [])))

    def outputs(self, rule: str) -> list[str]:
        """Its tables, and its receipt."""
        return [*(table.path for table in catalogue().values() if table.rule == rule), receipt_path(rule)]

    @property
    def running(self) -> list[str]:
        """The rules that the study runs, with those that write no table."""
        return [*["simulate"] * bool(self.study.simulation), *self.active, "report", "workbook", "audit"]

    def receipts(self, rules: str = "*") -> list[str]:
        """Of the rules before the last whose names match."""
        return [receipt_path(rule) for rule in self.running[:-1] if fnmatchcase(rule, rules)]

    def tables(self, *names: str) -> list[str]:
        """Those of these tables that the study makes."""
        return [catalogue()[name].path for name in names if catalogue()[name].rule in self.active]

    def tables_of(self, *wanted: str, but: Iterable[str] = ()) -> list[str]:
        """The tables of these rules, or of all, that the study runs."""
        return [
            path
            for rule in self.active
            if rule in (wanted or self.active) and not any(fnmatchcase(rule, other) for other in but)
            for path in self.outputs(rule)[:-1]
        ]

    def context(
        self, rule: str, *settings: str, files: Iterable[str] = (), graph: Any = None
    ) -> Callable[[Any], str]:
        """The rule's settings, code, libraries and raw files, for its job and its receipt.

        A setting is a key of the study file, `inputs.<input>`, `cpue.<key>`, or `*` for all. `files` are
        inputs. `graph` is Snakemake's workflow, for a rule that tells where each table comes from.
        """

        def described(_: Any) -> str:
            everything = self.study.model_dump(mode="json", warnings=False)
            chosen = dict(everything) if "*" in settings else {"simulated": everything["simulated"]}
            for section, _, key in (name.partition(".") for name in settings if name != "*"):
                chosen[section] = (
                    chosen.get(section, {}) | {key: everything[section][key]} if key else everything[section]
                )
            raw = self._raw(*files)
            return json.dumps(
                {
                    "settings": chosen | {"units": asdict(self.study.units)},
                    "code": self._code(rule),
                    "libraries": libraries()
                    | ({"snakemake": version("snakemake")} if rule == "audit" else {}),
                    "files": raw,
                    "graph": self._graph(graph) if graph else {},
                }
            )

        self._contexts[rule] = described
        return described

    def script(self, rule: str) -> Path:
        return self.root / "workflow" / "scripts" / f"{rule}.py"

    def _code(self, rule: str) -> str:
        """With the files that it reads or copies."""
        others = {"published": printed_values, "report": copied_code}.get(rule, list)()
        return code_of([self.script(rule), *others])

    def steps(self, workflow: Any) -> list[Step]:
        found = []
        for rule in (rule for rule in workflow.rules if rule.name in self._contexts):
            context = json.loads(self._contexts[rule.name](None)) if rule.name in self.running else None
            inputs = [*map(str, rule.input), *(context["files"] if context else [])]
            found.append(Step(rule.name, inputs, list(map(str, rule.output)), context))
        return found

    def _graph(self, workflow: Any) -> dict[str, Any]:
        graph = {}
        for rule in workflow.rules:
            if rule.name in (*self.active, "simulate"):
                paths = self._raw(rule.name.removeprefix("screen_")) or list(map(str, rule.input))
                printed = [path.relative_to(ROOT) for path in printed_values() if rule.name == "published"]
                inputs = [*map(Path, paths), *printed]
                graph[rule.name] = {
                    "inputs": [path.as_posix() for path in inputs],
                    "rules": Path(str(rule.snakefile)).name,
                }
        return graph

    @staticmethod
    def memory(wildcards: Any, input: Any, threads: int) -> int:
        size = sum(path.stat().st_size for path in map(Path, input) if path.is_file())
        return round(MEMORY_MB + MEMORY_PER_INPUT_MB * (1 + threads) / 2 * size / 2**20)

    @staticmethod
    def captions(wildcards: Any, output: Any) -> dict[str, str]:
        """A chapter's captions, for `snakemake --report`; none until its figures are drawn, or while their
        list is damaged."""
        damaged = OSError, ValueError, LookupError, TypeError, csv.Error
        with suppress(*damaged), Path(output[0]).open(encoding="utf-8", newline="") as index:
            return {
                row["figure"]: row["caption"] + " From simulated data." * (ORIGIN in row)
                for row in csv.DictReader(index)
            }
        return {}
