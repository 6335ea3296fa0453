"""The information about a model with many random intercepts, kept so that its cost stays linear in the sets.

No set is in two groups of one factor, so the largest factor's block is diagonal: the arrow's shaft. It is
solved from group sums, as in `cpue.laplace`, and only the rest, the head, is a dense matrix.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from sharkpop.errors import NotEstimable

ROWS_AT_A_TIME = 1024
"""So that a block of the dense columns stays in the processor's cache."""


@dataclass(frozen=True)
class Columns:
    """A matrix whose first columns are dense and whose others are mostly zero."""

    dense: np.ndarray
    levels: sparse.csr_array
    cell: np.ndarray | None = None
    """Each row's row of `levels`, where many have the same, as the sets of a trip do."""

    @cached_property
    def _across(self) -> sparse.csr_array:
        return self.levels.T.tocsr()

    def _by_cell(self, weights: np.ndarray) -> np.ndarray:
        return weights if self.cell is None else np.bincount(self.cell, weights)

    def times(self, vector: np.ndarray) -> np.ndarray:
        width = self.dense.shape[1]
        effects = self.levels @ vector[width:]
        return self.dense @ vector[:width] + (effects if self.cell is None else effects[self.cell])

    def summed(self, weights: np.ndarray) -> np.ndarray:
        return np.append(weights @ self.dense, self._across @ self._by_cell(weights))

    def products(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray, sparse.csr_array]:
        """X'WX in three parts: dense by dense, levels by dense, and levels by levels."""
        dense, roots, n = np.zeros((self.dense.shape[1],) * 2), np.sqrt(weights), len(weights)
        for start in range(0, n, ROWS_AT_A_TIME):
            block = self.dense[start : start + ROWS_AT_A_TIME] * roots[start : start + ROWS_AT_A_TIME, None]
            dense += block.T @ block
        across = self._across
        scaled = across.data * self._by_cell(weights)[across.indices]
        weighted = sparse.csr_array((scaled, across.indices, across.indptr), shape=across.shape)
        if self.cell is None:
            return dense, weighted @ self.dense, weighted @ self.levels
        in_cells = sparse.csc_array((weights, self.cell, np.arange(n + 1))) @ self.dense
        return dense, across @ in_cells, weighted @ self.levels

    def gram(self, weights: np.ndarray) -> np.ndarray:
        return _assembled(*self.products(weights))


def _assembled(dense: np.ndarray, mixed: np.ndarray, levels: sparse.csr_array) -> np.ndarray:
    return np.block([[dense, mixed.T], [mixed, levels.toarray()]])


@dataclass(frozen=True)
class Arrow:
    head: np.ndarray
    link: Columns
    """A row for each group of the shaft."""
    shaft: np.ndarray

    @classmethod
    def of(cls, x: Columns, weights: np.ndarray, n_shaft: int) -> "Arrow":
        """X'WX, where the last `n_shaft` columns are one factor's."""
        dense, mixed, levels = x.products(weights)
        cut = levels.shape[0] - n_shaft
        head = _assembled(dense, mixed[:cut], levels[:cut, :cut])
        return cls(head, Columns(mixed[cut:], levels[cut:, :cut]), levels.diagonal()[cut:])

    def diagonal(self) -> np.ndarray:
        return np.append(np.diag(self.head), self.shaft)


class Solved:
    """An arrow with the priors' precisions added to its diagonal, and the shaft taken out of the head."""

    def __init__(self, arrow: Arrow, precision: np.ndarray) -> None:
        self.link, self.size = arrow.link, len(arrow.head)
        self.shaft = arrow.shaft + precision[self.size :]
        self.head = arrow.head + np.diag(precision[: self.size])
        if len(self.shaft):
            self.head -= self.link.gram(1 / self.shaft)
        root, failed = lapack.dpotrf(self.head.T)
        if failed:
            raise NotEstimable("the likelihood is flat in some direction, so there are no standard errors")
        upper = lapack.dpotri(root, overwrite_c=True)[0]
        self.covariance = upper + upper.T
        """Of the head's coefficients."""
        np.fill_diagonal(self.covariance, upper.diagonal())

    def fold(self, vector: np.ndarray) -> np.ndarray:
        """The right-hand side that is left for the head."""
        return vector[: self.size] - self.link.summed(vector[self.size :] / self.shaft)

    def unfold(self, head: np.ndarray, vector: np.ndarray) -> np.ndarray:
        """The whole solution, from the head's."""
        return np.append(head, (vector[self.size :] - self.link.times(head)) / self.shaft)

    def solve(self, vector: np.ndarray) -> np.ndarray:
        return self.unfold(self.covariance @ self.fold(vector), vector)

    def total_variance(self, place: slice) -> float:
        """The summed variances of some of the head's coefficients, or of all the shaft's."""
        if place.start < self.size:
            return np.diag(self.covariance)[place].sum()
        return (1 / self.shaft).sum() + np.vdot(self.covariance, self.link.gram(self.shaft**-2))
