"""Life histories that a species could have: draws of its traits and M, less those that could not exist."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from sharkpop.demography.draws import draw_life_tables, held_fixed
from sharkpop.demography.life_table import LifeTable
from sharkpop.demography.traits import CURVE, adopted_mortality, has
from sharkpop.errors import NotEstimable
from sharkpop.rows import Row
from sharkpop.seeds import stream
from sharkpop.study.settings import Demography, Mortality
from sharkpop.text import joined, listed

RULE_OF_THUMB_SD = 0.31
"""Of ln M about any estimator's prediction (Hamel and Cope 2022)."""
LINF_K_CORRELATION = -0.8
"""Where both errors are given without it. A fit always trades the one against the other, mostly beyond
this."""
IMPLAUSIBLE, IMPOSSIBLE = 1 / 3, 0.05
"""Shares of draws that can grow when unfished."""


@dataclass(frozen=True)
class Lives:
    table: LifeTable
    drawn: dict[str, np.ndarray]
    """Each trait's draws, with `m_error` for the logarithm of M over its central value."""
    traits: Row
    viable: float
    m_source: str
    assumed: frozenset[str]
    """The traits whose spread is an assumed CV."""
    note: str

    def take(self, picks: np.ndarray) -> "Lives":
        table = LifeTable(self.table.mortality[:, picks], self.table.fecundity[:, picks])
        drawn = {name: values[picks] for name, values in self.drawn.items()}
        return Lives(table, drawn, self.traits, self.viable, self.m_source, self.assumed, self.note)

    @property
    def m(self) -> np.ndarray:
        """The mean over ages."""
        return self.table.mortality[: int(self.traits["last_age"]) + 1].mean(axis=0)


def rule_of_thumb_errors(n: int, rng: np.random.Generator) -> np.ndarray:
    return RULE_OF_THUMB_SD * _even_normals(n, rng)


def _even_normals(n: int, rng: np.random.Generator) -> np.ndarray:
    """One from each equal slice of probability, since M's draw decides most of what follows."""
    return ndtri((rng.permutation(n) + 0.5) / n)


def viable_lives(traits: Row, mortality: Mortality, settings: Demography, seed: int) -> Lives:
    """A species that exists can grow when rare, so only the draws with an unfished λ above 1 are kept."""
    if traits["status"] != "ok":
        raise NotEstimable(traits["note"])
    rng, n, cv = stream(seed, "lives", traits["species"]), settings.draws, settings.assumed_cv
    if assumes := has(traits, "linf_se", "k_se") and not has(traits, "linf_k_correlation"):
        traits = traits | {"linf_k_correlation": LINF_K_CORRELATION}
    own, estimators = has(traits, "m"), mortality.adopted_for(traits["species"], "assess")
    own_cv = traits["m_se"] / traits["m"] if has(traits, "m_se") else cv
    error = np.sqrt(np.log1p(own_cv**2)) * _even_normals(n, rng) if own else rule_of_thumb_errors(n, rng)

    def natural(drawn: Row, ages: np.ndarray) -> np.ndarray:
        return (traits["m"] if own else adopted_mortality(drawn, estimators, ages)) * np.exp(error)

    draws = draw_life_tables(traits, [], n, cv, rng, own_mortality=natural)
    source = "the life history" if own else listed(estimators, 3)
    grows = np.flatnonzero(draws.table.r0 > 1)
    if len(grows) < IMPOSSIBLE * len(draws.table.r0):
        raise NotEstimable(
            "this life history cannot be right: the species would decline with no fishing at all; "
            + _suspects(traits, draws.table, source)
        )
    names = ("age_at_maturity", "max_age", "litter_size", *CURVE)
    drawn = {name: np.broadcast_to(draws.traits[name], n) for name in names} | {"m_error": error}
    drawn = {name: values[draws.possible] for name, values in drawn.items()}
    maturity = "length_at_maturity" if traits["maturity_source"] == "growth curve" else "age_at_maturity"
    lacking = {
        name for name in (maturity, "max_age", "litter_size", *["m"] * own) if not has(traits, f"{name}_se")
    }
    note = joined(
        held_fixed(traits, cv, also=["m"] * own),
        f"linf_k_correlation is not given, and is taken as {LINF_K_CORRELATION}" * assumes,
    )
    lives = Lives(
        draws.table, drawn, traits, len(grows) / len(draws.table.r0), source, frozenset(lacking), note
    )
    return lives.take(grows)


def implausibility(lives: Lives) -> str:
    if lives.viable >= IMPLAUSIBLE:
        return ""
    return (
        f"the life history is implausible: it declines with no fishing in {1 - lives.viable:.0%} of "
        "draws, and the "
        "numbers rest on the others"
    )


def _suspects(traits: Row, table: LifeTable, source: str) -> str:
    """What to check, from what is unusual in it."""
    share = traits["age_at_maturity"] / traits["max_age"]
    found = {
        (
            f"females mature at {share:.0%} of the maximum age, which is probably too low, as in a "
            "fished stock"
        ): share > 0.55,
        f"{traits['daughters']:.2g} daughters a year are very few; check the litter and the cycle": traits[
            "daughters"
        ]
        < 0.3,
    }
    m = f"check M ({np.median(table.mortality):.2f}, from {source})"
    return "; ".join([*(words for words, holds in found.items() if holds), m])
