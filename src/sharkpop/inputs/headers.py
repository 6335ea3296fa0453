"""What a header probably means, by its words. This feeds proposals and warnings, and picks no column to
read."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from sharkpop.text import fold

BOUNDARY = re.compile(
    r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[^\W\d])(?=\d)|(?<=\d)(?=[^\W\d])"
)


@dataclass(frozen=True, order=True)
class Match:
    sure: bool
    rank: int
    """Higher for a better header of the same column."""


@cache
def known() -> dict[str, Any]:
    text = (Path(__file__).with_suffix("") / "known.yaml").read_text(encoding="utf-8")
    return yaml.load(text, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))


@cache
def _vocabulary() -> set[str]:
    entries = (text for rule in known()["ours"].values() for text in rule.values())
    return {*re.findall(r"[a-z]+", " ".join(entries)), *known()["never"].split()}


def _parted(word: str) -> str:
    """`nhooks` and `forklength` are two words each."""
    if word not in _vocabulary() and len(word) > 4:
        for cut in range(1, len(word) - 1):
            head, tail = word[:cut], word[cut:]
            if (
                {head, tail} <= _vocabulary()
                and (len(head) > 1 or head == "n")
                and max(map(len, (head, tail))) > 2
            ):
                return f"{head} {tail}"
    return word


@cache
def plain(header: str) -> str:
    """Its words, in lower case and without accents."""
    spaced = BOUNDARY.sub(" ", header.replace("º", " ").replace("#", " n "))
    return " ".join(map(_parted, re.findall(r"[a-z0-9]+", fold(spaced))))


@cache
def match(header: str, name: str) -> Match | None:
    text, rule = plain(header), known()["ours"].get(name)
    if text == plain(name):
        return Match(True, 100)
    phrases = [p for p in rule["is"].split(", ") if f" {p} " in f" {text} "] if rule else []
    if not phrases:
        return None
    rest = set(text.split()) - set(" ".join(phrases).split())
    if not rest.isdisjoint(f"{known()['never']} {rule.get('never', '')}".split()):
        return None
    liked = rule["with"].split()
    sure = rest <= {*liked, *known()["anywhere"].split()}
    return Match(
        sure, 99 - min((liked.index(word) for word in rest if word in liked), default=2 * (name == "age"))
    )


def likely_name(header: str, ours: Iterable[str]) -> str | None:
    """The first of our names that the header surely means."""
    if (band := re.fullmatch(known()["band_radius"], plain(header))) and band[1] in (
        "radius",
        "raio",
        "radio",
    ):
        return f"radius_{int(band[2])}"
    names = (name for name in ours if not name.startswith("radius_"))
    return next((name for name in names if (found := match(header, name)) and found.sure), None)
