"""Open a source's files, each with the rows of a joined table beside its own."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs.table import RawTable, read_table
from sharkpop.study.files import find_files
from sharkpop.study.sources import Join, Source
from sharkpop.text import header_key, nearest, value_key


@dataclass(frozen=True)
class Joined:
    """Where each row of a joined table comes from."""

    own: RawTable
    own_rows: np.ndarray
    others: list[RawTable]
    other_rows: np.ndarray
    """Places among the rows of all the other tables; −1 for no match."""
    first_other_column: int
    copies: np.ndarray
    """Rows whose own row repeats an earlier one exactly."""
    shared: str
    """If several own rows have one key: where."""

    def origin(self, row: int) -> tuple[RawTable, int]:
        """The table and line that gave a row its joined columns."""
        place = self.other_rows[row]
        for table in self.others:
            if 0 <= place < len(table.lines):
                return table, table.lines[place]
            place -= len(table.lines)
        return self.own, self.own.lines[self.own_rows[row]]


class Files:
    """A source's files. With a join all are read together, since a key may be in any of them."""

    def __init__(self, folder: Path, source: Source) -> None:
        self.folder, self.source = folder, source
        self.names = find_files(source.path, folder)
        self.joined: dict[str, tuple[RawTable, Joined]] = {}

    def open(self, name: str, expected: Iterable[str]) -> tuple[RawTable, Joined | None]:
        source, join = self.source, self.source.join
        if not join:
            return read_table(self.folder / name, name, source, expected), None
        if not self.joined:
            names, others = [*expected, *join.keys, *join.keys.values()], find_files(join.path, self.folder)
            as_other = source.model_copy(update={"sheet": join.sheet, "lines": None})
            self.joined = join_tables(
                [read_table(self.folder / file, file, source, names) for file in self.names],
                [read_table(self.folder / file, file, as_other, names) for file in others],
                join,
            )
        return self.joined[name]


def _keys(tables: list[RawTable], headers: Iterable[str]) -> pd.DataFrame:
    frames = []
    for number, table in enumerate(tables):
        parts = []
        for header in headers:
            if (i := table.find(header)) is None:
                raise InputError(
                    f"{table.place}, line {table.header_line}: there is no column '{header}' to join "
                    "by; the nearest is "
                    f"'{nearest(header, table.header)}'. Where the two tables name it differently, "
                    f"set `by: {{this table's: the other's}}`."
                )
            texts = pd.Series([value_key(text) or None for text in table.columns[i].categories], dtype="str")
            parts.append(texts[table.columns[i].codes].reset_index(drop=True))
        key = parts[0].str.cat(parts[1:], sep=" / ") if parts[1:] else parts[0]
        frames.append(
            pd.DataFrame({"key": key, "table": number, "line": table.lines, "cells": table.hashes()})
        )
    return pd.concat(frames, ignore_index=True)


def _first_repeat(keys: pd.DataFrame, tables: list[RawTable]) -> str:
    rows = keys[keys["key"] == keys.loc[keys["key"].duplicated(), "key"].iloc[0]][:2]
    places = " and ".join(f"{tables[row.table].place}, line {row.line}" for row in rows.itertuples())
    return f"{places} have the key '{rows['key'].iloc[0]}'"


def join_tables(
    own: list[RawTable], others: list[RawTable], join: Join
) -> dict[str, tuple[RawTable, Joined]]:
    left, right = _keys(own, join.keys), _keys(others, join.keys.values())
    left["copy"] = left.duplicated(["key", "cells"])
    right = right.assign(other=right.index).dropna(subset="key")
    matched = left[left["key"].isin(right["key"])]
    if matched.empty:
        raise InputError(
            f"{own[0].place}, line {own[0].header_line}, column '{next(iter(join.keys))}': no key is in "
            f"{others[0].place}. Name under `by` a column that the two tables share."
        )
    both = matched[matched["key"].isin(right.loc[right["key"].duplicated(), "key"]) & ~matched["copy"]]
    if both["key"].duplicated().any():
        raise InputError(
            f"{_first_repeat(both, own)}, and so have several rows of {join.path}: the join matches "
            "many to many. "
            "List under `by` all the columns that tell the rows apart, such as the year and the set."
        )
    distinct = matched[~matched["copy"]]
    shared = _first_repeat(distinct, own) if distinct["key"].duplicated().any() else ""
    many = left["copy"] & left["key"].isin(right.loc[right["key"].duplicated(), "key"])
    pairs = left.assign(own=left.groupby("table").cumcount(), key=left["key"].mask(many))
    pairs = pairs.merge(right[["key", "other"]], how="left", on="key")
    extra = _stacked(others)
    if len(pairs) * (len(extra) + len(own[0].header)) > limits.JOINED_CELLS:
        raise InputError(
            f"{join.path}: the joined table is past the limit of {limits.JOINED_CELLS:,} cells. "
            "Split the source."
        )
    found = {}
    for number, rows in pairs.groupby("table"):
        table, mine, theirs = own[number], rows["own"].to_numpy(), rows["other"].fillna(-1).to_numpy(int)
        added = {h: c for h, c in extra.items() if header_key(h) not in map(header_key, table.header)}
        wide = replace(
            table,
            header=[*table.header, *added],
            columns=[
                *(column[mine] for column in table.columns),
                *(column[theirs] for column in added.values()),
            ],
            lines=table.lines[mine],
            merged={i: mask[mine] for i, mask in table.merged.items()},
        )
        found[table.file] = (
            wide,
            Joined(table, mine, others, theirs, len(table.header), rows["copy"].to_numpy(), shared),
        )
    return found


def _stacked(tables: list[RawTable]) -> dict[str, pd.Categorical]:
    """The columns of all the tables by header, with a last row of blanks for the sets that match nothing."""

    def blanks(n: int) -> pd.Categorical:
        return pd.Categorical.from_codes(np.zeros(n, dtype=int), pd.Index([""], dtype=object))

    headers = {header_key(header): header for table in reversed(tables) for header in table.header if header}
    stacked = {}
    for key, header in headers.items():
        places = ([i for i, name in enumerate(table.header) if header_key(name) == key] for table in tables)
        parts = [t.columns[i[0]] if i else blanks(len(t.lines)) for t, i in zip(tables, places, strict=True)]
        stacked[header] = union_categoricals(
            [pd.Categorical.from_codes(c.codes, c.categories.astype(object)) for c in (*parts, blanks(1))]
        )
    return stacked
