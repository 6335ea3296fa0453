"""The verdict's words follow from the results."""

import numpy as np
import pytest
from sharkpop.report.evidence import lines_of_evidence
from sharkpop.report.standing import Standing, direction
from sharkpop.report.verdict import sentence


def trend(first, last, change, lower, upper):
    percent = {"percent_change": change, "percent_change_lower": lower, "percent_change_upper": upper}
    return {"first_year": first, "last_year": last, "trend": direction(lower, upper), **percent}


def table(growth, lower, upper, chance=0.5, z=0.5):
    return {"lambda": growth, "lambda_lower": lower, "lambda_upper": upper, "p_decline": chance, "z": z}


def standing(*trends, **parts):
    return Standing(
        list(trends),
        **{
            "unfished": table(1.1, 1.05, 1.15),
            "fished": {},
            "catch_curve": {},
            "growth": {},
            "m": 0.2,
            "generation": 10,
        }
        | parts,
    )


@pytest.mark.parametrize(
    ("found", "words"),
    [
        (
            standing(trend(2000, 2010, -40, -55, -20)),
            "The catch rate fell 40% from 2000 to 2010 (95% limits −55% to −20%); unfished, λ = 1.100",
        ),
        (standing(trend(2000, 2010, -40, -70, 5)), "showed no clear trend"),
        (
            standing(trend(1990, 1999, -90, -95, -80), trend(2000, 2002, 200, 100, 300)),
            "faster than the population could grow, after falling 90% from 1990",
        ),
        (
            standing(trend(2000, 2010, 30, 10, 50), fished=table(0.9, 0.8, 0.95)),
            "+50%); at Z = 0.50 the population declines (λ = 0.900, 95% limits 0.800 to 0.950); the "
            "two lines of evidence disagree",
        ),
        (standing(fished=table(0.9, 0.8, 1.01, chance=0.9)), "probably declines"),
        (standing(fished=table(1.0, 0.9, 1.1)), "may grow or decline"),
        (standing(fished=table(1.2, 1.1, 1.3, z=0.1)), "that Z is below M"),
        (standing(unfished=table(0.9, 0.8, 1), fished=table(0.8, 0.7, 0.9)), "declines even unfished"),
        (
            standing(trend(2000, 2010, -99.94, -99.999, -99.5)),
            "fell 99.94% from 2000 to 2010 (95% limits −99.99% to",
        ),
        (
            standing(unfished={}, growth={"sex": "F", "k": 0.1, "linf": 300, "status": "ok"}),
            "Females grow at k = 0.100",
        ),
        (standing(unfished={}), "neither a trend nor"),
    ],
)
def test_sentences(found, words):
    assert words in sentence(found, simulated=False)


@pytest.mark.parametrize(
    ("left", "threshold"),
    [(0.71, "none"), (0.69, "30% decline"), (0.49, "50% decline"), (0.19, "80% decline")],
)
def test_a_trend_carried_over_three_generations(left, threshold):
    change = 100 * (np.cbrt(left) - 1)
    (row,) = lines_of_evidence(standing(trend(2000, 2010, change, change - 1, change + 1)))
    assert (row["percent_change"], row["threshold"]) == (pytest.approx(100 * (left - 1)), threshold)
