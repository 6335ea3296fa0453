"""How much mortality a population can bear. `b` is daughters a year per breeding female; rates are per
year."""

import numpy as np
from scipy.optimize import brentq
from scipy.special import lambertw

from sharkpop.errors import NotEstimable


def equilibrium_mortality(b: float, maturity: float) -> float:
    """Brander's (1981) Zm = b·e^(−Zm·maturity), for continuous breeding and no maximum age."""
    return float(lambertw(b * maturity).real / maturity)


def f_extinct(b: float, maturity: float, m: float, selectivity_age: float = 1) -> float:
    """The F that solves b = e^(F(maturity − selectivity age + 1))·(1 − e^(−(M + F))) (Myers and Mertz 1998).

    It takes b for recruits, so it ignores natural deaths of juveniles.
    """
    exposed = maturity - selectivity_age + 1
    if b <= -np.expm1(-m):
        raise NotEstimable("the population declines with no fishing, so there is no F_extinct")
    if exposed <= 0:
        raise NotEstimable("fishing starts after the first breeding, so F_extinct has no root")
    return brentq(
        lambda f: f * exposed + np.log(-np.expm1(-m - f) / b), 0, 1 + np.log(b / -np.expm1(-m)) / exposed
    )


def rebound_potential(
    b: float, maturity: float, max_age: float, m: float, z_over_m: float = 2, boost: float = 1
) -> float:
    """The rate of increase once fishing at Z = z_over_m·M stops (Smith et al. 1998), with b times `boost`."""
    span, z = max_age - maturity + 1, z_over_m * m
    survival = np.expm1(-z) / (b * np.expm1(-z * span))
    if survival > 1:
        raise NotEstimable(
            "even if every pup matured, the population could not bear the Z that rebound potential assumes"
        )

    def balance(r: float) -> float:
        return np.exp(-m - r) - survival * b * boost * np.exp(-r * maturity) * np.expm1(-(m + r) * span) - 1

    return brentq(balance, -m / 2, 10)
