"""Sheets as biologists lay them out, and species by any of their names."""

import gzip

import numpy as np
import pandas as pd
import pytest
from support import LIFE_HISTORY, messages, run_scripts, screen, screen_sources, sharks, write_study
from writers import WORKBOOKS, save, xlsx, zipped

from sharkpop import limits
from sharkpop.cli import main
from sharkpop.errors import InputError
from sharkpop.species import identify, is_ambiguous, species_key

SETS = [
    ["year", "vessel", "hooks", "azul", None],
    [None, None, None, "kg", "n"],
    [2005, "Ana", 900, 70, 2],
    [2006, None, 900, 35, 1],
]


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_merged_cells_and_a_header_of_two_rows(tmp_path, kind):
    content = WORKBOOKS[kind](SETS, [(0, 0, 3, 4), (0, 1, 0, 0), (2, 3, 1, 1)])
    sets = screen(tmp_path, "logbooks", content, catch={"BSH": "azul n"})["logbooks"]
    assert sets[["line", "vessel", "catch_BSH"]].to_numpy().tolist() == [[3, "Ana", 2], [4, "Ana", 1]]
    with pytest.raises(InputError, match="choose among 'azul kg', 'azul n'"):
        screen(tmp_path, "logbooks", content, catch={"BSH": "azul"})
    with pytest.raises(InputError, match="one merged cell holds the catch"):
        screen(tmp_path, "logbooks", WORKBOOKS[kind](SETS, [(2, 3, 4, 4)]), catch={"BSH": "azul n"})


@pytest.mark.parametrize(
    "rows",
    [
        "species,length\n,cm\nBSH,150\nBSH,160\n",
        "species,length\nBlue shark,150 cm\nBlue shark,1.6 m\n",
        "species;length\nBSH;1500mm\nBSH;160\n",
        "species   length\nBSH       150\nBSH       160\n",
        '"species" "length"\n"1" "Blue shark" 150\n"2" "Blue shark" 160\n',
        "class,species,length\nMédia,BSH,150\nGrande,BSH,160\nMédia,,155\n",
        "species,length\nBSH,150\nBSH,160\nMédia,155\n",
        'species,length,note\nBSH,150,"pregnant\npups: 30, 31, 35 cm"\nBSH,160,\n',
        'sex;species;length\nF;BSH;150\n";";160\n',
        "Lengths,\nspecies,length\nBSH,150\nBSH,160\n",
        ",Size,,Mass,\nspecies,length,x,kg,x\nBSH,150,1,2,3\nBSH,160,1,2,3\n",
    ],
)
def test_every_animal_is_read(tmp_path, rows):
    tables = screen(tmp_path, "lengths", rows)
    assert list(tables["lengths"]["length"]) == [150, 160]
    assert set(map(species_key, tables["lengths"]["species"])) == {"bsh"}
    assert tables["rejected_lengths"].empty


def test_a_gap_in_a_row_aligned_by_spaces_is_never_closed_up(tmp_path):
    tables = screen(tmp_path, "vertebrae", "species length age\nBSH 90 1\nBSH 99 2\nBSH    3\n")
    assert list(tables["rejected_vertebrae"]["line"]) == [4]


@pytest.mark.parametrize("second", ["species,total_length,year", "Especie,LT,Año"])
def test_a_second_table_stops_the_run_until_each_has_its_lines(tmp_path, second):
    rows = f"species,length,year\nBSH,100,2010\nBSH,120,2010\n\n{second}\nBSH,150,2011\n"
    with pytest.raises(InputError, match=r"line 5: a second table.*`lines: \[1, 4\]`"):
        screen(tmp_path, "lengths", rows)
    later = {"path": "data.csv", "lines": [5, None], "columns": {"species": "column A", "length": "column B"}}
    kept = screen_sources(tmp_path, "lengths", {"path": "data.csv", "lines": [1, 4]}, later)["lengths"]
    assert list(kept["line"]) == [2, 3, 6]


