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


def limited(name, *values):
    return dict(zip([name, f"{name}_lower", f"{name}_upper"], values, strict=True))


def fished(word, *growth, **others):
    row = limited("lambda", *growth) | limited("z", 0.5, 0.4, 0.6) | limited("spr", 0.2, 0.1, 0.3)
    row |= {
        "fishing": word,
        "p_decline": 0.5,
        "basis": "key",
        "n_aged": 300,
        "n_measured": 1500,
        "sex": "all",
    }
    row |= dict.fromkeys(["r", "born_in_index", "conflict", "immature_share", "dome_to_reverse"], np.nan)
    return row | {"advice": "a better maximum age would help most"} | others


def standing(overall=None, latest=None, **parts):
    productivity = limited("r_max", 0.1, 0.05, 0.15) | {"viable_share": 0.9, "generation_length": 10}
    return Standing(overall or {}, latest or overall or {}, **{"productivity": productivity} | parts)


FALL, RISE, FLAT = (
    trend(2000, 2010, -40, -55, -20),
    trend(2000, 2010, 30, 10, 50),
    trend(2000, 2010, 0, -30, 40),
)


@pytest.mark.parametrize(
    ("overall", "latest", "word", "basis", "outlook"),
    [
        (None, None, "too_high", "key", "uncertain"),
        (None, None, "bearable", "lengths", "uncertain"),
        (None, None, "too_high", "given_z", "declining"),
        (FLAT, None, "too_high", "key", "uncertain"),
        (FALL, None, "too_high", "key", "declining"),
        (FALL, RISE, "too_high", "key", "uncertain"),
        (FALL, None, "unclear", "key", "uncertain"),
        (RISE, None, "bearable", "key", "growing"),
    ],
)
def test_a_catch_curve_alone_gives_no_outlook(overall, latest, word, basis, outlook):
    assert standing(overall, latest, fishing=fished(word, 1, 1, 1, basis=basis)).outlook == outlook


@pytest.mark.parametrize(
    ("found", "words"),
    [
        (
            standing(trend(2000, 2010, -40, -55, -20)),
            "measured on 1,200 sets in 9 years, fell 40% from 2000 to 2010 (95% limits −55% to "
            "−20%). When rare",
        ),
        (standing(trend(2000, 2010, -40, -70, 5)), "showed no clear trend"),
        (
            standing(trend(1990, 2002, -90, -95, -80), trend(2000, 2002, 200, 100, 300)),
            "−80%). In phase C it rose 200% from 2000 to 2002 (95% limits +100% to +300%), faster than the",
        ),
        (
            standing(fishing=fished("too_high", 0.9, 0.8, 0.95)),
            "If recruitment has been steady, fishing is more",
        ),
        (
            standing(fishing=fished("too_high", 0.9, 0.8, 0.95, dome_to_reverse=0.3)),
            "oldest sharks 30% as readily",
        ),
        (standing(fishing=fished("unclear", 1.0, 0.9, 1.1)), "A better maximum age would help most"),
        (
            standing(fishing=fished("too_high", 0.9, 0.9, 0.9, basis="given_z")),
            "λ = 0.900, taking every input as exact",
        ),
        (
            standing(trend(2000, 2010, -99.94, -99.999, -99.5)),
            "fell 99.94% from 2000 to 2010 (95% limits about −100% to",
        ),
        (
            standing(productivity={}, growth={"sex": "F", "k": 0.1, "linf": 300, "status": "ok"}),
            "Females grow towards 300 cm",
        ),
        (
            standing(trend(2000, 2010, 1e9, 1e3, 1e15, status="poorly_identified")),
            "an amount that the data cannot",
        ),
        (standing(trend(2000, 2010, 0, -9, 9, n_sets=0, n_published=2)), "measured by 2 published indices"),
        (standing(productivity={}), "neither a trend nor"),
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
    rate, demography = lines_of_evidence(
        standing(rise, red_list=carried, fishing=fished("bearable", 1.5, 1.4, 1.6))
    )
    assert (rate["percent_change"], rate["threshold"], "percent_change" in demography) == (
        change,
        threshold,
        False,
    )
