"""A catch curve with selectivity, in a stock whose year classes need not be alike.

    s(a) = dome(a)/(1 + 19^(−(a − a50)/δ)),    Z(a) = M(a) + F·s(a),
    catch(a) ∝ born(a)·l(a)·s(a)·(1 − e^(−Z(a)))/Z(a),

where l is survival and born(a) the strength of the year class that is now a. The counts in the sample's cells
are negative binomial about that, which lets year classes scatter. Arrays have a row a draw, and all draws are
fitted at once by Fisher scoring.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, gammaln

STEPS, SETTLED = 60, 1e-3
MOST_F = 5.0
SCATTERS = np.geomspace(0.01, 2, 18)
SCATTER_PRIOR = 0.2
"""The scale of the half-Cauchy prior on the CV of year classes: mostly small in sharks, but samples can be
wild."""


@dataclass(frozen=True)
class Stock:
    """What the fit takes as known. Each has a row a draw, or one row for all."""

    mortality: np.ndarray
    born: np.ndarray
    dome: np.ndarray
    from_ages: np.ndarray
    """Cells by ages, for each draw."""

    def take(self, picks: np.ndarray) -> "Stock":
        return Stock(*(part if len(part) == 1 else part[picks] for part in vars(self).values()))

    def central(self, which: int) -> "Stock":
        mortality, born = (np.median(part, axis=0, keepdims=True) for part in (self.mortality, self.born))
        return Stock(mortality, born, self.dome, self.from_ages[[which]])

    def selectivity(self, x: np.ndarray) -> np.ndarray:
        """`x` has ln of the sample's size, F, a50 and ln δ on its last axis."""
        ages = np.arange(self.mortality.shape[1])
        return self.dome * expit(np.log(19) * (ages - x[..., 2:3]) / np.exp(x[..., 3:4]))

    def catch(self, x: np.ndarray) -> np.ndarray:
        """Shares by age."""
        selected = self.selectivity(x)
        z = self.mortality + x[..., 1:2] * selected
        caught = self.born * np.exp(z - z.cumsum(axis=-1)) * selected * -np.expm1(-z) / z + 1e-300
        return caught / caught.sum(axis=-1, keepdims=True)

    def expected(self, x: np.ndarray) -> np.ndarray:
        """Counts by cell."""
        catch = self.catch(x)
        cells = (
            catch @ self.from_ages[0].T
            if len(self.from_ages) == 1
            else (self.from_ages @ catch[..., None])[..., 0]
        )
        return np.exp(x[..., :1]) * (cells + 1e-9)


@dataclass(frozen=True)
class Prior:
    """Weak normal priors, which matter only where the ages cannot tell the selectivity."""

    mean: np.ndarray
    sd: np.ndarray

    @classmethod
    def about(cls, commonest_age: float, size: float) -> "Prior":
        age = max(commonest_age, 1)
        return cls(
            np.array([[np.log(size), 0, 0.6 * age, np.log(1 + age / 3)]]), np.array([10, 1, 1 + age, 0.8])
        )

    def drawn(self, n: int, rng: np.random.Generator) -> "Prior":
        """Fits to priors with drawn means spread as the posterior does, where the data say nothing."""
        return Prior(self.mean + self.sd * [0, 0, 1, 1] * rng.standard_normal((n, 4)), self.sd)


def _value(counts: np.ndarray, expected: np.ndarray, alpha: np.ndarray) -> np.ndarray:
    return (counts * np.log(expected) - (counts + 1 / alpha) * np.log1p(alpha * expected)).sum(axis=1)


def fit_curves(
    stock: Stock, counts: np.ndarray, scatter: np.ndarray, prior: Prior, start: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each row of `start`: the estimates, the log posterior less what only `scatter` moves, and the
    information."""
    n, n_ages = len(start), stock.mortality.shape[1]
    counts, means = (np.broadcast_to(part, (n, part.shape[-1])) for part in (counts, prior.mean))
    alpha = np.broadcast_to(scatter, n)[:, None] ** 2
    lowest, highest = (
        np.tile([-50, 0, -n_ages, np.log(0.1)], (n, 1)),
        np.array([50, MOST_F, n_ages, np.log(n_ages + 1)]),
    )
    lowest[:, 1] = -0.95 * stock.mortality.min(axis=1)
    x, values, information = start.clip(lowest, highest), np.empty(n), np.empty((n, 4, 4))
    active, damping = np.arange(n), np.full(n, 1e-4)

    def posterior(at: np.ndarray, expected: np.ndarray) -> np.ndarray:
        penalty = (((at - means[active]) / prior.sd) ** 2).sum(axis=1) / 2
        return _value(counts[active], expected, alpha[active]) - penalty

    for _ in range(STEPS):
        some, at = stock.take(active), x[active]
        now, *moved = some.expected(at + 1e-6 * np.eye(4)[:, None] * (np.arange(4) > 0))
        slopes = np.stack([now, *((other - now) * 1e6 for other in moved)], axis=1)
        weighted = slopes / (now + alpha[active] * now**2)[:, None]
        score = (weighted @ (counts[active] - now)[..., None])[..., 0] - (at - means[active]) / prior.sd**2
        information[active] = full = weighted @ slopes.transpose(0, 2, 1) + np.diag(prior.sd**-2.0)
        held = ((at <= lowest[active]) & (score < 0)) | ((at >= highest) & (score > 0))
        stiff = full * (1 + (damping[active, None] + 1e9 * held)[:, None] * np.eye(4))
        step = np.linalg.solve(stiff, score[..., None])[..., 0]
        trial = (at + step).clip(lowest[active], highest)
        before, after = posterior(at, now), posterior(trial, some.expected(trial))
        x[active], values[active] = np.where((after > before)[:, None], trial, at), np.fmax(before, after)
        settled = ((step * score).sum(axis=1) < SETTLED) & (damping[active] < 1)
        damping[active] *= np.where(after > before, 0.3, 10)
        if not len(active := active[~settled & (damping[active] < 1e8)]):
            break
    return x, values, information


def fit_central(stock: Stock, counts: np.ndarray, prior: Prior) -> tuple[np.ndarray, np.ndarray]:
    """The best fit at each of `SCATTERS`, from several starts, and the log of the evidence for each."""
    starts = prior.mean * [[1, 1, share, 1] for share in (0.3, 1, 2)] + [
        [0, f, 0, 0] for f in (0.05, 0.2, 0.4)
    ]
    fits = fit_curves(stock, counts, SCATTERS.repeat(len(starts)), prior, np.tile(starts, (len(SCATTERS), 1)))
    best = fits[1].reshape(len(SCATTERS), -1).argmax(axis=1) + len(starts) * np.arange(len(SCATTERS))
    x, values, information = (part[best] for part in fits)
    theta = SCATTERS[:, None] ** -2
    values = values + (gammaln(counts + theta) - gammaln(theta) - counts * np.log(theta)).sum(axis=1)
    values += np.log(SCATTERS / (1 + (SCATTERS / SCATTER_PRIOR) ** 2)) - np.linalg.slogdet(information)[1] / 2
    return x, values
