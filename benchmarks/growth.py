"""Bootstrap refits of a growth curve: all at once, beside a loop of SciPy's curve_fit."""

from timing import timed  # isort: skip

import argparse
from functools import partial

import numpy as np
from scipy.optimize import curve_fit

from sharkpop.equations.growth_curves import von_bertalanffy
from sharkpop.growth.bootstrap import resample_fits
from sharkpop.growth.fit import fit_growth


def one_at_a_time(ages: np.ndarray, lengths: np.ndarray, start: list[float]) -> list[np.ndarray]:
    return [curve_fit(von_bertalanffy, *sample, start)[0] for sample in zip(ages, lengths, strict=True)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="50 resamples, to try the script")
    resamples, rng = 50 if parser.parse_args().small else 500, np.random.default_rng(1)
    for name, decimals in [("whole ages", 0), ("fractional ages", 3)]:
        age = rng.exponential(5, 467).round(decimals)
        length = von_bertalanffy(age, 300, 0.1, -3) * rng.normal(1, 0.06, len(age))
        fit, picks = fit_growth(age, length), rng.integers(len(age), size=(resamples, len(age)))
        ours, _ = timed(partial(resample_fits, fit, age, length, np.arange(len(age)), resamples, rng), 5)
        theirs, _ = timed(partial(one_at_a_time, age[picks], length[picks], list(fit.estimates.values())), 5)
        print(f"{name}: {1000 * theirs:.0f} ms against our {1000 * ours:.0f} ms, {theirs / ours:.1f} times")


if __name__ == "__main__":
    main()
