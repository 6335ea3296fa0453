"""Years with few sharks or none, whose likelihood is far from normal on the log scale.

No catch sets a ceiling on the index and no floor. With a events in a year, and b for how far the clumping of
catches limits what more of them can tell, the likelihood of δ, the true log index less the fitted one, is

    a·δ − (a + b)·ln(1 + e^δ·(a + ½)/b),

which is exact for alike sets with negative-binomial counts. Expectation propagation (Minka 2001) finds the
normal observations that say the same, given what the other years say.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit

from sharkpop.assessment.index import HALF
from sharkpop.assessment.series import Series

NODES = np.linspace(-9, 9, 73)[:, None]
MOST_VARIANCE = 1e3
DAMPING = 0.7


class SparseYears:
    def __init__(self, series: Sequence[Series]) -> None:
        events, information = (
            np.concatenate([getattr(one, name) for one in series]) for name in ("events", "information")
        )
        self.shift, self.extra_variance = np.zeros(len(events)), np.zeros(len(events))
        self.places = np.flatnonzero(~np.isnan(events))
        self._plain = 1 / information[self.places]
        credited = np.maximum(events[self.places] + HALF, 1.001 / self._plain)
        self._b = 1 / (self._plain - 1 / credited)
        self._odds = np.log(credited / self._b)
        # The half animal of each year is taken back, but for one in all: without that, a series that ends in
        # zeros could fall without limit.
        self._a = credited - HALF + HALF / max(len(self.places), 1)

    def refine(self, gap: np.ndarray, variance: np.ndarray) -> float:
        """Update the observations from the others' predictions of them; return how much that changed."""
        shift, own = self.shift[self.places], self._plain + self.extra_variance[self.places]
        centre, spread = shift + gap, np.maximum(variance - own, 1e-6)
        mean, tilted = self._moments(centre, spread)
        precision = np.maximum(1 / tilted - 1 / spread, 1 / MOST_VARIANCE)
        pull = mean * precision + (mean - centre) / spread
        before = 1 / (1 / spread + 1 / own)
        change = np.abs(mean - before * (centre / spread + shift / own)) / np.sqrt(tilted)
        precision = DAMPING * precision + (1 - DAMPING) / own
        pull = DAMPING * pull + (1 - DAMPING) * shift / own
        self.shift[self.places], self.extra_variance[self.places] = (
            pull / precision,
            1 / precision - self._plain,
        )
        return max(change.max(), np.abs(np.log(tilted / before)).max() / 2)

    def _moments(self, centre: np.ndarray, spread: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Of the normal prediction times the likelihood, by the trapezium rule about its mode."""
        a, total = self._a, self._a + self._b
        low, high = np.minimum(centre, 0) - 60, np.maximum(centre, 0) + 1
        for _ in range(25):
            mode = (low + high) / 2
            rising = a - total * expit(mode + self._odds) > (mode - centre) / spread
            low, high = np.where(rising, mode, low), np.where(rising, high, mode)
        share = expit(mode + self._odds)
        at = mode + NODES / np.sqrt(1 / spread + total * share * (1 - share))
        logs = a * at - total * np.logaddexp(0, at + self._odds) - (at - centre) ** 2 / (2 * spread)
        weights = np.exp(logs - logs.max(axis=0))
        mean = np.average(at, axis=0, weights=weights)
        return mean, np.average((at - mean) ** 2, axis=0, weights=weights)
