"""The verdict's words follow from the results."""

import numpy as np
import pytest

from sharkpop.assessment.evidence import lines_of_evidence
from sharkpop.assessment.sentence import sentence
from sharkpop.assessment.standing import Standing
from sharkpop.rows import direction


def trend(first, last, change, lower, upper, **others):
    percent = {"percent_change": change, "percent_change_lower": lower, "percent_change_upper": upper}
    r, r_lower = np.log1p(np.array([change, lower]) / 100) / (last - first)
    row = {
        "first_year": first,
        "last_year": last,
        "trend": direction(lower, upper),
        "r": r,
        "r_lower": r_lower,
    }
    return (
        row
        | percent
        | {"phase": "C", "n_sets": 1200, "n_years": 9, "n_published": 0, "status": "ok"}
        | others
    )


def table(growth, lower, upper, chance=0.5, z=0.5):
    return {"lambda": growth, "lambda_lower": lower, "lambda_upper": upper, "p_decline": chance, "z": z}


def standing(overall=None, latest=None, **parts):
    parts = {"unfished": table(1.1, 1.05, 1.15), "m": 0.2, "generation": 10} | parts
    return Standing(overall or {}, latest or overall or {}, **parts)


@pytest.mark.parametrize(
    ("found", "words"),
    [
        (
            standing(trend(2000, 2010, -40, -55, -20)),
            "measured on 1,200 sets in 9 years, fell 40% from 2000 to 2010 (95% limits −55% to −20%). Unf",
        ),
        (standing(trend(2000, 2010, -40, -70, 5)), "showed no clear trend"),
        (
            standing(trend(1990, 2002, -90, -95, -80), trend(2000, 2002, 200, 100, 300)),
            "−80%). In phase C it rose 200% from 2000 to 2002 (95% limits +100% to +300%), faster than the",
        ),
        (
            standing(trend(2000, 2010, 30, 10, 50), fished=table(0.9, 0.8, 0.95)),
            "+50%). At Z = 0.50 the population declines (λ = 0.900, 95% limits 0.800 to 0.950); the "
            "two lines of evidence disagree",
        ),
        (standing(fished=table(0.9, 0.8, 1.01, chance=0.9)), "probably declines"),
        (standing(fished=table(1.0, 0.9, 1.1)), "may grow or decline"),
        (standing(fished=table(1.2, 1.1, 1.3, z=0.1)), "that Z is below M"),
        (standing(unfished=table(0.9, 0.8, 1), fished=table(0.8, 0.7, 0.9)), "declines even unfished"),
        (
            standing(trend(2000, 2010, -99.94, -99.999, -99.5)),
            "fell 99.94% from 2000 to 2010 (95% limits about −100% to",
        ),
        (
            standing(unfished={}, growth={"sex": "F", "k": 0.1, "linf": 300, "status": "ok"}),
            "Females grow at k = 0.100",
        ),
        (
            standing(trend(2000, 2010, 1e9, 1e3, 1e15, status="poorly_identified")),
            "an amount that the data cannot",
        ),
        (standing(trend(2000, 2010, 0, -9, 9, n_sets=0, n_published=2)), "measured by 2 published indices"),
        (standing(unfished={}), "neither a trend nor"),
    ],
)
def test_sentences(found, words):
    assert words in sentence(found, simulated=False)


@pytest.mark.parametrize(
    ("left", "threshold"),
    [(0.71, "none"), (0.69, "30% decline"), (0.49, "50% decline"), (0.19, "80% decline")],
)
def test_the_evidence_is_the_red_lists_change_and_no_other_extrapolation(left, threshold):
    rise, change = trend(2000, 2003, 600, 300, 900), 100 * (left - 1)
    carried = trend(2000, 2010, change, change - 1, change + 1, note="")
    rate, demography = lines_of_evidence(standing(rise, red_list=carried, fished=table(1.5, 1.4, 1.6)))
    assert (rate["percent_change"], rate["threshold"], "percent_change" in demography) == (
        change,
        threshold,
        False,
    )
