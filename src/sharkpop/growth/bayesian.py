"""Bayesian growth for every species and sex: Schnute by importance resampling, von Bertalanffy by MCMC."""

import numpy as np
import pandas as pd

from sharkpop.ageing.plus_group import exactly_aged
from sharkpop.errors import NotEstimable
from sharkpop.growth.analysis import no_estimates
from sharkpop.growth.fit import linf_warning
from sharkpop.growth.importance import importance_resample
from sharkpop.growth.informed import describe_priors
from sharkpop.growth.mcmc import sample_chains
from sharkpop.growth.posterior import Posterior
from sharkpop.parallel import in_parallel
from sharkpop.rows import Results, Row, Tables, by_species_and_sex, middle_95
from sharkpop.seeds import stream
from sharkpop.study.settings import Bayes, Growth
from sharkpop.text import joined

METHODS = {"schnute": "sir", "von_bertalanffy": "mcmc"}
DRAWS_SHOWN = 1000


def fit_bayesian_growth(
    ages: pd.DataFrame, settings: Bayes, growth: Growth, seed: int, cores: int = 1
) -> Tables:
    def analyse(group: tuple[Row, pd.DataFrame]) -> Results:
        results, (who, rows) = Results(), group
        age, length = rows["age"].to_numpy(float), rows["length"].to_numpy(float)
        for model, method in METHODS.items():
            keys = who | {"model": model, "method": method}
            rng = stream(seed, "bayes", *keys.values())
            fitted_to = {"data": "observed", "error": "lognormal"}
            try:
                posterior = Posterior(
                    age,
                    length,
                    model,
                    settings.priors,
                    growth.of("reference_ages", who["species"]),
                    growth.priors.given(who["species"]),
                )
                if method == "sir":
                    draws, diagnostics = importance_resample(posterior, settings.draws, settings.kept, rng)
                else:
                    draws, diagnostics = sample_chains(posterior, settings.steps, settings.kept, rng)
            except NotEstimable as reason:
                results.add("posteriors", keys | fitted_to, no_estimates(model, len(rows), reason))
                results.add("sampling", keys, reason.row())
                continue
            sigma = posterior.sigma(draws, rng)
            results.add("sampling", keys, diagnostics | {"status": "ok"})
            results.add("posteriors", keys | fitted_to, _summary(posterior, draws, sigma))
            results.add("predicted_lengths", keys, _predictions(posterior, draws, sigma, rng))
            if model == "schnute":
                _shape(results, who, posterior, draws)
        return results

    groups = list(by_species_and_sex(exactly_aged(ages).dropna(subset=["age", "length"])))
    return Results().extend(in_parallel(analyse, groups, cores)).tables()


def _summary(posterior: Posterior, draws: np.ndarray, sigma: np.ndarray) -> list[Row]:
    """Means for Schnute's parameters and medians for von Bertalanffy's skewed ones, as Doño reports them."""
    curve = posterior.curve
    centre = np.mean if curve.model == "schnute" else np.median
    rows: list[Row] = [
        {
            "parameter": name,
            "estimate": centre(values),
            "se": values.std(ddof=1),
            **middle_95(values),
            "n": posterior.mode.n,
        }
        for name, values in (curve.parameters(draws.T) | {"sigma": sigma}).items()
    ]
    estimates, errors = ({row["parameter"]: row[key] for row in rows} for key in ("estimate", "se"))
    state = linf_warning(estimates, errors, posterior.mode.longest)
    if posterior.normals:
        state["note"] = joined(describe_priors(posterior.mode, posterior.normals)[0], state.get("note", ""))
    if curve.model == "schnute":
        state |= {"tau1": curve.tau1, "tau2": curve.tau2}
    for row in rows[:-1]:
        low, high = getattr(posterior.priors, row["parameter"])
        slack = (row["upper"] - row["lower"]) / 10
        if row["upper"] + slack > high or (row["lower"] - slack < low and low != 0):
            state |= {
                "status": "poorly_identified",
                "note": joined(state.get("note", ""), f"the prior on {row['parameter']} limits its interval"),
            }
    return [row | state for row in rows]


def _predictions(
    posterior: Posterior, draws: np.ndarray, sigma: np.ndarray, rng: np.random.Generator
) -> pd.DataFrame:
    """The curve's length at each whole age, and a new animal's; blank where too few curves exist at that
    age."""
    ages = np.arange(np.ceil(posterior.data.age[-1]) + 1)
    expected = np.nan_to_num(
        posterior.curve.schnute(draws.T[:, :, None]).length(ages), nan=0.0, posinf=np.inf
    )
    new = expected * np.exp(sigma[:, None] * rng.standard_normal(expected.shape))
    lower, median, upper = np.quantile(expected, [0.025, 0.5, 0.975], axis=0, method="inverted_cdf")
    new_lower, new_upper = np.quantile(new, [0.025, 0.975], axis=0, method="inverted_cdf")
    lengths = pd.DataFrame(
        {"length": median, "lower": lower, "upper": upper, "new_lower": new_lower, "new_upper": new_upper}
    )
    return lengths.replace([0, np.inf], np.nan).assign(age=ages)


def _shape(results: Results, who: Row, posterior: Posterior, draws: np.ndarray) -> None:
    curve = posterior.curve.schnute(draws.T)
    regions = curve.region()
    results.add(
        "regions",
        who,
        [{"region": region, "probability": (regions == region).mean()} for region in range(1, 9)],
    )
    for name, values in curve.landmarks().items():
        existing = values[~np.isnan(values)]
        summary = {"estimate": np.median(existing), **middle_95(existing)} if len(existing) else {}
        results.add(
            "landmarks", who, {"parameter": name, "probability": len(existing) / len(values), **summary}
        )
    shown = pd.DataFrame(posterior.curve.parameters(draws.T)).assign(region=regions)[:DRAWS_SHOWN]
    results.add("schnute_draws", who, shown.rename_axis("draw").reset_index())
