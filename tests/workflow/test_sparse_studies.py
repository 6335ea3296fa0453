"""Seeded studies with little, odd or missing data run to the end, and no failed estimate has a number."""

import numpy as np
import pandas as pd
import pytest
from support import longline_sets, one, run_scripts, sharks, write_study

from sharkpop.pipeline.storage import read_table
from sharkpop.report.page import Provenance, render
from sharkpop.study.load import load_study
from sharkpop.tables.catalogue import catalogue

ESTIMATES = {"year_effect", "rate", "estimate", "z", "lambda", "m", "linf", "index", "percent_change"}


def damage(table, rng, needed):
    """Drop, blank, thin or flatten columns at random."""
    for column in table.columns.difference(needed):
        luck = rng.random()
        if luck < 0.15:
            table = table.drop(columns=column)
        elif luck < 0.3:
            table[column] = table[column].where(rng.random(len(table)) < rng.choice([0, 0.1, 0.8]))
        elif luck < 0.4:
            table[column] = table[column].iloc[0]
    return table


def sparse_study(folder, rng):
    def size():
        return int(rng.choice([1, 3, 12, 40, 200]))

    sets = longline_sets(
        rng,
        3 * size(),
        theta=rng.choice([1e-4, 1, 1e4]),
        mu=rng.choice([0.001, 0.3, 5]),
        years=rng.choice([1, 2, 5]),
    )
    sets["catch_BSH"] = sets["catch_BSH"].clip(upper=400)
    sets["catch_SMA"] = rng.choice([0, 1, 1, 2, np.nan], len(sets))
    animals = [sharks(rng, size(), z=rng.choice([0.1, 1.5]), cv=rng.choice([0, 0.05, 0.4])) for _ in range(2)]
    for table in animals:
        n = len(table)
        table["species"], table["mature"] = (
            rng.choice(["BSH", "SMA"], n, p=[0.9, 0.1]),
            (table["length"] + rng.normal(0, 20, n) > 150) * 1,
        )
        table["year"], table["month"], table["lat"], table["lon"] = rng.integers(
            [2000, 1, -30, 170], [2003, 13, -20, 190], (n, 4)
        ).T
    radius = animals[0]["length"] / 10
    vertebrae = animals[0].assign(
        read1=animals[0]["age"],
        read2=animals[0]["age"] + rng.integers(2, size=len(radius)),
        radius=radius,
        radius_1=radius / 3,
        radius_2=radius / 2,
        edge="a",
    )
    traits = {
        "species": "BSH",
        "age_at_maturity": rng.choice([0.5, 6, 30]),
        "length_at_maturity": rng.choice([10, 150, 900]),
        "max_age": rng.choice([0.5, 2, 12, 31.5]),
    }
    traits |= {
        "litter_size": rng.choice([0.1, 30]),
        "cycle_years": 1,
        "linf": 280,
        "k": rng.choice([0.01, 3]),
        "t0": rng.choice([-1, 0, 1]),
        "z": rng.choice([0.01, 40]),
    }
    traits |= {"k_se": 0.1, "max_age_se": rng.choice([0, 9]), "age_at_recruitment": rng.choice([0, 3, 50])}
    maturity = str(rng.choice(["age_at_maturity", "length_at_maturity"]))
    tables = {
        "logbooks": damage(sets, rng, ["year", "hooks", "catch_BSH"]),
        "vertebrae": damage(vertebrae, rng, ["species", "read1"]),
        "lengths": damage(animals[1].drop(columns="age").assign(sample="a"), rng, ["species", "length"]),
        "life_history": damage(
            pd.DataFrame([traits]), rng, ["species", "max_age", "litter_size", "cycle_years", maturity]
        ),
    }
    settings = {
        "cpue": {
            "mixed": ["flag", "vessel", "flag/vessel"],
            "hurdle": True,
            "min_positive": 5,
            "min_flag_years": int(rng.integers(1, 3)),
        },
        "phases": [{}, {"a": [2000, 2001], "b": [2002, None]}, {"a": [1990, 1995]}][rng.integers(3)],
        "growth": {
            "bootstrap": 100,
            "length_at_birth": [None, 55][rng.integers(2)],
            "error": ["additive", "lognormal"][rng.integers(2)],
        },
        "bayes": {"draws": 3000, "kept": 200, "steps": 100},
        "ageing": {"birth_marks": int(rng.integers(3)), "birthday": [None, "10-01"][rng.integers(2)]},
        "mortality": {"adopt": [["maximum_age"], ["k", "ChenWatanabe"], ["maturity"]][rng.integers(3)]},
    }
    return write_study(
        folder, settings, **{kind: table for kind, table in tables.items() if rng.random() < 0.75}
    )


@pytest.mark.parametrize("seed", [*range(12), 24, 144])
def test_a_sparse_study_runs_to_the_report(tmp_path, seed):
    run_scripts(sparse_study(tmp_path, np.random.default_rng(seed)), figures=seed % 4 == 0)
    made = {name: table for name, table in catalogue().items() if (tmp_path / table.path).exists()}

    def read(name):
        return read_table(tmp_path / made[name].path if name in made else None, catalogue()[name])

    for name, table in made.items():
        frame = read(name)
        assert not (table.key and frame.duplicated(list(table.key)).any()), name
        if "status" in frame and name != "demography/traits":
            failed = frame[frame["status"].isin(["failed", "too_few_data"])]
            assert failed["note"].notna().all(), name
            assert failed[list(ESTIMATES.intersection(frame))].isna().all(axis=None), name
    provenance = {table.rule: Provenance("", "", "", {}) for table in made.values()}
    assert " nan" not in "".join(render(read, made, provenance, load_study(tmp_path), tmp_path / "results"))


def test_one_species_with_too_little_data_does_not_stop_the_others(tmp_path, rng):
    vertebrae = pd.concat([sharks(rng), sharks(rng, 3).assign(species="SMA")])
    read = run_scripts(
        write_study(tmp_path, logbooks=longline_sets(rng).assign(catch_SMA=0), vertebrae=vertebrae)
    )
    for species, status in [("BSH", "ok"), ("SMA", "too_few_data")]:
        assert one(read("cpue/trends"), species=species)["status"] == status
        assert (
            one(
                read("growth/parameters"),
                species=species,
                sex="all",
                model="von_bertalanffy",
                data="observed",
                parameter="k",
            )["status"]
            == status
        )
