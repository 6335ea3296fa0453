"""What a design can estimate from zero-truncated counts.

Where some combination of terms picks out only sets with a count of 1, the likelihood keeps rising as
their rate goes to zero. In that limit those sets have probability 1, so the maximum is that of the
other sets, and the combination itself has no estimate (Albert and Anderson 1984).
"""

from dataclasses import dataclass

import numpy as np

from sharkpop.errors import NotEstimable


@dataclass(frozen=True)
class Support:
    rows: np.ndarray
    """The sets that are not separated."""
    basis: np.ndarray
    """Orthonormal directions of the coefficients that those sets identify."""
    design_rank: int

    def reduce(self, x: np.ndarray) -> np.ndarray:
        x = x if self.rows.all() else x[self.rows]
        return x if self.basis.shape[0] == self.basis.shape[1] else np.asfortranarray(x @ self.basis)

    def estimable(self, contrast: np.ndarray) -> bool:
        left_over = contrast - self.basis @ (self.basis.T @ contrast)
        return bool(np.linalg.norm(left_over) <= 1e-6 * np.linalg.norm(contrast))


def split_space(gram: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Bases of what X'X identifies and of what it does not."""
    values, vectors = np.linalg.eigh(gram)
    seen = values > 1e-11 * values[-1]
    return (np.eye(len(gram)) if seen.all() else vectors[:, seen]), vectors[:, ~seen]


def find_support(x: np.ndarray, counts: np.ndarray) -> Support:
    several = counts > 1
    if not several.any():
        raise NotEstimable("every count is 1, which says nothing about the rate")
    rows = np.ones(len(counts), dtype=bool)
    blocks = (x[start : start + 65536][several[start : start + 65536]] for start in range(0, len(x), 65536))
    basis, blind = split_space(np.sum([block.T @ block for block in blocks], axis=0))
    if not blind.size:
        return Support(rows, basis, x.shape[1])
    basis, aliased = split_space(x.T @ x)
    rank = basis.shape[1]
    if blind.shape[1] > aliased.shape[1]:
        rows[~several] = ~_separated(x[~several] @ blind)
        basis, _ = split_space(x[rows].T @ x[rows])
    return Support(rows, basis, rank)


def _separated(x: np.ndarray) -> np.ndarray:
    """The largest set of rows that one direction takes to −∞ while raising none: a linear programme."""
    from scipy import sparse
    from scipy.optimize import linprog

    moved = np.abs(x).max(axis=1) > 1e-6
    if not moved.any():
        return moved
    patterns, which = np.unique(np.round(x[moved], 9), axis=0, return_inverse=True)
    n, p = patterns.shape
    solution = linprog(
        np.concatenate([np.zeros(p), -np.ones(n)]),
        A_ub=sparse.hstack([sparse.csr_array(patterns), sparse.eye_array(n)]),
        b_ub=np.zeros(n),
        bounds=[(-1e4, 1e4)] * p + [(0, 1)] * n,
    )
    if not solution.success:
        raise NotEstimable("the check for separation did not finish")
    moved[moved] = (solution.x[p:] > 1e-2)[which]
    return moved
