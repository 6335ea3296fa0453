"""Write proposals as the `inputs` of a study file, each guess beside its trust and a few values."""

from collections.abc import Iterator, Mapping
from typing import Any

import yaml

from sharkpop.proposing.guesses import Guess, Trust
from sharkpop.proposing.proposal import Proposal
from sharkpop.study.sources import Inputs, LengthSource, LogbookSource, VertebraSource
from sharkpop.text import header_key

TEMPLATES: dict[str, dict[str, Any]] = {
    "logbooks": {"catch": {"BSH": "BSH", "SMA": "SMA"}},
    "vertebrae": {"readings": ["reading1", "reading2", "reading3"]},
    "lengths": {},
    "life_history": {},
}
READ_BY_NAME = {
    "logbooks": LogbookSource.NAMES,
    "vertebrae": VertebraSource.OURS,
    "lengths": LengthSource.OURS,
}
WORDS = {Trust.SURE: "sure", Trust.CHECK: "CHECK", Trust.DOUBTFUL: "DOUBTFUL"}


def inline(value: Any) -> str:
    text = yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, sort_keys=False, width=10**6)
    return text.strip()[1:-1] if "\n" not in text.strip() else inline(" ".join(str(value).split()))


def _comment(text: str) -> str:
    return f"# {' '.join(text.split())}"


def _guesses(key: str, guesses: Mapping[str, Guess], ignored: list[str]) -> Iterator[str]:
    if guesses or ignored:
        yield f"{key}:"
    for name, guess in guesses.items():
        headers = [" ".join(column.name.split()) for column in guess.columns]
        entry = f"{inline(name)}: {inline(headers if len(headers) > 1 else headers[0])}"
        note = f"{WORDS[guess.trust]}{f' ({guess.why})' * bool(guess.why)}: {guess.column.sample()}"
        yield f"  {'# ' * (not guess.trust)}{entry}  {_comment(note)}"
    yield from (f"  {name}: null  # a header of this name is not read" for name in ignored)


def _source(proposal: Proposal) -> Iterator[str]:
    yield from (f"{key}: {inline(value)}" for key, value in proposal.where.items())
    if proposal.input:
        # A header that is one of our names would be read unasked.
        free = {header_key(column.header) for column in proposal.free if len(column.texts)}
        ours = READ_BY_NAME.get(proposal.input, ())
        unread = (
            {"species", "count"}
            if proposal.catch
            else {"year", "month", "day"}
            if proposal.has("date")
            else set()
        )
        ignored = [n for n in ours if header_key(n) in free and not proposal.has(n) and n not in unread]
        ignored = [
            n
            for n in ignored
            if n not in ("effort", "set", "sex", "mature")
            and n not in proposal.settings.get("constants", ({},))[0]
        ]
        yield from _guesses("columns", proposal.columns, ignored)
        yield from _guesses("catch", proposal.catch, [])
    if proposal.readings:
        yield (
            f"readings: {inline([c.name for c in proposal.readings])}  "
            f"{_comment(f'CHECK: {proposal.readings[0].sample()}')}"
        )
    yield from (
        f"{key}: {inline(value)}  {_comment(f'CHECK: {why}')}"
        for key, (value, why) in proposal.settings.items()
    )
    yield from map(_comment, proposal.remarks)
    if proposal.input and proposal.free:
        yield _comment(f"not used: {', '.join(column.header for column in proposal.free)}")


def _stub(proposal: Proposal) -> Iterator[str]:
    yield "# Not recognised. To use it, move it under one of the inputs and name its columns:"
    for i, line in enumerate(_source(proposal)):
        yield f"#   {' ' if i else '-'} {line}"
    yield from (f"#     {_comment(f'{column.header}: {column.sample()}')}" for column in proposal.table[:200])


def inputs_text(proposals: list[Proposal]) -> str:
    lines = []
    for name in Inputs.model_fields:
        found = sorted((p for p in proposals if p.input == name), key=lambda p: bool(p.left_out))
        if not found and name in TEMPLATES:
            found = [Proposal({"path": f"templates/{name}.csv", **TEMPLATES[name]}, [], left_out=" ")]
        if found:
            lines.append(f"{'# ' * bool(found[0].left_out)}{name}:")
        for proposal in found:
            lines += [f"  {_comment(f'Left out: {proposal.left_out}.')}"] * bool(proposal.left_out.strip())
            for i, line in enumerate(_source(proposal)):
                indent = "  " if name == "life_history" else "    " if i else "  - "
                lines.append(f"{'# ' * bool(proposal.left_out)}{indent}{line}")
    lines += [line for proposal in proposals if not proposal.input for line in _stub(proposal)]
    return "\n".join(f"  {line}" for line in lines)
