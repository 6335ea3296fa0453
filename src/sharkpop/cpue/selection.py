"""Choose a trend model: backward selection of whole terms by likelihood ratio, never dropping year."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from sharkpop.cpue.design import describe_set
from sharkpop.cpue.fit import Fit, fit_truncated_nb, fit_within
from sharkpop.cpue.model import Model, arrays, require_enough
from sharkpop.cpue.separation import Support
from sharkpop.cpue.sets import complete_sets, positive_sets
from sharkpop.errors import NotEstimable
from sharkpop.rows import Row, select
from sharkpop.study.settings import Cpue
from sharkpop.text import joined

LEVEL = 0.05


@dataclass(frozen=True)
class Choice:
    """A species' trend in one phase: always a row, and the model where there is one."""

    row: Row
    model: Model | None
    steps: list[Row]


def choose_trend(sets: pd.DataFrame, settings: Cpue) -> Choice:
    positive, flag_note = positive_sets(sets, settings.min_flag_years)
    fitted, covariates, notes = complete_sets(positive, settings.covariates)
    steps: list[Row] = []
    try:
        require_enough(fitted, settings.min_positive)
        model = Model.fitted(fitted, covariates)
        if settings.selection == "backward":
            kept, steps = select_backward(model)
            if kept != covariates:
                fitted, kept, gaps = complete_sets(positive, kept)
                notes = [note for note in notes if not note.startswith("left out")] + gaps
                model = Model.fitted(fitted, kept)
        row = model.trend() | {
            "terms": " + ".join(model.design.terms),
            "typical_set": describe_set(model.design.typical_set),
        }
    except NotEstimable as reason:
        note = joined(str(reason), flag_note, *(note for note in notes if note.startswith("left out")))
        return Choice({"n_positive": len(fitted), "status": reason.status, "note": note}, None, steps)
    return Choice(row | {"note": joined(row["note"], flag_note, *notes)}, model, steps)


def select_backward(full: Model) -> tuple[list[str], list[Row]]:
    """The covariates that stay, and every test made. All tests use the full model's sets.

    A term that is tied to year stays untested: the test could not tell its effect from the trend's, and
    without it the trend would take the credit.
    """
    x, counts, offset = arrays(full.design, full.sets)
    places = {name: np.arange(place.start, place.stop) for name, place in full.design.places.items()}

    def refit(names: Sequence[str]) -> Fit:
        columns = np.concatenate([[0], *(places[name] for name in ("year", *names))])
        fit, rest = full.fit, x.T[columns].T
        if not fit.support.rows.all():
            return fit_truncated_nb(rest, counts, offset)
        estimates = np.append(fit.beta, fit.phi)
        if fit.support.design_rank < len(fit.beta):
            return fit_truncated_nb(rest, counts, offset, start=estimates[[*columns, -1]])
        # The others start where the full model's covariance puts them, given that these are zero.
        dropped = np.setdiff1d(np.arange(len(fit.beta)), columns)
        pull = np.linalg.lstsq(fit.covariance[np.ix_(dropped, dropped)], fit.beta[dropped])[0]
        start = (estimates - fit.covariance[:, dropped] @ pull)[[*columns, -1]]
        start[-1] = np.clip(start[-1], 0, 1)
        support = Support(fit.support.rows, np.eye(len(columns)), len(columns))
        return fit_within(support, rest, counts, offset, start=start)

    kept, current, steps = full.covariates, full.fit, []
    tied = full.tied_to_year()
    for step in range(1, len(kept) - len(tied) + 1):
        without = {
            name: refit([other for other in kept if other != name]) for name in kept if name not in tied
        }
        tests: list[Row] = []
        for name, fit in without.items():
            statistic = max(2 * (current.loglik - fit.loglik), 0)
            df = current.support.design_rank - fit.support.design_rank
            p = chdtrc(df, statistic) if df else 1.0
            tests.append(
                {"step": step, "term": name, "statistic": statistic, "df": df, "p": p, "dropped": False}
            )
        steps += tests
        weakest = max(reversed(tests), key=lambda test: test["p"])
        if weakest["p"] < LEVEL:
            break
        weakest["dropped"] = True
        kept, current = [name for name in kept if name != weakest["term"]], without[weakest["term"]]
    return kept, steps


def chosen_covariates(trends: pd.DataFrame, keys: Row) -> list[str]:
    """The covariates that the trend table records for a species and phase; its reason where it has no fit."""
    row = select(trends, species=keys["species"], phase=keys["phase"]).iloc[0]
    if pd.isna(row["terms"]):
        reason = NotEstimable(row["note"])
        reason.status = row["status"]
        raise reason
    return row["terms"].split(" + ")[1:]
