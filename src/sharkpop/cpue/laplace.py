"""Nested random intercepts in the zero-truncated negative binomial, by the Laplace approximation.

w = Xβ + offset + σ₁u₁[outer] + σ₂u₂[inner], with standard normal u. Each inner group lies in one outer
group, so the Hessian in u is block-arrow: it is solved, and its determinant taken, from group sums alone.
The gradient is exact. σ may take either sign, which makes a variance of zero an ordinary maximum.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sharkpop.cpue.fit import BLOCK, Fit, expanded
from sharkpop.cpue.likelihood import CountTerms, Kernel
from sharkpop.cpue.newton import ROUNDING, Point, covariance, maximise, newton_step
from sharkpop.errors import NotEstimable

ZERO_SD = 1e-3
# With few sets the likelihood can have one peak at or near σ = 0 and another far from it, so both are tried.
START_SDS = (0.3, 1.2)
MANY_SETS = 1000
DIFFERENCE = 1e-5


@dataclass(frozen=True)
class MixedFit:
    fit: Fit
    sd_outer: float
    sd_inner: float


class _Arrow:
    """I + ΛZ'WZΛ, from each inner group's summed weight."""

    def __init__(self, weight: np.ndarray, parent: np.ndarray, s1: float, s2: float) -> None:
        self.parent = parent
        self.inner = 1 + s2 * s2 * weight
        self.shrunk = weight / self.inner
        self.outer = 1 + s1 * s1 * np.bincount(parent, self.shrunk)
        self.link = s1 * s2 * self.shrunk
        self.is_positive = bool((self.inner > 0).all() and (self.outer > 0).all())

    def solve(self, outer: np.ndarray, inner: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        top = (outer - np.bincount(self.parent, self.link * inner)) / self.outer
        return top, inner / self.inner - self.link * top[self.parent]


class _Kernels:
    """`Kernel` over all sets, worked a block at a time so that time stays linear in their number."""

    def __init__(self, counts: np.ndarray, w: np.ndarray, phi: float) -> None:
        self._data = counts, w, phi
        values, self.w, self.ww = self._each(3, lambda kernel: (kernel.value, kernel.w, kernel.ww))
        self.value = values.sum()

    def _each(self, count: int, wanted: Callable[[Kernel], tuple[np.ndarray, ...]]) -> list[np.ndarray]:
        counts, w, phi = self._data
        found = [np.empty(len(w)) for _ in range(count)]
        for start in range(0, len(w), BLOCK):
            rows = slice(start, start + BLOCK)
            for whole, part in zip(found, wanted(Kernel(counts[rows], w[rows], phi)), strict=True):
                whole[rows] = part
        return found

    def higher(self) -> list[np.ndarray]:
        """The derivatives in φ and in w and φ, then the two of `Kernel.third`."""
        return self._each(4, lambda kernel: (*kernel.in_phi()[:2], *kernel.third()))


class Marginal:
    """The approximate log-likelihood of (β, σ₁, σ₂, φ), or of (β, σ₂, φ) with no outer groups."""

    def __init__(
        self,
        x: np.ndarray,
        counts: np.ndarray,
        offset: np.ndarray,
        inner: np.ndarray,
        outer: np.ndarray | None,
    ) -> None:
        order = np.argsort(inner, kind="stable")
        self.x, self.counts, self.offset = np.asfortranarray(x[order]), counts[order], offset[order]
        _, self.starts, self.sizes = np.unique(inner[order], return_index=True, return_counts=True)
        self.nested = outer is not None
        outer = np.zeros(len(counts), dtype=int) if outer is None else outer
        self.parent = np.unique(outer[order][self.starts], return_inverse=True)[1]
        self.count_terms = CountTerms(counts)
        self.modes = np.zeros(self.parent.max() + 1), np.zeros(len(self.parent))

    def _sum(self, values: np.ndarray) -> np.ndarray:
        return np.add.reduceat(values, self.starts)

    def _each_set(self, values: np.ndarray) -> np.ndarray:
        return np.repeat(values, self.sizes)

    def _find_modes(
        self, fixed: np.ndarray, s1: float, s2: float, phi: float
    ) -> tuple[_Kernels, _Arrow, float] | None:
        """Newton's method on the random effects, from where they were last."""
        u1, u2 = self.modes
        step1, step2, best = 0 * u1, 0 * u2, -np.inf
        for _ in range(100):
            kernel = _Kernels(self.counts, fixed + self._each_set(s1 * u1[self.parent] + s2 * u2), phi)
            value = kernel.value - (u1 @ u1 + u2 @ u2) / 2
            if not value >= best - 1e-7:
                step1, step2 = step1 / 2, step2 / 2
                u1, u2 = u1 - step1, u2 - step2
                continue
            best, score, weight = value, self._sum(kernel.w), -self._sum(kernel.ww)
            arrow = _Arrow(weight, self.parent, s1, s2)
            guide = arrow if arrow.is_positive else _Arrow(np.abs(weight), self.parent, s1, s2)
            step1, step2 = guide.solve(s1 * np.bincount(self.parent, score) - u1, s2 * score - u2)
            size = max(np.abs(step1).max(), np.abs(step2).max())
            if size < 1e-9:
                self.modes = u1, u2
                return (kernel, arrow, value) if arrow.is_positive else None
            step1, step2 = step1 / max(1, size / 3), step2 / max(1, size / 3)
            u1, u2 = u1 + step1, u2 + step2
        return None

    def __call__(self, parameters: np.ndarray) -> Point:
        p, parent = self.x.shape[1], self.parent
        s1, s2, phi = parameters[p] if self.nested else 0.0, parameters[-2], parameters[-1]
        found = self._find_modes(self.x @ parameters[:p] + self.offset, s1, s2, phi)
        if found is None:
            return Point(parameters, -np.inf, np.full(len(parameters), np.nan))
        kernel, arrow, value = found
        (u1, u2), (first, cross, www, wwp) = self.modes, kernel.higher()
        from_counts, from_counts_phi, _ = self.count_terms(phi)
        value += from_counts - (np.log(arrow.inner).sum() + np.log(arrow.outer).sum()) / 2
        # Half the posterior variance of each group's effect is what the determinant loses per unit of weight.
        half_variance = (s2 * s2 / arrow.inner + s1 * s1 / (arrow.outer[parent] * arrow.inner**2)) / 2
        pull = half_variance * self._sum(www)
        a1, a2 = arrow.solve(s1 * np.bincount(parent, pull), s2 * pull)
        adjoint = s1 * a1[parent] + s2 * a2
        total = kernel.w + self._each_set(half_variance) * www + self._each_set(adjoint) * kernel.ww
        by_group, score = self._sum(total), self._sum(kernel.w)
        per_outer = arrow.shrunk / arrow.outer[parent]
        d_s1 = by_group @ u1[parent] + score @ a1[parent] - s1 * per_outer.sum()
        d_s2 = by_group @ u2 + score @ a2 - s2 * (arrow.shrunk * (1 - s1 * s1 * per_outer)).sum()
        d_phi = from_counts_phi + first.sum() + half_variance @ self._sum(wwp) + adjoint @ self._sum(cross)
        return Point(parameters, value, np.concatenate([total @ self.x, [d_s1] * self.nested, [d_s2, d_phi]]))

    def with_information(self, parameters: np.ndarray) -> Point:
        """The point, with the information from differences of the exact gradient."""
        point = self(parameters)
        modes, columns = self.modes, []
        for i in range(len(parameters)):
            step = np.zeros(len(parameters))
            step[i] = (
                DIFFERENCE
                if i < len(parameters) - 1
                else (np.sign(0.5 - parameters[i]) or 1) * DIFFERENCE / 10
            )
            columns.append((point.gradient - self(parameters + step).gradient) / step[i])
            self.modes = modes
        point.information = (np.array(columns) + np.array(columns).T) / 2
        if not np.isfinite(point.information).all():
            raise NotEstimable(
                "the random effects have no single mode, so the Laplace approximation does not hold"
            )
        return point


