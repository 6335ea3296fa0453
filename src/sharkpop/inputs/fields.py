"""Columns that several inputs share: date, position, sex, maturity and length."""

import math
from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.inputs import dates
from sharkpop.inputs.numbers import parse_degrees, parse_either
from sharkpop.inputs.sheet import Sheet
from sharkpop.species import is_ambiguous
from sharkpop.study.sources import MeasuredSource
from sharkpop.text import label_key, listed, value_key

Columns = dict[str, np.ndarray]
SEXES = {
    **dict.fromkeys(["f", "female", "femea", "hembra", "h", "fem", "feminino", "femenino", "♀"], "F"),
    **dict.fromkeys(["m", "male", "macho", "masc", "masculino", "♂"], "M"),
    **dict.fromkeys(
        ["u", "i", "nd", "ni", "unknown", "unsexed", "undetermined", "indeterminado", "indet"], "U"
    ),
}
MATURE = {
    **dict.fromkeys(
        ["1", "true", "yes", "y", "sim", "si", "mature", "maduro", "madura", "adult", "adulto"], 1.0
    ),
    **dict.fromkeys(
        ["0", "false", "no", "n", "nao", "immature", "imaturo", "imatura", "inmaduro", "inmadura"], 0.0
    ),
    **dict.fromkeys(["juvenile", "juvenil"], 0.0),
}
LONGEST_USUAL_CM, SHORTEST_USUAL_CM = 500, 8
NEAR_DEGREES = 8


def whole(value: float) -> bool:
    return value % 1 == 0


def read_when(sheet: Sheet) -> tuple[Columns, Columns]:
    """Year, month and day, and for each source column the rows where it is impossible."""
    year, month, day, bad_date = _read_date(sheet)
    all_short = all(len(text) <= 2 for text in sheet.cells("year")[0])
    stated_year = sheet.parsed("year", lambda text: _year(text, all_short), "write a year such as 2005")
    stated_month = sheet.parsed(
        "month", lambda t: dates.parse_month(t) or parse_either(t), "write 1 to 12 or a name"
    )
    bad_year = np.isinf(stated_year)
    bad_month = ~np.isnan(stated_month) & ~np.isin(stated_month, range(1, 13))
    for name, ours, stated in [("year", year, stated_year), ("month", month, stated_month)]:
        differ = ~np.isnan(ours) & ~np.isnan(stated) & (ours != stated)
        sheet.notice(differ, name, f"the {name} disagrees with the date, and the date was used")
    impossible = {"date": bad_date, "year": bad_year & np.isnan(year), "month": bad_month & np.isnan(month)}
    year = np.where(np.isnan(year) & ~bad_year, stated_year, year)
    month = np.where(np.isnan(month) & ~bad_month, stated_month, month)
    stated_day = np.where(np.isnan(day), sheet.parsed("day", parse_either, "write 1 to 31"), math.nan)
    in_month = (
        stated_day
        <= pd.to_datetime({"year": year, "month": month, "day": 1}, errors="coerce")
        .dt.days_in_month.fillna(31)
        .to_numpy()
    )
    possible = in_month & np.isin(stated_day, range(1, 32))
    impossible["day"] = ~np.isnan(stated_day) & ~possible
    day = np.where(possible & ~np.isnan(month), stated_day, day)
    return {"year": year, "month": month, "day": day}, impossible


def read_optional_when(sheet: Sheet) -> Columns:
    when, impossible = read_when(sheet)
    for name, rows in impossible.items():
        sheet.notice(rows, name, f"impossible {name}, taken as missing")
    return when


def _year(text: str, all_short: bool) -> float:
    """Among two-digit years, 0 is 2000 with its zero dropped; among full ones it is impossible."""
    grouped = (
        len(text) == 5 and text[1] in ".," and text[0] in "12"
    )  # 2.005, from a sheet that groups thousands
    value = parse_either(text[0] + text[2:] if grouped else text)
    if value in range(100) and (all_short or len(text) == 2):
        value = dates.full_year(f"{value:02.0f}")
    return value if math.isnan(value) or (whole(value) and dates.is_possible_year(int(value))) else math.inf


