"""Gather a file's rows into sets. Rows by species, sex, animal or skate add up to theirs."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from sharkpop.errors import InputError
from sharkpop.inputs.accounts import is_lost, kind_of
from sharkpop.inputs.logbook_rows import LABELS, has_sexes, is_identified
from sharkpop.inputs.sheet import DUPLICATE, Sheet
from sharkpop.rows import CATCH
from sharkpop.text import listed, value_key

WHEN, WHERE = ["year", "month", "day"], ["lat", "lon"]
UNLISTED = -1.0
"""The count of a species that a set has no row for, until all files are known."""
OF_A_ROW = ["species", "count", "skate", "own_row"]


@dataclass(frozen=True)
class Gathered:
    sets: pd.DataFrame
    """Each with the facts of its first row, and that row's index."""
    members: pd.Series
    """By row: the index of its set."""


def gather(sheet: Sheet, rows: pd.DataFrame) -> Gathered:
    """`rows` are all of the sheet's, indexed from 0."""
    long = "species" in rows
    rows = rows.assign(cells=sheet.table.hashes())
    if long and "own_row" not in rows:
        _fill_from_siblings(sheet, rows)
    rows["leader"] = _leaders(sheet, rows, long)
    if long and "own_row" not in rows:
        _notice_misspelt(sheet, rows)
    _reject_copies(sheet, rows, long)
    _reject_broken_sets(sheet, rows, long)
    alive = rows[(sheet.reasons == "") | sheet.set_stays]
    if long:
        alive = _tell_repeats_apart(sheet, alive)
    alive = alive.assign(leader=alive.index.to_series().groupby(alive["leader"]).transform("first"))
    sets = alive[alive["leader"] == alive.index].drop(columns=[*OF_A_ROW, "leader"], errors="ignore")
    if len(sets) < len(alive):
        facts = [name for name in sets if name not in ("hooks", "cells") and not name.startswith(CATCH)]
        sets[facts] = alive.groupby("leader")[facts].first()
        sets["hooks"] = _effort(sheet, alive, long)
        sets["cells"] = alive.groupby("leader")["cells"].sum()
    if long or len(sets) < len(alive):
        lines = alive.drop_duplicates(["leader", "line"])
        sets["lines"] = _joined_lines(lines["line"], lines["leader"])
        counts = (
            _spread(sheet, rows, alive, sets)
            if long
            else _added(alive, [c for c in sets if c.startswith(CATCH)])
        )
        sets = pd.concat([sets.drop(columns=counts.columns, errors="ignore"), counts], axis=1)
    return Gathered(sets, alive["leader"])


def _joined_lines(lines: pd.Series, leaders: pd.Series) -> pd.Series:
    return (lines.astype("str").astype(object) + " ").groupby(leaders).sum().str.rstrip()


def _first_alike(rows: pd.DataFrame, keys: list[str]) -> pd.Series:
    return rows.index.to_series().groupby([rows[key] for key in keys], dropna=False).transform("first")


def _fill_from_siblings(sheet: Sheet, rows: pd.DataFrame) -> None:
    """A fact left blank on one species' row would make that row a set of its own, with false zeros. It takes
    the fact of the one set that agrees in all else, and lacks that species."""
    facts = ["set", *LABELS, *WHEN, *WHERE, "hooks", "skate"]
    for names in [["set"], *([label] for label in LABELS), WHERE]:
        blank = rows[names].isna().any(axis=1)
        if not blank.any() or blank.all():
            continue
        others = [name for name in facts if name not in names]
        told = rows[[name for name in ("vessel", "station", "lat") if name in others]].notna().any(axis=1)
        identified = (rows["day"].notna() & told) | (rows["set"].notna() & ("set" in others))
        group = _first_alike(rows, others)
        given = rows[~blank].groupby(group)[names]
        one_set = group.map(given.nunique().max(axis=1)) == 1
        is_new = ~(~blank).groupby([group, rows["species"]], dropna=False).transform("any")
        if (taken := blank & identified & one_set & is_new).any():
            rows.loc[taken, names] = given.first().loc[group[taken]].to_numpy()
            sheet.notice(taken.to_numpy(), names[0], "blank, and taken from the set's other rows")


def _notice_misspelt(sheet: Sheet, rows: pd.DataFrame) -> None:
    """A label that only one row has, where that row is in all else a missing species of another set."""
    dated = rows["set"].notna() | (rows["day"].notna() & rows["lat"].notna())
    for label in LABELS:
        lone = dated & rows[label].notna() & ~rows[label].duplicated(keep=False)
        if not lone.any():
            continue
        group = _first_alike(
            rows, [name for name in ("set", *LABELS, *WHEN, *WHERE, "hooks") if name != label]
        )
        has_usual = (rows[label].notna() & ~lone).groupby(group).transform("any")
        is_new = ~rows[["species"]].assign(group=group).duplicated(keep=False)
        sheet.notice(
            (lone & has_usual & is_new).to_numpy(),
            label,
            "on this row alone, which is like another set's in all else; if it is misspelt, mend it, since "
            "it makes a set of its own with no catch of the other species",
        )


