"""Flag and vessel as random intercepts, with year as a number, a factor and a spline (Barreto 2015,
Appendix S3)."""

from collections.abc import Sequence

import pandas as pd

from sharkpop.cpue.laplace import fit_mixed
from sharkpop.cpue.model import Model, arrays, require_enough
from sharkpop.cpue.selection import chosen_covariates
from sharkpop.cpue.sets import Strata, complete_sets, phase_spans, positive_sets
from sharkpop.cpue.trends import annual_rows
from sharkpop.errors import TooFewData
from sharkpop.rows import Results, Row, Tables
from sharkpop.study.settings import Cpue, Phases
from sharkpop.text import joined


def mixed_models(
    sets: pd.DataFrame, phases: Phases, settings: Cpue, trends: pd.DataFrame, cores: int = 1
) -> Tables:
    def analyse(stratum: Row, reported: pd.DataFrame) -> Results:
        results = Results()
        positive, _ = positive_sets(reported, settings.min_flag_years)
        for structure in settings.mixed:
            for year_as in ("linear", "factor", "spline"):
                keys = stratum | {"structure": structure, "year_as": year_as}
                with results.attempt("mixed_fits", keys):
                    covariates = chosen_covariates(trends, stratum)
                    model, row = mixed_model(positive, covariates, structure, year_as, settings.min_positive)
                    results.add("mixed_fits", keys, row)
                    results.add("mixed_annual", keys, annual_rows(model, model.years))
        return results

    tables = Strata(sets, phase_spans(phases, sets), settings, least=1).analysed(analyse, cores).tables()
    fits = tables["mixed_fits"]
    return tables | {"mixed": fits[fits["year_as"] == "linear"].drop(columns="year_as")}


def mixed_model(
    positive: pd.DataFrame,
    covariates: Sequence[str],
    structure: str,
    year_as: str = "linear",
    min_positive: int = 30,
) -> tuple[Model, Row]:
    """A random factor is no fixed term too. Predictions are for random effects of zero."""
    random = structure.split("/")
    known = positive.dropna(subset=random)
    if known[random[-1]].nunique() < 2:
        raise TooFewData(
            f"a random intercept for {random[-1]} needs at least two, and these sets name "
            f"{known[random[-1]].nunique()}"
        )
    sets, covariates, _ = complete_sets(known, [name for name in covariates if name not in random])
    require_enough(sets, min_positive)
    fixed = Model.fitted(sets, covariates, year_as)
    nested = len(random) == 2 and sets["flag"].nunique() > 1
    inner = sets.groupby(random, observed=True).ngroup().to_numpy()
    outer = pd.factorize(sets["flag"])[0] if nested else None
    if nested and inner.max() == sets["flag"].nunique() - 1:
        raise TooFewData("each flag has one vessel, so their variances cannot be told apart")
    mixed = fit_mixed(*arrays(fixed.design, sets), fixed.fit, inner, outer)
    model = Model(sets, fixed.design, mixed.fit)
    sds = {f"sd_{random[-1]}": mixed.sd_inner} | ({"sd_flag": mixed.sd_outer} if nested else {})
    row = model.trend() if year_as == "linear" else model.summary()
    notes = [f"the variance between {name[3:]}s is estimated at zero" for name, sd in sds.items() if sd == 0]
    if len(random) == 2 and not nested:
        notes.append("there is one flag, so only vessels vary")
    if len(known) < len(positive):
        notes.append(f"left out {len(positive) - len(known)} sets that lack {' or '.join(random)}")
    parameters = mixed.fit.support.design_rank + 1 + len(sds)
    return model, row | sds | {
        "aic": 2 * (parameters - mixed.fit.loglik),
        "note": joined(row["note"], *notes),
    }
