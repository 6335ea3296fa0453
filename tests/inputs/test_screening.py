"""What is kept, what is rejected and why, and what is reported."""

import io
import math

import pandas as pd
import pytest
from support import LIFE_HISTORY, longline_sets, messages, screen, screen_sources

from sharkpop.errors import InputError
from sharkpop.inputs.numbers import parse_degrees

HEADER = "date,flag,vessel,lat,lon,hooks,BSH\n"
GOOD = "".join(f"2005-03-{day},BRA,A,-20,-30,1000,3\n" for day in (13, 14, 15))
CATCH = {"catch": {"BSH": "BSH"}}


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("2005-03-20,BRA,A,-20,-30,,3", "hooks missing"),
        ("2005-03-20,BRA,A,-20,-30,0,0", "hooks missing or not positive: column 'hooks' has '0'"),
        ("2005-02-30,BRA,A,-20,-30,1000,3", "impossible date"),
        ("2905-02-03,BRA,A,-20,-30,1000,3", "impossible date"),
        ("soon,BRA,A,-20,-30,1000,3", "no readable date"),
        ("2005-03-20,BRA,A,-95,-30,1000,3", "impossible position"),
        ("2005-03-20,BRA,A,20°75'S,-30,1000,3", "impossible position"),
        ("2005-03-20,BRA,A,-15.8,-47.9,1000,3", "position on land"),
        ("2005-03-20,BRA,A,-20,-30,1000,-1", "negative count"),
        ("2005-03-20,BRA,A,-20,-30,1000,1.5", "fractional count"),
        ("2005-03-20,BRA,A,-20,-30,1000,1001", "count above the hooks"),
        ("2005-03-14,BRA, A ,-20,-30,1000,3", "duplicate: of data.csv, line 3"),
        (HEADER.strip(), "repeats the header"),
    ],
)
def test_a_faulty_set_is_rejected_with_its_line_and_reason(tmp_path, row, reason):
    tables = screen(tmp_path, "logbooks", HEADER + GOOD + row + "\n" + GOOD.replace("-03-", "-04-"), **CATCH)
    (rejected,) = tables["rejected_logbooks"].to_dict("records")
    assert (rejected["line"], rejected["row"]) == (5, row.replace(" A ", "A"))
    assert rejected["reason"].startswith(reason)
    assert list(tables["logbooks"]["line"]) == [2, 3, 4, 6, 7, 8]


def test_a_set_just_off_a_beach_is_at_sea(tmp_path):
    assert (
        len(
            screen(tmp_path, "logbooks", HEADER + "2005-03-20,BRA,A,-8.06,-34.87,1000,3\n", **CATCH)[
                "logbooks"
            ]
        )
        == 1
    )


def test_duplicates_across_files_name_the_first(tmp_path):
    (tmp_path / "a.csv").write_text(HEADER + GOOD)
    (tmp_path / "~$a.csv").write_text("a spreadsheet's lock")
    (tmp_path / "b.csv").write_text(HEADER + GOOD.replace("13", "19"))
    rejected = screen(tmp_path, "logbooks", None, name="*.csv", **CATCH)["rejected_logbooks"]
    assert list(rejected["reason"]) == ["duplicate: of a.csv, line 3", "duplicate: of a.csv, line 4"]


def test_rows_that_lack_a_day_are_never_duplicates(tmp_path):
    rows = "year,month,lat,lon,hooks,BSH\n" + "".join(
        f"2005,3,-20,-30,{rest}\n" for rest in ("1000,3", "1000,4", "900,3", "1000,3")
    )
    assert list(screen(tmp_path, "logbooks", rows, **CATCH)["logbooks"]["line"]) == [2, 3, 4, 5]


def test_a_day_column_tells_sets_apart_and_short_years_are_read(tmp_path):
    rows = "year,month,day,vessel,hooks,BSH\n99,2,1,A,900,0\n99,2,2,A,900,0\n0,2,29,A,900,0\n1,2,29,A,900,0\n"
    tables = screen(tmp_path, "logbooks", rows, **CATCH)
    assert tables["logbooks"][["year", "day"]].to_numpy().tolist() == [[1999, 1], [1999, 2], [2000, 29]]
    assert list(tables["rejected_logbooks"]["reason"]) == ["impossible date: column 'day' has '29'"]


def test_a_zero_among_full_years_is_not_2000(tmp_path):
    rows = "year,hooks,BSH\n1999,900,1\n2001,900,1\n0,900,1\n"
    assert list(screen(tmp_path, "logbooks", rows, **CATCH)["rejected_logbooks"]["line"]) == [4]


def test_sets_that_nothing_identifies_are_not_called_duplicates(tmp_path):
    tables = screen(tmp_path, "logbooks", "date,hooks,BSH\n" + "2005-03-20,1000,0\n" * 3, **CATCH)
    assert len(tables["logbooks"]) == 3


