"""Nested random intercepts in the zero-truncated negative binomial, by the Laplace approximation.

w = Xβ + offset + σ₁u₁[outer] + σ₂u₂[inner], with standard normal u. Each inner group lies in one outer
group, so the Hessian in u is block-arrow: it is solved, and its determinant taken, from group sums alone.
The gradient is exact. σ may take either sign, which makes a variance of zero an ordinary maximum.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from sharkpop.cpue.fit import BLOCK, Fit, expanded
from sharkpop.cpue.likelihood import CountTerms, Kernel
from sharkpop.cpue.newton import ROUNDING, Point, covariance, maximise, newton_step
from sharkpop.errors import NotEstimable

ZERO_SD, SAME_SD = 1e-3, 0.05
# With few sets the likelihood can have one peak at or near σ = 0 and another far from it, so both are tried.
START_SDS = (0.3, 1.2)
MANY_SETS = 1000
DIFFERENCE, CLOSELY = 1e-5, 1e-11
MOST_KEPT = 8 * BLOCK
"""For more sets, working the kernels out again is cheaper than holding them."""


@dataclass(frozen=True)
class MixedFit:
    fit: Fit
    sd_outer: float
    sd_inner: float


class _Arrow:
    """I + ΛZ'WZΛ, from each inner group's summed weight."""

    def __init__(self, weight: np.ndarray, parent: np.ndarray, s1: float, s2: float) -> None:
        self.parent, self.s1, self.s2 = parent, s1, s2
        self.inner = 1 + s2 * s2 * weight
        self.shrunk = weight / self.inner
        self.outer = 1 + s1 * s1 * np.bincount(parent, self.shrunk)
        self.link = s1 * s2 * self.shrunk
        self.is_positive = bool((self.inner > 0).all() and (self.outer > 0).all())

    def solve(self, outer: np.ndarray, inner: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        top = (outer - np.bincount(self.parent, self.link * inner)) / self.outer
        return top, inner / self.inner - self.link * top[self.parent]

    def variances(self) -> tuple[np.ndarray, np.ndarray]:
        """Of each inner group's whole effect: the part that is its own, and that shared with its siblings."""
        return self.s2**2 / self.inner, self.s1**2 / (self.outer[self.parent] * self.inner**2)

    def by_parent(self, rows: np.ndarray) -> np.ndarray:
        """Each row's sums within the outer groups."""
        return np.array([np.bincount(self.parent, row) for row in rows])


