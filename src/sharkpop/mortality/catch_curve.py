"""Total mortality Z, per year, from the descending limb of an age composition.

Compositions are counts at every age from 0.
"""

import numpy as np
from scipy.special import stdtrit

from sharkpop.errors import NotEstimable, TooFewData
from sharkpop.rows import Z95, Row

MIN_AGES = 3
MIN_ANIMALS = 10


def limb(counts: np.ndarray, first_age: int | str, min_count: float) -> tuple[np.ndarray, np.ndarray]:
    """The first age, and the last with at least `min_count` animals, of each composition along the last
    axis."""
    peak = counts.argmax(axis=-1)
    first = (
        np.full_like(peak, first_age) if isinstance(first_age, int) else peak + (first_age == "peak_plus_one")
    )
    return first, np.where(counts >= min_count - 1e-9, np.arange(counts.shape[-1]), -1).max(axis=-1)


def chapman_robson_z(n: np.ndarray, total_age: np.ndarray) -> np.ndarray:
    """Z = −ln S − (n − 1)(n − 2)/(n(T + 1)(n + T − 1)) with S = T/(n + T − 1) (Hoenig et al. 1983)."""
    return -np.log(total_age / (n + total_age - 1)) - (n - 1) * (n - 2) / (
        n * (total_age + 1) * (n + total_age - 1)
    )


def _checked(counts: np.ndarray) -> np.ndarray:
    counts = np.asarray(counts, dtype=float)
    if not (counts >= 0).all():
        raise NotEstimable("counts at age cannot be negative or missing")
    if (ages := np.count_nonzero(counts)) < MIN_AGES:
        raise TooFewData(f"the limb has animals at {ages} ages, and a catch curve needs {MIN_AGES}")
    if counts[0] == 0:
        raise NotEstimable("no animal has the limb's first age; choose another `catch_curve.first_age`")
    return counts


def chapman_robson(counts: np.ndarray, from_key: bool = False, dropped: np.ndarray | None = None) -> Row:
    """Survival and Z from the limb's counts, at consecutive ages (Chapman and Robson 1960).

    The error of Z is scaled by √(χ²/(k − 1)) for overdispersion (Smith et al. 2012). The estimator counts
    animals, so fractions are refused unless `from_key` says that they are a key's expected numbers. Ages
    that were `dropped`, and so have a count of 0, are no part of the χ².
    """
    counts = _checked(counts)
    n, ages = counts.sum(), np.arange(len(counts))
    if not from_key and (counts % 1 > 0).any():
        raise NotEstimable("Chapman-Robson needs counts of animals, and these look like rates or proportions")
    if n < MIN_ANIMALS:
        raise TooFewData(
            f"the limb has {n:.3g} animals, and Chapman-Robson needs counts of at least {MIN_ANIMALS} in all"
        )
    total_age = ages @ counts
    survival, z = total_age / (n + total_age - 1), float(chapman_robson_z(n, total_age))
    expected = counts[0] * survival**ages
    misses = ((counts - expected) ** 2 / expected)[slice(None) if dropped is None else ~dropped]
    dispersion = misses.sum() / (len(misses) - 1)
    plain_se = -np.expm1(-z) / np.sqrt(n * np.exp(-z))
    return _with_limits(z, plain_se, dispersion) | {
        "survival": survival,
        "survival_se": np.sqrt(survival * (survival - (total_age - 1) / (n + total_age - 2))),
        "fitted_first": n * -np.expm1(-z),
    }


def with_plus_group(counts: np.ndarray, plus: float) -> Row:
    """As `chapman_robson`, where `plus` more animals are older than the limb: S = T/(n + T), for the n
    animals of known age and T the summed ages, with the others at the plus group's first (Robson and Chapman
    1961)."""
    counts, k = _checked(counts), len(counts)
    n, total_age = counts.sum(), np.arange(k) @ counts + k * plus
    survival = total_age / (n + total_age)
    expected = (n + plus) * np.append((1 - survival) * survival ** np.arange(k), survival**k)
    dispersion = ((np.append(counts, plus) - expected) ** 2 / expected).sum() / (k - 1)
    z, plain_se = -np.log(survival), (1 - survival) / np.sqrt(n * survival)
    return _with_limits(z, plain_se, dispersion) | {
        "survival": survival,
        "survival_se": survival * plain_se,
        "fitted_first": expected[0],
    }


def _with_limits(z: float, plain_se: float, dispersion: float) -> Row:
    z_se = plain_se * np.sqrt(dispersion)
    limits = {"z_lower": z - Z95 * z_se, "z_upper": z + Z95 * z_se}
    return {"z": z, "z_se": z_se, **limits, "z_se_plain": plain_se, "dispersion": dispersion}


def regression(counts: np.ndarray, weighted: bool = False) -> Row:
    """Minus the slope of ln count on age, without empty ages (Ricker 1975).

    `weighted` refits with the first line's ln counts as weights (Maceina and Bettoli 1998), which leaves out
    an age that it predicts at under one animal.
    """
    counts = _checked(counts)
    ages = np.flatnonzero(counts)
    y = np.log(counts[ages])
    weights: np.ndarray = np.ones(len(ages))
    if weighted:
        weights = np.polyval(np.polyfit(ages, y, 1), ages)
        ages, y, weights = (values[weights > 0] for values in (ages, y, weights))
        if len(ages) < MIN_AGES:
            raise TooFewData(f"the weighted regression needs {MIN_AGES} ages predicted at over one animal")
    (slope, intercept), unscaled = np.polyfit(ages, y, 1, w=np.sqrt(weights), cov="unscaled")
    rss = weights @ (y - intercept - slope * ages) ** 2
    total = weights @ (y - np.average(y, weights=weights)) ** 2
    z_se = np.sqrt(unscaled[0, 0] * rss / (len(ages) - 2))
    half = stdtrit(len(ages) - 2, 0.975) * z_se
    return {
        "z": -slope,
        "z_se": z_se,
        "z_lower": -slope - half,
        "z_upper": -slope + half,
        "survival": np.exp(slope),
        "r_squared": 1 - rss / total if total > 1e-20 else 0.0,
        "fitted_first": np.exp(intercept),
    }


def fishing_share(z: float, m: float) -> Row:
    """F = Z − M and the exploitation rate F/Z."""
    return {"m": m, "f": z - m, "exploitation_rate": (z - m) / z}
