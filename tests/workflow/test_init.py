"""What `init` proposes reads a file right, or leaves it out."""

import numpy as np
import pandas as pd
import pytest
from support import SCREENS, reference, sharks

from sharkpop.cli import main
from sharkpop.study.load import load_study

HEADERS = {
    "date": ["Set Date", "SET_DATE", "Data do lance", "fecha_captura", "eventDate", "Quando"],
    "vessel": ["Vessel code", "Embarcação", "nombre_barco", "VesselID"],
    "lat": ["MidLat fished", "Latitude (dd)", "LAT_INI", "decimalLatitude"],
    "lon": ["MidLon fished", "Longitude (dd)", "LON_INI", "decimalLongitude"],
    "hooks": ["hook_count", "HooksObserved", "nhooks", "Total hooks", "Nº de anzóis", "NUM_ANZUELOS", "Eff1"],
    "BSH": ["blue_shark", "BSHn", "Tubarão-azul (n)", "Prionace glauca", "n_tintorera", "BlueShark"],
}
DECOYS = {
    "Nº": np.arange(1, 61),
    "Hooks between floats": 5,
    "BSH (kg)": 31.5,
    "Blue shark CPUE": 0.4,
    "Vessel length": 24,
    "Entry date": "2020-01-31",
}


def proposed(folder, kind, **files):
    for name, table in files.items():
        (folder / f"{name}.csv").write_text(
            table if isinstance(table, str) else table.to_csv(index=False), "utf-8"
        )
    assert main(["init", str(folder)]) == 0
    study = load_study(folder)
    assert study.inputs.present() == [kind] * bool(kind)
    return SCREENS[kind](study, folder)[kind] if kind else (folder / "config/config.yaml").read_text("utf-8")


@pytest.mark.parametrize("seed", range(30))
def test_a_logbook_among_decoys(tmp_path, seed):
    rng = np.random.default_rng(seed)
    sets = pd.DataFrame(
        {"date": pd.date_range("2005-01-01", periods=60, freq="17D"), "vessel": rng.choice(["A", "B"], 60)}
    )
    sets[["lat", "lon"]] = rng.uniform(-30, -25, (60, 2)).round(2)
    sets = sets.assign(hooks=rng.integers(500, 999, 60), BSH=rng.poisson(2, 60))
    typed = sets.rename(columns={name: rng.choice(headers) for name, headers in HEADERS.items()}).assign(
        **DECOYS
    )
    kept = proposed(tmp_path, "logbooks", a=typed[rng.permutation(typed.columns)])
    np.testing.assert_array_equal(
        kept[["lat", "lon", "hooks", "catch_BSH"]], sets[["lat", "lon", "hooks", "BSH"]]
    )
    assert (list(kept["year"]), list(kept["vessel"])) == (list(sets["date"].dt.year), list(sets["vessel"]))


@pytest.mark.parametrize("header", ["Nº", "n", "count", "Number"])
@pytest.mark.parametrize("shuffled", [False, True])
def test_a_serial_number_is_never_a_count(tmp_path, rng, header, shuffled):
    animals = sharks(rng, 80).drop(columns="age").round().assign(**{header: range(1, 81)})
    assert (
        proposed(tmp_path, "lengths", a=animals.sample(frac=1, random_state=1) if shuffled else animals)[
            "count"
        ].sum()
        == 80
    )


def test_a_length_frequency_keeps_its_counts_and_millimetres(tmp_path):
    kept = proposed(tmp_path, "lengths", a="Nome comum,CT (mm),Frequência\nraia A,900,3\nraia B,950,7\n")
    assert kept[["species", "length", "count"]].to_numpy().tolist() == [["raia A", 90, 3], ["raia B", 95, 7]]


def test_working_sheets_of_the_same_animals_count_once(tmp_path, rng):
    animals = (
        sharks(rng, 60)
        .rename(columns={"age": "Final Age"})
        .assign(Tag=range(500, 560), **{"Read 1": 1, "Read 2": 2})
    )
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        animals[["Tag", "Read 1", "Read 2"]].to_excel(book, sheet_name="agreement", index=False)
        animals.to_excel(book, sheet_name="all", index=False)
        animals[::2].drop(columns="Tag").to_excel(book, sheet_name="some", index=False)
    assert list(proposed(tmp_path, "vertebrae")["age"]) == list(animals["Final Age"])


def test_a_row_per_band_or_per_reader(tmp_path):
    rows = "".join(f"{i},BSH,{band},{band + 1.5},9,{100 + i},2\n" for i in range(6) for band in range(3))
    kept = proposed(
        tmp_path, "vertebrae", a="id,species,Age,band_radius,radius,length,age_at_capture\n" + rows
    )
    assert kept[["age", "radius_3"]].to_numpy().tolist() == [[2, 3.5]] * 6
    (tmp_path / "b").mkdir()
    rows = "".join(f"V{i},{100 + i},{who},{i + j}\n" for i in range(6) for j, who in enumerate(["RB", "FL"]))
    kept = proposed(tmp_path / "b", "vertebrae", BSH="Specimen,TL,Reader,Age\n" + rows)
    assert (list(kept["reading_2"]), set(kept["species"])) == ([1, 2, 3, 4, 5, 6], {"BSH"})


def test_a_table_that_is_not_recognised_gets_a_stub_and_a_broken_file_stops_nothing(tmp_path, capsys):
    (tmp_path / "broken.xlsx").write_bytes(b"PK\x03\x04 broken")
    text = proposed(tmp_path, None, trawl="species,year,n,kg,ct\nDOG,2001,12,30,14\nDOG,2002,12,22,9\n")
    assert "# ct: 14, 9" in text
    assert "broken.xlsx is damaged" in capsys.readouterr().out


def test_other_effort_and_weights(tmp_path):
    kept = proposed(
        tmp_path,
        "logbooks",
        a="Year,Tow duration (hours),Species,Catch weight (kg)\n2001,0.5,DGS,12.5\n2002,1.5,DGS,0\n",
    )
    assert list(kept["catch_DGS"]) == [12.5, 0]
    assert vars(load_study(tmp_path).units) == {"effort": "hours", "catch": "kg"}


def test_a_real_surveys_two_tables_are_joined(tmp_path):
    files = {
        path.stem: path.read_text("utf-8")
        for path in reference("studies/two_tables/resources").glob("*2020.csv")
    }
    kept = proposed(tmp_path, "logbooks", **files)
    catches = pd.read_csv(tmp_path / "non-halibut-data-2020.csv").set_index("Species Name")["Number Observed"]
    assert kept["catch_Spiny Dogfish"].sum() > 0.97 * catches["Spiny Dogfish"].sum()


def test_length_classes_are_not_taken_for_animals(tmp_path):
    rows = "".join(f"{length},{length % 7},3\n" for length in range(30, 90, 3))
    assert "look like length classes" in proposed(tmp_path, None, a="length,f1,f2\n" + rows)
