"""How often the verdict is right, on simulated fisheries whose truth is known. Prints Markdown tables."""

import timing  # noqa: F401  # isort: skip

import argparse
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from sharkpop.age_structure.composition import age_compositions
from sharkpop.assessment.checks import LEVEL, check_model, uniform_residuals
from sharkpop.assessment.fishing import Settings, assess_fishing
from sharkpop.assessment.index import Index
from sharkpop.assessment.productivity import assess_productivity
from sharkpop.assessment.standardise import standardised_indices
from sharkpop.assessment.standing import Standing
from sharkpop.assessment.trends import Indices, fit_trends
from sharkpop.cpue.diagnostics import check_distribution
from sharkpop.cpue.model import trend_limits
from sharkpop.cpue.selection import choose_trend
from sharkpop.demography.completion import complete_traits
from sharkpop.mortality.total import fit_limb
from sharkpop.rows import Results, Row, Tables
from sharkpop.seeds import stream
from sharkpop.simulate.fishery import FIRST_YEAR, Fishery
from sharkpop.simulate.stock import Stock
from sharkpop.study.settings import Cpue, Phases, Study, Trend
from sharkpop.study.sources import LifeHistorySource

FISHERIES = {
    "Steady": Fishery(),
    "Steady, six years": Fishery(years=6),
    "Steady, good and bad years in runs": Fishery(year_correlation=0.6),
    "Steady, the fleet moves to a bank": Fishery(bank=1.5, moves_to_bank=0.7),
    "Steady, newer vessels 4% a year better": Fishery(skill_drift=0.04, new_vessels=1),
    "Steady, empty sets more and more left blank": Fishery(zeros_lost=0.8),
    "Steady for the latest 6 years, after a 75% fall": Fishery(
        -0.75, 22, cut_off=16, steady_after_cut_off=True
    ),
    "A 40% fall": Fishery(-0.4),
    "A 70% fall": Fishery(-0.7),
    "A 70% fall, newer vessels 4% a year better": Fishery(-0.7, skill_drift=0.04, new_vessels=1),
    "A 70% fall, empty sets more and more left blank": Fishery(-0.7, zeros_lost=0.8),
    "A 70% fall, a new form doubles the counts": Fishery(-0.7, 20, cut_off=13, new_catchability=2),
    "An 80% fall in a rare shark": Fishery(-0.8, rate=0.1),
    "A 99% fall, to years with no catch": Fishery(-0.99, rate=0.2),
}
NO_PUBLISHED = pd.DataFrame(columns=["species", "index", "year", "value", "se_log"])


def trend_of(tables: Tables, phases: Phases) -> tuple[Indices, pd.DataFrame]:
    indices = Indices(tables["index"], tables["index_covariance"], NO_PUBLISHED, phases, 1)
    return indices, fit_trends(indices, tables["index"][:0], {}, Trend())["trend"]


def limits_on_change(truth: Fishery, rng: np.random.Generator) -> Row:
    """The assessment's and the thesis's limits, and what each should cover. The thesis has only the change
    within a phase, so it is scored on the latest."""
    sets, level = truth.logbook(rng), truth.log_abundance()
    latest = 100 * np.expm1(level[-1] - level[truth.cut_off or 0])
    indices = standardised_indices(sets, truth.phases, Cpue(), 1)
    ours = {"percent_change_lower": np.nan, "percent_change_upper": np.nan}
    if "index" in indices["index"]:
        trend = trend_of(indices, truth.phases)[1]
        ours |= trend.iloc[-1 if truth.steady_after_cut_off else 0].to_dict()
    reported = sets[sets["year"] >= FIRST_YEAR + (truth.cut_off or 0)].rename(columns={"catch_SHK": "count"})
    choice, theirs = choose_trend(reported, Cpue()), (np.nan, np.nan)
    if choice.model and (clustered := choice.model.by_vessel()) is not None:
        theirs = trend_limits(choice.row | choice.model.clustered_change(clustered))
    true = latest if truth.steady_after_cut_off else 100 * truth.change
    return {
        **score("ours", true, ours["percent_change_lower"], ours["percent_change_upper"]),
        **score("thesis", latest, *theirs),
    }


def score(who: str, true: float, lower: float, upper: float) -> Row:
    """No estimate is neither a call nor a cover."""
    falls = true < -1e-9
    return {
        f"false {who}": lower > 0 or (upper < 0 and not falls),
        f"found {who}": upper < 0 if falls else np.nan,
        f"covered {who}": lower <= true <= upper,
    }


