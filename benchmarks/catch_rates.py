"""Catch-rate fits beside glmmTMB and statsmodels, on the simulated blue sharks of phase B. Needs R."""

from timing import timed  # isort: skip

import argparse
import subprocess
import tempfile
import tracemalloc
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import yaml
from statsmodels.discrete.truncated_model import TruncatedLFNegativeBinomialP

from sharkpop.cpue.mixed import mixed_model
from sharkpop.cpue.model import Model, arrays
from sharkpop.cpue.sets import positive_sets
from sharkpop.simulate.logbooks import simulate_sets

HERE = Path(__file__).parent
COVARIATES = ["flag", "season", "lat", "lon"]


def blue_sharks(n: int) -> pd.DataFrame:
    truth = yaml.safe_load((HERE.parent / "config/simulation.yaml").read_text(encoding="utf-8"))["logbooks"]
    sets, _ = simulate_sets(truth | {"species": {"BSH": truth["species"]["BSH"]}}, n / 32000, 2015)
    sets = sets.assign(
        year=sets["date"].dt.year, month=sets["date"].dt.month, count=sets["BSH"].astype(float)
    )
    sets = positive_sets(sets[sets["year"].between(1998, 2007)], 2)[0].sample(n, random_state=0)
    return sets.astype({"flag": "category", "vessel": "category"})


def glmmtmb(sets: pd.DataFrame, term: str) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        sets.to_csv(file := Path(folder, "sets.csv"), index=False)
        output = subprocess.run(
            ["Rscript", HERE / "glmmtmb.R", file, term], capture_output=True, text=True, check=True
        )
    return list(map(float, output.stdout.split()))


def compare(name: str, ours: list[float], theirs: list[float]) -> None:
    print(f"{name}: {theirs[0]:.3g} s against our {ours[0]:.3g} s, {theirs[0] / ours[0]:.0f} times")
    print(
        "  ours less theirs: "
        + ", ".join(
            f"{label} {a - b:.1e}"
            for label, a, b in zip(
                ["log-likelihood", "year effect", "SE"], ours[1:], theirs[1:], strict=False
            )
        )
    )
    assert abs(ours[1] - theirs[1]) < 0.01, "the likelihoods differ"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="a tenth of the sets, to try the script")
    scale = 10 if parser.parse_args().small else 1
    sets = blue_sharks(35_000 // scale)
    seconds, model = timed(lambda: Model.fitted(sets, COVARIATES), 9)
    ours = [seconds, *map(model.trend().get, ["loglik", "year_effect", "year_effect_se"])]
    print(f"{len(sets)} simulated sets, {model.design.width + 1} parameters")
    compare("glmmTMB, fixed effects", ours, glmmtmb(sets, "flag"))
    x, counts, offset = arrays(model.design, sets)
    start = np.append(np.linalg.lstsq(x, np.log(counts) - offset)[0], 1)
    with warnings.catch_warnings(action="ignore"):
        seconds, peer = timed(
            lambda: TruncatedLFNegativeBinomialP(counts, x, offset=offset).fit(start, maxiter=500, disp=0)
        )
    compare("statsmodels, scaled and given start values", ours, [seconds, peer.llf])
    seconds, (_, row) = timed(lambda: mixed_model(sets, COVARIATES, "flag/vessel"), 3)
    compare(
        "glmmTMB, vessel nested in flag",
        [seconds, *map(row.get, ["loglik", "year_effect", "year_effect_se"])],
        glmmtmb(sets, "(1 | flag/vessel)"),
    )
    for n in (100_000 // scale**2, 1_000_000 // scale**2):
        many = blue_sharks(n)
        for name, fit in [
            ("fixed", partial(Model.fitted, many, COVARIATES)),
            ("nested", partial(mixed_model, many, COVARIATES, "flag/vessel")),
        ]:
            seconds, _ = timed(fit)
            tracemalloc.start()
            fit()
            print(
                f"{n} sets, {name}: {seconds:.2f} s, {1e6 * seconds / n:.2f} µs a set, "
                f"{tracemalloc.get_traced_memory()[1] / 2**20:.0f} MB"
            )
            tracemalloc.stop()


if __name__ == "__main__":
    main()
