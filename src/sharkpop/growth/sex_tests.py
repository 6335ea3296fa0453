"""Do the sexes grow alike? Kimura's (1980) likelihood ratios and Hotelling's T² (Bernard 1981)."""

import numpy as np
from scipy.optimize import least_squares
from scipy.special import chdtrc, fdtrc, fdtri

from sharkpop.equations.growth_curves import von_bertalanffy
from sharkpop.errors import NotEstimable
from sharkpop.growth.fit import FAR, AgeMeans, GrowthFit, fit_growth
from sharkpop.rows import Row

Sample = tuple[np.ndarray, np.ndarray]
"""Ages and lengths."""
PARAMETERS = ("linf", "k", "t0")
TESTS = ("kimura_linf", "kimura_k", "kimura_t0", "kimura_all", "hotelling")


def chi_square_p(statistic: float, df: int) -> float:
    return float(chdtrc(df, statistic))


def compare_sexes(females: Sample, males: Sample, lognormal: bool = False) -> list[Row]:
    """A row for each of `TESTS`. Kimura's is N·ln(RSS constrained / RSS free), with one variance for both
    sexes."""
    rows = []
    try:
        fits = [fit_growth(*sample, lognormal=lognormal) for sample in (females, males)]
    except NotEstimable as reason:
        return [
            {"test": test, "status": reason.status, "note": f"one sex has no curve: {reason}"}
            for test in TESTS
        ]
    n, free = sum(fit.n for fit in fits), sum(fit.rss for fit in fits)
    for test in TESTS:
        try:
            if test == "hotelling":
                first, second = (np.array(list(fit.estimates.values())) for fit in fits)
                row = hotelling(first, second, fits[0].covariance, fits[1].covariance, n)
            else:
                shared = test.removeprefix("kimura_")
                if shared == "all":
                    age, length = np.concatenate([females, males], axis=1)
                    rss = fit_growth(age, length, lognormal=lognormal).rss
                else:
                    rss = _sharing(PARAMETERS.index(shared), fits, (females, males), lognormal)
                statistic, df = max(n * np.log(rss / free), 0), 3 if shared == "all" else 1
                row = {"statistic": statistic, "df": df, "p": chi_square_p(statistic, df)}
            rows.append({"test": test, "n": n, **row, "status": "ok"})
        except NotEstimable as reason:
            rows.append({"test": test, "n": n, **reason.row()})
    return rows


def _sharing(shared: int, fits: list[GrowthFit], samples: tuple[Sample, Sample], lognormal: bool) -> float:
    """The least residual sum of squares with one parameter in common, from each sex's curve as a start."""
    data = [AgeMeans.of(age, np.log(length) if lognormal else length) for age, length in samples]

    def residuals(x: np.ndarray) -> np.ndarray:
        parts = []
        for means, parameters in zip(data, (x[:3], np.insert(x[3:], shared, x[shared])), strict=True):
            length = von_bertalanffy(means.age, *parameters)
            parts.append(np.sqrt(means.n) * ((np.log(length) if lognormal else length) - means.mean))
        return np.nan_to_num(np.concatenate(parts), nan=FAR).clip(-1e8, 1e8)

    starts = [np.array(list(fit.estimates.values())) for fit in fits]
    with np.errstate(all="ignore"):
        found = [
            least_squares(
                residuals, np.append(x, np.delete(x, shared)), x_scale="jac", ftol=1e-12, max_nfev=500
            )
            for x in starts
        ]
    if not any(fit.success for fit in found):
        raise NotEstimable("the fit with this parameter shared did not converge")
    return 2 * min(fit.cost for fit in found) + sum(means.within for means in data)


def hotelling(
    first: np.ndarray, second: np.ndarray, first_covariance: np.ndarray, second_covariance: np.ndarray, n: int
) -> Row:
    """T² = d'(V₁ + V₂)⁻¹d for two fits' estimates, each with its covariance; T²(n − 4)/(3(n − 2)) is F(3, n
    − 4)."""
    total = first_covariance + second_covariance
    scale = np.sqrt(np.diag(total))
    if not np.isfinite(total).all() or np.linalg.eigvalsh(total / np.outer(scale, scale))[0] < 1e-12:
        raise NotEstimable("the covariance matrix is not positive definite")
    statistic = (first - second) @ np.linalg.solve(total, first - second)
    return {"statistic": statistic, "df": 3, "p": hotelling_p(statistic, n)}


def hotelling_p(statistic: float, n: int) -> float:
    return float(fdtrc(3, n - 4, statistic * (n - 4) / (3 * (n - 2))))


def hotelling_critical(level: float, n: int) -> float:
    return float(fdtri(3, n - 4, 1 - level) * 3 * (n - 2) / (n - 4))
