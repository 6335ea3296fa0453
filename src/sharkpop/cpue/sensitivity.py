"""Does a trend survive other phases, no flag term, and one model a fleet? (Barreto 2015, Appendix S3)"""

from functools import partial

import pandas as pd

from sharkpop.cpue.selection import choose_trend
from sharkpop.cpue.sets import Spans, Strata, phase_spans
from sharkpop.cpue.trends import annual_index
from sharkpop.rows import Results, Row, Tables
from sharkpop.study.settings import Cpue, Phases


def shift_cutoffs(spans: Spans, years: int) -> Spans:
    """Move the inner cut-offs. A phase left with one year or none merges into its neighbour."""
    first, last = min(span[0] for span in spans.values()), max(span[1] for span in spans.values())
    moved = []
    for i, (name, (start, end)) in enumerate(spans.items()):
        start = first if i == 0 else max(start + years, first)
        end = last if i == len(spans) - 1 else min(end + years, last)
        moved.append((name, start, end))
    while len(moved) > 1 and (short := [i for i, (_, start, end) in enumerate(moved) if end <= start]):
        _, start, end = moved.pop(short[0])
        name, other_start, other_end = moved[neighbour := max(short[0] - 1, 0)]
        if start == end:
            moved[neighbour] = (name, min(start, other_start), max(end, other_end))
    return {name: (start, end) for name, start, end in moved}


def sensitivity(
    sets: pd.DataFrame, phases: Phases, settings: Cpue, trends: pd.DataFrame, cores: int = 1
) -> Tables:
    results = Results()
    first, last = int(sets["year"].min()), int(sets["year"].max())
    spans = phase_spans(phases, sets)
    fished = {
        name: (max(a, first), min(b, last)) for name, (a, b) in spans.items() if a <= last and b >= first
    }
    flagless = settings.model_copy(
        update={"covariates": [c for c in settings.covariates if c != "flag"], "min_flag_years": 1}
    )
    scenarios = {}
    if len(fished) > 1:
        scenarios["cutoffs_earlier"] = shift_cutoffs(fished, -settings.shift_years), settings
        scenarios["cutoffs_later"] = shift_cutoffs(fished, settings.shift_years), settings
        scenarios["no_phases"] = (
            {"all": (min(a for a, _ in fished.values()), max(b for _, b in fished.values()))},
            settings,
        )
    if sets["flag"].nunique() > 1:
        scenarios["no_flag"] = spans, flagless
    results.add("sensitivity", {"scenario": "base"}, trends.filter(regex="^(?!.*clustered|n_vessels)"))
    for scenario, (other_spans, other_settings) in scenarios.items():
        refit = partial(_refit, scenario, other_settings)
        results.extend([Strata(sets, other_spans, other_settings, least=1).analysed(refit, cores)])
    return results.extend(
        [Strata(sets, spans, flagless, least=1).analysed(partial(_by_fleet, flagless), cores)]
    ).tables()


def _refit(scenario: str, settings: Cpue, keys: Row, reported: pd.DataFrame) -> Results:
    results = Results()
    results.add("sensitivity", keys | {"scenario": scenario}, choose_trend(reported, settings).row)
    return results


def _by_fleet(settings: Cpue, keys: Row, reported: pd.DataFrame) -> Results:
    results = Results()
    for flag, of_flag in reported.groupby("flag", observed=True):
        choice = choose_trend(of_flag, settings)
        results.add("fleet_trends", keys | {"flag": flag}, choice.row)
        if choice.model:
            results.add(
                "fleet_annual", keys | {"flag": flag}, annual_index(choice.model, choice.model.years)[1]
            )
    return results