def test_a_group_is_missing_only_where_all_its_members_are(tmp_path):
    rows = "year,hooks,a,b\n2001,100,1,2\n2002,100,,2\n2003,100,,\n"
    sets = screen(
        tmp_path, "logbooks", rows, {"species_groups": {"G": ["A", "B"]}}, catch={"A": "a", "B": "b"}
    )["logbooks"]
    assert sets["catch_G"].fillna(-1).tolist() == [3, 2, -1]


def test_the_date_wins_over_year_and_month_and_that_is_reported(tmp_path):
    tables = screen(
        tmp_path,
        "logbooks",
        "date,year,month,hooks,BSH\n2005-03-20,2006,abril,100,1\n,07,Mayo,100,1\n",
        **CATCH,
    )
    assert tables["logbooks"][["year", "month"]].to_numpy().tolist() == [[2005, 3], [2007, 5]]
    assert "year disagrees" in messages(tables)
    assert "month disagrees" in messages(tables)


def test_an_unreadable_optional_value_keeps_the_row(tmp_path):
    tables = screen(tmp_path, "logbooks", HEADER + GOOD + "2005-03-20,BRA,A,south,-30,1000,a few\n", **CATCH)
    assert tables["logbooks"].iloc[-1][["lat", "catch_BSH"]].isna().all()
    assert tables["warnings_logbooks"][["line", "column"]].to_numpy().tolist() == [[5, "lat"], [5, "BSH"]]


def test_a_row_per_species_gives_the_same_sets_as_a_column_per_species(tmp_path, rng):
    sets = (
        longline_sets(rng, 200)
        .rename(columns={"catch_BSH": "BSH"})
        .assign(SMA=rng.integers(0, 2, 200), day=1)
    )
    wide = screen(tmp_path, "logbooks", sets.to_csv(index=False), catch={"BSH": "BSH", "SMA": "SMA"})[
        "logbooks"
    ]
    long = sets.melt(
        [c for c in sets if c not in ("BSH", "SMA")],
        var_name="species",
        value_name="count",
        ignore_index=False,
    ).sort_index()
    long = long[(long["species"] == "BSH") | (long["count"] > 0)]
    tables = screen(tmp_path, "logbooks", pd.concat([long, long[:1]]).to_csv(index=False))
    columns = wide.columns.drop(["line", "sheet"])
    pd.testing.assert_frame_equal(tables["logbooks"][columns], wide[columns])
    assert tables["files_logbooks"].iloc[0][["rows_kept", "rows_rejected"]].tolist() == [len(long), 1]
    assert sum(len(lines.split()) for lines in tables["logbooks"]["lines"]) == len(long)


LONG = "date,vessel,hooks,species,count\n"
LONG += "2005-03-20,A,900,BSH,3\n2005-03-21,A,900,BSH,3\n2005-03-22,A,900,SMA,1\n"


def test_unlisted_species_can_be_missing(tmp_path):
    assert screen(tmp_path, "logbooks", LONG, unlisted="missing")["logbooks"][
        "catch_SMA"
    ].isna().tolist() == [True, True, False]


def test_a_faulty_count_takes_its_whole_set(tmp_path):
    assert list(
        screen(tmp_path, "logbooks", LONG + "2005-03-20,A,900,SMA,-1\n")["rejected_logbooks"]["line"]
    ) == [2, 5]


def test_two_counts_for_one_set_and_species_stop_the_run(tmp_path):
    with pytest.raises(InputError, match="line 5: BSH has another count.*line 2"):
        screen(tmp_path, "logbooks", LONG + "2005-03-20,A,900,bsh,4\n")


def test_too_many_levels_are_refused(tmp_path):
    rows = "year,hooks,BSH,trip\n" + "".join(f"2005,{100 + i},1,t{i}\n" for i in range(301))
    with pytest.raises(InputError, match="301 different values"):
        screen(tmp_path, "logbooks", rows, {"cpue": {"covariates": ["trip"]}}, **CATCH)


@pytest.mark.parametrize("text", ["(25.5)", "25.5-", "-25.5N", "25.5E", "S25N", "2530S", "25..5", "25°x"])
def test_a_position_of_unclear_sign_or_form_is_unreadable(text):
    assert math.isnan(parse_degrees(text, "lat"))


def test_minutes_typed_as_decimals_are_reported(tmp_path):
    rows = "species,length,lat\n" + "".join(f"BSH,100,-20.{m:02}\n" for m in range(0, 60, 2))
    assert "may be degrees and minutes" in messages(screen(tmp_path, "lengths", rows))


def test_sexes_ages_ids_and_species_as_people_write_them(tmp_path):
    rows = (
        "species,id,sex,age\nBSH,007,Fêmea,3+\n bsh,07,Macho,0+\nBSH,7,Hembra,-\nB "
        'SH,7,female,2\nBSH,8,?,"2,5"\n'
    )
    tables = screen(tmp_path, "vertebrae", rows)
    kept = tables["vertebrae"]
    assert set(kept["species"]) == {"BSH"}
    assert list(kept["id"]) == ["007", "07", "7", "7", "8"]
    assert list(kept["sex"]) == ["F", "M", "F", "F", "U"]
    assert list(kept["age"].fillna(-1)) == [3, 0, -1, 2, 2.5]
    assert "share an id" in messages(tables)


