"""Which measurement would narrow an estimate most."""

import numpy as np

from sharkpop.assessment.lives import Lives
from sharkpop.rows import Row

MEASUREMENTS = {
    "m": "a direct estimate of natural mortality",
    "maturity": "a better age at maturity",
    "longevity": "a better maximum age",
    "litter_size": "counting more litters",
    "growth": "a better growth curve",
    "trend": "a longer or closer index of abundance",
    "sample": "ageing and measuring more animals, from more trips",
    "z": "a closer estimate of Z",
}
INPUTS = {
    "m": ["m_error"],
    "maturity": ["age_at_maturity"],
    "longevity": ["max_age"],
    "litter_size": ["litter_size"],
    "growth": ["linf", "k"],
}
SPREAD_OF = {
    "m": {"m"},
    "maturity": {"age_at_maturity", "length_at_maturity"},
    "longevity": {"max_age"},
    "litter_size": {"litter_size"},
    "z": {"z"},
}


def contributions(
    values: np.ndarray, lives: Lives, trend: np.ndarray | None = None, rest: str | None = None
) -> list[Row]:
    """Each input's share of the variance of these draws, by regression on them. What none explains is from
    `rest`."""
    inputs = {source: [lives.drawn[name] for name in names] for source, names in INPUTS.items()}
    inputs |= {} if trend is None else {"trend": [trend]}
    columns = [(source, x) for source, draws in inputs.items() for x in draws if np.ptp(x) > 1e-9]
    variances = dict.fromkeys((source for source, _ in columns), 0 * values)
    left = values - values.mean()
    if columns:
        x = np.column_stack([(x - x.mean()) / x.std() for _, x in columns])
        parts = x * np.linalg.lstsq(x, left, rcond=1e-6)[0]
        for (source, _), part in zip(columns, parts.T, strict=True):
            variances[source] = variances[source] + part
        left = left - parts.sum(axis=1)
    shares = {source: part.var() for source, part in (variances | ({rest: left} if rest else {})).items()}
    if (total := sum(shares.values())) < 1e-18:
        return []
    assumed = lives.assumed | ({"z"} if np.isnan(lives.traits["z_se"]) else set())
    return [
        {"source": source, "share": share / total, "assumed": bool(SPREAD_OF.get(source, set()) & assumed)}
        for source, share in sorted(shares.items(), key=lambda item: -item[1])
    ]


def advice(shares: list[Row]) -> str:
    if not shares:
        return ""
    top = shares[0]
    return (
        f"{MEASUREMENTS[top['source']]} would help most"
        + ", though that follows from an assumed CV" * top["assumed"]
    )
