"""Sharks and rays by FAO code, scientific name, or English, Portuguese or Spanish common name."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from sharkpop.text import fold, label_key

LANGUAGES = ("en", "pt", "es")
SHARK = re.compile(r"^(tubarao|tiburon)(?=.)|(?<=.)sharks?$")


@dataclass(frozen=True)
class Species:
    code: str
    scientific: str
    common: dict[str, str]
    """By language."""


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", fold(name))


@cache
def _read() -> dict[str, Any]:
    text = (Path(__file__).with_suffix("") / "names.yaml").read_text(encoding="utf-8")
    return yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@cache
def _ambiguous() -> set[str]:
    return set(map(_letters, _read()["ambiguous"]))


@cache
def _by_name(loosely: bool) -> dict[str, Species]:
    """With `P. glauca` for a scientific name, where one species has it. Loosely, `salmon` stands for `salmon
    shark` too."""
    found: dict[str, Species] = {}
    short: dict[str, set[str]] = {}
    for code, entries in (_read()["species"] | _read()["groups"]).items():
        latin, *common = (entry.split("; ") for entry in entries)
        species = Species(
            code, latin[0], {key: names[0] for key, names in zip(LANGUAGES, common, strict=True)}
        )
        names = [name for names in common for name in names if code in _read()["species"]]
        found |= dict.fromkeys(map(_letters, [code, *latin, *names]), species)
        brief = [name[0] + name.partition(" ")[2] for name in latin if " " in name and "spp" not in name]
        for name in map(_letters, [*brief, *names, *(f"{name} shark" for name in common[0] if names)]):
            for form in (name, SHARK.sub("", name) if loosely else name):
                short.setdefault(form, set()).add(code.lower())
    single = {name: found[min(codes)] for name, codes in short.items() if len(codes) == 1}
    return {name: species for name, species in (single | found).items() if name not in _ambiguous()}


@cache
def identify(name: str, loosely: bool = False) -> Species | None:
    """A word such as Gag, a grouper, is no code."""
    return None if len(name) == 3 and name.istitle() else _by_name(loosely).get(_letters(name))


def is_ambiguous(name: str) -> bool:
    return not identify(name) and not _ambiguous().isdisjoint([_letters(name), SHARK.sub("", _letters(name))])


def species_key(name: str) -> str:
    """The form in which species match, whichever of their names they go by."""
    return label_key(species.code if (species := identify(name)) else name)
