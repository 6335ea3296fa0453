"""One fishery, in any layout and format, screens to the same sets; and no catch is lost or invented."""

import numpy as np
import pandas as pd
import pytest
from support import longline_sets, messages, one, reference, run_scripts, screen, screen_sources, write_study
from writers import FORMATS, save

from sharkpop import limits
from sharkpop.errors import InputError

SPECIES = ["BSH", "SMA"]
FACTS = ["set", "date", "vessel", "lat", "lon", "hooks"]
WIDE = {"catch": {"BSH": "BSH", "SMA": "SMA"}}


def fishery(rng, n=40):
    """Sets numbered within trips, often alike, and a last year with no mako."""
    days = pd.Timestamp("2001-01-01") + pd.to_timedelta(np.sort(rng.choice(1400, n, replace=False)), "D")
    sets = pd.DataFrame(
        {"set": np.arange(n) % 7 + 1, "date": days.strftime("%Y-%m-%d"), "key": np.arange(n) + 100}
    )
    sets["vessel"] = np.repeat(["Ana Bela", "Bia"], n // 2)
    sets[["lat", "lon"]] = rng.integers(-28, -26, (n, 2)) + 0.5
    sets["hooks"] = rng.choice([800, 1200], n)
    sets["BSH"], sets["SMA"] = rng.poisson(2, n), rng.poisson(0.7, n) * (days.year < 2004)
    return sets


def by_species(sets, facts=FACTS):
    """With a row of swordfish for every set, and none for a shark that was not caught."""
    long = sets.assign(SWO=3).melt(facts, [*SPECIES, "SWO"], "species", "count", ignore_index=False)
    return long[long["count"] > 0].sort_index(kind="stable").reset_index(drop=True)


def halves(rows, columns, rng, **labels):
    first = rows.assign(**{name: rng.binomial(rows[name], 0.5) for name in columns})
    second = rows.assign(**{name: rows[name] - first[name] for name in columns})
    parts = [
        part.assign(**{name: pair[i] for name, pair in labels.items()})
        for i, part in enumerate([first, second])
    ]
    return pd.concat(parts).sort_index(kind="stable")


def typed_once(long, columns):
    return long.assign(**{name: long[name].mask(long["date"].duplicated()) for name in columns})


def skates(sets, rng):
    return halves(sets.assign(hooks=sets["hooks"] // 2), SPECIES, rng, skate=(1, 2))


def animals(long):
    return long.loc[long.index.repeat(long["count"])].drop(columns="count")


LAYOUTS = {
    "a column per species": lambda s, rng: (s, WIDE),
    "a column per species and sex": lambda s, rng: (
        s.assign(F=s["BSH"] // 2, M=s["BSH"] - s["BSH"] // 2),
        {"catch": {"BSH": ["F", "M"], "SMA": "SMA"}},
    ),
    "hundreds of hooks": lambda s, rng: (s.assign(hooks=s["hooks"] / 100), WIDE | {"scale": {"hooks": 100}}),
    "a row per sex": lambda s, rng: (halves(s, SPECIES, rng, sex="FM"), WIDE),
    "a row per skate": lambda s, rng: (skates(s, rng), WIDE),
    "skates of unlike sizes": lambda s, rng: (halves(s, [*SPECIES, "hooks"], rng), WIDE),
    "a row per species": lambda s, rng: (by_species(s), {}),
    "with no set column": lambda s, rng: (by_species(s).drop(columns="set"), {}),
    "sorted by species": lambda s, rng: (by_species(s).sort_values("species"), {}),
    "filtered to sharks": lambda s, rng: (by_species(s), {"keep": {"species": ["Blue shark", "SMA"]}}),
    "filtered by another column": lambda s, rng: (
        by_species(s).eval("bony = species == 'SWO'").astype({"bony": int}),
        {"drop": {"bony": 1}},
    ),
    "a row per species and sex": lambda s, rng: (halves(by_species(s), ["count"], rng, sex="FM"), {}),
    "a row per species and skate": lambda s, rng: (by_species(skates(s, rng), [*FACTS, "skate"]), {}),
    "a row per animal": lambda s, rng: (animals(by_species(s)), {"constants": {"count": 1}}),
    "a row per animal, counted as 1": lambda s, rng: (animals(by_species(s)).assign(count=1), {}),
    "sets typed once": lambda s, rng: (typed_once(by_species(s), FACTS), {}),
    "vessels typed once": lambda s, rng: (
        s.assign(vessel=s["vessel"].mask(s["vessel"].duplicated())),
        WIDE | {"fill_down": "vessel"},
    ),
    "vessels typed once a trip": lambda s, rng: (
        s.assign(trip=s["vessel"], vessel=s["vessel"].mask(s["vessel"].duplicated())),
        WIDE,
    ),
    "ditto marks": lambda s, rng: (s.assign(vessel=s["vessel"].mask(s["vessel"].duplicated(), "idem")), WIDE),
    "units in cells": lambda s, rng: (s.assign(hooks=s["hooks"].astype(str) + " anzóis"), WIDE),
}


def assert_screens_to(tables, sets):
    kept = tables["logbooks"].sort_values(["year", "month", "day"])
    assert [f"{y:.0f}-{m:02.0f}-{d:02.0f}" for y, m, d in kept[["year", "month", "day"]].to_numpy()] == list(
        sets["date"]
    )
    assert list(kept["vessel"]) == list(sets["vessel"])
    np.testing.assert_array_equal(
        kept[["lat", "hooks", "catch_BSH", "catch_SMA"]], sets[["lat", "hooks", *SPECIES]]
    )
    assert tables["rejected_logbooks"]["reason"].map(lambda reason: reason.startswith("filtered")).all()
    assert tables["files_logbooks"]["rows_rejected"].sum() == len(tables["rejected_logbooks"])


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize(
    "layout", [*LAYOUTS, "two tables", "two tables of animals", "two sources", "a file a year"]
)
def test_one_fishery_screens_alike(tmp_path, layout, kind):
    rng = np.random.default_rng([len(layout), FORMATS.index(kind)])
    sets = fishery(rng)
    catches = by_species(sets, ["key"]).query("species != 'SWO'")
    if layout in LAYOUTS:
        table, source = LAYOUTS[layout](sets, rng)
        sources = [{"path": save(table, tmp_path / "a", kind), **source}]
    elif layout == "a file a year":
        for year, rows in sets.groupby(sets["date"].str[:4]):
            save(by_species(rows), tmp_path / year, kind)
        sources = [{"path": f"*.{kind.upper()}"}]
    else:
        catches, more = (
            (animals(catches), {"constants": {"count": 1}}) if "animals" in layout else (catches, {})
        )
        own, other = (
            save(sets[["key", *FACTS[1:]]], tmp_path / "a", kind),
            save(catches, tmp_path / "b", kind),
        )
        sources = [{"path": own, "join": {"path": other, "by": "key"}, **more}]
        if layout == "two sources":
            sources = [{"path": path, "columns": {"set": "key"}} for path in (other, own)]
    assert_screens_to(screen_sources(tmp_path, "logbooks", *sources), sets)


@pytest.mark.parametrize("seed", range(40))
def test_a_rejected_row_never_becomes_a_zero(tmp_path, seed):
    rng = np.random.default_rng(seed)
    sets = fishery(rng)
    long = by_species(sets).astype(object).drop(columns=["set"] * (seed % 2))
    faults = [
        ("hooks", ""),
        ("date", "2003-02-31"),
        ("lat", -95),
        ("count", -1),
        ("species", ""),
        ("count", "1,5,x"),
    ]
    for row in rng.choice(long.index[long["species"] != "SWO"], 3, replace=False):
        column, value = faults[rng.integers(len(faults))]
        long.loc[row, column] = value
    kept = screen(tmp_path, "logbooks", long.to_csv(index=False).replace('"', ""))["logbooks"]
    truth = sets.set_index("date").loc[
        [f"{y:.0f}-{m:02.0f}-{d:02.0f}" for y, m, d in kept[["year", "month", "day"]].to_numpy()]
    ]
    assert len(kept) >= len(sets) - 3
    for species in SPECIES:
        assert (
            kept[f"catch_{species}"].isna() | (kept[f"catch_{species}"] == truth[species].to_numpy())
        ).all()


def test_rows_of_one_file_that_differ_in_any_cell_are_never_duplicates(tmp_path):
    rows = "date,vessel,lat,lon,hooks,BSH,SMA,note\n" + "".join(
        f"2005-03-20,A,-20,-30,900,1,0,{n}\n" for n in "aba"
    )
    assert list(screen(tmp_path, "logbooks", rows, **WIDE)["rejected_logbooks"]["line"]) == [4]


def test_a_later_file_adds_what_the_first_lacks_and_disagreements_are_told(tmp_path):
    for name, counts in [("a", "1,"), ("b", "2,5")]:
        (tmp_path / f"{name}.csv").write_text(
            f"date,vessel,lat,lon,hooks,BSH,SMA\n2005-03-20,A,-20,-30,900,{counts}\n"
        )
    tables = screen(tmp_path, "logbooks", None, name="*.csv", **WIDE)
    assert tables["logbooks"][["catch_BSH", "catch_SMA"]].to_numpy().tolist() == [[1, 5]]
    assert "also in a.csv (line 2), with another effort or catch" in messages(tables)


def test_alike_sets_of_one_species_stay_apart(tmp_path):
    sets = screen(tmp_path, "logbooks", "year,hooks,species,count\n" + "2005,900,BSH,2\n" * 3)["logbooks"]
    assert list(sets["catch_BSH"]) == [2, 2, 2]


def test_a_source_that_filters_a_species_out_gives_it_no_zeros(tmp_path):
    for name, year in [("a", 2001), ("b", 2002)]:
        (tmp_path / f"{name}.csv").write_text(
            f"year,set,hooks,species,count\n{year},1,90,BSH,2\n{year},1,90,SMA,1\n"
        )
    sets = screen_sources(
        tmp_path, "logbooks", {"path": "a.csv"}, {"path": "b.csv", "keep": {"species": "BSH"}}
    )
    assert sets["logbooks"]["catch_SMA"].isna().tolist() == [False, True]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (
            "set,year,hooks,BSH,SMA\n1,2005,90,1,0\n1,2005,90,2,0\n",
            "lines 2, 3.*effort is not clear.*`skate`",
        ),
        (
            "year,hooks,BSH,SMA\n" + "2005,12,30,0\n2005,12,3,0\n" * 5,
            "line 2, column 'BSH'.*`scale: {hooks: 100}`",
        ),
        ("year,hooks,BSH,SMA\n" + "2005,900,3.5,0\n2005,900,3,0\n" * 5, "line 2, column 'BSH'.*`catch_unit`"),
        ("date,hooks,BSH,SMA\n13/mar,900,1,0\n", "line 2, column 'date': '13/mar' has no year"),
        ("date,hooks,BSH,SMA\n10310,900,1,0\n20310,900,1,0\n", "line 2, column 'date'.*`date_order"),
    ],
)
def test_what_would_bias_the_trend_stops_the_run(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        screen(tmp_path, "logbooks", rows, **WIDE)


@pytest.mark.parametrize(
    ("dates", "source"),
    [
        (["1/mar", "2 de março"], {"constants": {"year": 2010}}),
        (["Mar 1", "Mar 2"], {"constants": {"year": 2010}}),
        (["10310", "020310"], {"date_order": "dmy"}),
        (["40238", "40239"], {}),
    ],
)
def test_short_dates(tmp_path, dates, source):
    rows = "date,hooks,BSH,SMA\n" + "".join(f"{date},900,1,0\n" for date in dates)
    sets = screen(tmp_path, "logbooks", rows, **WIDE, **source)["logbooks"]
    assert sets[["year", "month", "day"]].to_numpy().tolist() == [[2010, 3, 1], [2010, 3, 2]]


@pytest.mark.parametrize(("neighbour", "kept"), [("-25,-30", False), ("1,-2", True)])
def test_a_position_of_zero_zero_stands_only_among_neighbours(tmp_path, neighbour, kept):
    rows = f"year,lat,lon,hooks,BSH,SMA\n2005,0,0,900,1,0\n2005,{neighbour},900,1,0\n"
    assert screen(tmp_path, "logbooks", rows, **WIDE)["logbooks"]["lon"].notna()[0] == kept


def test_slips_in_the_unit_of_effort_are_told(tmp_path):
    rows = "year,hooks,BSH,SMA\n" + "2005,1000,1,0\n" * 6 + "2006,50,1,0\n" * 6 + "2006,1.2,1,0\n"
    said = messages(screen(tmp_path, "logbooks", rows, **WIDE))
    assert "from 1,000 hooks in 2005 to 50 in 2006" in said
    assert "too few to be hooks" in said


def joined(folder, sets, catches, **source):
    (folder / "b.csv").write_text(catches)
    return screen(folder, "logbooks", sets, join={"path": "b.csv", "by": "key"}, **source)


def test_a_join_accounts_for_the_rows_of_both_files(tmp_path):
    sets = "key,year,hooks\n1,2005,90\n2,2005,90\n3,2005,\n4,2005,90\n5,2005,90\n5,2005,90\n"
    catches = "key,species,count\n1,BSH,2\n1,SWO,1\n3,BSH,4\n9,BSH,7\n4,BSH,x\n5,BSH,1\n"
    tables = joined(tmp_path, sets, catches, drop={"species": "SWO"})
    assert tables["logbooks"]["catch_BSH"].fillna(-1).tolist() == [2, 0, -1, 1]
    lost = [(row.file, row.line, row.reason[:8]) for row in tables["rejected_logbooks"].itertuples()]
    assert lost == [
        ("data.csv", 4, "hooks mi"),
        ("data.csv", 7, "duplicat"),
        ("b.csv", 3, "filtered"),
        ("b.csv", 4, "hooks mi"),
        ("b.csv", 5, "no match"),
    ]
    assert one(tables["warnings_logbooks"], column="count")[["file", "line"]].tolist() == ["b.csv", 6]


@pytest.mark.parametrize(
    ("catches", "message"),
    [("1,BSH,2\n1,SMA,1\n", "many to many"), ("1,BSH,2\n", "count for both"), ("7,BSH,2\n", "no key is in")],
)
def test_a_key_that_does_not_name_one_set_is_refused(tmp_path, catches, message):
    with pytest.raises(InputError, match=message):
        joined(tmp_path, "key,year,hooks\n1,2005,90\n1,2006,90\n", "key,species,count\n" + catches)


def test_the_size_of_a_join_is_limited(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "JOINED_CELLS", 5)
    with pytest.raises(InputError, match="limit of 5"):
        joined(tmp_path, "key,year,hooks\n1,2005,90\n", "key,species,count\n1,BSH,2\n")


def test_a_loss_reaches_the_warnings_and_the_verdict_with_its_sheet(tmp_path, rng):
    sets = longline_sets(rng, 400)
    lost = (sets["year"] == 2008) & (sets["catch_BSH"] > 1)
    write_study(tmp_path, {"cpue": {"sensitivity": False}}, logbooks=sets)
    save(sets.assign(lat=sets["lat"].mask(lost, -95)), tmp_path / "logbooks", "xlsx")
    (tmp_path / "logbooks.xlsx").replace(tmp_path / "logbooks.csv")
    read = run_scripts(tmp_path)
    year = one(read("screening/losses"), year=2008)
    assert year[["sets_lost", "hooks_lost", "catch_lost"]].tolist() == [
        lost.sum(),
        *sets.loc[lost, ["hooks", "catch_BSH"]].sum(),
    ]
    place = f"logbooks.csv, sheet 'Sheet', line {lost.idxmax() + 2}"
    warning = one(read("warnings"), species="BSH", table="screening/warnings")
    assert ("of the catch of 2008" in warning["message"], warning["severity"]) == (True, "serious")
    assert warning["subject"].startswith(place)
    assert place in one(read("verdict"))["sentence"]


@pytest.mark.parametrize("unit", ["kg", "raised"])
def test_weights_by_the_tow_give_a_tweedie_index_in_their_own_units(tmp_path, rng, unit):
    year, hours = rng.integers(2000, 2010, 1500), rng.uniform(0.5, 3, 1500).round(2)
    lots = rng.poisson(1.5 * hours * np.exp(-0.15 * (year - 2000)))
    sets = pd.DataFrame(
        {"year": year, "effort": hours, "catch_DGS": rng.gamma(2 * lots, 20).round(int(unit != "kg"))}
    )
    source = {"path": "logbooks.csv", "catch": {"DGS": "catch_DGS"}, "catch_unit": unit}
    write_study(
        tmp_path, {"cpue": {"effort_unit": "tow hours"}, "inputs": {"logbooks": source}}, logbooks=sets
    )
    read = run_scripts(tmp_path, figures=unit == "kg")
    assert one(read("assessment/index_models"))["likelihood"] == "Tweedie"
    assert one(read("assessment/trend"), scope="series")["r"] == pytest.approx(-0.15, abs=0.04)
    reporting = one(read("cpue/reporting"))
    assert reporting["nominal_rate"] == pytest.approx(sets["catch_DGS"].sum() / hours.sum())
    assert reporting[["effort_unit", "catch_unit"]].tolist() == ["tow hours", unit]
    if unit == "kg":
        assert "hooks" not in " ".join(read("figures/cpue")["caption"]).lower()


def test_the_thesiss_rates_are_for_one_unit_of_other_effort(tmp_path, rng):
    sets = longline_sets(rng, 1500, slope=0, presence=1).eval("effort = hooks / 1000").drop(columns="hooks")
    read = run_scripts(
        write_study(tmp_path, {"cpue": {"effort_unit": "dives", "sensitivity": False}}, logbooks=sets)
    )
    assert read("cpue/annual")["rate"].mean() == pytest.approx(4, rel=0.15)


ICCAT = "YearC,FlagName,GearGrpCode,TimePeriodID,SquareTypeCode,QuadID,Lat,Lon,Eff1,Eff1Type,"
ICCAT += "Eff2,Eff2Type,CatchUnit,SWO,BSH\n"
ICCAT += (
    "2001,A,LL,3,5x5,3,20,30,9000,NO.HOOKS,,,nr,1,10\n2001,A,LL,3,5x5,3,20,30,9000,NO.HOOKS,,,kg,50,400\n"
)
ICCAT += (
    "2001,A,LL,14,1x1,2,5,0,4,D.FISH,800,NO.HOOKS,nr,1,2\n2001,A,LL,17,5x10,4,10,40,700,NO.HOOKS,,,nr,0,0\n"
)
ICCAT += "2001,A,LL,3,5x5,3,20,30,12,D.FISH,,,nr,1,3\n"


def test_iccats_task_2(tmp_path):
    sets = screen(tmp_path, "logbooks", ICCAT)["logbooks"].fillna({"month": 0})
    assert list(sets.filter(like="catch_")) == ["catch_BSH"]
    assert sets[["month", "lat", "lon", "hooks", "catch_BSH"]].to_numpy().tolist() == [
        [3, -22.5, -32.5, 9000, 10],
        [5, -5.5, 0.5, 800, 2],
        [0, 12.5, -45, 700, 0],
    ]
    assert list(screen(tmp_path, "logbooks", ICCAT, catch_unit="t")["logbooks"]["catch_BSH"]) == [0.4]
    with pytest.raises(InputError, match="mixes LL, PS.*`keep: {GearGrpCode: LL}`"):
        screen(tmp_path, "logbooks", ICCAT + "2001,A,PS,3,5x5,3,20,30,900,NO.HOOKS,,,nr,1,1\n")
    with pytest.raises(InputError, match="column 'Eff1Type': the file mixes"):
        screen(tmp_path, "logbooks", ICCAT, {"cpue": {"effort_unit": "days"}})


def test_iotcs_catch_and_effort(tmp_path):
    rows = "Fleet,Gear,Year,MonthStart,MonthEnd,Grid,Effort,EffortUnits,BSH-NO,BSH-MT\n"
    rows += "AUS ,LL,1992,2,2,6235140,600,HOOKS,3,0.05\nAUS ,LL,1992,4,6,5104060,900,HOOKS,NA,0.2\n"
    sets = screen(tmp_path, "logbooks", rows)["logbooks"].fillna({"catch_BSH": -1})
    assert sets[["month", "lat", "lon", "catch_BSH"]].to_numpy().tolist() == [
        [2, -37.5, 142.5, 3],
        [5, 4.5, 60.5, -1],
    ]
    assert list(screen(tmp_path, "logbooks", rows, catch_unit="kg")["logbooks"]["catch_BSH"]) == [50, 200]
    with pytest.raises(InputError, match="not in the source's `catch_unit`"):
        screen(tmp_path, "logbooks", rows, catch={"BSH": "BSH-MT"})


def test_the_commissions_own_samples(tmp_path):
    iotc = screen(tmp_path, "logbooks", reference("reference/commissions/iotc_ce_longline.csv").read_bytes())
    assert (len(iotc["logbooks"]), iotc["logbooks"]["hooks"][2]) == (10, 17100)
    traps = {"keep": {"GearGrpCode": "TP", "Eff1Type": "NO.TRAPS"}}
    content = reference("reference/commissions/iccat_t2ce.csv").read_bytes()
    iccat = screen(tmp_path, "logbooks", content, {"cpue": {"effort_unit": "traps"}}, **traps)
    assert iccat["logbooks"].loc[0, ["lat", "lon", "hooks", "catch_BSH"]].tolist() == [36.5, -5.5, 4, 0]


@pytest.mark.parametrize("seed", [*range(40), 148])
def test_a_damaged_layout_is_accounted_for_or_refused_plainly(tmp_path, seed):
    rng = np.random.default_rng(seed)
    table, source = list(LAYOUTS.values())[seed % len(LAYOUTS)](
        fishery(rng, int(rng.choice([2, 6, 20]))), rng
    )
    table = table.reset_index(drop=True).astype(object)
    for _ in range(rng.integers(0, 6)):
        table.iloc[rng.integers(len(table)), rng.integers(table.shape[1])] = rng.choice(
            ["", "x", "-1", "0", '"', "1e9"]
        )
    if rng.random() < 0.3:
        table[rng.choice(table.columns)] = ""
    try:
        tables = screen(tmp_path, "logbooks", table.to_csv(index=False), **source)
    except InputError as error:
        assert "data.csv" in str(error)
    else:
        assert tables["files_logbooks"]["rows_rejected"].sum() == len(tables["rejected_logbooks"])
        assert (tables["logbooks"].filter(like="catch_").fillna(0) >= 0).all(axis=None)


@pytest.mark.parametrize("columns", [["vessel"], ["set"], ["lat"], ["lat", "lon"]])
@pytest.mark.parametrize("order", ["date", "species"])
def test_a_blank_on_one_row_does_not_split_its_set(tmp_path, rng, columns, order):
    sets = fishery(rng)
    long = by_species(sets).astype(object)
    long.loc[long.index[long["species"] == "BSH"][::3], columns] = None
    tables = screen(tmp_path, "logbooks", long.sort_values(order, kind="stable").to_csv(index=False))
    assert_screens_to(tables, sets)
    assert "taken from the set's other rows" in messages(tables)


@pytest.mark.parametrize("label", ["vessel", "flag"])
def test_a_label_misspelt_on_one_row_of_a_set_is_named(tmp_path, rng, label):
    long = by_species(fishery(rng)).reset_index(drop=True).assign(flag="BRA")
    assert "misspelt" not in messages(screen(tmp_path, "logbooks", long.to_csv(index=False)))
    row = long.index[long.duplicated(["date", "vessel", "lat", "lon"])][0]
    long.loc[row, label] += "x"
    warnings = screen(tmp_path, "logbooks", long.to_csv(index=False))["warnings_logbooks"]
    assert list(warnings.loc[warnings["message"].str.contains("misspelt"), "line"]) == [row + 2]