def _leaders(sheet: Sheet, rows: pd.DataFrame, long: bool) -> pd.Series:
    """Set numbers start again with each trip or year, so they count only beside the other facts."""
    if "own_row" in rows and not sheet.is_own("set"):
        return _first_alike(rows, ["own_row"])
    by_facts = [*LABELS, *WHEN, *WHERE, "hooks", "skate"]
    leaders = (
        _first_alike(rows, ["own_row"] if "own_row" in rows else by_facts)
        if long or "own_row" in rows
        else rows.index.to_series()
    )
    if (named := rows["set"].notna()).any():
        moves = rows["day"].notna() & rows[["vessel", "trip"]].notna().any(axis=1)
        places = rows[named].assign(**{axis: rows[axis].mask(moves) for axis in WHERE})
        places["set"] = places["set"].map({text: value_key(text) for text in places["set"].unique()})
        leaders[named] = _first_alike(places, ["set", *LABELS, *WHEN, *WHERE])
    return leaders


def _by_animal(sheet: Sheet, rows: pd.DataFrame) -> bool:
    """Or by any part of the catch so small that two rows may well be alike."""
    counted = rows[(sheet.reasons == "") & rows["species"].notna().to_numpy()]
    kinds = counted.drop_duplicates(["leader", "cells"])
    again = counted.duplicated(["leader", "species"]).mean() > 0.05
    return (
        "count" in sheet.source.constants
        or (again and (counted["count"] <= 1).all())
        or (
            not has_sexes(sheet)
            and not sheet.has("skate")
            and kinds.duplicated(["leader", "species", "hooks"]).mean() > 0.05
        )
    )


def _reject_copies(sheet: Sheet, rows: pd.DataFrame, long: bool) -> None:
    """An exact copy of a row that is known to be one set, or one species in one set."""
    if (long and _by_animal(sheet, rows)) or (not long and "own_row" in rows):
        return
    known = rows["set"].notna() | rows[["day", *WHERE]].notna().all(axis=1) | ("own_row" in rows)
    if long:
        known |= rows["day"].notna() & rows["vessel"].notna()
    candidates = rows[known & (sheet.reasons == "")]
    candidates = candidates[candidates["cells"].duplicated(keep=False)]
    first = candidates.groupby("cells")["line"].transform("first")[candidates["cells"].duplicated()]
    sheet.reasons[first.index] = [f"{DUPLICATE}: of {sheet.table.place}, line {line}" for line in first]


def _reject_broken_sets(sheet: Sheet, rows: pd.DataFrame, long: bool) -> None:
    """As with a column per species, a fault in one of a set's rows takes the whole set. With a column per
    species, a skate that is lost takes its own effort with it, and the rest stand."""
    if long or not sheet.has("skate"):
        broken = pd.Series(is_lost(sheet.reasons)).groupby(rows["leader"]).transform("any").to_numpy()
        sheet.reasons[broken & sheet.set_stays] = ""
        sheet.set_stays = sheet.set_stays & ~broken
        sheet.reject(broken, "another row of this set has a fault")


def _tell_repeats_apart(sheet: Sheet, rows: pd.DataFrame) -> pd.DataFrame:
    """A species twice in what looks like one set: parts of its catch, or else two sets that are alike."""
    listed_rows = rows[rows["species"].notna() & (rows["set"].isna()) & ("own_row" not in rows)]
    again = listed_rows.duplicated(["leader", "species"])
    if not again.any() or has_sexes(sheet) or "count" in sheet.source.constants:
        return rows
    if is_identified(sheet):
        header = _differing_column(
            sheet, listed_rows[listed_rows.duplicated(["leader", "species"], keep=False)]
        )
        if header or (listed_rows["count"] <= 1).all():
            why = f"; if '{header}' tells sets apart, name it as `set`" * bool(header)
            sheet.notice(
                np.isin(np.arange(len(sheet.lines)), again.index[again]),
                "species",
                f"rows of one set and species were added up{why}",
            )
            return rows
    times = listed_rows.groupby(["leader", "species"]).size().unstack(fill_value=0)
    if (times.nunique(axis=1) == 1).all() and (len(times.columns) == 1 or not is_identified(sheet)):
        turn = rows.groupby(["leader", "species"], dropna=False).cumcount()
        return rows.assign(leader=_first_alike(rows.assign(turn=turn), ["leader", "turn"]))
    row = listed_rows[again].iloc[0]
    earlier = listed_rows[
        (listed_rows["leader"] == row["leader"]) & (listed_rows["species"] == row["species"])
    ]
    raise InputError(
        f"{sheet.table.place}, line {row['line']}: {row['species']} has another count for the same set on "
        f"line {earlier['line'].iloc[0]}. Name the column that tells the sets "
        "apart as `set` under `columns`; "
        "the rows of one set then add up."
    )


