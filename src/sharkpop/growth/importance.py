"""Sampling-importance-resampling (Rubin 1988), with the Student-t proposal and diagnostics of Doño (2013)."""

import numpy as np
from scipy.special import softmax, xlogy

from sharkpop.errors import NotEstimable
from sharkpop.growth.posterior import Posterior, StudentProposal
from sharkpop.rows import Row

ROUNDS = 6
LARGEST_WEIGHT = 0.005
WIDENING = 2.0


def importance_resample(
    posterior: Posterior, draws: int, kept: int, rng: np.random.Generator
) -> tuple[np.ndarray, Row]:
    """Posterior draws and their diagnostics.

    The first proposal is Doño's: centred on the maximum likelihood, and scaled by its covariance. Where one
    draw has over 0.5% of the weight, or the effective sample is under half of `kept`, the proposal is moved
    to the weighted draws and tried again.
    """
    proposal = StudentProposal(posterior.mode.working, WIDENING * posterior.mode.working_covariance)
    for attempt in range(1, ROUNDS + 1):
        sample = proposal.draw(draws, rng)
        log_weights = posterior.log_density(sample) - proposal.log_density(sample)
        if np.isfinite(log_weights).sum() < 20:
            raise NotEstimable(
                "almost no draw lies within the priors; widen `bayes.priors`, or check the length unit"
            )
        weights = softmax(log_weights)
        effective = 1 / (weights @ weights)
        if weights.max() <= LARGEST_WEIGHT and effective >= min(kept, draws / 5) / 2:
            entropy = -xlogy(weights, weights).sum() / np.log(draws)
            found = {
                "attempts": attempt,
                "effective_size": effective,
                "largest_weight": weights.max(),
                "entropy": entropy,
            }
            return sample[rng.choice(draws, kept, p=weights)], found | {
                "weight_cv": weights.std() / weights.mean()
            }
        tamed = np.minimum(weights, np.sort(weights[weights > 0])[-20])
        spread = np.cov(sample.T, aweights=tamed)
        proposal = StudentProposal(np.average(sample, axis=0, weights=tamed), WIDENING * spread)
    raise NotEstimable(
        f"the importance weights stayed degenerate over {ROUNDS} proposals (effective sample "
        f"{effective:.0f}, "
        f"largest weight {weights.max():.1%}); the data hardly settle the curve, so narrow "
        "`bayes.priors` or raise `bayes.draws`"
    )
