"""10,000 life tables with elasticities: all at once, beside one eigen-decomposition a draw."""

from timing import timed  # isort: skip

import argparse

import numpy as np
import pandas as pd
from scipy.linalg import eig

from sharkpop.demography.completion import complete_traits
from sharkpop.demography.draws import Draws, draw_life_tables
from sharkpop.demography.life_table import LifeTable
from sharkpop.equations.natural_mortality import expand

SPECIES = {
    "blue shark": (6, 12, 30, 1),
    "silky shark": (12, 21, 16, 2),
    "scalloped hammerhead": (15, 31.5, 14, 1),
}


def one_at_a_time(draws: Draws) -> np.ndarray:
    table, rows = draws.table, []
    sizes = len(table.ages) - (table.fecundity[::-1] > 0).argmax(axis=0)
    for i, (size, maturity) in enumerate(zip(sizes, draws.mature_age.astype(int), strict=True)):
        matrix = table.matrix(i)[:size, :size]
        values, left, right = eig(matrix, left=True)
        top = values.real.argmax()
        growth, v, w = values[top].real, np.abs(left[:, top]), np.abs(right[:, top])
        columns = (matrix * np.outer(v, w)).sum(axis=0) / (growth * v @ w)
        rows.append([growth, columns[0], columns[1 : maturity + 1].sum(), columns[maturity + 1 :].sum()])
    return np.array(rows)


def all_at_once(draws: Draws) -> np.ndarray:
    rates = LifeTable(draws.table.mortality, draws.table.fecundity).rates(draws.mature_age)
    return np.column_stack([rates[name] for name in ("lambda", "e_yoy", "e_juvenile", "e_adult")])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="200 draws, to try the script")
    n = 200 if parser.parse_args().small else 10_000
    for name, values in SPECIES.items():
        given = dict(zip(["age_at_maturity", "max_age", "litter_size", "cycle_years"], values, strict=True))
        traits = complete_traits({"species": name, **given}, pd.DataFrame(columns=["species", "sex"]))
        draws = draw_life_tables(traits, expand(["maximum_age"]), n, 0.1, np.random.default_rng(1))
        (ours, found), (theirs, expected) = (
            timed(lambda d=draws: all_at_once(d), 15),
            timed(lambda d=draws: one_at_a_time(d)),
        )
        gap = np.abs(found - expected).max(axis=0)
        print(
            f"{name}: {theirs:.2f} s against our {1000 * ours:.1f} ms, {theirs / ours:.0f} times; λ "
            f"within {gap[0]:.0e}, elasticities {gap[1:].max():.0e}"
        )
        assert gap.max() < 1e-9


if __name__ == "__main__":
    main()
