"""Write the report beside the results, with a copy of the rules, scripts and printed values that it links
to."""

from pathlib import Path
from urllib.parse import quote

from sharkpop.pipeline.job import Job
from sharkpop.pipeline.location import copied_code
from sharkpop.pipeline.storage import write_bytes
from sharkpop.report.page import Provenance, render
from sharkpop.tables.catalogue import table_at
from sharkpop.tables.declarations import RESULTS


def write_report(job: Job, page: Path, brief: Path, code: Path) -> None:
    for file in copied_code():
        write_bytes(code / file.parent.name / file.name, file.read_bytes())
    provenance = {
        rule: Provenance(
            f"{code.name}/rules/{found['rules']}",
            f"{code.name}/scripts/{rule}.py",
            f"logs/{rule}.log",
            {
                path.removeprefix(f"{RESULTS}/"): _link(path, code if rule == "published" else None)
                for path in found["inputs"]
            },
        )
        for rule, found in job.context["graph"].items()
    }
    tables = {table.name: table.in_units(job.units) for path in job.inputs if (table := table_at(path))}
    for path, text in zip(
        (page, brief), render(job.read, tables, provenance, job.study, page.parent), strict=True
    ):
        write_bytes(path, text.encode())


def _link(path: str, copied_to: Path | None) -> str:
    if copied_to:
        return f"{copied_to.name}/{path.removeprefix('resources/')}"
    if Path(path).is_absolute():
        return Path(path).as_uri()
    return quote(path.removeprefix(f"{RESULTS}/") if table_at(path) else f"../{path}")
