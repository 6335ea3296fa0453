"""A thin-plate spline in one or two dimensions, as a plane and columns whose coefficients share one variance.

The spline has knots where the sets are (Wood 2017, section 5.5). Its penalty on bending is the sum of squares
of those coefficients, so that it is fitted as a random effect.
"""

import warnings

import numpy as np
from scipy.cluster.vq import kmeans2, vq
from scipy.linalg import null_space
from scipy.spatial.distance import cdist

from sharkpop.cpue.fit import BLOCK

MOST_SAMPLED = 3000


class ThinPlate:
    def __init__(self, points: np.ndarray, most_knots: int) -> None:
        """`points` has a row for each set, in units that are alike in every direction."""
        self.centre = points.mean(axis=0)
        self.scale = float(np.sqrt(points.var(axis=0).sum())) or 1.0
        sample = _even_sample((points - self.centre) / self.scale)
        self.knots = _knots(sample, most_knots)
        free = null_space(np.column_stack([np.ones(len(self.knots)), self.knots]).T, 1e-8)
        values, vectors = np.linalg.eigh(free.T @ self._radial(self.knots) @ free)
        kept = values > 1e-10 * values.max(initial=0)
        bends = free @ vectors[:, kept] / np.sqrt(values[kept])
        # With the plane taken out and a variance of 1 over the sets, a coefficient's SD is the smooth's.
        plane, raw = np.column_stack([np.ones(len(sample)), sample]), self._radial(sample) @ bends
        tilt = np.linalg.lstsq(plane, raw)[0]
        size = np.sqrt(((raw - plane @ tilt) ** 2).sum(axis=1).mean()) or 1.0
        self._bends, self._tilt = bends / size, tilt / size
        self.n_linear, self.width = points.shape[1], points.shape[1] + bends.shape[1]

    def _radial(self, points: np.ndarray) -> np.ndarray:
        squares = cdist(points, self.knots, "sqeuclidean")
        if points.shape[1] == 1:
            return squares * np.sqrt(squares)
        return squares * np.log(squares + 1e-300)

    def fill(self, points: np.ndarray, columns: np.ndarray) -> None:
        """Write the plane's columns and then the bends', a block at a time to spare memory."""
        for start in range(0, len(points), BLOCK):
            block = (points[start : start + BLOCK] - self.centre) / self.scale
            bends = self._radial(block) @ self._bends - block @ self._tilt[1:] - self._tilt[0]
            columns[start : start + BLOCK, : self.n_linear] = block
            columns[start : start + BLOCK, self.n_linear :] = bends

    def nearest_knot(self, points: np.ndarray) -> np.ndarray:
        return vq((points - self.centre) / self.scale, self.knots)[0]


def _even_sample(points: np.ndarray) -> np.ndarray:
    """The same whatever the order of the sets."""
    order = np.argsort(points @ np.pi ** np.arange(points.shape[1]))
    return points[order[np.linspace(0, len(points) - 1, min(len(points), MOST_SAMPLED)).round().astype(int)]]


def _knots(sample: np.ndarray, most: int) -> np.ndarray:
    distinct = np.unique(sample.round(6), axis=0)
    if len(distinct) <= most:
        return distinct
    if sample.shape[1] == 1:
        return np.quantile(distinct, np.linspace(0, 1, most), axis=0)
    chosen, distance = [0], np.full(len(distinct), np.inf)
    while len(chosen) < most:
        distance = np.minimum(distance, cdist(distinct[chosen[-1:]], distinct, "sqeuclidean")[0])
        chosen.append(int(distance.argmax()))
    with warnings.catch_warnings(action="ignore"):  # a knot that loses its sets stays where it is
        return kmeans2(distinct, distinct[chosen], iter=5, minit="matrix")[0]
