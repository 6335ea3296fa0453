"""Files as people save them give the same rows as clean ones, or a message that says what to do."""

import csv
import io
import zipfile
from datetime import date, timedelta

import numpy as np
import openpyxl
import pandas as pd
import pytest
from support import screen

from sharkpop import limits
from sharkpop.errors import InputError

CATCH = {"catch": {"BSH": "Tubarão azul"}}
HEADER = ["date", "flag", "vessel", "lat", "lon", "hooks", "Tubarão azul"]
MONTHS = {
    "en": "January February March April May June July August September October November December",
    "pt": "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "es": "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
}


def month(day, language):
    return MONTHS[language].split()[day.month - 1]


DATES = [
    lambda d: d.isoformat(),
    lambda d: f"{d:%d/%m/%Y}",
    lambda d: f"{d:%m/%d/%Y}",
    lambda d: f"{d:%d.%m.%y}",
    lambda d: f"{d:%m-%d-%y}",
    lambda d: f"{d:%Y%m%d}",
    lambda d: f"{d:%d/%m/%Y} 06:30",
    lambda d: f"{d.day} de {month(d, 'pt')} de {d.year}",
    lambda d: f"{d.day}-{month(d, 'es')[:3]}-{d:%y}",
    lambda d: f"{month(d, 'en')} {d.day}, {d.year}",
    lambda d: str((d - date(1899, 12, 30)).days),
]


def minutes(value, letters, form):
    return form.format(d=int(abs(value)), m=round(abs(value) % 1 * 60), h=letters[int(value > 0)])


POSITIONS = [
    lambda lat, lon, mark: (str(lat).replace(".", mark), str(lon).replace(".", mark)),
    lambda lat, lon, mark: (str(lat).replace(".", mark), str(lon % 360).replace(".", mark)),
    lambda lat, lon, mark: (minutes(lat, "SN", "{d}°{m:02}'{h}"), minutes(lon, "WE", "{d:03}°{m:02}'{h}")),
    lambda lat, lon, mark: (minutes(lat, "SN", "{h} {d} {m}"), minutes(lon, "OL", "{d}º {m}´ {h}")),
]


def true_sets(rng, n=60):
    return pd.DataFrame(
        {
            "date": [date(1995, 1, 1) + timedelta(days=int(d)) for d in rng.choice(5000, n, replace=False)],
            "flag": rng.choice(["BRA", "NA", "ESP"], n),
            "vessel": rng.choice(["São João", "007", "Niño; II"], n),
            "lat": rng.integers(-120, -40, n) / 4,
            "lon": rng.integers(-120, -40, n) / 4,
            "hooks": rng.integers(500, 3000, n),
            "count": np.where(rng.random(n) < 0.2, np.nan, rng.integers(0, 40, n)),
        }
    )


def as_saved(sets, rng):
    def pick(choices):
        return choices[rng.integers(len(choices))]

    mark, group = pick([(".", ""), (".", ","), (",", "."), (",", " "), (",", "")])
    write_date, write_position, blank = pick(DATES), pick(POSITIONS), pick(["", "NA", "-", "s.d.", "-999"])
    rows = [[pick([h, h.upper(), f" {h} "]) for h in HEADER]]
    for s in sets.itertuples():
        flag = s.flag if s.Index % 5 else f" {s.flag.lower()} "
        count = blank if np.isnan(s.count) else f"{s.count:.0f}"
        rows.append(
            [
                write_date(s.date),
                flag,
                s.vessel,
                *write_position(s.lat, s.lon, mark),
                f"{s.hooks:,}".replace(",", group),
                count,
            ]
        )
    if rng.random() < 0.5:
        rows = [
            ["Mapas de bordo, 1995 a 2008"],
            [],
            *rows[:9],
            [""] * 7,
            *rows[9:],
            [],
            ["Total", "", "", "", "", "99", "9"],
            ["Fonte: um relatório"],
        ]
    if rng.random() < 0.5:
        rows = [["", *row[:3], "", *row[3:], ""] for row in rows]
    text = io.StringIO()
    csv.writer(text, delimiter=pick(",;\t"), lineterminator=pick(["\n", "\r\n", "\r"])).writerows(rows)
    return text.getvalue().encode(pick(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]))


