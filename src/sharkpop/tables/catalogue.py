"""Every result table by name. The declarations are the one source of the rules' outputs, the tables' columns,
the data package and the page on outputs."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from sharkpop.tables import assessment, cpue, demography, growth, screening, verdict
from sharkpop.tables.declarations import RESULTS, Table

RULES = [
    rule for chapter in (screening, cpue, growth, demography, assessment, verdict) for rule in chapter.RULES
]
EXPORTS = f"{RESULTS}/exports"
RECEIPTS = f"{RESULTS}/receipts"
MANIFEST = f"{RESULTS}/manifest.json"


@cache
def catalogue() -> dict[str, Table]:
    return {table.name: replace(table, rule=rule.name) for rule in RULES for table in rule.tables}


def table_at(path: str) -> Table | None:
    path = Path(path).as_posix()
    return next((table for table in catalogue().values() if table.path == path), None)
