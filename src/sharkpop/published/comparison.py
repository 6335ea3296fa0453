"""Set each printed value beside ours, with a verdict."""

from collections.abc import Iterable
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from sharkpop.published.papers import PAPERS
from sharkpop.rows import Results, Row, Tables

NO_REASON = "No reason was found."


def read_paper(path: Path) -> dict[str, Any]:
    return yaml.safe_load(path.read_text(encoding="utf-8"))


def compare_with_papers(files: Iterable[Path], seed: int) -> Tables:
    results = Results()
    for file in files:
        paper = read_paper(file)
        results.add("comparison", {}, compare(file.stem, paper, seed))
        results.add(
            "adjustments", {"citation": paper["citation"]}, [{"note": text} for text in paper["adjusted"]]
        )
        for place, (content, output, needs_raw_data) in paper["outputs"].items():
            if needs_raw_data:
                results.add(
                    "needs_raw_data",
                    {},
                    {"citation": f"{paper['citation']}, {place}", "content": content, "output": output},
                )
    return results.tables()


def compare(name: str, paper: dict[str, Any], seed: int) -> list[Row]:
    ours = dict(PAPERS[name](paper["inputs"], seed))
    rows = []
    for group in paper["printed"]:
        for label, printed in group["values"].items():
            key = group.get("prefix", "") + label
            computed = float(ours.get(key, np.nan))
            agrees = bool(abs(computed - printed) <= group["tolerance"] + 1e-12)
            verdict = group.get("verdict") or (
                "reproduced" if agrees else "not_computable" if np.isnan(computed) else "differs"
            )
            note = group.get("note", "")
            if verdict in ("differs", "not_computable"):
                note = next(
                    (why for pattern, why in paper["reasons"].items() if fnmatchcase(key, pattern)), NO_REASON
                )
            rows.append(
                {
                    "id": f"{name}.{key}",
                    "published": printed,
                    "computed": computed,
                    "tolerance": group["tolerance"],
                    "verdict": verdict,
                    "agrees": agrees,
                    "fitted_inputs": group.get("fitted_inputs", False),
                    "citation": f"{paper['citation']}, {group['place']}",
                    "note": note,
                }
            )
    return rows
