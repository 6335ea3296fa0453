"""Read one logbook file's rows: the facts of their sets, and their catches."""

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs import commissions
from sharkpop.inputs.fields import read_position, read_species, read_when, whole
from sharkpop.inputs.headers import likely_name
from sharkpop.inputs.joins import Files
from sharkpop.inputs.land import on_land
from sharkpop.inputs.numbers import parse_either
from sharkpop.inputs.sheet import Sheet, expected_by
from sharkpop.rows import CATCH, COVARIATE
from sharkpop.species import species_key
from sharkpop.study.settings import Study
from sharkpop.study.sources import LogbookSource
from sharkpop.units import HOOKS

LABELS = ("flag", "vessel", "trip", "station")
OF_THE_SET = ("date", "year", "month", "day", "lat", "lon", "hooks", "effort", *LABELS, "set", "skate")
KILOGRAMS = {"kg": 1.0, "t": 1000.0}
MANY, LEAST_OF_MANY = 0.02, 5


def read_rows(files: Files, file: str, study: Study, spelling: dict[str, str]) -> tuple[Sheet, pd.DataFrame]:
    """With a column per species, each row has `catch_` columns; else it has a `species` and a `count`."""
    source = files.source
    assert isinstance(source, LogbookSource)
    ours = list(dict.fromkeys([*source.NAMES, *study.cpue.extra_covariates]))
    table, joined = files.open(
        file, [*expected_by(source, ours), *source.catch_headers, *commissions.ALL_HEADERS]
    )
    if commission := commissions.commission_of(table):
        source = commissions.with_defaults(source, table, commission)
    parts = {
        f"{CATCH}{spelling.setdefault(species_key(species), species)}\n{i}": header
        for species, headers in source.catch.items()
        for i, header in enumerate([headers] if isinstance(headers, str) else headers)
    }
    sheet = Sheet(
        table, joined, source, [name for name in ours if not (parts and name in ("species", "count"))], parts
    )
    _require_columns(sheet, list(parts))
    if not parts:
        _fill_sets_down(sheet, study.cpue.extra_covariates)
    for name in ("flag", "vessel", "year"):
        sheet.fill_within(name, "trip")
    of_catch = _filter_sets(sheet, long=not parts)
    if commission:
        commissions.interpret(sheet, commission, source, study.cpue.effort_unit)
    columns = _read_sets(sheet, study, study.screening.on_land and not commission)
    if joined and any(map(sheet.is_joined, [*parts, "species", "count"])):
        columns["own_row"] = joined.own_rows
    sound = sheet.reasons == ""
    for reason, rows in of_catch:
        sheet.reject(rows, reason)
    sheet.set_stays = sound & (sheet.reasons != "")
    if not parts:
        columns["species"] = read_species(sheet)
        counted = sheet.given("count") & (sheet.text("count") != "0") & ("count" not in source.constants)
        sheet.reject(pd.isna(columns["species"]) & counted, "species missing")
    for name, count in _read_counts(sheet, list(parts) or ["count"], columns["hooks"], source, study).items():
        name = name.partition("\n")[0]
        columns[name] = (
            pd.DataFrame([columns[name], count]).sum(min_count=1).to_numpy() if name in columns else count
        )
    if joined and parts and all(map(sheet.is_joined, parts)) and source.unlisted == "zero":
        for name in {name.partition("\n")[0] for name in parts}:
            columns[name] = np.where(joined.other_rows < 0, 0.0, columns[name])
    return sheet, pd.DataFrame(columns)


def _require_columns(sheet: Sheet, catches: list[str]) -> None:
    table = sheet.table
    if not catches and not (sheet.has("species") and sheet.has("count")):
        raise InputError(
            f"{table.place}, line {table.header_line}: no catch is mapped. With a column per species, set "
            "`catch: {species: its header}`; with a row per species, name `species` and `count` under "
            "`columns`; with a row per animal, set `constants: {count: 1}`; with a table of catches "
            "apart, set `join`."
        )
    sheet.require("hooks", "effort")
    sheet.require("date", "year")
    if sheet.joined and sheet.joined.shared and any(map(sheet.is_joined, [*catches, "species", "count"])):
        raise InputError(
            f"{sheet.joined.shared}, so one catch would count for both. List under `by` all the columns that "
            "tell the sets apart."
        )
    for name in catches or ["count"]:
        if (line := sheet.first_merged(name)) is not None:
            raise InputError(
                f"{table.place}, line {line}, column '{sheet.header(name)}': one merged cell holds "
                "the catch of "
                "several rows. Give each row its own catch."
            )


