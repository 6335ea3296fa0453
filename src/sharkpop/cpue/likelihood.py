"""The zero-truncated negative binomial (NB2), in a form that is finite at both ends of θ.

With mean μ and variance μ + μ²/θ before truncation, write

    φ = 1/(1 + θ),    w = ln μ − ln(1 − φ),    m = e^w.

φ = 0 is the truncated Poisson and φ = 1 the logarithmic series. Slopes on w are slopes on ln μ,
and w stays identified at φ = 1, where μ does not. With g = ln(1 + φm)/φ and u = (1 − φ)g,

    ln P(y) = Σ_{j<y−1} ln(1 + jφ) − ln y! + yw − y·ln(1 + φm) − A,    A = ln g + K(u),

where K(u) = ln((e^u − 1)/u).
"""

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy.special import betainc, gammainc, gammaln

SERIES_BELOW = 0.02
_J = np.arange(9)
H1_SERIES = (-1.0) ** (_J + 1) * (_J + 1) / (_J + 2)
H2_SERIES = (-1.0) ** _J * (_J + 1) * (_J + 2) / (_J + 3)


def theta_of(phi: float) -> float:
    return (1 - phi) / phi if phi > 0 else np.inf


class CountTerms:
    """The part of the log-likelihood that depends on φ and the counts alone, from the counts' histogram."""

    def __init__(self, counts: np.ndarray) -> None:
        frequency = np.bincount(counts.astype(int))
        self._above = np.cumsum(frequency[::-1])[::-1][2:].astype(float)
        self._j = np.arange(len(self._above), dtype=float)
        self._constant = frequency @ gammaln(np.arange(len(frequency)) + 1)

    def __call__(self, phi: float) -> tuple[float, float, float]:
        """Its value, and its first two derivatives in φ."""
        ratio = self._j / (1 + self._j * phi)
        return (
            self._above @ np.log1p(self._j * phi) - self._constant,
            self._above @ ratio,
            -self._above @ ratio**2,
        )


class Kernel:
    """For each set, the rest of ln P(y) (`value`) and its first two derivatives in w (`w`, `ww`)."""

    def __init__(self, y: np.ndarray, w: np.ndarray, phi: float) -> None:
        self.y, self.phi = y, phi
        self.m = m = np.exp(w)
        self.x = x = phi * m
        self.log_1x = np.log1p(x)
        self.g = g = self.log_1x / phi if phi > 0 else m
        self.d = d = 1 / (1 + x)
        self.q = q = m * d
        self.u = (1 - phi) * g
        k0, self.k1, self.k2 = self._k()
        self.a_g = 1 / g + (1 - phi) * self.k1
        self.a_gg = (1 - phi) ** 2 * self.k2 - 1 / (g * g)
        self.value = y * (w - self.log_1x) - np.log(g) - k0
        self.w = y * d - self.a_g * q
        self.ww = -q * (d * (phi * y + self.a_g) + self.a_gg * q)

    def _k(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """K and its first two derivatives; by their series where the closed forms cancel."""
        u = self.u
        safe = np.maximum(u, SERIES_BELOW)
        self._inverse_u, self._odds = iu, odds = 1 / safe, -1 / np.expm1(-safe)
        k0, k1, k2 = safe - np.log(safe * odds), odds - iu, iu * iu - odds * (odds - 1)
        self._small = small = np.flatnonzero(u < SERIES_BELOW)
        if len(small):
            s = u[small]
            s2 = s * s
            k0[small] = s / 2 + s2 * (1 / 24 - s2 / 2880)
            k1[small] = 1 / 2 + s * (1 / 12 - s2 * (1 / 720 - s2 / 30240))
            k2[small] = 1 / 12 - s2 * (1 / 240 - s2 / 6048)
        return k0, k1, k2

    def in_phi(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The derivatives in φ, in w and φ, and twice in φ."""
        y, q, g, x = self.y, self.q, self.g, self.x
        phi = max(self.phi, 1e-100)
        g_p = (q - g) / phi
        g_pp = -(q * q + 2 * g_p) / phi
        if len(small := np.flatnonzero(x < SERIES_BELOW)):
            m = self.m[small]
            g_p[small] = m * m * polyval(x[small], H1_SERIES)
            g_pp[small] = m * m * m * polyval(x[small], H2_SERIES)
        a_gp = -self.k1 - self.u * self.k2
        self._g_p, self._a_g_p = g_p, self.a_gg * g_p + a_gp
        first = g * self.k1 - y * q - self.a_g * g_p
        cross = q * (self.a_g * q - y * self.d - self._a_g_p)
        second = y * q * q - (self._a_g_p + a_gp) * g_p - self.a_g * g_pp - g * g * self.k2
        return first, cross, second

    def third(self) -> tuple[np.ndarray, np.ndarray]:
        """The derivatives of `ww` in w and in φ, which the Laplace approximation needs. Call `in_phi`
        first."""
        y, q, g, d, rest = self.y, self.q, self.g, self.d, 1 - self.phi
        iu, odds, s = self._inverse_u, self._odds, self.u[self._small]
        k3 = odds * (odds - 1) * (2 * odds - 1) - 2 * iu * iu * iu
        k3[self._small] = s * (s * s / 1512 - 1 / 120)
        a_ggg = 2 / (g * g * g) + rest**3 * k3
        a_ggp = -rest * (2 * self.k2 + self.u * k3)
        turn = d * (1 - 2 * d)
        www = q * (turn * (self.phi * y + self.a_g) - q * (a_ggg * q + 3 * self.a_gg * d))
        wwp = (
            y * turn - self._a_g_p * d + q * (2 * (self.a_gg * q + self.a_g * d) - a_ggg * self._g_p - a_ggp)
        )
        return www, q * wwp


def mean_given_catch(w: np.ndarray, phi: np.ndarray | float) -> np.ndarray:
    """μ/(1 − P(0)), the mean of a count that is not zero."""
    m = np.exp(w)
    phi = np.maximum(phi, 1e-100)
    g = np.log1p(phi * m) / phi
    u = np.maximum((1 - phi) * g, 1e-100)
    return m / g * u / -np.expm1(-u)


def exceedance(y: np.ndarray | int, w: np.ndarray, phi: float) -> np.ndarray:
    """P(count > y), given a catch."""
    m = np.exp(w)
    if phi < 1e-9:
        return gammainc(y + 1, m) / -np.expm1(-m)
    theta = max(theta_of(phi), 1e-9)
    return betainc(y + 1, theta, phi * m / (1 + phi * m)) / -np.expm1(-theta * np.log1p(phi * m))