@dataclass(frozen=True)
class Sampled:
    stock: Stock
    steady: bool = True
    """Whether recruitment is; otherwise the stock changes at its life table's rate."""
    aged: int = 300
    measured: int = 1500
    trips: int = 0
    knows_m: bool = True
    stated_dome: float = 1.0


STOCKS = {
    "Lightly fished, steady": Sampled(Stock(0.04)),
    "Fished near replacement": Sampled(Stock(0.1)),
    "Overfished, and falling": Sampled(Stock(0.3), steady=False),
    "Overfished, and M from the rule of thumb": Sampled(Stock(0.3), steady=False, knows_m=False),
    "Steady, half selected at age 6": Sampled(Stock(0.12, a50=6, delta=3)),
    "Steady, lengths from 12 unlike trips": Sampled(Stock(0.1), trips=12),
    "Steady, 150 ages and no lengths": Sampled(Stock(0.1), aged=150, measured=0),
    "Steady, lengths and no ages": Sampled(Stock(0.1), aged=0),
    "Steady, a dome that is stated": Sampled(Stock(0.1, dome=0.1), stated_dome=0.1),
    "Steady, a dome that is not": Sampled(Stock(0.1, dome=0.1)),
}


def limits_on_fishing(case: Sampled, rng: np.random.Generator) -> Row:
    """The study is told an M and a growth curve that are wrong by their stated errors."""
    stock = case.stock if case.knows_m else replace(case.stock, m=0.155 * rng.lognormal(0, 0.31))
    if stock.rate(0) <= 0:
        return limits_on_fishing(case, rng)
    r, true, (linf, k, t0) = 0 if case.steady else stock.rate(stock.f), stock.truth(), stock.growth
    study = Study.model_validate({"catch_curve": {"dome": case.stated_dome, "dome_ages": (6, stock.max_age)}})
    sets = Fishery(np.expm1(15 * r), rate=4).logbook(rng)
    indices, trends = trend_of(standardised_indices(sets, {}, Cpue(), 1), {})
    aged, measured = (
        stock.sample(n, np.exp(-r * stock.ages), rng, trips).assign(
            species="SHK", sex="F", year=2015, count=1
        )
        for n, trips in [(case.aged, 0), (case.measured, case.trips)]
    )
    errors = rng.multivariate_normal([0, 0], [[1, -0.9], [-0.9, 1]])
    given = {"age_at_maturity": stock.maturity, "max_age": stock.max_age, "litter_size": 4 * stock.daughters}
    given |= {"species": "SHK", "cycle_years": 2, "t0": t0, "linf_se": 5, "k_se": 0.004}
    given |= {"linf": linf + 5 * errors[0], "k": k + 0.004 * errors[1]}
    given |= {"m": stock.m * rng.lognormal(0, 0.1), "m_se": 0.1 * stock.m} if case.knows_m else {}
    traits = dict.fromkeys(LifeHistorySource.OURS, np.nan) | given
    traits = pd.DataFrame([complete_traits(traits, pd.DataFrame(columns=["species", "sex"]))])
    settings = Settings(study.mortality, study.demography, study.catch_curve, study.age_structure, 1)
    fishing = assess_fishing(
        traits, aged, measured, pd.DataFrame(columns=["species", "test", "p"]), indices, settings
    )
    row = fishing["fishing"].iloc[0].to_dict()
    outlook = Standing(trends.iloc[0].to_dict(), trends.iloc[-1].to_dict(), fishing=row).outlook
    row |= assess_productivity(traits, study.mortality, study.demography, 1)["productivity"].iloc[0].to_dict()
    found = {
        name: row.get(f"{name}_lower", np.nan) <= true[name] <= row.get(f"{name}_upper", np.nan)
        for name in ("z", "spr", "r_max")
    }
    wrong = "too_high" if true["lambda"] > 1 else "bearable"
    return found | {
        "declining": outlook == "declining",
        "wrong": row.get("fishing") == wrong,
        "thesis": _thesis_covers(aged, measured, true["z"], study),
    }


def _thesis_covers(aged: pd.DataFrame, measured: pd.DataFrame, z: float, study: Study) -> float:
    if aged.empty or measured.empty:
        return np.nan
    tables = age_compositions(aged, measured.assign(lat=np.nan, lon=np.nan), study.age_structure, 1)
    curve = fit_limb(tables["composition"].query("sex == 'all'")["count"].to_numpy(), "peak_plus_one", 5)[0]
    return curve.get("z_lower", np.nan) <= z <= curve.get("z_upper", np.nan)