def _fill_sets_down(sheet: Sheet, covariates: list[str]) -> None:
    """A row with a species, and with neither a date nor an effort, goes on with its set."""
    names = [name for name in (*OF_THE_SET, *covariates) if sheet.is_own(name)]
    required = {"date", "year", "hooks", "effort"} & set(names)
    if not required or not sheet.is_own("species"):
        return
    goes_on = sheet.given("species") & ~np.any([sheet.given(name) for name in required], axis=0)
    if not goes_on.any():
        return
    for name in set(names) - {"set", "skate"}:  # a label that is typed again must be the set's own
        above = pd.Series(sheet.text(name)).where(~goes_on).ffill().to_numpy()
        goes_on &= ~sheet.given(name) | (sheet.text(name) == above)
    if sheet.is_own("set"):
        ids = pd.Series(sheet.text("set")).ffill()
        goes_on &= (ids == ids.shift()).to_numpy()
    goes_on[0] = False
    if goes_on.any():
        sheet.notice(goes_on, "species", "rows with no date and no effort were read as part of the set above")
        for name in names:
            sheet.table.fill_down(sheet.position(name), goes_on & ~sheet.given(name))


def is_identified(sheet: Sheet) -> bool:
    """Whether the columns can tell one set from the next."""
    by_day = (sheet.has("date") or sheet.has("day")) and any(map(sheet.has, ("vessel", "lat", "station")))
    return sheet.has("set") or by_day or sheet.is_joined("species")


def has_sexes(sheet: Sheet) -> bool:
    return any(likely_name(header, ["sex"]) for header in sheet.table.header)


def _filter_sets(sheet: Sheet, long: bool) -> list[tuple[str, np.ndarray]]:
    """Apply the filters that are about sets. Those about the catch are returned, since they leave the set."""
    of_catch = []
    for position, reason, rows in sheet.filters:
        if long and _is_about_catch(sheet, position):
            of_catch.append((reason, rows))
        else:
            sheet.reject(rows, reason)
    return of_catch


def _is_about_catch(sheet: Sheet, position: int) -> bool:
    """A column of the table of catches, one that names the species or sex, or one that varies within sets."""
    if sheet.joined and sheet.is_joined("species"):
        return position >= sheet.joined.first_other_column
    header = sheet.table.header[position]
    if header == sheet.header("species") or likely_name(header, ["species", "sex"]):
        return True
    key = [sheet.cells(name)[1] for name in OF_THE_SET if sheet.has(name)]
    kinds = pd.Series(sheet.table.columns[position].codes).groupby(key).nunique()
    return is_identified(sheet) and bool((kinds > 1).mean() > MANY)


