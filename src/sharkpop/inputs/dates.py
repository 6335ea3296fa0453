"""Dates as people type them. The order of day and month is decided from the whole column."""

import re
from collections.abc import Mapping
from datetime import date, timedelta

from sharkpop.text import fold

Parts = tuple[int, int, int]
"""Year, month and day; 0 where the text gives none."""
UNREADABLE: Parts = (0, 0, 0)
IMPOSSIBLE: Parts = (-1, 0, 0)
FIRST_YEAR, LEAP_YEAR = 1850, 2000
ORDERS = ("dmy", "mdy", "ymd")
MONTH_NAMES = [
    "january janeiro enero", "february fevereiro febrero", "march marco marzo", "april abril",
    "may maio mayo", "june junho junio", "july julho julio", "august agosto",
    "september setembro septiembre setiembre", "october outubro octubre", "november novembro noviembre",
    "december dezembro diciembre",
]  # fmt: skip
MONTHS = {
    name[:letters]: month
    for month, names in enumerate(MONTH_NAMES, start=1)
    for name in names.split()
    for letters in (3, 4, None)
}
TIME = re.compile(r"(,? |t)\d{1,2}[:h]\d{2}.*$")
FILLER = re.compile(r"de|del|of|st|nd|rd|th|o|(mon|tues|wednes|thurs|fri|satur|sun)day")


def full_year(digits: str) -> int:
    """Two-digit years run from 1950 to 2049."""
    year = int(digits)
    return year if len(digits) > 2 else year + (2000 if year < 50 else 1900)


def parse_month(text: str) -> int | None:
    return MONTHS.get(fold(text).rstrip("."))


def _checked(year: int, month: int | None = None, day: int | None = None) -> Parts:
    try:
        date(year, 1 if month is None else month, 1 if day is None else day)
    except (ValueError, OverflowError):
        return IMPOSSIBLE
    return (year, month or 0, day or 0) if is_possible_year(year) else IMPOSSIBLE


def month_and_number(text: str) -> tuple[int, bool] | None:
    """The number of a date such as 13/mar, and whether it comes first."""
    words = [word for word in re.findall(r"[a-z]+|\d+", fold(text)) if not FILLER.fullmatch(word)]
    if len(words) == 2 and len(numbers := [word for word in words if word not in MONTHS]) == 1:
        return (int(numbers[0]), numbers[0] == words[0]) if re.fullmatch(r"\d\d?", numbers[0]) else None
    return None


def are_compact(texts: list[str], epoch: date) -> bool:
    """Whether a column's numbers are dates such as 10310 for 1 March 2010, and no spreadsheet's serial
    days."""
    digits = [text for text in texts if re.fullmatch(r"\d{5,6}", text)]
    if not digits or any(len(text) == 6 for text in digits):
        return sum(len(text) == 6 for text in digits) > len(digits) / 10
    serial = [(epoch + timedelta(days=int(text))).year for text in digits]
    for order in ("dmy", "mdy"):
        years = [readings(text, epoch, compact=True)[order][0] for text in digits]
        if min(years) > 0 and (min(serial) < 1950 or max(years) - min(years) < max(serial) - min(serial)):
            return True
    return False


def readings(text: str, epoch: date, compact: bool = False, yearless: bool = False) -> dict[str, Parts]:
    """What a text means: under the key "" where its form settles that, else under each order."""
    text = TIME.sub("", fold(text))
    if compact and re.fullmatch(r"\d{5,6}", text):
        return _by_order(re.findall("..", text.zfill(6)))
    if yearless and (form := month_and_number(text)):
        parts = _checked(
            LEAP_YEAR, next(MONTHS[word] for word in re.findall("[a-z]+", text) if word in MONTHS), form[0]
        )
        return {"": parts if parts == IMPOSSIBLE else (0, *parts[1:])}
    if serial := re.fullmatch(r"(\d{5})([.,]\d+)?", text):
        day = epoch + timedelta(days=int(serial[1]))
        return {"": _checked(day.year, day.month, day.day)}
    if re.fullmatch(r"\d{8}", text):
        ymd = _checked(int(text[:4]), int(text[4:6]), int(text[6:]))
        return {"": ymd} if ymd != IMPOSSIBLE else _by_order([text[:2], text[2:4], text[4:]])
    words = [word for word in re.findall(r"[a-z]+", text) if not FILLER.fullmatch(word)]
    numbers = re.findall(r"\d+", text)
    if len(words) > 1 or (words and words[0] not in MONTHS) or any(len(n) not in (1, 2, 4) for n in numbers):
        return {"": UNREADABLE}
    years = [n for n in numbers if len(n) == 4]
    others = [int(n) for n in numbers if len(n) < 4]
    if words and len(numbers) in (1, 2) and len(years) < 2:
        year = int(years[0]) if years else full_year(f"{others.pop():02}")
        return {"": _checked(year, MONTHS[words[0]], *others)}
    if not words and len(years) == 1 and (len(numbers) < 3 or (len(numbers) == 3 and numbers[0] in years)):
        return {"": _checked(int(years[0]), *others)}
    if not words and len(numbers) == 3 and all(len(n) < 4 for n in numbers[:2]):
        return _by_order(numbers)
    return {"": UNREADABLE}


def _by_order(numbers: list[str]) -> dict[str, Parts]:
    found = {}
    for order in ORDERS:
        year, month, day = (numbers[order.index(letter)] for letter in "ymd")
        found[order] = _checked(full_year(year), int(month), int(day)) if len(year) > 1 else IMPOSSIBLE
    return found


def fitting_orders(meanings: list[dict[str, Parts]]) -> list[str]:
    """The orders that explain a column of distinct dates. Several: it is ambiguous. None: it mixes them.

    An order must win by more than a slip or two: by all of the dates that tell orders apart,
    or by 19 in 20 of them. Dates that no order explains tell nothing.
    """
    open_dates = [m for m in meanings if "" not in m and set(m.values()) != {IMPOSSIBLE}]
    misses = {order: sum(m[order] == IMPOSSIBLE for m in open_dates) for order in ORDERS}
    best = [order for order in ORDERS if misses[order] == min(misses.values())]
    if misses[best[0]] * 19 > min((n for n in misses.values() if n > misses[best[0]]), default=0):
        return []
    agree = all(len({m[order] for order in best}) == 1 for m in open_dates)
    return best[:1] if agree else best


def half_converted(meanings: Mapping[str, dict[str, Parts]], order: str) -> str | None:
    """A date left as text, where a spreadsheet in another locale seems to have converted all that it
    could."""
    converted = [m[""] for m in meanings.values() if "" in m and m[""][2]]
    left = {text: m[order] for text, m in meanings.items() if "" not in m}
    swappable = all(day <= 12 for _, _, day in converted) and any(day != month for _, month, day in converted)
    return next(iter(left), None) if swappable and all(day > 12 for _, _, day in left.values()) else None


def under(meaning: Mapping[str, Parts], order: str) -> Parts:
    return meaning.get("") or meaning[order]


def is_possible_year(year: int) -> bool:
    return FIRST_YEAR <= year <= date.today().year
