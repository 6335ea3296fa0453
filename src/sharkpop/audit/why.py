"""Follow each number of a species' verdict back through its tables to the raw files."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from sharkpop.audit.verify import Results, indented
from sharkpop.errors import InputError
from sharkpop.inputs.accounts import kind_of
from sharkpop.rows import Row
from sharkpop.species import species_key
from sharkpop.text import listed

Lines = Iterator[str]
TRAITS = ("age_at_maturity", "max_age", "litter_size", "cycle_years", "linf", "k", "t0", "m", "z")


def explain(folder: Path, name: str) -> tuple[str, bool]:
    """And whether the folder is whole."""
    results = Results(folder)
    if results.damage:
        faults = [f"{file} {how}." for file, how in results.damage.items()]
        raise InputError(
            "\n".join(["These results cannot be followed:", *indented(faults), "Run the study again."])
        )
    verdicts = results.read("verdict")
    if "overall_trend" not in verdicts:
        raise InputError(f"{folder} has the results of an earlier release. Run the study again, then ask.")
    named = [
        row
        for row in verdicts.to_dict("records")
        if species_key(name) in map(species_key, map(str, (row["species"], row["name"])))
    ]
    if not named:
        raise InputError(
            f"There is no verdict on '{name}'. Choose from {listed(verdicts['species'], 40) or 'none'}."
        )
    trail, outdated = _Trail(results, named[0]["species"]), list(results.outdated())
    lines = [
        *["These results are out of date:", *indented(outdated), ""] * bool(outdated),
        named[0]["sentence"],
    ]
    for title, found in {
        "The change in abundance": trail.trend(),
        "Productivity": trail.productivity(),
        "Fishing": trail.fishing(),
        "Warnings (warnings.csv)": trail.warnings(),
    }.items():
        lines += ["", title, *([f"  {line}" for line in found] or ["  Nothing in this study."])]
    return "\n".join(lines), not outdated


def _under(lines: Lines) -> Lines:
    return (f"  {line}" for line in lines)


def _values(row: Row, *names: str) -> str:
    """Those that the row has, by their columns' names, each with its limits."""

    def number(value: object) -> str:
        return (
            str(value)
            if not isinstance(value, float)
            else f"{value:,.0f}"
            if abs(value) >= 1e4
            else f"{value:.4g}"
        )

    told = []
    for name in (name for name in names if pd.notna(row.get(name))):
        limits = [row.get(f"{name}_{end}") for end in ("lower", "upper")]
        told.append(
            f"{name} {number(row[name])}"
            + f" ({' to '.join(map(number, limits))})" * bool(pd.notna(limits).all())
        )
    return ", ".join(told) or "no estimate"


def _remarks(row: Row, *names: str) -> Lines:
    for name in (*names, "caution", "note"):
        if pd.notna(row.get(name)):
            yield f"  {name}: {row[name]}"


