"""The ages or lengths of a species' catch, as shares in cells, with resamples of those shares."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.special import ndtr

from sharkpop.age_structure.key import length_class
from sharkpop.ageing.plus_group import first_plus_age
from sharkpop.equations.growth_curves import length_at_age
from sharkpop.errors import NotEstimable
from sharkpop.text import joined

LEAST_CLUSTERS, MOST_CLUSTERS = 5, 500
LEAST_IN_A_CLASS, TOP_OF_THE_KEY = 3, 10
NOTABLY_ABOVE, NOTABLY_BELOW = 0.015, 0.1
LENGTH_CELLS = 24
STRAY = 1e-3
"""The share of lengths that may lie anywhere, so that one slip cannot bend the fit."""


@dataclass(frozen=True)
class CatchSample:
    basis: str
    """key, ages or lengths."""
    cells: np.ndarray
    """The first age or length of each."""
    shares: np.ndarray
    resampled: np.ndarray
    """A row a draw."""
    years: pd.Series
    n_aged: int
    n_measured: int
    resampled_by: str
    pooled: bool = False
    """Whether the last age stands for all older ones."""
    note: str = ""
    curves: tuple[np.ndarray, ...] = ()
    """For lengths: draws of the length at every half year of age, and the limits between the cells."""

    def from_ages(self, n_ages: int, cv: np.ndarray, central: bool = False) -> np.ndarray:
        """The chance that an animal of each age is in each cell: draws, or 1, by cells by ages. `cv` is that
        of length at age, for each draw or else for the `central` curve."""
        if not self.curves:
            ages = np.minimum(np.arange(n_ages), self.cells[-1] if self.pooled else n_ages)
            return (ages == self.cells[:, None])[None] * 1.0
        ends, edges = self.curves
        ends = np.median(ends, axis=0, keepdims=True) if central else ends
        mean = (ends[:, 1:] + ends[:, :-1]) / 2
        sd = np.sqrt((cv[:, None] * mean) ** 2 + np.diff(ends) ** 2 / 12)
        shorter = (
            sum(ndtr((edges[:, None] - mean[:, None, half::2]) / sd[:, None, half::2]) for half in (0, 1)) / 2
        )
        return (1 - STRAY) * np.diff(shorter, axis=1, prepend=0, append=1) + STRAY / len(self.cells)

    @property
    def effective_size(self) -> float:
        """That of a simple random sample whose shares would vary as much."""
        seen = self.shares > 0
        return float((seen.sum() - 1) / (self.resampled.var(axis=0)[seen] / self.shares[seen]).sum())


def _resample(
    animals: pd.DataFrame, cell: np.ndarray, size: int, n: int, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray, str]:
    """The shares, and Bayesian bootstrap draws of them (Rubin 1981). Sharks of one cruise, or else of one
    day, are alike, so they go together."""
    counts = np.bincount(cell, minlength=size)
    drawn, by = None, "animal"
    for name, columns in [("cruise", ["sample"]), ("day", ["year", "month", "day"])]:
        cluster = animals.reindex(columns=columns).groupby(columns).ngroup().to_numpy(float)
        if (known := ~np.isnan(cluster)).mean() > 0.5 and np.nanmax(cluster) + 1 >= LEAST_CLUSTERS:
            cluster = (
                np.where(known, cluster, np.nanmax(cluster) + np.cumsum(~known)).astype(int) % MOST_CLUSTERS
            )
            table = sparse.csr_array((np.ones(len(cell)), (cluster, cell)), shape=(cluster.max() + 1, size))
            drawn, by = rng.gamma(1 - 2 / table.shape[0], size=(n, table.shape[0])) @ table, name
            break
    if drawn is None:
        drawn = rng.gamma(counts, size=(n, size))
    return counts / counts.sum(), drawn / drawn.sum(axis=1, keepdims=True), by


def _whole_ages(aged: pd.DataFrame, plus: float) -> tuple[np.ndarray, int]:
    """With the number of cells. These end at the oldest animal: that none was older may only show where
    the bands stop being readable."""
    ages = np.fmin(np.floor(aged["age"].to_numpy(float)), plus).astype(int)
    return ages, int(plus if plus >= 0 else ages.max()) + 1


def of_ages(aged: pd.DataFrame, n: int, rng: np.random.Generator) -> CatchSample:
    ages, size = _whole_ages(aged, plus := first_plus_age(aged))
    shares, resampled, by = _resample(aged, ages, size, n, rng)
    note = "the aged animals are taken as a random sample of the catch, and not as chosen by size"
    return CatchSample(
        "ages", np.arange(size), shares, resampled, aged["year"], len(aged), 0, by, plus >= 0, note
    )


def through_key(
    aged: pd.DataFrame,
    measured: pd.DataFrame,
    width: float,
    n: int,
    rng: np.random.Generator,
) -> CatchSample:
    """Classes with few aged animals or none are merged with their neighbours. Animals longer than the key
    reaches are old, but how old is unknown: with the ages that could be that long, they are a plus group."""
    of_aged, of_measured = (length_class(rows["length"].to_numpy(float), width) for rows in (aged, measured))
    above, below = of_measured > of_aged.max(), of_measured < of_aged.min()
    if (above | below).mean() > 0.5:
        raise NotEstimable(
            "most lengths are outside the key; check that both samples use one measure and unit"
        )
    plus, notes = first_plus_age(aged), []
    if pools := above.mean() > NOTABLY_ABOVE:
        plus = np.fmin(plus, np.floor(aged.nlargest(TOP_OF_THE_KEY, "length")["age"].min()))
        notes.append(
            f"{above.mean():.0%} of the animals are longer than the key reaches, so ages from "
            f"{plus:.0f} on are pooled"
        )
    if below.mean() > NOTABLY_BELOW:
        notes.append(
            f"{below.mean():.0%} of the animals are shorter than any that was aged, and were given "
            "its youngest ages"
        )
    ages, size = _whole_ages(aged, plus)
    starts = _merged_classes(of_aged)
    rows, classes = (
        np.maximum(np.searchsorted(starts, lengths, "right") - 1, 0) for lengths in (of_aged, of_measured)
    )
    key = np.zeros((len(starts) + 1, size))
    np.add.at(key, (rows, ages), 1)
    key[-1, -1] = 1e6  # the class above the key
    shares, resampled, by = _resample(
        measured, np.where(above & pools, len(starts), classes), len(key), n, rng
    )
    row, column = np.nonzero(key)
    in_row = key.sum(axis=1, keepdims=True)
    # Two fewer than the animals, which gives the draws the variance that an unbiased estimate would.
    weights = rng.gamma((key / in_row * (in_row - 2))[row, column], size=(n, len(row))) + 1e-300
    weights *= (resampled / (weights @ (row[:, None] == np.arange(len(key)))))[:, row]
    drawn = weights @ (column[:, None] == np.arange(size))
    return CatchSample(
        "key",
        np.arange(size),
        shares @ (key / in_row),
        drawn,
        measured["year"],
        len(aged),
        len(measured),
        by,
        plus >= 0,
        joined(*notes),
    )


def _merged_classes(classes: np.ndarray) -> np.ndarray:
    """The lower limits of runs of classes that each have enough aged animals."""
    starts, gathered = [], 0
    for limit, count in zip(*(part[::-1] for part in np.unique(classes, return_counts=True)), strict=True):
        if (gathered := gathered + count) >= LEAST_IN_A_CLASS:
            starts.append(limit)
            gathered = 0
    return np.array(starts[::-1])


def through_curve(
    measured: pd.DataFrame, model: str, curves: list[np.ndarray], n_ages: int, rng: np.random.Generator
) -> CatchSample:
    """`curves` are draws of linf, k and t0. Animals are caught all through the year."""
    lengths, (linf, k, t0) = measured["length"].to_numpy(float), (values[:, None] for values in curves)
    low, high = np.quantile(lengths, [0.002, 0.998])
    born, oldest = np.median(length_at_age(np.array([0, n_ages]), model, linf, k, t0), axis=0)
    if (lengths > 1.2 * oldest).mean() > 0.03 or (lengths < 0.7 * born).mean() > 0.03 or low == high:
        raise NotEstimable(
            f"the lengths ({low:.0f} to {high:.0f} cm) do not fit the growth curve ({born:.0f} to "
            f"{oldest:.0f} cm); "
            "check that both use one measure and unit"
        )
    edges = _length_edges(lengths, low, high)
    shares, resampled, by = _resample(
        measured, np.searchsorted(edges, lengths), len(edges) + 1, len(linf), rng
    )
    ends = length_at_age(np.arange(2 * n_ages + 1) / 2, model, linf, k, t0)
    cells = np.append(2 * edges[0] - edges[min(1, len(edges) - 1)], edges)
    return CatchSample(
        "lengths", cells, shares, resampled, measured["year"], 0, len(lengths), by, curves=(ends, edges)
    )


def _length_edges(lengths: np.ndarray, low: float, high: float) -> np.ndarray:
    """Each is moved to midway between two recorded lengths, so that coarse rounding makes no false humps."""
    distinct, wanted = np.unique(lengths), np.linspace(low, high, LENGTH_CELLS + 1)[1:]
    after = np.unique(np.searchsorted(distinct, wanted).clip(1, len(distinct) - 1))
    return (distinct[after - 1] + distinct[after]) / 2
