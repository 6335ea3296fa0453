"""Text as rows of cells, whatever its encoding and delimiter."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from functools import partial

from sharkpop.errors import InputError
from sharkpop.inputs.grid import Grid, Rows

DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars", " ": "spaces"}
# An accented letter in UTF-8, or a word of another script: Windows-1252 would turn either into other letters.
NOT_WESTERN = re.compile(rb"\xc3[\x80-\x8f\xa1-\xba]|[\x80-\x9f\xa1-\xff]{4}")


def text_grids(content: bytes, name: str, stated_encoding: str | None) -> list[Grid]:
    encoding = _encoding(content, name, stated_encoding)
    return [
        Grid(
            f"{encoding}, {words}",
            partial(_text_rows, content, encoding, delimiter, name),
            delimiter,
            is_text=True,
        )
        for delimiter, words in DELIMITERS.items()
    ]


def _encoding(content: bytes, name: str, stated: str | None) -> str:
    head = content[:2000]
    if stated:
        tries = [stated]
    elif head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        tries = ["utf-32"]
    elif head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        tries = ["utf-16"]
    elif head.count(0) > len(head) / 4:
        tries = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    else:
        tries = ["utf-8", "cp1252"]
    line = 1
    for encoding in tries:
        try:
            text = content.decode(encoding).rstrip("\0")
        except LookupError:
            raise InputError(
                f"{name}: `encoding: {stated}` is unknown. Try utf-8, cp1252 or mac-roman."
            ) from None
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
            continue
        if "\0" in text:
            line = text.count("\n", 0, text.index("\0")) + 1
        elif stated or encoding != "cp1252" or not NOT_WESTERN.search(content):
            return encoding
    raise InputError(
        f"{name}, line {line}: this is not {' or '.join(tries)} text. Save the file as CSV UTF-8 or xlsx, "
        "or set `encoding` for this source."
    )


def _text_rows(content: bytes, encoding: str, delimiter: str, name: str) -> Rows:
    line, width, opening = 1, 0, ""

    def lines() -> Iterator[str]:
        nonlocal opening
        for number, text in enumerate(
            io.TextIOWrapper(io.BytesIO(content), encoding=encoding, newline=""), 1
        ):
            text = text.strip("\ufeff\x1a\0")
            if delimiter == " ":
                text = text.strip() + "\n"
            if number == line and '"' in text:
                opening = text = _ditto_quoted(text, delimiter, width)
            yield text

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            if reader.line_num > line and _swallows_rows(cells, delimiter, opening):
                raise csv.Error
            width = len(cells) or width
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f'{name}, line {line}: a quotation mark (") opens here and takes in the rows below. '
            "Close or remove it."
        ) from None


def _ditto_quoted(text: str, delimiter: str, width: int) -> str:
    """A full row whose only quotation marks stand alone in their cells has ditto marks."""
    cells = text.split(delimiter)
    bare = [cell.strip() == '"' for cell in cells]
    if len(cells) != width or sum(bare) != text.count('"'):
        return text
    return delimiter.join(cell.replace('"', '""""') for cell in cells)


def _swallows_rows(cells: list[str], delimiter: str, opening: str) -> bool:
    """A remark may span lines, but not lines with as many delimiters as its own row. A delimiter before a
    space is punctuation, unless the row writes its own that way."""
    spaced = f"{delimiter} " in opening.partition('"')[0]
    inner = (part for cell in cells for part in cell.splitlines()[1:])
    counts = (part.count(delimiter) - (0 if spaced else part.count(f"{delimiter} ")) for part in inner)
    spans_to_end = cells[-1].endswith(("\n", "\r")) and len(cells[-1].splitlines()) > 1
    return (
        any(count >= max(len(cells) - 1, 1) for count in counts)
        or spans_to_end
        and (len(cells) == 1 or not cells[-1].endswith(("\n\n", "\n\r\n")) and delimiter in cells[-1])
    )