class _Trail:
    def __init__(self, results: Results, species: str) -> None:
        self.results, self.species = results, species

    def _table(self, name: str) -> pd.DataFrame:
        table = self.results.read(name)
        return table[table["species"].map(species_key, na_action="ignore") == species_key(self.species)]

    def _rows(self, name: str) -> Iterator[tuple[str, Row]]:
        """Each after its place, counted as a spreadsheet would."""
        for i, row in self._table(name).to_dict("index").items():
            yield f"{name}.csv, row {i + 2}", row

    def _assumed(self, *keys: str) -> str:
        told = []
        for key in keys:
            value = self.results.manifest["settings"]
            for part in key.split("."):
                value = value.get(part) if isinstance(value, dict) else None
            told += [f"{key} = {value}"] * (value not in (None, {}, []))
        return f"  settings: {'; '.join(told)}"

    def _raw(self, name: str) -> Lines:
        """The files of an input, with the rows of all species that they lost."""
        rejected = self.results.read(f"screening/rejected_{name}")
        for file in self.results.read(f"screening/files_{name}").to_dict("records"):
            sheet = f", sheet {file['sheet']}" * bool(pd.notna(file["sheet"]))
            yield (
                f"from {file['file']}{sheet}: {file['rows_read']:,} rows of all species read, "
                f"{file['rows_kept']:,} kept"
            )
            lost = rejected[
                (rejected["file"] == file["file"]) & ((rejected["sheet"] == file["sheet"]) | (not sheet))
            ]
            for kind, rows in lost.groupby(lost["reason"].map(kind_of)):
                yield (
                    f"  {len(rows):,} lost, from line {rows['line'].iloc[0]}: {kind} "
                    f"(screening/rejected_{name}.csv)"
                )

    def _screened(self, name: str) -> Lines:
        if len(rows := self._table(f"screening/{name}")):
            yield f"from screening/{name}.csv: {len(rows):,} rows of this species"
            yield from _under(self._raw(name))

    def trend(self) -> Lines:
        for place, row in self._rows("assessment/absences"):
            yield f"{place}: {_values(row, 'finding', 'last_caught', 'n_sets')}"
        for place, row in self._rows("assessment/trend"):
            scope = "the whole series" if row["scope"] == "series" else f"phase {row['phase']}"
            yield (
                f"{place}, {scope}: "
                f"{_values(row, 'trend', 'first_year', 'last_year', 'percent_change', 'n_years')}"
            )
            yield from _remarks(row)
        for place, row in self._rows("assessment/red_list"):
            yield (
                f"{place}: "
                f"{_values(row, 'category', 'percent_change', 'generation_length', 'years_projected')}"
            )
            yield from _remarks(row, "generation_source")
        for (source, series), rows in self._table("assessment/series").groupby(
            ["source", "series"], sort=False
        ):
            years = rows["year"].astype(int)
            yield (
                f"from assessment/series.csv: {len(rows)} values of {series} ({source}), {years.min()} "
                f"to {years.max()}, with a catchability of its own"
            )
        yield from _under(self._indices())
        yield from _under(self._screened("indices"))

    def _indices(self) -> Lines:
        years = self._table("assessment/index")
        for place, model in self._rows("assessment/index_models"):
            fished, counted, caught = (
                int(years.loc[years["phase"] == model["phase"], n].sum())
                for n in ("n_fished", "n_sets", "n_positive")
            )
            used = 0 if pd.isna(model["n_used"]) else int(model["n_used"])
            yield (
                f"from {place}, phase {model['phase']}: {fished:,} sets, {counted:,} with a count, "
                f"{caught:,} with a catch, {used:,} in the model"
            )
            yield from _remarks(model, "zeros", "zeros_reason", "likelihood", "terms")
        if len(self._table("assessment/index_models")):
            yield self._assumed("cpue.zeros", "cpue.vessel_drift", "cpue.min_positive", "species_groups")
            sets = self.results.read("cpue/years")
            outside = sets.loc[sets["phase"].isna(), "n_sets"].sum()
            yield (
                f"  from screening/logbooks.csv: {sets['n_sets'].sum():,} sets, "
                f"{outside:,} of them in no phase"
            )
            yield from _under(_under(self._raw("logbooks")))

    def productivity(self) -> Lines:
        for place, row in self._rows("assessment/productivity"):
            yield f"{place}: {_values(row, 'r_max', 'm', 'viable_share')}"
            yield from _remarks(row, "m_source")
            yield self._assumed("demography.draws", "demography.assumed_cv", "seed")
        for place, row in self._rows("demography/traits"):
            yield f"from {place}: {_values(row, *TRAITS)}"
            yield from _remarks(row, "growth_source", "maturity_source")
            yield from _under(self._growth())
        for place, row in self._rows("screening/life_history"):
            yield f"  from {place}, which is line {row['line']} of {row['file']}: {_values(row, *TRAITS)}"
            yield from _under(_under(self._raw("life_history")))

    def _growth(self) -> Lines:
        for place, row in self._rows("growth/adopted"):
            yield f"with {place}: {_values(row, 'sex', 'model', 'linf', 'k', 't0', 'n')}"
            yield from _remarks(row)
        yield from _under(self._ages())

    def _ages(self) -> Lines:
        if len(ages := self._table("ageing/ages")):
            yield f"from ageing/ages.csv: {len(ages):,} animals, {ages['age'].count():,} with an age"
            for note, rows in ages[ages["age"].isna()].groupby("note"):
                yield f"  {len(rows):,} lost: {note}"
            yield self._assumed("ageing.protocol", "ageing.deposition", "ageing.plus_group")
            yield from _under(self._screened("vertebrae"))

    def fishing(self) -> Lines:
        for place, row in self._rows("assessment/fishing"):
            yield f"{place}: {_values(row, 'fishing', 'z', 'f', 'spr', 'lambda', 'p_decline')}"
            yield from _remarks(row, "conflict")
            if pd.notna(row["basis"]):
                yield (
                    "  rests on the life history above, and: "
                    f"{_values(row, 'basis', 'sex', 'n_aged', 'n_measured', 'm', 'r', 'a50', 'dome')}"
                )
            if row["basis"] in ("key", "ages"):
                yield from self._ages()
            if row["basis"] in ("key", "lengths"):
                yield from self._screened("lengths")

    def warnings(self) -> Lines:
        table = self.results.read("warnings").fillna("")
        for row in table[table["species"].isin([self.species, ""])].to_dict("records"):
            yield (
                f"{row['severity']}, {', '.join(filter(None, [row['table'], row['subject']]))}: "
                f"{row['message']}"
            )