def _differing_column(sheet: Sheet, repeats: pd.DataFrame) -> str | None:
    for header, column in zip(sheet.table.header, sheet.table.columns, strict=True):
        kinds = pd.Series(column.codes[repeats.index], repeats.index).groupby(
            [repeats["leader"], repeats["species"]]
        )
        if (
            header not in (sheet.header("count"), sheet.header("species"))
            and (kinds.nunique() > 1).mean() > 0.5
        ):
            return header
    return None


def _effort(sheet: Sheet, rows: pd.DataFrame, long: bool) -> pd.Series:
    """Each skate's effort counts once."""
    if sheet.has("skate"):
        return rows.drop_duplicates(["leader", "skate", "hooks"]).groupby("leader")["hooks"].sum()
    by_set = rows.groupby("leader")["hooks"]
    varies = by_set.transform("nunique") > 1
    of_the_catch = long or has_sexes(sheet) or "own_row" in rows
    if not varies.any() and of_the_catch:
        return by_set.first()
    if varies.any() and not of_the_catch:
        return by_set.sum()
    row = rows[varies if varies.any() else rows["leader"] != rows.index].iloc[0]
    lines = listed(rows.loc[rows["leader"] == row["leader"], "line"].unique(), 4)
    raise InputError(
        f"{sheet.table.place}, lines {lines}, column '{sheet.header('set')}': these rows are one "
        "set, and its effort is "
        "not clear. If they are skates or other parts with an effort each, name the column that "
        "numbers them as "
        "`skate` under `columns`."
        + " If each repeats the whole set's effort, set `constants: {skate: 1}`."
        * (not varies.any())
    )


def _added(rows: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    return rows.groupby("leader")[columns].sum(min_count=1)


def _spread(sheet: Sheet, everything: pd.DataFrame, alive: pd.DataFrame, sets: pd.DataFrame) -> pd.DataFrame:
    """A column for each species. One whose row was lost is blank in any set that the row may belong to."""
    counted = alive[(sheet.reasons[alive.index] == "") & alive["species"].notna().to_numpy()]
    totals = counted.groupby(["leader", "species"])["count"].sum(min_count=1)
    counts = totals.unstack(fill_value=UNLISTED).reindex(sets.index, fill_value=UNLISTED)
    lost = everything[is_lost(sheet.reasons) & everything["species"].notna().to_numpy()]
    if not sheet.joined or "own_row" not in everything:
        for leader, species in _strays(sheet, lost, alive):
            if species not in counts:
                counts[species] = UNLISTED
            if counts.at[leader, species] == UNLISTED:
                counts.at[leader, species] = np.nan
    return counts.add_prefix(CATCH).rename_axis(columns=None)


def _strays(sheet: Sheet, lost: pd.DataFrame, alive: pd.DataFrame) -> set[tuple[int, str]]:
    """The kept sets that agree with a lost row in all but its faulty facts: the only such set, or its
    neighbours."""
    faulty = {
        "impossible date": WHEN,
        "no readable date or year": WHEN,
        "impossible position": WHERE,
        "position on land": WHERE,
    }
    found: set[tuple[int, str]] = set()
    beside = alive["leader"].reindex(range(len(sheet.lines)))
    neighbours = pd.DataFrame({"above": beside.ffill(), "below": beside.bfill()})
    for kind, rows in lost.groupby(pd.Series(sheet.reasons).map(kind_of)):
        facts = ["set", *LABELS, *WHEN, *WHERE, "hooks"]
        unknown = (
            ["hooks"]
            if "missing or not positive" in kind
            else facts
            if kind.startswith("more cells")
            else faulty.get(kind)
        )
        if unknown:
            keys = [name for name in facts if name not in unknown]
            near = rows.join(neighbours).reset_index(names="row")
            for side in ("above", "below"):
                theirs = alive.reindex(near[side])[keys].reset_index(drop=True)
                agree = ((theirs == near[keys]) | (theirs.isna() & near[keys].isna())).all(axis=1) & near[
                    side
                ].notna()
                found |= set(zip(near.loc[agree, side].astype(int), near.loc[agree, "species"], strict=True))
            if keys:
                only = alive.drop_duplicates("leader").drop_duplicates(keys, keep=False)[[*keys, "leader"]]
                found |= set(
                    rows[[*keys, "species"]]
                    .merge(only, on=keys)[["leader", "species"]]
                    .itertuples(index=False, name=None)
                )
    return found