def _read_date(sheet: Sheet) -> tuple[np.ndarray, ...]:
    texts, codes = sheet.cells("date")
    compact, yearless = dates.are_compact(texts, sheet.table.grid.epoch), _lack_years(sheet, texts)
    meanings = [dates.readings(text, sheet.table.grid.epoch, compact, yearless) for text in texts]
    by_text = dict(zip(texts, meanings, strict=True))
    orders = [sheet.source.date_order] if sheet.source.date_order else dates.fitting_orders(meanings)
    if len(orders) != 1:
        raise InputError(_order_question(sheet, by_text, orders))
    if not sheet.source.date_order and (text := dates.half_converted(by_text, orders[0])):
        raise InputError(
            f"{sheet.place('date', text)}: dates with a day above 12, like '{text}', are written one "
            "way and the rest another, "
            "as when a spreadsheet swaps the day and month of those it can. Check them; if they are "
            "right, set `date_order`."
        )
    parts = np.array([dates.under(meaning, orders[0]) for meaning in meanings], dtype=float)[codes]
    sheet.notice(
        (parts == 0).all(axis=1) & sheet.given("date"),
        "date",
        "unreadable, and taken as missing; write 2005-03-31",
    )
    return (*np.where(parts > 0, parts, math.nan).T, parts[:, 0] < 0)


def _lack_years(sheet: Sheet, texts: list[str]) -> bool:
    """Whether the number in dates such as 13/mar is a day. After the month it is mostly a year, as in
    mar/13."""
    found = {text: form for text in texts if (form := dates.month_and_number(text))}
    if not found or sheet.source.date_order == "ymd" or any(number > 31 for number, _ in found.values()):
        return False
    day_first = next((text for text, (_, first) in found.items() if first), None)
    if sheet.has("year"):
        years = {text[-2:] for text in sheet.cells("year")[0]}
        return bool(day_first) or not {f"{number:02}" for number, _ in found.values()} <= years
    if day_first:
        raise InputError(
            f"{sheet.place('date', day_first)}: '{day_first}' has no year. Give `year` under `columns` or "
            "`constants`; or, if its number is the year, set `date_order: ymd`."
        )
    return False


def _order_question(sheet: Sheet, meanings: dict[str, dict[str, dates.Parts]], orders: Iterable[str]) -> str:
    open_dates = {text: meaning for text, meaning in meanings.items() if "" not in meaning}
    if orders:
        text = next(t for t, meaning in open_dates.items() if len({meaning[order] for order in orders}) > 1)
        choices = " or ".join(f"`date_order: {order}`" for order in orders)
        return (
            f"{sheet.place('date', text)}: no date in this column shows which part of '{text}' is the day. "
            f"Set {choices} for this source."
        )
    odd = [
        next(
            (
                t
                for t, m in open_dates.items()
                if m[order] == dates.IMPOSSIBLE and set(m.values()) != {dates.IMPOSSIBLE}
            ),
            "",
        )
        for order in ("dmy", "mdy")
    ]
    return (
        f"{sheet.place('date', odd[0])}: this column mixes orders of day and month ('{odd[0]}' and "
        f"'{odd[1]}'). "
        "Write all its dates one way, or set `date_order` to reject those written the other way."
    )


def read_position(sheet: Sheet) -> tuple[Columns, Columns]:
    """Latitude and longitude (−180 to 180), and for each the rows where it is impossible."""
    remedy = "write degrees, such as -23.5 or 23°30'S"
    lat = sheet.parsed("lat", lambda text: parse_degrees(text, "lat"), remedy)
    lon = sheet.parsed("lon", lambda text: parse_degrees(text, "lon"), remedy)
    lat, lon = lat * sheet.source.factor("lat"), lon * sheet.source.factor("lon")
    origin = (lat == 0) & (lon == 0)
    if origin.any() and not (~origin & (np.hypot(lat, lon) < NEAR_DEGREES)).any():
        lat, lon = (
            sheet.blank(lat, origin, "lat", "0°, 0° is far from the other positions"),
            np.where(origin, math.nan, lon),
        )
    impossible = {"lat": np.abs(lat) > 90, "lon": (lon < -180) | (lon > 360)}
    for name, values in [("lat", lat), ("lon", lon)]:
        texts, codes = sheet.cells(name)
        lettered = np.array([any(c in "NSEWLO" for c in text.upper()) for text in texts])[codes]
        fractions = np.unique(np.round(np.abs(values[np.isfinite(values)]) % 1, 6))
        if len(fractions) >= 20 and fractions.max() < 0.6:
            sheet.notice(
                np.isfinite(values),
                name,
                "no fraction is above .59, so these may be degrees and minutes; they were read as "
                "decimal degrees",
            )
        if (lettered & (values < 0)).any():
            sheet.notice(
                ~lettered & (values > 0),
                name,
                "no hemisphere letter, unlike other rows; read as north or east",
            )
    return {"lat": np.round(lat, 9), "lon": np.round(np.where(lon > 180, lon - 360, lon), 9)}, impossible


