"""Propose a source for a user's file, from its headers. It is a proposal for a person to check, never a
silent guess."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from sharkpop.errors import InputError
from sharkpop.inputs.cells import grids
from sharkpop.inputs.headers import known, likely_name, plain
from sharkpop.inputs.table import read_table
from sharkpop.study.sources import LengthSource, LifeHistorySource, LogbookSource, Source, VertebraSource
from sharkpop.text import fold

OURS = {
    "logbooks": LogbookSource.NAMES,
    "vertebrae": VertebraSource.OURS,
    "lengths": LengthSource.OURS,
    "life_history": LifeHistorySource.OURS,
}
WEIGHT = re.compile(r"\b(kg|t|tons?|peso|weight)\b|mt$")


@dataclass
class Proposal:
    input: str
    source: dict[str, Any]
    remarks: list[str] = field(default_factory=list)


def propose(path: Path, name: str) -> list[Proposal]:
    """A proposal for a text file, or for each sheet of a workbook, that looks like one of our inputs."""
    source = Source(path=name)
    expected = [header for name, others in known()["ours"].items() for header in (name, *others)]
    sheets = list(dict.fromkeys(grid.sheet for grid in grids(path, name, source)))
    found = []
    for sheet in sheets:
        try:
            headers = read_table(path, name, source.model_copy(update={"sheet": sheet}), expected).header
        except InputError:
            if len(sheets) == 1:
                raise
            continue
        if proposal := _from_headers(list(filter(None, headers)), path.stem):
            proposal.source = {
                "path": name,
                **({"sheet": sheet} if len(sheets) > 1 else {}),
                **proposal.source,
            }
            found.append(proposal)
    return found


def _from_headers(headers: list[str], stem: str) -> Proposal | None:
    columns: dict[str, str] = {}
    for header in headers:
        if our_name := likely_name(header, [name for names in OURS.values() for name in names]):
            columns.setdefault(our_name, header)
    if plain(columns.get("lon", "")) == "longitud" and "lat" not in columns:  # Spanish for length too
        columns.setdefault("length", columns.pop("lon"))
    readings = [header for header in headers if re.fullmatch(known()["reading"], plain(header))]
    if "trip" in columns and "hooks" not in columns:
        columns.setdefault("sample", columns.pop("trip"))
    measures = [name for name in ("length", "total_length", "interdorsal_length") if name in columns]
    signs: dict[str, object] = {
        "logbooks": "hooks" in columns,
        "life_history": "max_age" in columns,
        "vertebrae": "age" in columns or readings,
        "lengths": measures,
    }
    if not (kind := next((kind for kind, sign in signs.items() if sign), None)):
        return None
    proposal = Proposal(kind, {})
    if measures and "length" not in columns:
        columns["length"] = columns.pop(measures[0])
        proposal.remarks.append(
            f"'{columns['length']}' is taken as the length; every input must use the same measure"
        )
    catch = _catch(headers) if kind == "logbooks" and not {"species", "count"} <= set(columns) else {}
    ours = [name for name in OURS[kind] if not (catch and name in ("species", "count", "set"))]
    columns = {
        name: h
        for name, h in columns.items()
        if name in ours or (kind == "vertebrae" and name.startswith("radius_"))
    }
    source = {
        "columns": {name: h for name, h in columns.items() if fold(h) != name},
        "catch": catch,
        "readings": readings * (kind == "vertebrae"),
    }
    proposal.source = {key: value for key, value in source.items() if value}
    if kind != "logbooks" and plain(columns.get("length", columns.get("linf", ""))).endswith("mm"):
        proposal.source["length_unit"] = "mm"
    if kind != "logbooks" and "species" not in columns:
        proposal.source["constants"] = {"species": stem}
        proposal.remarks.append("there is no species column: put the species' code in `constants`")
    if kind == "logbooks" and not catch and "count" not in columns:
        proposal.remarks.append("name the columns of counts, as  catch: {BSH: its header}")
    if unused := [h for h in headers if h not in (*columns.values(), *catch.values(), *readings)]:
        proposal.remarks.append(f"not used: {', '.join(unused)}")
    return proposal


def _catch(headers: list[str]) -> dict[str, str]:
    catch: dict[str, str] = {}
    for header in headers:
        words_of = plain(header)
        for code, words in known()["sharks"].items():
            named = any(re.search(rf"\b{word}\b", words_of) for word in words) or re.fullmatch(
                f"{code.lower()} ?n?", words_of
            )
            if named and not WEIGHT.search(words_of) and header not in catch.values():
                catch.setdefault(code, header)
    return catch
