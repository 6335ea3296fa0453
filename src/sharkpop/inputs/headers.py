"""What a header probably means. This feeds proposals and warnings, and never decides what is read."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from sharkpop.text import fold

UNIT = re.compile(r"\b(mm|cm|years|anos|anios)$")


@cache
def known() -> dict[str, Any]:
    return yaml.safe_load((Path(__file__).with_suffix("") / "known.yaml").read_text(encoding="utf-8"))


def plain(header: str) -> str:
    """Letters and digits alone."""
    return " ".join(re.sub(r"[^a-z0-9]", " ", fold(header.replace("º", " "))).split())


def likely_name(header: str, ours: list[str]) -> str | None:
    words = UNIT.sub("", plain(header)).strip() or plain(header)
    if band := re.fullmatch(known()["band_radius"], words):
        return f"radius_{int(band[2])}"
    return next(
        (name for name in ours if words in (name.replace("_", " "), *known()["ours"].get(name, []))), None
    )
