"""Markov chain Monte Carlo on emcee (Foreman-Mackey et al. 2013).

Each walker makes its own Metropolis-Hastings moves, so the chains are independent and R-hat means what it
says.
"""

import emcee
import numpy as np
from scipy.special import ndtri
from scipy.stats import rankdata

from sharkpop.errors import NotEstimable
from sharkpop.growth.posterior import Posterior, StudentProposal
from sharkpop.rows import Row

CHAINS = 32
MAX_R_HAT, MIN_EFFECTIVE = 1.01, 400
ATTEMPTS = 3


def chain_diagnostics(chains: np.ndarray) -> tuple[float, float]:
    """The worst split R-hat and effective sample size, on normal scores of ranks (Vehtari et al. 2021).

    `chains` is steps × chains × parameters.
    """
    steps, count, parameters = chains.shape
    scores = ndtri(
        (rankdata(chains.reshape(-1, parameters), axis=0) - 0.375) / (steps * count + 0.25)
    ).reshape(chains.shape)
    half = steps // 2
    split = np.concatenate([scores[:half], scores[half : 2 * half]], axis=1)
    with np.errstate(all="ignore"):
        r_hat = np.sqrt(
            (half - 1) / half
            + split.mean(axis=0).var(axis=0, ddof=1) / split.var(axis=0, ddof=1).mean(axis=0)
        )
        effective = steps * count / np.maximum(emcee.autocorr.integrated_time(scores, tol=0), 1)
    return float(r_hat.max()), float(effective.min())


def sample_chains(
    posterior: Posterior, steps: int, kept: int, rng: np.random.Generator
) -> tuple[np.ndarray, Row]:
    """Posterior draws and their diagnostics. Chains that have not mixed are retuned and run three times as
    long."""
    proposal = StudentProposal(posterior.mode.working, 4 * posterior.mode.working_covariance)
    starts = proposal.draw(200 * CHAINS, rng)
    position = starts[np.isfinite(posterior.log_density(starts))][:CHAINS]
    if len(position) < CHAINS:
        raise NotEstimable(
            "almost no start lies within the priors; widen `bayes.priors`, or check the length unit"
        )
    chains = _run(posterior, proposal, position, steps // 4, rng)
    for attempt in range(1, ATTEMPTS + 1):
        settled = chains[len(chains) // 2 :].reshape(-1, chains.shape[2])
        proposal = StudentProposal(settled.mean(axis=0), 1.5 * np.cov(settled.T))
        chains = _run(posterior, proposal, chains[-1], steps * 3 ** (attempt - 1), rng)
        r_hat, effective = chain_diagnostics(chains)
        if np.isnan(r_hat + effective):
            raise NotEstimable("the chains did not move: the lengths lie on the curve with no scatter")
        if r_hat <= MAX_R_HAT and effective >= MIN_EFFECTIVE:
            pooled = chains.reshape(-1, chains.shape[2])
            draws = pooled[rng.choice(len(pooled), kept, replace=kept > len(pooled))]
            return draws, {"attempts": attempt, "r_hat": r_hat, "effective_size": effective}
    raise NotEstimable(
        f"the chains did not mix (R-hat {r_hat:.3f}, effective sample {effective:.0f}); narrow "
        "`bayes.priors` or raise `bayes.steps`"
    )


def _run(
    posterior: Posterior,
    proposal: StudentProposal,
    position: np.ndarray,
    steps: int,
    rng: np.random.Generator,
) -> np.ndarray:
    def jump(now: np.ndarray, _: object) -> tuple[np.ndarray, np.ndarray]:
        new = proposal.draw(len(now), rng)
        return new, proposal.log_density(now) - proposal.log_density(new)

    def walk(now: np.ndarray, _: object) -> tuple[np.ndarray, np.ndarray]:
        reach = np.exp(rng.uniform(-2.5, 0.3, (len(now), 1)))
        return now + reach * rng.standard_normal(now.shape) @ proposal.root.T, np.zeros(len(now))

    moves = [(emcee.moves.MHMove(jump), 0.7), (emcee.moves.MHMove(walk), 0.3)]
    sampler = emcee.EnsembleSampler(*position.shape, posterior.log_density, moves=moves, vectorize=True)
    state = emcee.State(position.copy(), random_state=np.random.RandomState(rng.integers(2**32)).get_state())
    sampler.run_mcmc(state, steps, skip_initial_state_check=True)
    return sampler.get_chain()
