"""Run Snakemake on a study, showing a line for each finished step."""

import os
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from sharkpop.study.load import load_study
from sharkpop.workflow.location import ROOT
from sharkpop.workflow.messages import BANNER, success_message

FINISHED = re.compile(r"Finished jobid: \d+ \(Rule: (\w+)\)")
PROGRESS = re.compile(r"(\d+) of (\d+) steps")


def run_study(folder: Path, options: Sequence[str], slurm: bool) -> int:
    load_study(folder)
    profile = ROOT / "workflow" / "profiles" / ("slurm" if slurm else "default")
    command = [
        sys.executable,
        "-m",
        "snakemake",
        "--snakefile",
        str(ROOT / "Snakefile"),
        "--directory",
        str(folder.resolve()),
    ]
    command += ["--workflow-profile", str(profile), *options]
    environment = os.environ | {"PYTHONUTF8": "1"}
    lines, rule = [], ""
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        env=environment,
    ) as process:
        for line in process.stdout or []:
            lines.append(line)
            if finished := FINISHED.search(line):
                rule = finished[1]
            elif (progress := PROGRESS.match(line)) and rule != "all":
                print(f"[{progress[1]}/{progress[2]}] {rule.replace('_', ' ')}", flush=True)
    output = "".join(lines)
    if process.returncode:
        ours = output.rpartition(BANNER)[2].strip()
        print(
            ours if BANNER in output and not ours.startswith("The logs") else output[-6000:], file=sys.stderr
        )
        return 1
    if "Nothing to be done" in output:
        print("Nothing has changed, so nothing was run.")
    elif rule != "all":
        print(output)  # a dry run, or some other request to Snakemake
        return 0
    print(success_message(folder))
    return 0