def read_species(sheet: Sheet) -> np.ndarray:
    species = sheet.text("species")
    names = pd.Series(species)
    if doubtful := [name for name in names.dropna().unique() if is_ambiguous(name)]:
        why = (
            f"{listed(doubtful)} may mean several species, and is kept apart as typed; to say which, map "
            "it under `codes`"
        )
        sheet.notice(names.isin(doubtful).to_numpy(), "species", why)
    return species


def read_sex(sheet: Sheet) -> np.ndarray:
    sex = sheet.parsed(
        "sex", lambda t: SEXES.get(value_key(t).rstrip(".")), "map it to F, M or U under `codes`", object
    )
    return np.where(pd.isna(sex), "U", sex)


def read_mature(sheet: Sheet, sex: np.ndarray) -> np.ndarray:
    """From the column of the animal's own sex, where there is one."""
    mature = _read_stages(sheet, "mature")
    for letter, name in [("F", "mature_female"), ("M", "mature_male")]:
        if sheet.has(name):
            own = _read_stages(sheet, name)
            sheet.notice(
                (sex != letter) & (own == 1), name, "staged in the column of another sex, and left out"
            )
            mature = np.where((sex == letter) & ~np.isnan(own), own, mature)
    return mature


def _read_stages(sheet: Sheet, name: str) -> np.ndarray:
    """On a scale of numbered stages 1 is the least mature, so such a column is not read in part."""
    if stages := [text for text in sheet.cells(name)[0] if parse_either(text) > 1]:
        rows = sheet.given(name)
        why = (
            f"a scale of stages (it has {stages[0]}), not 0 and 1; map each stage under `codes`. The "
            "column is left out"
        )
        sheet.notice(rows, name, why)
        return np.full(len(rows), math.nan)
    return sheet.parsed(name, lambda text: MATURE.get(value_key(text)), "map it to 1 or 0 under `codes`")


def read_length(sheet: Sheet, name: str) -> np.ndarray:
    """A length in cm."""
    assert isinstance(sheet.source, MeasuredSource)
    per_cm = 10 if sheet.source.length_unit == "mm" else 1
    per_unit = per_cm / sheet.source.factor(name)
    units = {unit: size * per_unit for unit, size in {"cm": 1, "mm": 0.1, "m": 100, "in": 2.54}.items()}
    length = sheet.number(name, lambda value: 1 <= value / per_unit <= 2000, units=units) / per_cm
    sheet.reject(length > limits.LENGTH_CM, f"length above the limit of {limits.LENGTH_CM:,} cm", name)
    return length


def warn_of_units(sheet: Sheet, name: str, length: np.ndarray, species: np.ndarray) -> None:
    """Report lengths that look like another unit: a species' as a whole, or single ones among the rest."""
    measured = pd.Series(np.where((sheet.reasons == "") & (length > 0), length, math.nan))
    usual = measured.groupby(species).transform("median").to_numpy()
    sheet.notice(usual > LONGEST_USUAL_CM, name, "these lengths look like mm; if so, set `length_unit: mm`")
    sheet.notice(
        usual < SHORTEST_USUAL_CM,
        name,
        "these lengths look like metres, or like cm read as mm; check `length_unit`",
    )
    odd = (length > 5 * usual) | (length < usual / 8)
    sheet.notice(odd, name, "far from the species' other lengths, and kept; check for another unit or a slip")


def one_spelling(
    labels: pd.Series, preferred: Iterable[str] = (), key: Callable[[str], str] = label_key
) -> pd.Series:
    """Labels that differ only in case, accents or spaces take the preferred or else the commonest
    spelling."""
    counts = labels.value_counts()
    spelling: dict[str, str] = {}
    for label in [*preferred, *sorted(counts.index, key=lambda label: (-counts[label], label))]:
        spelling.setdefault(key(label), label)
    return labels.map({label: spelling[key(label)] for label in counts.index}).astype("str")
