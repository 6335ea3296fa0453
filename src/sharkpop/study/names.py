"""Species' scientific names."""

import pandas as pd

from sharkpop.species import species_key


def scientific_names(life_history: pd.DataFrame, stated: dict[str, str]) -> dict[str, str]:
    """By `species_key` of the species: the study file's names, else the life-history table's."""
    named = life_history.dropna(subset="name")
    return {
        species_key(species): name
        for species, name in [*zip(named["species"], named["name"], strict=True), *stated.items()]
    }