def assert_reads_as(tables, sets):
    kept = tables["logbooks"]
    assert tables["rejected_logbooks"].empty
    assert [date(*map(int, ymd)) for ymd in kept[["year", "month", "day"]].to_numpy()] == list(sets["date"])
    assert kept[["flag", "vessel"]].to_numpy().tolist() == sets[["flag", "vessel"]].to_numpy().tolist()
    np.testing.assert_array_equal(
        kept[["lat", "lon", "hooks", "catch_BSH"]], sets[["lat", "lon", "hooks", "count"]]
    )


@pytest.mark.parametrize("seed", range(120))
def test_any_way_of_saving_gives_the_same_sets(tmp_path, seed):
    rng = np.random.default_rng(seed)
    sets = true_sets(rng)
    assert_reads_as(screen(tmp_path, "logbooks", as_saved(sets, rng), **CATCH), sets)


@pytest.mark.parametrize("seed", range(60))
def test_a_damaged_file_is_accounted_for_or_refused_plainly(tmp_path, seed):
    rng = np.random.default_rng(seed)
    content = bytearray(as_saved(true_sets(rng), rng))
    for place in rng.integers(len(content), size=rng.integers(1, 12)):
        content[place] = rng.choice(list(b'",;\n\r\0.-9x\xff'))
    try:
        tables = screen(tmp_path, "logbooks", bytes(content), **CATCH)
    except InputError as error:
        assert "data.csv" in str(error)
    else:
        assert tables["files_logbooks"]["rows_read"][0] == len(tables["logbooks"]) + len(
            tables["rejected_logbooks"]
        )


def workbook(sheets, epoch=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    book.epoch = epoch or book.epoch
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if pd.isna(cell) else cell for cell in row])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize("dates", ["real", "serial", "serial from 1904"])
def test_workbooks(tmp_path, rng, dates):
    sets = true_sets(rng)
    epoch = openpyxl.utils.datetime.MAC_EPOCH if "1904" in dates else openpyxl.utils.datetime.WINDOWS_EPOCH
    typed = sets if dates == "real" else sets.assign(date=[(d - epoch.date()).days for d in sets["date"]])
    content = workbook(
        {"Leia-me": [["Notas"], ["nada"]], "Lances": [["Título"], [], HEADER, *typed.to_numpy()]}, epoch
    )
    tables = screen(tmp_path, "logbooks", content, name="a.xlsx", **CATCH)
    assert_reads_as(tables, sets)
    assert tables["logbooks"]["line"][0] == 4


def test_a_number_stored_in_a_workbook_is_never_taken_for_a_thousand(tmp_path):
    content = workbook({"a": [["species", "length"], ["BSH", 1.234], ["BSH", "1,5"]]})
    assert list(screen(tmp_path, "lengths", content, name="a.xlsx")["lengths"]["length"]) == [1.234, 1.5]


def test_formulas_without_values_are_reported(tmp_path):
    content = workbook({"a": [["species", "age", "length"], ["BSH", 3, "=2*50"]]})
    assert (
        "C2 have no saved value"
        in screen(tmp_path, "vertebrae", content, name="a.xlsx")["warnings_vertebrae"]["message"][0]
    )


ROWS = [["species", "length"], ["BSH", 100]]


