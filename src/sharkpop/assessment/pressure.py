"""One species' fishing mortality and what it does to the stock, all from one set of draws."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
from scipy.special import softmax

from sharkpop.assessment.catch_sample import CatchSample
from sharkpop.assessment.lives import Lives
from sharkpop.assessment.selective_curve import MOST_F, SCATTERS, Prior, Stock, fit_central, fit_curves
from sharkpop.assessment.year_classes import History, rate_behind
from sharkpop.demography.draws import spread
from sharkpop.demography.life_table import LifeTable
from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import Row, median_and_limits

LEAST_POSSIBLE = 0.1
"""The share of draws that must have a Z above their M."""
LEAST_CELLS = 5
DOMES = np.geomspace(1, 0.02, 12)
DOME_DRAWS = 60
LENGTH_CVS, USUAL_CV, CV_SD = np.geomspace(0.03, 0.18, 9), 0.08, 0.4
"""Where no animal was aged, the lengths choose the CV of length at age, under a lognormal prior."""


@dataclass(frozen=True)
class Pressure:
    draws: dict[str, np.ndarray]
    kept: np.ndarray
    """Which of the draws that were asked for these are."""
    about: Row = field(default_factory=dict)
    fit: pd.DataFrame = field(default_factory=pd.DataFrame)


def _to_ages(by_age: np.ndarray, n_ages: int) -> np.ndarray:
    """A row a draw, cut or carried on at its last value."""
    return by_age[:, np.minimum(np.arange(n_ages), by_age.shape[1] - 1)]


def consequences(lives: Lives, fishing: np.ndarray) -> dict[str, np.ndarray]:
    """Of F by age, a row a draw."""
    unfished = lives.table
    mortality = np.maximum(unfished.mortality + _to_ages(fishing, len(unfished.ages)).T, 0)
    fished = LifeTable(np.minimum(mortality, 600 / len(unfished.ages)), unfished.fecundity)
    return {"spr": fished.r0 / unfished.r0, "lambda": np.exp(fished.r)}


def _possible(f: np.ndarray, z: np.ndarray, m: np.ndarray) -> np.ndarray:
    """Z cannot be below M, so draws in which it is are left out, as those that cannot grow are."""
    if (f >= 0).mean() < LEAST_POSSIBLE:
        raise NotEstimable(
            f"Z (about {np.median(z):.2f}) is below M ({np.median(m):.2f}), so one of them is wrong, "
            "or the sample "
            "is not a random one of the catch"
        )
    return np.flatnonzero(f >= 0)


def from_given_z(lives: Lives, first_age: float, assumed_cv: float, rng: np.random.Generator) -> Pressure:
    traits, fished = lives.traits, lives.table.ages >= min(first_age, lives.traits["last_age"])
    cv = spread(traits, "z", assumed_cv) / traits["z"]
    z = traits["z"] * rng.lognormal(0, np.sqrt(np.log1p(cv**2)), len(lives.m))
    m = lives.table.mortality[fished].mean(axis=0)
    kept = _possible(z - m, z, m)
    f = (z - m)[kept]
    return Pressure(
        {"z": z[kept], "f": f, "m": m[kept], **consequences(lives.take(kept), f[:, None] * fished)}, kept
    )


@dataclass(frozen=True)
class Dome:
    """Selection falls in a straight line between two ages, to `oldest` times its best."""

    oldest: float = 1.0
    ages: tuple[float, float] | None = None

    def by_age(self, oldest: np.ndarray, catch: np.ndarray) -> np.ndarray:
        first, last = self.ages or (np.searchsorted(catch.cumsum(), 0.5), len(catch) - 1)
        return 1 - (1 - oldest[:, None]) * ((np.arange(len(catch)) - first) / max(last - first, 1)).clip(0, 1)


def from_sample(
    sample: CatchSample,
    mortality: np.ndarray,
    lives: Lives | None,
    history: History | None,
    dome: Dome,
    rng: np.random.Generator,
) -> Pressure:
    """`mortality` has a row a draw and a column an age. With no `lives` it is a guess, and only Z is
    given."""
    if np.count_nonzero(sample.shares) < LEAST_CELLS:
        raise TooFewData(
            f"the catch has fewer than {LEAST_CELLS} ages or length classes, too few for a catch curve"
        )
    n, size = len(mortality), sample.effective_size
    n_ages = max(mortality.shape[1], 0 if sample.basis == "lengths" else len(sample.cells))
    cvs = LENGTH_CVS if sample.curves else np.array([USUAL_CV])
    by_cv = sample.from_ages(n_ages, cvs, central=True)
    rough = _rough_ages(sample.shares, by_cv[len(cvs) // 2])
    born = np.ones((1, n_ages))
    if history:
        born = history.behind(sample.years, rough).born(sample.years, n_ages, rng)
    stock = Stock(_to_ages(mortality, n_ages), born, dome.by_age(np.array([dome.oldest]), rough), by_cv)
    prior = Prior.about(int(np.convolve(rough, [1, 2, 1], "same").argmax()), size)
    fits = [fit_central(stock.central(i), size * sample.shares, prior) for i in range(len(cvs))]
    central, evidence = (np.array(part) for part in zip(*fits, strict=True))
    chances = softmax(evidence - (np.log(cvs / USUAL_CV)[:, None] / CV_SD) ** 2 / 2)
    which, level = np.divmod(rng.choice(chances.size, n, p=chances.ravel()), len(SCATTERS))
    best = np.unravel_index(chances.argmax(), chances.shape)
    misses = np.log(
        (size * sample.shares + 0.5) / (stock.central(int(best[0])).expected(central[best][None])[0] + 0.5)
    )
    stock, scatter = replace(stock, from_ages=sample.from_ages(n_ages, cvs[which])), SCATTERS[level]
    luck = _year_class_luck(scatter, misses, rng)
    counts, prior = size * sample.resampled * luck, prior.drawn(n, rng)
    x = fit_curves(stock, counts, scatter, prior, central[which, level])[0]
    catch = stock.catch(x)
    f, m = x[:, 1], (catch * stock.mortality).sum(axis=1)
    if np.mean((f > 0.99 * MOST_F) | (f + m < 0.1 * m)) > 0.25:
        raise NotEstimable(
            "the catch does not fall with age as a catch curve must, so it says nothing of mortality"
        )
    kept = _possible(f, f + m, m) if lives else np.arange(n)
    draws = {"z": f + m, "a50": x[:, 2], "a95": x[:, 2] + np.exp(x[:, 3]), "scatter": scatter}
    about: Row = {}
    if history:
        draws["r"] = rate_behind(born, catch.mean(axis=0))
        about["born_in_index"] = history.covers(sample.years, catch.mean(axis=0))
    if lives:
        immature = np.clip(lives.drawn["age_at_maturity"][:, None] - np.arange(n_ages), 0, 1)
        draws |= {"f": f, "m": m, "immature_share": (catch * immature).sum(axis=1)}
        draws |= consequences(lives, f[:, None] * stock.selectivity(x))
        if np.median(draws["lambda"][kept]) < 1:
            picks = np.resize(kept, DOME_DRAWS).repeat(len(DOMES))
            domed = replace(
                stock.take(picks), dome=dome.by_age(np.tile(DOMES * dome.oldest, DOME_DRAWS), rough)
            )
            refit = fit_curves(
                domed, counts[picks], scatter[picks], Prior(prior.mean[picks], prior.sd), x[picks]
            )[0]
            growth = consequences(lives.take(picks), refit[:, 1:2].clip(0) * domed.selectivity(refit))[
                "lambda"
            ]
            about["dome_to_reverse"] = dome.oldest * _reversal(
                growth.reshape(DOME_DRAWS, -1), draws["lambda"][kept]
            )
    expected = stock.expected(x)[kept]
    fitted = median_and_limits(expected / expected.sum(axis=1, keepdims=True), "fitted")
    fit = pd.DataFrame({"value": sample.cells, "observed": sample.shares, **fitted})
    return Pressure({name: values[kept] for name, values in draws.items()}, kept, about, fit)


def _year_class_luck(scatter: np.ndarray, misses: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Lognormal, with a mean of 1 and these CVs. Where neighbouring cells miss the curve the same way, so do
    these, since a run of strong year classes tilts a catch curve more than scattered ones."""
    misses = misses - misses.mean()
    alike = np.clip(misses[1:] @ misses[:-1] / (misses @ misses + 1e-300), 0, 0.8)
    normal, sd = rng.standard_normal((len(misses), len(scatter))), np.sqrt(np.log1p(scatter**2))
    for i in range(1, len(misses)):
        normal[i] = alike * normal[i - 1] + np.sqrt(1 - alike**2) * normal[i]
    return np.exp(sd * normal - sd**2 / 2).T


def _rough_ages(shares: np.ndarray, from_ages: np.ndarray) -> np.ndarray:
    """The catch at age with no model, to start from. A plus group is spread over its ages."""
    catch = np.full(from_ages.shape[1], 1 / from_ages.shape[1])
    for _ in range(10):
        catch *= shares / (from_ages @ catch + 1e-300) @ from_ages
    return catch


def _reversal(growth: np.ndarray, as_fitted: np.ndarray) -> float:
    """The dome at which λ's median would be 1, from how far each dome raises that of a few draws. NaN where
    none does it."""
    medians = np.maximum.accumulate(np.median(as_fitted) + np.median(growth - growth[:, :1], axis=0))
    return float(np.exp(np.interp(1, medians, np.log(DOMES), right=np.nan)))