@pytest.mark.parametrize("radii", ["3,2,4", "2,2,3", "2,,3", "2,3,9"])
def test_radii_that_do_not_increase_are_left_out_but_the_animal_stays(tmp_path, radii):
    tables = screen(
        tmp_path,
        "vertebrae",
        f"species,age,radius,radius_1,radius_2,radius_3\nBSH,3,5,{radii}\nBSH,3,5,1,2,3\n",
    )
    assert tables["vertebrae"]["radius_1"].fillna(-1).tolist() == [-1, 1]
    assert "band radii" in messages(tables)


def test_lengths_are_converted_or_rejected_for_want_of_a_conversion(tmp_path):
    rows = "species,length,total_length,interdorsal_length\nBSH,150,999,\nBSH,,200,\nBSH,,,40\nSMA,,200,\n"
    conversions = {
        "length_conversions": {"bsh": {"total_length": [1.39, 0.8313], "interdorsal_length": [10, 4]}}
    }
    tables = screen(tmp_path, "lengths", rows, conversions)
    assert list(tables["lengths"]["length"]) == pytest.approx([150, 167.65, 170])
    assert tables["rejected_lengths"]["reason"][0].startswith("no conversion from total_length")


@pytest.mark.parametrize(
    ("lengths", "warning"),
    [((1500, 1800), "look like mm"), ((1.5, 1.8), "look like metres"), ((150, 160, 170, 1800), "far from")],
)
def test_lengths_in_another_unit_are_reported(tmp_path, lengths, warning):
    assert warning in messages(
        screen(tmp_path, "lengths", "species,length\n" + "".join(f"BSH,{x}\n" for x in lengths))
    )


def test_a_life_history_in_mm_is_reported_or_converted(tmp_path):
    rows = "species,Length at maturity,linf,Max Age,litter_size,cycle_years\nR,850,1165,11,5.43,1\n"
    assert "looks like mm" in messages(screen(tmp_path, "life_history", rows))
    assert screen(tmp_path, "life_history", rows, length_unit="mm")["life_history"]["linf"][0] == 116.5


def test_one_species_twice_in_the_life_history_stops_the_run(tmp_path):
    with pytest.raises(InputError, match="line 3, column 'species': BSH is also on"):
        screen(tmp_path, "life_history", LIFE_HISTORY + "BSH,,5,12,30,1\n")


def test_an_optional_column_under_another_header_is_pointed_out(tmp_path):
    rows = "species,length,Sexo\nBSH,100,F\n"
    assert "`columns: {sex: Sexo}`" in messages(screen(tmp_path, "lengths", rows))
    assert not messages(screen(tmp_path, "lengths", rows, columns={"sex": None}))


def test_a_copied_file_of_lengths_is_reported(tmp_path):
    for name in ("a.csv", "a (copy).csv"):
        (tmp_path / name).write_text("species,length\nBSH,100\nBSH,120\n")
    assert "count twice" in messages(screen(tmp_path, "lengths", None, name="*.csv"))


def save_workbook(path, **sheets):
    with pd.ExcelWriter(path) as book:
        for name, text in sheets.items():
            pd.read_csv(io.StringIO(text)).to_excel(book, sheet_name=name, index=False)


@pytest.mark.parametrize("order", [1, -1])
def test_sheets_of_both_layouts_in_one_workbook_keep_their_counts(tmp_path, order):
    save_workbook(tmp_path / "a.xlsx", wide=HEADER + GOOD, long=LONG)
    sources = [{"path": "a.xlsx", "sheet": "wide", **CATCH}, {"path": "a.xlsx", "sheet": "long"}]
    sets = screen_sources(tmp_path, "logbooks", *sources[::order])["logbooks"].sort_values("day")
    assert sets["catch_BSH"].tolist() == [3, 3, 3, 3, 3, 0]
    assert sets["catch_SMA"].isna().tolist() == [True] * 3 + [False] * 3


@pytest.mark.parametrize(
    ("kind", "rows"),
    [
        ("lengths", "species,length\nBSH,100\nBSH,120\n"),
        ("vertebrae", "species,length,age\nBSH,100,1\nBSH,120,2\n"),
    ],
)
def test_animals_read_twice_from_one_file_are_reported(tmp_path, kind, rows):
    (tmp_path / "a.csv").write_text(rows)
    save_workbook(tmp_path / "a.xlsx", one=rows, copy=rows, other=rows.replace("120", "130"))
    one, copy, other = ({"path": "a.xlsx", "sheet": name} for name in ("one", "copy", "other"))
    assert "count twice" in messages(screen_sources(tmp_path, kind, {"path": "a.csv"}, {"path": "*.csv"}))
    assert "count twice" in messages(screen_sources(tmp_path, kind, one, copy))
    assert "count twice" not in messages(screen_sources(tmp_path, kind, one, other))