class _Kernels:
    """`Kernel` over all sets, worked a block at a time so that time stays linear in their number."""

    def __init__(self, counts: np.ndarray, w: np.ndarray, phi: float) -> None:
        self.data = counts, w, phi
        self._kept = list(self._blocks()) if len(w) <= MOST_KEPT else None
        values, self.w, self.ww = self._each(lambda kernel: (kernel.value, kernel.w, kernel.ww))
        self.value = values.sum()

    def _blocks(self) -> Iterator[Kernel]:
        counts, w, phi = self.data
        return (Kernel(counts[i : i + BLOCK], w[i : i + BLOCK], phi) for i in range(0, len(w), BLOCK))

    def _each(self, wanted: Callable[[Kernel], tuple[np.ndarray, ...]]) -> Sequence[np.ndarray]:
        parts = list(map(wanted, self._kept or self._blocks()))
        return parts[0] if len(parts) == 1 else list(map(np.concatenate, zip(*parts, strict=True)))

    def higher(self) -> Sequence[np.ndarray]:
        """The derivatives in φ and in w and φ, then the two of `Kernel.third`."""
        return self._each(lambda kernel: (*kernel.in_phi()[:2], *kernel.third()))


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
        return np.add.reduceat(values, self.starts, axis=-1)

    def _each_set(self, values: np.ndarray) -> np.ndarray:
        return np.repeat(values, self.sizes)

    def _find_modes(
        self, fixed: np.ndarray, s1: float, s2: float, phi: float, within: float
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
            if size < within:
                self.modes = u1, u2
                return (kernel, arrow, value) if arrow.is_positive else None
            step1, step2 = step1 / max(1, size / 3), step2 / max(1, size / 3)
            u1, u2 = u1 + step1, u2 + step2
        return None

    def __call__(self, parameters: np.ndarray, within: float = 1e-9) -> Point:
        """`within` is how closely the modes are found."""
        p, parent = self.x.shape[1], self.parent
        s1, s2, phi = parameters[p] if self.nested else 0.0, parameters[-2], parameters[-1]
        found = self._find_modes(self.x @ parameters[:p] + self.offset, s1, s2, phi, within)
        if found is None:
            return Point(parameters, -np.inf, np.full(len(parameters), np.nan))
        kernel, arrow, value = found
        (u1, u2), (first, cross, www, wwp) = self.modes, kernel.higher()
        from_counts, from_counts_phi, _ = self.count_terms(phi)
        value += from_counts - (np.log(arrow.inner).sum() + np.log(arrow.outer).sum()) / 2
        # Half the posterior variance of each group's effect is what the determinant loses per unit of weight.
        half_variance = np.add(*arrow.variances()) / 2
        pull = half_variance * self._sum(www)
        a1, a2 = arrow.solve(s1 * np.bincount(parent, pull), s2 * pull)
        adjoint = s1 * a1[parent] + s2 * a2
        total = kernel.w + self._each_set(half_variance) * www + self._each_set(adjoint) * kernel.ww
        self._last = kernel, arrow, www, adjoint
        by_group, score = self._sum(total), self._sum(kernel.w)
        per_outer = arrow.shrunk / arrow.outer[parent]
        d_s1 = by_group @ u1[parent] + score @ a1[parent] - s1 * per_outer.sum()
        d_s2 = by_group @ u2 + score @ a2 - s2 * (arrow.shrunk * (1 - s1 * s1 * per_outer)).sum()
        d_phi = from_counts_phi + first.sum() + half_variance @ self._sum(wwp) + adjoint @ self._sum(cross)
        return Point(parameters, value, np.concatenate([total @ self.x, [d_s1] * self.nested, [d_s2, d_phi]]))

    def _curvature(self) -> np.ndarray:
        """The Hessian in β at the last point, where a change in β moves the modes and the determinant too."""
        (kernel, arrow, www, adjoint), x = self._last, self.x.T
        counts, w, phi = kernel.data
        wwww = (_Kernels(counts, w + DIFFERENCE, phi).higher()[2] - www) / DIFFERENCE
        own, shared = arrow.variances()
        weighted, root = self._sum(x * kernel.ww), np.sqrt(shared)
        moves = own * weighted + root * arrow.by_parent(root * weighted)[:, self.parent]
        bend = self._each_set((own + shared) / 2) * wwww + self._each_set(adjoint) * www
        crossed = self._sum(x * bend) @ moves.T
        at_the_modes = (x * (kernel.ww + bend)) @ x.T + (weighted + moves * self._sum(bend)) @ moves.T
        shifts = self._sum(x * www) + moves * self._sum(www)
        together = arrow.by_parent(shifts * shared)
        determinant = ((shifts * own * (own + 2 * shared)) @ shifts.T + together @ together.T) / 2
        return at_the_modes + crossed + crossed.T + determinant

    def with_information(self, parameters: np.ndarray) -> Point:
        """The point with its information. That about σ and φ is from differences of the exact gradient."""
        point, p = self(parameters, CLOSELY), self.x.shape[1]
        modes, information = self.modes, np.full((len(parameters),) * 2, np.nan)
        if np.isfinite(point.value):
            information[:p, :p] = -self._curvature()
            steps = DIFFERENCE * np.eye(len(parameters))
            steps[-1] *= (np.sign(0.5 - parameters[-1]) or 1) / 10
            for i in range(p, len(parameters)):
                information[i] = (point.gradient - self(parameters + steps[i], CLOSELY).gradient) / steps[
                    i, i
                ]
                self.modes = modes
            information[:p, p:] = information[p:, :p].T
        point.information = (information + information.T) / 2
        if not np.isfinite(point.information).all():
            raise NotEstimable(
                "the random effects have no single mode, so the Laplace approximation does not hold"
            )
        return point


def _climb(marginal: Marginal, start: np.ndarray, peak: Point | None) -> Point:
    """A climb that comes close to a `peak` already found ends there."""
    sds = slice(marginal.x.shape[1], -1)

    def has_arrived(point: Point) -> bool:
        if peak is None or not 0 <= peak.value - point.value < 1:
            return False
        return np.abs(np.abs(point.x[sds]) - np.abs(peak.x[sds])).max() < SAME_SD

    with np.errstate(all="ignore"):
        point = marginal.with_information(start)
        for _ in range(10):
            point = maximise(marginal, point, until=has_arrived)
            if peak and has_arrived(point):
                return peak
            point = marginal.with_information(point.x)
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
    points: list[Point] = []
    reasons = []
    for sd in START_SDS:
        start = np.concatenate(
            [support.basis.T @ fixed.beta, [sd] * (1 + marginal.nested), [np.clip(fixed.phi, 1e-4, 0.9)]]
        )
        try:
            points.append(_climb(marginal, start, points[0] if points else None))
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
