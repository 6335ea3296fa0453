"""Proposals for a set of files: which tables belong together, and which repeat each other."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import permutations
from pathlib import Path

from sharkpop.errors import InputError
from sharkpop.inputs import commissions
from sharkpop.inputs.formats import grids
from sharkpop.inputs.headers import known, match
from sharkpop.inputs.table import RawTable, table_in
from sharkpop.proposing.columns import Column
from sharkpop.proposing.guesses import Trust
from sharkpop.proposing.proposal import Proposal, propose
from sharkpop.study.sources import Source
from sharkpop.text import header_key, value_key

SAME_ROWS = 0.5


def propose_all(files: Mapping[str, Path]) -> list[Proposal]:
    """`files` are by their names in the study. One that cannot be read is a proposal with the reason."""
    proposals = [proposal for name, path in files.items() for proposal in _in_file(name, path)]
    _join(proposals)
    _leave_out_repeats(proposals)
    measured = [p for p in proposals if p.input and not p.left_out and p.has("length")]
    if len({bool(match(p.columns["length"].column.header, "total_length")) for p in measured}) > 1:
        for proposal in measured:
            proposal.doubt(
                "length", "the files seem to use different measures; see `length_conversions`", Trust.CHECK
            )
    logbooks = [proposal for proposal in proposals if proposal.input == "logbooks" and not proposal.left_out]
    for proposal in logbooks:
        if _units(proposal) != _units(logbooks[0]):
            proposal.left_out = (
                f"its effort or catch is in another unit than that of {logbooks[0].where['path']}"
            )
    return proposals


def _units(proposal: Proposal) -> tuple[str | None, bool]:
    return proposal.effort_unit, proposal.settings.get("catch_unit", ("",))[0] in ("kg", "t")


def _in_file(name: str, path: Path) -> Iterator[Proposal]:
    source = Source(path=name)
    phrases = (
        phrase for rule in known()["ours"].values() for phrase in rule["is"].split(", ") if len(phrase) > 2
    )
    expected = [*phrases, *commissions.ALL_HEADERS]
    try:
        candidates = grids(path, name, source)
    except InputError as error:
        yield Proposal({"path": name}, [], remarks=[str(error)])
        return
    sheets = list(dict.fromkeys(grid.sheet for grid in candidates))
    for sheet in sheets:
        where = {"path": name, **({"sheet": sheet} if len(sheets) > 1 else {})}
        try:
            table = table_in([grid for grid in candidates if grid.sheet == sheet], name, source, expected)
        except InputError as error:
            if len(sheets) == 1 or "is empty" not in str(error):
                yield Proposal(where, [], remarks=[str(error)])
        else:
            commission = commissions.commission_of(table)
            yield (
                _for_commission(where, table, commission)
                if commission
                else propose(where, Column.all_in(table), path.stem)
            )


def _for_commission(where: Mapping[str, object], table: RawTable, commission: str) -> Proposal:
    proposal = Proposal(
        dict(where),
        [],
        "logbooks",
        remarks=[f"sure: {commission}'s catch and effort, whose columns are known"],
    )
    for column in Column.all_in(table):
        if column.header in ("GearGrpCode", "Gear") and len(gears := column.texts.value_counts()) > 1:
            gear = "LL" if "LL" in gears else gears.index[0]
            proposal.add("keep", {column.name: gear}, f"one gear, of {', '.join(gears.index[:8])}")
    return proposal


def _join(proposals: list[Proposal]) -> None:
    """A table of sets with no catch, and a table of catches whose key it has once."""
    for sets, catches in permutations(list(proposals), 2):
        if sets.input or not sets.has("date", "year") or catches not in proposals or sets not in proposals:
            continue
        if (
            catches.input not in (None, "logbooks")
            or catches.catch
            or not catches.has("species")
            or "join" in catches.where
        ):
            continue
        theirs = {header_key(column.header): column for column in catches.table}
        for key in (column for column in sets.table if header_key(column.header) in theirs):
            own, other = (
                [value_key(text) for text in c.cells] for c in (key, theirs[header_key(key.header)])
            )
            if (
                len(set(own)) == len(own)
                and len(set(other) - set(own)) <= 0.05 * len(set(other))
                and (len(set(other)) < len(other) or not theirs[header_key(key.header)].is_serial)
            ):
                mine = {header_key(column.header) for column in sets.table}
                table = sets.table + [column for name, column in theirs.items() if name not in mine]
                joined = propose(
                    sets.where | {"join": catches.where | {"by": key.name}},
                    table,
                    Path(catches.where["path"]).stem,
                )
                if joined.input == "logbooks":
                    joined.columns.pop("set", None)
                    proposals[proposals.index(sets)] = joined
                    proposals.remove(catches)
                    break


def _rows(proposal: Proposal, names: list[str]) -> Counter[tuple[str, ...]]:
    columns = [map(value_key, proposal.columns[name].column.cells) for name in names]
    return Counter(row for row in zip(*columns, strict=False) if any(row))


def _same_rows(one: Proposal, other: Proposal) -> bool:
    shared = {name for name in one.columns if one.has(name) and other.has(name)}
    facts: list[str] = [
        name for name in ("species", "length", "age", "sex", "date", "year", "lat", "hooks") if name in shared
    ]
    if "id" in shared:
        names, least = ["id", *(name for name in facts if name in ("species", "length"))], SAME_ROWS
    elif len(set(facts) - {"species", "sex", "year"}) and one.catch.keys() == other.catch.keys():
        names, least = facts, 0.9
    else:
        return one.input == "life_history" or (
            one.input == "vertebrae" and one.where["path"] == other.where["path"] and not other.has("length")
        )
    first, second = _rows(one, names), _rows(other, names)
    return len(first) > 3 and (first & second).total() >= least * min(first.total(), second.total())


def _leave_out_repeats(proposals: list[Proposal]) -> None:
    """Working sheets of the same animals: the one with the most that is sure stays."""
    kept: list[Proposal] = []
    for proposal in sorted(
        proposals, key=lambda p: -sum(found.trust > Trust.DOUBTFUL for found in p.columns.values())
    ):
        if proposal.input and not proposal.left_out:
            twin = next(
                (other for other in kept if other.input == proposal.input and _same_rows(other, proposal)),
                None,
            )
            if twin:
                name = twin.where.get("sheet") or twin.where["path"]
                proposal.left_out = f"it seems to repeat the rows of '{name}'; use one of the two"
            else:
                kept.append(proposal)
