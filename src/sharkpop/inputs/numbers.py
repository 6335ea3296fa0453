"""Numbers and positions as people type them."""

import math
import re
from collections.abc import Callable, Iterable

PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?", re.ASCII | re.IGNORECASE)
GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}({group}\d{{3}})+(\{mark}\d*)?")
    for mark, group in [(".", ","), (",", r"\.")]
}
SPACED = re.compile(r"[-+]?\d{1,3}([ '’]\d{3})+([.,]\d*)?")
TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
FULL_WIDTH = {chr(ord(plain) + 0xFEE0): plain for plain in "0123456789.,-+"}
TIDY = str.maketrans({"\u2212": "-", "\u2013": "-", "\xa0": " ", "\u202f": " ", "\u2009": " "} | FULL_WIDTH)
DEGREES = re.compile(
    r"""([-+]|[A-Z] ?)?(\d{1,3}(?:\.\d+)?)"""
    r"""(?:[°˚: -]+(\d{1,2}(?:\.\d+)?)(?:['′’´: -]+(\d{1,2}(?:\.\d+)?))?)?[°˚'′’´"″” ]*([A-Z])?"""
)
# O is west (oeste) and L east (leste) in Portuguese and Spanish.
HEMISPHERES = {"lat": {"N": 1, "S": -1}, "lon": {"E": 1, "L": 1, "W": -1, "O": -1}}


def parse_number(text: str, mark: str) -> float:
    """The value of a text whose decimal mark is `mark`, or NaN where it is no such number."""
    if not text.isascii():
        text = text.translate(TIDY)
    other = "," if mark == "." else "."
    if other in text:
        if not GROUPED[mark].fullmatch(text):
            return math.nan
        text = text.replace(other, "")
    text = text.replace(",", ".")
    if PLAIN.fullmatch(text):
        return float(text) if len(text) < 100 else math.nan
    return float(re.sub("[ '’]", "", text)) if SPACED.fullmatch(text) else math.nan


def parse_either(text: str) -> float:
    """The value of a text that only one decimal mark can explain."""
    value = parse_number(text, ".")
    return parse_number(text, ",") if math.isnan(value) else value


def reads_two_ways(text: str) -> bool:
    """Whether a text is like 1.234, which is either a fraction or a thousand."""
    return bool(TWO_WAYS.fullmatch(text if text.isascii() else text.translate(TIDY)))


def shown_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that these texts prove."""
    marks: set[str] = set()
    for text in texts:
        for mark in {".", ","}.intersection(text) and {".", ","} - marks:
            other = "," if mark == "." else "."
            if not math.isnan(parse_number(text, mark)) and math.isnan(parse_number(text, other)):
                marks.add(mark)
    return marks


def plausible_marks(texts: list[str], plausible: Callable[[float], bool]) -> set[str]:
    """The decimal marks under which all these texts are values that their column could hold."""
    return {mark for mark in ".," if all(plausible(parse_number(text, mark)) for text in texts)}


def parse_degrees(text: str, axis: str) -> float:
    """Decimal degrees from `-23.5`, `23,5 S` or `23°30'00"S`. Minutes of 60 or more give infinity."""
    if PLAIN.fullmatch(text):
        return float(text)
    text = text.translate(TIDY).upper().replace(",", ".").replace("º", "°").replace("ª", "°")
    if not (match := DEGREES.fullmatch(text)):
        return math.nan
    marks = [mark.strip() for mark in (match[1], match[5]) if mark]
    signs = {(HEMISPHERES[axis] | {"+": 1, "-": -1}).get(mark, 0) for mark in marks} or {1}
    if len(signs) > 1 or 0 in signs:
        return math.nan
    sign, (degrees, minutes, seconds) = signs.pop(), (float(part or 0) for part in match.group(2, 3, 4))
    return math.inf if max(minutes, seconds) >= 60 else sign * (degrees + minutes / 60 + seconds / 3600)