def _read_sets(sheet: Sheet, study: Study, check_land: bool) -> dict[str, np.ndarray]:
    in_hooks = study.cpue.effort_unit == HOOKS
    name = next(filter(sheet.has, ("hooks", "effort") if in_hooks else ("effort", "hooks")))
    typed_whole = in_hooks and not {"hooks", "effort"} & set(sheet.source.scale)
    hooks = sheet.number(
        name,
        lambda value: value >= 50 or (whole(value) and value >= 10) if typed_whole else value > 0,
        units=dict.fromkeys([study.cpue.effort_unit, *["anzois", "anzuelos"] * in_hooks], 1),
    )
    sheet.reject(~(hooks > 0), f"{study.cpue.effort_unit} missing or not positive", name)
    when, impossible = read_when(sheet)
    for column, rows in impossible.items():
        sheet.reject(rows, "impossible date", column)
    sheet.reject(np.isnan(when["year"]), "no readable date or year", "date" if sheet.has("date") else "year")
    position, impossible = read_position(sheet)
    for column, rows in impossible.items():
        sheet.reject(rows, "impossible position", column)
    if check_land:
        sheet.reject(
            on_land(position["lat"], position["lon"]),
            "position on land: check the signs, or `screening.on_land`",
        )
    if typed_whole and (sound := hooks[sheet.reasons == ""]).size:
        few = (hooks < 10) & ((hooks % 1 > 0) | (hooks < np.median(sound) / 100))
        sheet.notice(
            few,
            name,
            "too few to be hooks, and kept; they may be hundreds or thousands, which `scale` converts",
        )
    columns = {
        **when,
        **position,
        "hooks": hooks,
        **{label: sheet.text(label) for label in (*LABELS, "set", "skate")},
    }
    for label in ("flag", "vessel", "trip"):
        given = sheet.given(label)
        if (
            given[0]
            and given.sum() > 1
            and given.mean() < 0.5
            and (given[1:] & given[:-1]).sum() < given.sum() / 2
        ):
            sheet.notice(
                ~given,
                label,
                "blank in most rows; if it is typed once for the rows below, name it under `fill_down`",
            )
    for covariate in filter(sheet.has, study.cpue.extra_covariates):
        columns[COVARIATE + covariate] = _read_covariate(
            sheet, covariate, covariate in study.cpue.categorical
        )
    return columns


def _read_counts(
    sheet: Sheet, names: list[str], hooks: np.ndarray, source: LogbookSource, study: Study
) -> dict[str, np.ndarray]:
    """In the study's unit of catch."""
    unit, counted = source.catch_unit, source.catch_unit == "number" and "count" not in source.scale
    words = {word: size / KILOGRAMS[unit] for word, size in KILOGRAMS.items()} if unit in KILOGRAMS else {}
    factor = source.scale.get("count", 1) * KILOGRAMS.get(unit, 1) / KILOGRAMS.get(study.units.catch, 1)
    counts = {
        name: sheet.number(name, whole if counted else np.isfinite, units=words, scale=factor)
        for name in names
    }
    for name, count in counts.items():
        given = sheet.given(name) & (sheet.reasons == "")
        if (unread := given & np.isnan(count)).sum() > given.sum() / 2 + 2:
            raise InputError(
                f"{sheet.at(name, unread)}: most of this column is not numbers. Map a column of counts, or "
                "translate its values under `codes`."
            )
        sheet.reject(count < 0, "negative count", name)
        faults = []
        if unit == "number":
            faults.append(
                (
                    count % 1 > 1e-9,
                    "fractional count",
                    "For raised counts or weights set `catch_unit` to raised, kg or t.",
                )
            )
        if unit == "number" and study.cpue.effort_unit == HOOKS:
            remedy = (
                "If the effort is in hundreds of hooks, set `scale: {hooks: 100}`; if it is in another "
                "unit, set `cpue.effort_unit`."
            )
            faults.append((count > hooks, "count above the hooks", remedy))
        many = {
            "fractional count": (given & (count > 0)).sum() / 2,
            "count above the hooks": given.sum() / 20,
        }
        for rows, reason, remedy in faults:
            rows = rows & given
            if rows.sum() >= max(LEAST_OF_MANY, many[reason]) and study.screening.max_rejected < 1:
                raise InputError(
                    f"{sheet.at(name, rows)}: {rows.sum():,} rows have a {reason}, and to reject "
                    "them would bias the "
                    f"trend. {remedy} To reject them anyway, set `screening.max_rejected: 1`."
                )
            sheet.reject(rows, reason, name)
        if unit == "number":
            sheet.reject(count > limits.COUNT, f"count above the limit of {limits.COUNT:,}", name)
    return counts


def _read_covariate(sheet: Sheet, name: str, categorical: bool) -> np.ndarray:
    texts = [text for text in sheet.cells(name)[0] if text]
    numeric = sum(not np.isnan(parse_either(text)) for text in texts)
    if categorical or numeric < len(texts) / 2:
        return sheet.text(name)
    return sheet.number(name, np.isfinite)
