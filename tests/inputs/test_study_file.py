"""The study file is checked before any job, and each mistake has its line and remedy."""

import pytest

from sharkpop import InputError, load_study


def load(folder, text, encoding="utf-8"):
    (folder / "config").mkdir(exist_ok=True)
    (folder / "config/config.yaml").write_text(text, encoding=encoding)
    return load_study(folder)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name: x\nphasse: {}", "line 2, column 1 .*nearest valid one is 'phases'"),
        ("cpue:\n  selektion: none", "line 2, column 3 .*nearest valid one is 'selection'"),
        ("inputs:\n  lengths:\n    - path: a\n      colums: {}", "line 4.*nearest valid one is 'columns'"),
        ("inputs: {lengths: [{path: a, columns: {lenght: x}}]}", "nearest is 'length'"),
        ("inputs: {logbooks: [{path: a, columns: {hoks: x}}]}", "nearest is 'hooks'"),
        ("inputs: {lengths: [{sheet: a}]}", "path.*required"),
        ("phases: {A: [2000, 2005], B: [2005, 2010]}", "A and B overlap"),
        ("phases: {A: [2000, null], B: [2005, 2010]}", "A and B overlap"),
        ("phases: {A: [2005, 2000]}", "swap them"),
        ("seed: 1\nseed: 2", "line 2.*given twice"),
        ("cpue: {mixed: [boat]}", "'boat': this must be 'vessel'"),
        ("catch_curve: {first_age: {BSH: top}}", "first_age.BSH.*write peak"),
        ("age_structure: {class_width: '2,5'}", "decimal point"),
        ("demography: {draws: 10000000}", "less than or equal to 200000"),
        ("mortality: {adopt: [Hoenig0]}", "nearest is 'HoenigO'"),
        ("ageing: {birthday: 31-10}", "month, then the day"),
        (
            "inputs: {logbooks: [{path: a, catch: {BSH: b}}]}\nspecies_groups: {G: [BHS]}",
            "line 2.*nearest is 'BSH'",
        ),
        ("name: a\n\tseed: 1", "line 2.*Indent with spaces"),
        ("- a list", "key: value"),
        ("a: &a [*a]", "repeats itself"),
    ],
)
def test_mistakes(tmp_path, text, message):
    with pytest.raises(InputError, match=f"config/config.yaml.*{message}"):
        load(tmp_path, text)


def test_all_mistakes_are_listed_at_once(tmp_path):
    with pytest.raises(InputError) as error:
        load(tmp_path, "seed: x\nnmae: y\ncpue: {hurdle: perhaps}")
    assert len(str(error.value).splitlines()) == 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_values_stay_as_typed(tmp_path, encoding):
    text = (
        "name: Tubarões\ncpue:\ninputs: {logbooks: [{path: a, constants: {flag: NO, vessel: 007}, keep: "
        "{ok: yes}}]}"
    )
    study = load(tmp_path, text, encoding)
    source = study.inputs.logbooks[0]
    assert (study.name, source.constants, source.keep) == (
        "Tubarões",
        {"flag": "NO", "vessel": "007"},
        {"ok": ["yes"]},
    )


def test_a_map_by_species_falls_back_on_the_default(tmp_path):
    settings = load(tmp_path, "catch_curve: {first_age: {bsh: 4}}").catch_curve
    assert (settings.of("first_age", "BSH"), settings.of("first_age", "SMA")) == (4, "peak_plus_one")