def _with(**changes: Callable) -> Callable[[pd.DataFrame, np.random.Generator], pd.DataFrame]:
    return lambda sets, rng: sets.assign(**{name: change(sets, rng) for name, change in changes.items()})


def _thinned(share: Callable[[pd.DataFrame], pd.Series]) -> Callable:
    return _with(count=lambda sets, rng: rng.binomial(sets["count"].astype(int), share(sets)) * 1.0)


FAULTS = {
    "None": _with(),
    "A quarter of the catches written as zero": _with(
        count=lambda sets, rng: sets["count"] * (rng.random(len(sets)) > 0.25)
    ),
    "One count in fifty ten times too high": _with(
        count=lambda sets, rng: sets["count"] * np.where(rng.random(len(sets)) < 0.02, 10, 1)
    ),
    "Counts above 3 rounded to fives": _with(
        count=lambda sets, _: sets["count"].mask(sets["count"] > 3, 5 * (sets["count"] / 5).round())
    ),
    "Catch in proportion to the root of the hooks": _thinned(lambda sets: np.sqrt(600 / sets["hooks"])),
    "A 60% fall in the north alone": _thinned(
        lambda sets: 0.4 ** ((sets["lat"] > -25) * (sets["year"] - FIRST_YEAR) / 15)
    ),
    "A 60% fall in one fleet alone": _thinned(
        lambda sets: 0.4 ** ((sets["flag"] == "A") * (sets["year"] - FIRST_YEAR) / 15)
    ),
}


def failed_checks(fault: str, rng: np.random.Generator) -> Row:
    def spoilt(truth: Fishery) -> pd.DataFrame:
        return FAULTS[fault](truth.logbook(rng).rename(columns={"catch_SHK": "count"}), rng)

    truth, results = Fishery(rate=5, theta=2), Results()
    index = Index.fitted(spoilt(truth), Cpue(), trust_zeros=True)
    failed = {row["check"]: not row["passed"] for row in check_model(index, uniform_residuals(index, rng))}
    plain = replace(truth, year_sd=0, trip_sd=0, vessel_sd=0, bank=0)  # as the thesis's model has it
    check_distribution(results, {}, choose_trend(spoilt(plain), Cpue(selection="none")).model, rng)
    return failed | {"thesis": results.tables()["residual_tests"]["p"].iloc[0] < LEVEL}


def _replicate(work: Callable, name: str, case: object, i: int) -> Row:
    return work(case, stream(2015, name, i))


def scoreboard(title: str, work: Callable, cases: dict, columns: dict[str, list[str]], n: int) -> None:
    print(f"| {title} | {' | '.join(columns)} |\n|{'---|' * (len(columns) + 1)}")
    with ProcessPoolExecutor(2) as pool:
        for name, case in cases.items():
            shares = (
                pd.DataFrame(pool.map(partial(_replicate, work, name, case), range(n))).astype(float).mean()
            )
            cells = (
                " / ".join(f"{100 * shares[key]:.0f}" for key in keys if pd.notna(shares[key]))
                for keys in columns.values()
            )
            print(f"| {name} | {' | '.join(cells)} |", flush=True)
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="two replicates, to try the script")
    n = 2 if parser.parse_args().small else 200
    print(f"Percent of {n} simulated fisheries; the assessment / the thesis's model\n")
    headings = {"False calls": "false", "Falls found": "found", "Limits cover the truth": "covered"}
    columns = {heading: [f"{key} ours", f"{key} thesis"] for heading, key in headings.items()}
    scoreboard("Fishery", limits_on_change, FISHERIES, columns, n)
    columns = {
        "Called declining": ["declining"],
        "Fishing judged wrongly": ["wrong"],
        "Z covered": ["z", "thesis"],
    }
    scoreboard(
        "Stock", limits_on_fishing, STOCKS, columns | {"SPR covered": ["spr"], "r_max covered": ["r_max"]}, n
    )
    checks = {
        f"`{name}`": [name]
        for name in ("distribution", "large_counts", "effort", "trend_by_area", "trend_by_flag")
    }
    scoreboard(
        "Fault", failed_checks, {name: name for name in FAULTS}, checks | {"Thesis's test": ["thesis"]}, n
    )


if __name__ == "__main__":
    main()
