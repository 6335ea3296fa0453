"""Run Snakemake on a study, and tell its progress and outcome in plain words."""

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from sharkpop.commands.progress import Progress
from sharkpop.errors import InputError
from sharkpop.pipeline.location import ROOT
from sharkpop.pipeline.messages import BANNER, FULL_DISK, NO_ROOM, success_message
from sharkpop.study.load import STUDY_FILE, study_file
from snakemake_logger_plugin_sharkpop import MARK

ORDINARY = re.compile(
    r"-[cjCRFfUkO].*|--(cores|jobs|local-cores|config|configfiles?|force|forcerun|forceall|until|omit-from"
    r"|keep-going|resources|default-resources|set-resources|set-threads|executor|profile|latency-wait"
    r"|retries|rerun-incomplete|cluster-generic-.*|slurm-.*)(=.*)?"
)
"""Options that change how a run is done. With any other, the user wants what Snakemake has to say."""
COUNTS = ("--cores", "-c", "--jobs", "-j")


def folder_among(arguments: Sequence[str]) -> tuple[Path, list[str]]:
    """The study's folder, and what is left for Snakemake. After an option, a word may be that option's."""
    options = False
    for i, word in enumerate(arguments):
        if word.startswith("-"):
            options |= word.partition("=")[0] not in COUNTS
        elif not (i and arguments[i - 1] in COUNTS and re.fullmatch(r"\d+|all|unlimited", word)) and (
            not options or Path(word, STUDY_FILE).is_file()
        ):
            return Path(word), [*arguments[:i], *arguments[i + 1 :]]
    return Path(), list(arguments)


def run_study(folder: Path, options: Sequence[str], slurm: bool = False, verbatim: bool = False) -> int:
    study_file(folder)
    if slurm:
        _require_slurm()
    profile = ROOT / "workflow" / "profiles" / ("slurm" if slurm else "default")
    command = [sys.executable, "-m", "snakemake", *options, "--snakefile", str(ROOT / "Snakefile")]
    command += ["--directory", str(folder.resolve())]
    command += ["--workflow-profile", str(profile)] * ("--workflow-profile" not in options)
    environment = os.environ | {"PYTHONUTF8": "1"}
    if verbatim or not all(ORDINARY.fullmatch(word) for word in options if word.startswith("-")):
        return subprocess.call(command, env=environment)
    progress, kinds, rest = Progress(), set(), []
    with subprocess.Popen(
        [*command, "--logger", "sharkpop"],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        env=environment,
    ) as process:
        for line in process.stdout or []:
            text, marked, told = line.partition(MARK)
            event: dict[str, Any] = json.JSONDecoder().raw_decode(told)[0] if marked else {"kind": ""}
            rest += [text, event["text"] + "\n" if event["kind"] == "error" else ""]
            kinds.add(event["kind"])
            if event["kind"] == "progress":
                progress.advance(event["done"], event["total"], event["rule"])
            elif event["kind"] in ("notice", "partial"):
                progress.say(event["text"])
    progress.clear()
    if process.returncode:
        raise InputError(_why_it_stopped("".join(rest) if process.returncode > 0 else "", folder))
    if "progress" not in kinds:
        print("Nothing has changed, so nothing was run.")
    if "partial" not in kinds:
        print(success_message(folder))
    return 0


def _require_slurm() -> None:
    if not find_spec("snakemake_executor_plugin_slurm"):
        raise InputError(
            "--slurm needs a plugin. Install it with `pip install snakemake-executor-plugin-slurm`."
        )
    if not shutil.which("sbatch"):
        raise InputError(
            "--slurm needs Slurm's `sbatch`, which is not here. Run on the cluster's login node."
        )


def _why_it_stopped(output: str, folder: Path) -> str:
    """With a full disk, Snakemake itself may fail before any job can say so."""
    if FULL_DISK in output or any(f"[Errno {number}]" in output for number in NO_ROOM):
        return FULL_DISK
    if BANNER in output:
        return output.rpartition(BANNER)[2].strip().partition("\n\n")[0]
    return output[-3000:].strip() or f"The run in {folder} was killed. The same command carries on from here."