def test_a_letter_picks_only_a_column_that_has_no_name_of_its_own(tmp_path):
    rows = "species,Age,Age\nBSH,1,2\n"
    assert screen(tmp_path, "vertebrae", rows, columns={"age": "C"})["vertebrae"]["age"][0] == 2
    with pytest.raises(InputError, match="there is no column 'A'"):
        screen(tmp_path, "vertebrae", rows, columns={"age": "A"})


def test_error_cells_are_missing(tmp_path):
    rows = [["species", "length", "sample"], ["BSH", 100, "#REF!"]]
    for content in (xlsx(rows), "species,length,sample\nBSH,100,#REF!\n"):
        assert screen(tmp_path, "lengths", content)["lengths"]["sample"].isna().all()


def test_a_table_that_starts_off_the_corner_keeps_its_lines_and_letters(tmp_path):
    content = xlsx([[], [], [None, None, "species", "size"], [None, None, "BSH", 100]])
    assert screen(tmp_path, "lengths", content, columns={"length": "column D"})["lengths"]["line"][0] == 4


def test_a_zip_of_several_files_needs_a_choice(tmp_path):
    content = zipped({"a.csv": "species,length\nBSH,100\n", "b.csv": "species,length\nBSH,120\n"})
    with pytest.raises(InputError, match="a.csv, b.csv all fit"):
        screen(tmp_path, "lengths", content)
    assert screen(tmp_path, "lengths", content, sheet="b.csv")["lengths"]["length"][0] == 120


def test_the_limits_cover_packed_files_r_data_and_stray_cells(tmp_path, monkeypatch):
    text = b"species,length\n" + b"BSH,100\n" * 200_000
    monkeypatch.setattr(limits, "FILE_MB", 1)
    monkeypatch.setattr(limits, "UNPACKED_R_MB", 0)
    monkeypatch.setattr(limits, "SHEET_CELLS", 100)
    frame = (tmp_path / save(pd.DataFrame({"length": [1.0]}), tmp_path / "a", "rds")).read_bytes()
    for content in (
        gzip.compress(text),
        frame,
        xlsx([["species", "length"], ["BSH", 100] + [None] * 99 + [1]]),
    ):
        with pytest.raises(InputError, match="the limit of"):
            screen(tmp_path, "lengths", content)
    with pytest.raises(InputError, match="damaged"):
        screen(tmp_path, "lengths", gzip.compress(text[:900])[:-9])


@pytest.mark.parametrize("seed", range(4))
def test_readings_and_radii_in_long_form_are_those_of_the_wide(tmp_path, seed):
    rng = np.random.default_rng(seed)
    wide = pd.DataFrame(
        {"species": "BSH", "id": list("abcde"), "length": rng.uniform(90, 200, 5).round(1), "radius": 9}
    )
    wide[["A", "B"]] = rng.integers(1, 9, (5, 2))
    wide[["radius_1", "radius_2"]] = rng.uniform(1, 3, (5, 2)).cumsum(axis=1).round(2)
    expected = screen(
        tmp_path, "vertebrae", wide.to_csv(index=False), readings=["A", "B"], readers=["A", "B"]
    )["vertebrae"]
    facts = ["species", "id", "length", "radius"]
    readings = wide.melt(facts, ["A", "B"], "reader", "reading")
    readings.loc[5:, "length"] = None
    bands = wide.melt([*facts, "A"], ["radius_1", "radius_2"], "band", "band_radius").sample(
        frac=1, random_state=seed
    )
    bands["band"] = bands["band"].str[-1].astype(int) - seed % 2
    for long, source, names in [
        (readings, {}, ["length", "reading_1", "reading_2", "n_readings", "readers"]),
        (bands, {"readings": "A"}, ["length", "reading_1", "radius_1", "radius_2"]),
    ]:
        tables = screen(tmp_path, "vertebrae", long.to_csv(index=False), **source)
        assert (
            tables["vertebrae"].sort_values("id")[names].to_numpy().tolist()
            == expected[names].to_numpy().tolist()
        )
        assert tables["files_vertebrae"]["rows_kept"][0] == 10


