"""Random streams, all from the study's seed."""

import hashlib

import numpy as np


def stream(seed: int, *purpose: object) -> np.random.Generator:
    """The generator for one purpose, so that adding a species changes no other species' draws."""
    digest = hashlib.sha256("\0".join(map(str, purpose)).casefold().encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:8], "big")])
