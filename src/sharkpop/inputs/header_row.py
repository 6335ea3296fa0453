"""Find a table's header among a file's grids, where it may take two rows."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, zip_longest

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs.grid import Grid
from sharkpop.text import fold, header_key, listed

UNIT = re.compile(r"\(?(mm|cm|m|kg|g|t|n|no\.?|%|years?|anos?|deg|degrees|graus|grados|°|h|hours|horas)\)?")


@dataclass(frozen=True)
class Header:
    grid: Grid
    line: int
    names: list[str]
    lines: tuple[int, ...]
    """All that it takes."""


def find_header(candidates: list[Grid], name: str, expected: set[str]) -> Header:
    """The first row with the most expected names; where none has any, the first of the widest rows."""
    best: list[tuple[tuple[int, int], Header]] = []
    for grid in candidates:
        found = max(_scored(grid, expected), key=lambda row: row[0], default=None)
        rivals = [row for row in best if row[1].grid.sheet == grid.sheet]
        # Any header splits at its spaces, so that reading must do plainly better.
        if found and (grid.delimiter != " " or _better_by_spaces(found[0], [score for score, _ in rivals])):
            best.append(found)
    if not any(matches > 1 for (matches, _), _ in best):
        _refuse_late_header(candidates, name, expected)
    if not best:
        raise InputError(f"{name} is empty. Give it a header and rows, or drop it from the study.")
    score, header = max(best, key=lambda row: row[0])
    sheets = dict.fromkeys(other.grid.sheet for (n, _), other in best if n >= max(1, 0.6 * score[0]))
    if len(sheets) > 1:
        raise InputError(
            f"{name}: the sheets {listed(sheets)} all fit. Set `sheet`, with a source for each one to read."
        )
    names = header.names
    if len(names) > limits.COLUMNS:
        del names[max(i for i, cell in enumerate(names) if cell) + 1 :]
    if len(names) > limits.COLUMNS:
        raise InputError(
            f"{name}, line {header.line}: more than the limit of {limits.COLUMNS} columns. Remove "
            "the unused ones."
        )
    return header


def _better_by_spaces(score: tuple[int, int], others: list[tuple[int, int]]) -> bool:
    return all(words < 2 and score[0] >= matches for matches, words in others) or (
        score[0] > max(1, *(matches for matches, _ in others))
    )


def _scored(grid: Grid, expected: set[str]) -> Iterator[tuple[tuple[int, int], Header]]:
    rows: list[tuple[int, list[str]]] = []
    with suppress(InputError):
        for line, cells in islice(grid.rows(), limits.HEADER_ROW + 2):
            rows.append((line, [cell.strip() for cell in cells]))
    for i, (line, cells) in enumerate(rows[: limits.HEADER_ROW]):
        header = Header(grid, line, cells, (line,))
        below = [cells for _, cells in rows[i + 1 : i + 3]]
        if len(below) == 2 and (names := _as_one(cells, *below)):
            header = Header(grid, line, names, (line, rows[i + 1][0]))
        elif grid.delimiter == " " and below and all(len(row) == len(cells) + 1 for row in below):
            header = Header(grid, line, ["", *cells], (line,))  # R writes no name over its row names
        keys = {header_key(cell) for cell in header.names[: limits.COLUMNS]} - {""}
        if keys and not (grid.delimiter == " " and re.search("[,;|\t]", "".join(cells))):
            yield (len(keys & expected), sum(any(map(str.isalpha, key)) for key in keys)), header


def _as_one(upper: list[str], lower: list[str], data: list[str]) -> list[str] | None:
    """Two rows are one header where the lower holds units, or divides an upper cell among several columns."""
    words = [cell for cell in lower if cell]
    if not words or any(map(_is_value, filter(None, upper + lower))) or not any(map(_is_value, data)):
        return None
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    tops, spans = [top for top, _ in pairs], set()
    for i in range(1, len(pairs)):
        if tops[i - 1] and pairs[i - 1][1] and pairs[i][1] and tops[i] in ("", tops[i - 1]):
            tops[i] = tops[i - 1]
            spans |= {i - 1, i}
    if (
        len(set(filter(None, upper))) < 2
        and len(set(words)) == len(words)
        and not any(u and not w for u, w in pairs)
    ):
        return None  # a title over a header
    divided = spans and (len(words) < len(pairs) or len(set(words)) < len(words))
    if not (
        divided
        or all(UNIT.fullmatch(fold(word)) for word in words)
        and any(word and _is_value(cell) for word, cell in zip(lower, data, strict=False))
    ):
        return None
    return [f"{tops[i]} {sub}" if i in spans else top or sub for i, (top, sub) in enumerate(pairs)]


def _is_value(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+]?[\d.,/: -]*\d", cell))


def _refuse_late_header(candidates: list[Grid], name: str, expected: set[str]) -> None:
    for grid in candidates:
        line = None
        with suppress(InputError):
            later = islice(grid.rows(), limits.HEADER_ROW, 20 * limits.HEADER_ROW)
            line = next(
                (n for n, cells in later if len({*map(header_key, cells[:100])} & expected) > 1), None
            )
        if line and grid.delimiter != " ":
            raise InputError(
                f"{name}, line {line}: the header is below the limit of {limits.HEADER_ROW} rows. "
                "Set `lines` to "
                "the table's first and last line."
            )
