"""The index beside mgcv's bam, and the trend, on a simulated fishery. Needs R."""

from timing import timed  # isort: skip

import argparse
import subprocess
import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from sharkpop.assessment.index import Index
from sharkpop.assessment.red_list import three_generations
from sharkpop.assessment.series import from_logbooks
from sharkpop.assessment.standardise import standardised_indices
from sharkpop.assessment.state_space import Walk
from sharkpop.assessment.trends import DRAWS
from sharkpop.simulate.fishery import Fishery
from sharkpop.study.settings import Cpue

YEARS = 20


def fishery(n: int, trips: bool = False) -> pd.DataFrame:
    """With 300 vessels."""
    truth = Fishery(-0.6, YEARS, n // (7 * YEARS), vessels=205, new_vessels=5, trip_sd=0.3 * trips)
    sets = truth.logbook(np.random.default_rng(2015)).rename(columns={"catch_SHK": "count"})
    sets = sets.astype(dict.fromkeys(["flag", "vessel", "trip"], "category"))
    return sets if trips else sets.drop(columns="trip")


def our_index(sets: pd.DataFrame) -> np.ndarray:
    index = Index.fitted(sets, Cpue(), trust_zeros=True)
    return index.run_of_years(index.runs[0])[0]["index"].to_numpy()


def beside_bam(sets: pd.DataFrame) -> None:
    seconds, ours = timed(partial(our_index, sets), 5)
    with tempfile.TemporaryDirectory() as folder:
        sets.to_csv(file := Path(folder, "sets.csv"), index=False)
        command = ["Rscript", Path(__file__).with_name("mgcv.R"), file]
        theirs, *effects = map(float, subprocess.check_output(command, text=True).split())
    gap = np.abs(ours / np.exp(effects) * np.exp(effects).mean() - 1).max()
    print(f"{len(sets)} simulated sets, {sets['vessel'].nunique()} vessels")
    print(f"bam: {theirs:.3g} s against our {seconds:.3g} s, {theirs / seconds:.1f} times")
    print(f"  the indices differ by at most {gap:.2%}")
    assert gap < 0.02 or len(sets) < 30_000, "the indices differ"


def trend(years: int) -> None:
    sets = Fishery(-0.6, years, cut_off=years // 2)
    tables = standardised_indices(sets.logbook(np.random.default_rng(2015)), sets.phases, Cpue(), 1)
    series, start = from_logbooks(tables["index"], tables["index_covariance"]), time.process_time()
    three_generations(Walk(series, sets.phases).draw(DRAWS, np.random.default_rng(1))[0], 20)
    print(f"a trend over {years} years, with its Red List draws: {time.process_time() - start:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="a tenth of the sets, to try the script")
    scale = 10 if parser.parse_args().small else 1
    beside_bam(fishery(35_000 // scale))
    trend(40)
    for trips in (False, True):
        for n in (100_000 // scale**2, 1_000_000 // scale**2):
            fit = partial(our_index, fishery(n, trips))
            seconds, _ = timed(fit)
            tracemalloc.start()
            fit()
            memory = tracemalloc.get_traced_memory()[1] / 2**20
            tracemalloc.stop()
            print(
                f"{n} sets{', with trips' * trips}: {seconds:.2f} s, {1e6 * seconds / n:.1f} µs a "
                f"set, {memory:.0f} MB"
            )


if __name__ == "__main__":
    main()
