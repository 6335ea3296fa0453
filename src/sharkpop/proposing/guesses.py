"""Match a table's columns to our names, by the words of their headers and by their values."""

import re
from dataclasses import dataclass
from enum import IntEnum

from sharkpop.inputs.headers import known, match, plain
from sharkpop.proposing.columns import BY_VALUES_ALONE, FITS, Column
from sharkpop.species import identify, is_ambiguous

WEIGHTS = {
    "kg": "kg",
    "kgs": "kg",
    "weight": "kg",
    "wt": "kg",
    "peso": "kg",
    "t": "t",
    "mt": "t",
    "ton": "t",
    "tons": "t",
    "tonnes": "t",
}
NUMBERS = {
    "n",
    "no",
    "nr",
    "num",
    "number",
    "numero",
    "count",
    "catch",
    "captura",
    "total",
    "de",
    "of",
    "caught",
}
PARTS = {
    "kept",
    "retained",
    "discarded",
    "discards",
    "released",
    "dead",
    "alive",
    "male",
    "males",
    "female",
    "females",
    "f",
    "m",
    "retido",
    "descartado",
    "machos",
    "femeas",
    "hembras",
}
NOT_CATCH = {
    "cpue",
    "rate",
    "length",
    "fl",
    "tl",
    "id",
    "name",
    "species",
    "sex",
    "age",
    "size",
    "lb",
    "lbs",
    "price",
    "per",
    "mean",
    "present",
    "presence",
    "index",
    "depth",
    "target",
}


class Trust(IntEnum):
    DOUBTFUL = 0
    CHECK = 1
    SURE = 2


@dataclass(frozen=True)
class Guess:
    columns: tuple[Column, ...]
    trust: Trust
    why: str = ""

    @property
    def column(self) -> Column:
        return self.columns[0]


def guess(name: str, columns: list[Column]) -> Guess | None:
    """The best column for one of our names. One whose values do not fit is doubtful."""
    found = []
    for column in columns:
        if len(column.texts) and (words := match(column.header, name)):
            fits = bool(FITS.get(name, lambda _: True)(column))
            if fits or words.sure:
                known_values = column.known_species if name == "species" else 0
                found.append(((fits, words.sure, known_values, words.rank), column))
    found.sort(key=lambda entry: entry[0], reverse=True)
    if not (found and found[0][0][0]) and name in BY_VALUES_ALONE:
        alone = [
            c
            for c in columns
            if BY_VALUES_ALONE[name](c) and not c.words & set(known()["ours"][name].get("never", "").split())
        ]
        if len(alone) == 1 or (alone and name == "species"):
            return Guess((alone[0],), Trust.CHECK, "known by its values alone")
    if not found:
        return None
    (fits, sure, *_), best = found[0]
    if not fits:
        return Guess(
            (best,),
            Trust.DOUBTFUL,
            "map its values under `codes`" if name.startswith(("sex", "mature")) else "its values do not fit",
        )
    rivals = [column.header for score, column in found[1:] if score[:2] == (fits, sure)]
    if not sure and (rivals or name not in LOOSE):
        return Guess((best,), Trust.DOUBTFUL, "its header may mean something else")
    return Guess(
        (best,),
        Trust.SURE if sure and not rivals else Trust.CHECK,
        f"or {', '.join(rivals[:3])}?" * bool(rivals),
    )


LOOSE = (
    "date",
    "year",
    "lat",
    "lon",
    "hooks",
    "species",
    "sex",
    "length",
    "total_length",
    "age",
    "vessel",
    "id",
)
"""Names whose values, or whose need, allow a header with words that are not known."""


def readings_among(columns: list[Column]) -> list[Column]:
    """Whole counts: R1 and R2 may be radii as well."""
    named = (column for column in columns if re.fullmatch(known()["reading"], plain(column.header)))
    return [c for c in named if c.within(0, 150) and (c.numbers * 2 % 1 == 0).mean() > 0.95]


def radii_among(columns: list[Column]) -> dict[str, Column]:
    bands = {
        int(m[2]): c
        for c in columns
        if (m := re.fullmatch(known()["band_radius"], plain(c.header))) and c.within(0, 1000)
    }
    return {f"radius_{band + (0 in bands)}": column for band, column in bands.items()}


def species_named(header: str) -> tuple[str, set[str]] | None:
    """The species in a header, by code where its name settles that; and the header's other words."""
    words = plain(re.sub(r"^([A-Z]{3})(n|mt|kg)$", r"\1 \2", header)).split()
    spans = [(i, i + n) for n in range(min(len(words), 5), 0, -1) for i in range(len(words) - n + 1)]
    for i, j in spans:
        text, rest = " ".join(words[i:j]), {*words[:i], *words[j:]}
        is_code = (
            len(text) == 3
            and text.upper() not in header
            and header.lower() != text
            and not rest <= NUMBERS | set(WEIGHTS)
        )
        if (
            (species := identify(text, loosely=True))
            and not is_code
            and (j - i > 1 or rest <= {*NUMBERS, *WEIGHTS, *PARTS, *NOT_CATCH})
        ):
            return species.code, rest
    if (
        any(is_ambiguous(" ".join(words[i:j])) for i, j in spans)
        and not match(header, "hooks")
        and "skates" not in words
    ):
        other = {*NUMBERS, *WEIGHTS, *PARTS}
        return " ".join(word for word in words if word not in other), set(words) & (other | NOT_CATCH)
    return None


def _in_full(header: str) -> bool:
    """Whether the species has its whole name there: Blue alone may be a marlin."""
    words = [word for word in plain(header).split() if word not in NUMBERS | set(WEIGHTS)]
    return bool(identify(" ".join(words)) or identify(header[:3]))


def catches_among(columns: list[Column]) -> tuple[dict[str, Guess], str]:
    """A column or several for each species, and their unit. Numbers are taken before weights."""
    by_unit: dict[str, dict[str, list[tuple[Column, set[str]]]]] = {}
    for column in columns:
        named = species_named(column.header)
        if (
            named
            and not named[1] & NOT_CATCH
            and (FITS["count"](column) or not len(column.texts))
            and not (named[0] == "skate" and (column.numbers > 0).all())
        ):
            fractional = (column.amounts % 1 > 0).sum() > 0.02 * len(column.amounts)
            unit = next(
                (WEIGHTS[word] for word in WEIGHTS if word in named[1]), "raised" if fractional else "number"
            )
            by_unit.setdefault(unit, {}).setdefault(named[0], []).append((column, named[1]))
    unit = next((unit for unit in ("number", "kg", "t", "raised") if unit in by_unit), "number")
    guesses = {}
    for species, found in by_unit.get(unit, {}).items():
        whole = [column for column, rest in found if not rest & PARTS]
        plainly = (
            identify(species)
            and _in_full(found[0][0].header)
            and len(found) == 1
            and found[0][1] <= NUMBERS | set(WEIGHTS)
            and unit != "raised"
        )
        why = (
            "added up"
            if len(found) > 1 and not whole
            else ""
            if identify(species)
            else "the name may cover several species"
        )
        guesses[species] = Guess(
            tuple(whole[:1] or [column for column, _ in found]), Trust.SURE if plainly else Trust.CHECK, why
        )
    return guesses, unit
