"""Comparing and joining text that people typed."""

import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches


def fold(text: str) -> str:
    """With no case, accents, or outer and repeated spaces."""
    if text.isascii():
        return " ".join(text.lower().split())
    letters = unicodedata.normalize("NFKD", text)
    plain = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join(plain.casefold().split())


def header_key(text: str) -> str:
    """As `fold`, with underscores as spaces: `Max Age` is our max_age."""
    return fold(text.replace("_", " "))


def label_key(text: str) -> str:
    """The form in which labels such as flags and vessels match: as `fold`, with no spaces or final stop."""
    return fold(text).replace(" ", "").rstrip(".")


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.0) -> str | None:
    folded = {fold(choice): choice for choice in choices}
    matches = get_close_matches(fold(word), folded, n=1, cutoff=cutoff)
    return folded[matches[0]] if matches else None


def listed(items: Iterable[object], most: int = 8) -> str:
    """`a, b, c and 5 more`."""
    words = [str(item) for item in items]
    more = f" and {len(words) - most} more" if len(words) > most else ""
    return ", ".join(words[:most]) + more


def joined(*notes: str) -> str:
    """One note from several, without blanks or repeats."""
    return "; ".join(dict.fromkeys(filter(None, notes)))


def year_ranges(years: Iterable[float]) -> str:
    """`2001 to 2004, 2007`."""
    runs: list[list[int]] = []
    for year in sorted(set(map(int, years))):
        if runs and year == runs[-1][-1] + 1:
            runs[-1].append(year)
        else:
            runs.append([year])
    return listed(f"{run[0]} to {run[-1]}" if len(run) > 1 else run[0] for run in runs)


def value_key(text: str) -> str:
    """The form in which `keep`, `codes` and keys match: 1.0 is 1, and case does not count."""
    whole, _, zeros = text.replace(",", ".").partition(".")
    return whole if whole.isdigit() and zeros in ("0", "00") else fold(text)