@pytest.mark.parametrize(
    ("content", "source", "message"),
    [
        ("", {}, "is empty"),
        ("species,length\n", {}, "line 1: there are no rows"),
        (
            "species,lenght\nBSH,1\n",
            {"columns": {"length": "length"}},
            "line 1: there is no column 'length'; the nearest is 'lenght'",
        ),
        ("species,talla\nBSH,1\n", {}, "no column 'length'.*under `columns`"),
        ("species,length,Length\nBSH,1,2\n", {}, "line 1: columns 2, 3 are all named"),
        ('species,length,sex\nBSH,100,F\nBSH,"100,F\nBSH,110,M\nBSH,120,M\n', {}, "line 3: a quotation mark"),
        (
            "species,length,date\nBSH,100,03/04/2005\n",
            {},
            "line 2, column 'date'.*`date_order: dmy` or `date_order: mdy`",
        ),
        (
            "species,length,date\nBSH,100,13/04/2005\nBSH,100,04/13/2005\n",
            {},
            "line 3, column 'date': this column mixes",
        ),
        (
            "species,length,date\nBSH,100,13/04/05\nBSH,100,14/04/06\n",
            {},
            "`date_order: dmy` or `date_order: ymd`",
        ),
        (
            "species;length\nBSH;1.234\n",
            {},
            "line 2, column 'length': '1.234' could be 1.234 or 1234. Set `decimal",
        ),
        (
            "species,length\nBSH,100,5\nBSH,90,5\n",
            {},
            "2 of 2 rows would be rejected.*more cells than the header",
        ),
        (
            "species,length\nBSH,0\nBSH,0\nBSH,9\n",
            {},
            "2 of 3 rows.*line 2 .length not positive.*max_rejected",
        ),
        ("species,length\nBSH,9\n", {"keep": {"species": "SMA"}}, "no row is left"),
        ("species,length\nBSH,9\n", {"codes": {"sexo": {"1": "M"}}}, "`codes` names the column 'sexo'"),
        ("species,length\nCação,9\n".encode() + b"\xe9,9\n", {}, "line 3: this is not utf-8 or cp1252"),
        ("species,length\nакула,9\n".encode("cp1251"), {}, "set `encoding`"),
        (b"species,length\nBSH,9\nB\0SH,9\n", {}, "line 3: this is not"),
        (b"\xd0\xcf\x11\xe0 old", {}, "Save it as plain xlsx"),
        (
            "species,length,date\nBSH,99,2005-03-04\nBSH,99,13/04/2005\n",
            {},
            "line 3.*swaps the day and month",
        ),
        ("species,length\nBSH,1e9\n", {}, "length above the limit"),
        (b"PK\x03\x04 broken", {}, "is damaged"),
        (workbook({"2005": ROWS, "2006": ROWS}), {}, "the sheets 2005, 2006 all fit"),
        (workbook({"2005": ROWS}), {"sheet": "2007"}, "no sheet '2007'.*2005"),
    ],
    ids=lambda value: "" if not isinstance(value, str) else value[:25],
)
def test_what_cannot_be_read_is_explained(tmp_path, content, source, message):
    with pytest.raises(InputError, match=f"^data.csv.*{message}"):
        screen(tmp_path, "lengths", content, **source)


def test_settings_answer_the_questions(tmp_path):
    content = "species;length;date\nакула;1.234;03/04/05\n".encode("cp1251")
    row = screen(
        tmp_path, "lengths", content, decimal=",", date_order="mdy", encoding="cp1251", length_unit="mm"
    )["lengths"].iloc[0]
    assert (row["species"], row["length"], row["year"], row["month"], row["day"]) == (
        "акула",
        123.4,
        2005,
        3,
        4,
    )


@pytest.mark.parametrize(
    ("limit", "value", "content"),
    [
        ("FILE_MB", 0, "species,length\nBSH,9\n"),
        ("UNPACKED_WORKBOOK_MB", 0, workbook({"a": ROWS})),
        ("COLUMNS", 1, "species,length\nBSH,9\n"),
        ("ANIMALS", 5, "species,length,count\nBSH,90,6\n"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isupper() else "",
)
def test_limits(tmp_path, monkeypatch, limit, value, content):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=f"limit of {value}"):
        screen(tmp_path, "lengths", content)


def test_a_workbook_with_a_damaged_sheet(tmp_path):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook({"a": ROWS}))) as good, zipfile.ZipFile(buffer, "w") as bad:
        for name in good.namelist():
            bad.writestr(name, good.read(name)[:-40] if "sheet1" in name else good.read(name))
    with pytest.raises(InputError, match="damaged"):
        screen(tmp_path, "lengths", buffer.getvalue())