def _climb(marginal: Marginal, start: np.ndarray) -> Point:
    with np.errstate(all="ignore"):
        point = marginal.with_information(start)
        for _ in range(10):
            point = marginal.with_information(maximise(marginal, point).x)
            if newton_step(point) @ point.gradient < ROUNDING:
                return point
    raise NotEstimable("the mixed model did not converge")


def fit_mixed(
    x: np.ndarray,
    counts: np.ndarray,
    offset: np.ndarray,
    fixed: Fit,
    inner: np.ndarray,
    outer: np.ndarray | None = None,
) -> MixedFit:
    """Add random intercepts for groups numbered in `inner`, nested in `outer`, to the fit `fixed` of the
    same design."""
    support, rows = fixed.support, fixed.support.rows
    marginal = Marginal(
        support.reduce(x), counts[rows], offset[rows], inner[rows], None if outer is None else outer[rows]
    )
    p = support.basis.shape[1]
    points, reasons = [], []
    for sd in START_SDS:
        start = np.concatenate(
            [support.basis.T @ fixed.beta, [sd] * (1 + marginal.nested), [np.clip(fixed.phi, 1e-4, 0.9)]]
        )
        try:
            points.append(_climb(marginal, start))
        except NotEstimable as reason:
            reasons.append(reason)
            continue
        if len(counts) >= MANY_SETS and np.abs(points[0].x[p:-1]).min() > ZERO_SD:
            break
    if not points:
        raise reasons[0]
    point = max(points, key=lambda found: round(found.value, 4))
    assert point.information is not None
    sds = np.where(np.abs(point.x[p:-1]) < ZERO_SD, 0, np.abs(point.x[p:-1]))
    free = np.concatenate([np.ones(p, dtype=bool), sds > 0, [0 < point.x[-1] < 1]])
    fixed_part = np.append(np.arange(p), -1)
    reduced = covariance(point.information, free)[np.ix_(fixed_part, fixed_part)]
    return MixedFit(
        expanded(point.x[fixed_part], reduced, point.value, support),
        sds[0] if marginal.nested else np.nan,
        sds[-1],
    )