def test_one_id_on_two_animals_stops_a_long_file(tmp_path):
    with pytest.raises(InputError, match="line 3, column 'length': this differs"):
        screen(tmp_path, "vertebrae", "species,id,length,reading\nBSH,a,100,3\nBSH,a,150,5\n")


@pytest.mark.parametrize("kind", ["vertebrae", "lengths"])
def test_maturity_staged_in_a_column_for_each_sex(tmp_path, kind):
    rows = "species,sex,length,age,uterus,claspers\nBSH,F,200,,3,\n"
    rows += "BSH,F,90,1,1,\nBSH,M,190,6,,hard\nBSH,M,80,,,soft\n"
    columns = {"mature_female": "uterus", "mature_male": "claspers"}
    codes = {"uterus": {1: 0, 3: 1}, "claspers": {"hard": 1, "soft": 0}}
    codes = {name: {str(a): b for a, b in pairs.items()} for name, pairs in codes.items()}
    assert list(screen(tmp_path, kind, rows, columns=columns, codes=codes)[kind]["mature"]) == [1, 0, 1, 0]


@pytest.mark.parametrize(
    "name", ["bsh", "Prionace glauca", "P. glauca", "BLUE SHARK", "Tubarão-azul", "tiburon azul", "Tintorera"]
)
def test_names_of_the_blue_shark(name):
    assert identify(name).code == "BSH"


@pytest.mark.parametrize(
    "name", ["cação", "Cazón", "mako", "Mako shark", "hammerheads", "thresher shark", "raia"]
)
def test_an_ambiguous_name_is_never_guessed(tmp_path, name):
    assert (identify(name), is_ambiguous(name)) == (None, True)
    assert "may mean several species" in messages(
        screen(tmp_path, "lengths", f"species,length\n{name},100\n")
    )


@pytest.mark.parametrize("name", ["Salmon", "Whale", "Blue", "Gag", "tintureira"])
def test_another_animals_name_is_no_shark(name):
    assert identify(name) is None


def test_three_names_make_one_species(tmp_path, rng):
    tables = {
        "vertebrae": sharks(rng).assign(species="Tubarão azul"),
        "lengths": sharks(rng, 900).assign(species="Prionace glauca"),
    }
    verdict = run_scripts(write_study(tmp_path, life_history=LIFE_HISTORY, **tables))("verdict")
    assert (len(verdict), verdict[["r_max", "z"]].notna().all(axis=None)) == (1, True)


def test_check_lists_species_and_unused_columns_and_inputs_that_do_not_meet(tmp_path, capsys):
    write_study(tmp_path, lengths="species,length,Sexo,cor\nbicho,100,F,a\n", life_history=LIFE_HISTORY)
    assert main(["check", str(tmp_path)]) == 0
    said = capsys.readouterr().out
    for words in (
        "species: bicho",
        "not used: Sexo, cor",
        "`columns: {sex: Sexo}`",
        "no species of the lengths (bicho)",
    ):
        assert words in said


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("growth: {radius_at_birth: {BSH: 2,5}}", "'2,5' has a decimal comma"),
        ("length_conversions: {BSH: {total_length: [0,83]}}", "decimals with a point"),
        ('inputs: {lengths: [{path: "C:\\Users\\ana\\l.csv"}]}', "single quotes"),
        ('inputs: {lengths: [{path: "data\\new.csv"}]}', "single quotes"),
        ("inputs: {logbooks: [{path: a, catch_unit: kg}, {path: b}]}", "mixes numbers and weights"),
    ],
)
def test_slips_in_the_study_file(tmp_path, capsys, text, message):
    (write_study(tmp_path) / "config/config.yaml").write_text(text)
    assert main(["check", str(tmp_path)]) == 1
    assert message in capsys.readouterr().err
