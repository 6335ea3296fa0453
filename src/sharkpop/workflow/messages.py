"""What the terminal says when a run ends."""

import csv
from pathlib import Path

from sharkpop.workflow.catalogue import RESULTS

MISTAKE = "stopped by a problem in the input:\n"
BANNER = "sharkpop stopped."
MOST_WARNINGS = 20


def failure_message(folder: Path, since: float) -> str:
    """The user's mistakes that jobs have logged since a time."""
    logs = (
        log for log in sorted((folder / RESULTS / "logs").glob("*.log")) if log.stat().st_mtime >= since - 2
    )
    mistakes = [log.read_text(encoding="utf-8").partition(MISTAKE)[2].strip() for log in logs]
    said = "\n".join(filter(None, mistakes)) or f"The logs are in {RESULTS}/logs."
    stale = "\nThe report in results/ is from an earlier run." * (folder / RESULTS / "report.html").exists()
    return f"\n{BANNER}\n{said}{stale}"


def success_message(folder: Path) -> str:
    with (folder / RESULTS / "warnings.csv").open(encoding="utf-8", newline="") as file:
        warnings = list(csv.DictReader(file))
    lines = [
        f"  {', '.join(filter(None, [w['species'], w['subject']]))}: {w['message']}"
        for w in warnings[:MOST_WARNINGS]
    ]
    if len(warnings) > MOST_WARNINGS:
        lines.append(f"  and {len(warnings) - MOST_WARNINGS} more, in {RESULTS}/warnings.csv")
    return "\n".join(
        [f"Warnings: {len(warnings)}", *lines, f"Report: {(folder / RESULTS / 'report.html').resolve()}"]
    )
