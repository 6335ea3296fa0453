"""What the terminal says when a run ends."""

import csv
import errno
from pathlib import Path

from sharkpop.tables.declarations import RESULTS
from sharkpop.text import listed

MISTAKE = "stopped by a problem in the input:\n"
FAULT = "a fault in sharkpop"
BANNER = "sharkpop stopped."
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
FULL_DISK = "The disk is full. Make room, then run the same command again."
MOST_WARNINGS = 12


def in_plain_words(error: OSError) -> str:
    if error.errno in NO_ROOM:
        return FULL_DISK
    name = error.filename2 or error.filename
    if isinstance(error, PermissionError):
        return (
            f"{name} is locked or protected. If it is open in Excel or another program, close it, then run "
            "the same command again."
        )
    return f"{name}: {error.strerror}." if name else f"{error.strerror or error}."


def changed_during_run(files: list[str]) -> str:
    return f"{listed(files)} changed during the run. Run the same command again."


def failure_message(folder: Path, since: float) -> str:
    """What the jobs have logged, since a time, of why they stopped."""
    said = []
    for log in sorted((folder / RESULTS / "logs").glob("*.log")):
        if log.stat().st_mtime >= since:
            text = log.read_text(encoding="utf-8", errors="replace")
            said.append(text.partition(MISTAKE)[2].strip())
            if FAULT in text:
                said.append(f"The step {log.stem} met {FAULT}. Please report {RESULTS}/logs/{log.name}.")
    lines = list(dict.fromkeys(filter(None, said))) or [f"The logs are in {RESULTS}/logs and .snakemake/log."]
    report = folder / RESULTS / "report.html"
    if report.exists() and report.stat().st_mtime < since:
        lines.append("The report in results/ is from an earlier run.")
    return "\n".join(["", BANNER, *lines, ""])


def success_message(folder: Path) -> str:
    """The verdicts, the serious warnings, and where the report is."""
    verdicts, warnings = (_rows(folder / RESULTS / f"{name}.csv") for name in ("verdict", "warnings"))
    verdicts.sort(key=lambda row: float(row["risk_rank"] or "inf"))
    serious = [row for row in warnings if row["severity"] == "serious"]
    simulated = any("data_origin" in row for row in verdicts)
    lines = [f"Verdicts{', on simulated data' * simulated}, most at risk first, with 95% limits:"] * bool(
        verdicts
    )
    lines += [f"  {row['species']}: {_in_brief(row)}" for row in verdicts]
    lines.append(f"Serious warnings: {len(serious)}, of {len(warnings)} in {RESULTS}/warnings.csv")
    lines += [
        f"  {', '.join(filter(None, [row['species'], row['subject']]))}: {row['message']}"
        for row in serious[:MOST_WARNINGS]
    ]
    lines += [f"  and {len(serious) - MOST_WARNINGS} more"] * (len(serious) > MOST_WARNINGS)
    return "\n".join([*lines, f"Report: {(folder / RESULTS / 'report.html').resolve()}"])


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _in_brief(row: dict[str, str]) -> str:
    def with_limits(name: str, form: str) -> str:
        if not all(values := [row[name + end] for end in ("", "_lower", "_upper")]):
            return ""
        return " {} ({} to {})".format(*(form.format(float(value)) for value in values))

    parts = [row["absence"]]
    if row["overall_trend"]:
        change = with_limits("overall_percent_change", "{:+,.0f}%")
        years = f"{row['overall_first_year']} to {row['overall_last_year']}"
        parts.append(f"{row['overall_trend']} from {years}{',' * bool(change)}{change}")
    if rate := with_limits("r_max", "{:.2g}"):
        parts.append(f"r_max{rate}")
    if row["fishing"]:
        parts.append(f"fishing {row['fishing'].replace('_', ' ')}")
    return "; ".join(filter(None, parts)) or "the data give no verdict"
