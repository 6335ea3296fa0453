"""The bundled study from nothing, again with nothing to do, and at ten times its rows. For Linux."""

from timing import timed  # isort: skip

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from sharkpop.tables import growth

ROOT = Path(__file__).resolve().parents[1]
GROWTH_RULES = [rule.name for rule in growth.RULES]
FIRST_RELEASE = "00a5c5c"


def snakemake(snakefile: Path, folder: Path, *arguments: str) -> float:
    """The most memory, in MB, that any one process took."""
    command = [
        sys.executable,
        "-m",
        "snakemake",
        "--snakefile",
        snakefile,
        "--directory",
        folder,
        *arguments,
        "--cores",
        "2",
    ]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, "the run failed"
    return usage.ru_maxrss / 1024


def measure(scale: float, folder: Path, options: list[str]) -> None:
    shutil.copytree(ROOT / "config", folder / "config")
    sized = ["--config", f"simulation={{scale: {scale}}}"]
    run = partial(snakemake, ROOT / "Snakefile", folder, *options, *sized)
    seconds, memory = timed(run)
    logs = {log.stem: log.read_text(encoding="utf-8") for log in folder.glob("results/logs/*.log")}
    used = {rule: float(re.findall(r"done in ([\d.]+) s", text)[0]) for rule, text in logs.items()}
    print(
        f"{scale:g} times the rows: {seconds:.0f} s, at most {memory:.0f} MB a process; "
        f"{sum(used.values()):.0f} s of processor time in jobs"
    )
    print(f"  age and growth: {sum(used.get(rule, 0) for rule in GROWTH_RULES):.1f} s")
    with tempfile.TemporaryDirectory() as other:
        shutil.copytree(ROOT / "config", Path(other, "config"))
        verdict = partial(snakemake, ROOT / "Snakefile", Path(other), "results/verdict.csv", *options, *sized)
        print("  the verdict alone: {:.0f} s, at most {:.0f} MB a process".format(*timed(verdict)))
    (empty := folder / "empty.smk").write_text("rule all:\n    input: 'config/config.yaml'\n")
    idle, bare = timed(run, 3)[0], timed(partial(snakemake, empty, folder), 3)[0]
    print(
        f"  nothing to do: {idle:.2f} s, against {bare:.2f} s for an empty workflow, {idle / bare:.1f} times"
    )


def against_the_first_release(folder: Path) -> None:
    """In turns, since a machine's speed drifts."""
    first = folder / "first"
    first.mkdir()
    archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, capture_output=True, check=True)
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=first, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", first / "src"], check=True)
    seconds = {first: 0.0, ROOT: 0.0}
    for turn, root in enumerate([first, ROOT, ROOT, first, first, ROOT]):
        shutil.copytree(root / "config", (study := folder / str(turn)) / "config")
        seconds[root] += timed(partial(snakemake, root / "Snakefile", study))[0] / 3
    print(
        f"the first release: {seconds[first]:.0f} s against our {seconds[ROOT]:.0f} s, "
        f"{seconds[ROOT] / seconds[first]:.2f} times"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--small", action="store_true", help="only simulate a tenth of the rows, to try the script"
    )
    small = parser.parse_args().small
    for scale in [0.1] if small else [1, 10]:
        with tempfile.TemporaryDirectory() as folder:
            measure(scale, Path(folder), ["--until", "simulate"] * small)
    if not small:
        with tempfile.TemporaryDirectory() as folder:
            against_the_first_release(Path(folder))


if __name__ == "__main__":
    main()
