"""How well repeated readings agree: APE (Beamish and Fournier 1981), CV (Chang 1982), and tests of
symmetry."""

from itertools import combinations

import numpy as np
import pandas as pd
from scipy.special import chdtrc, stdtrit

from sharkpop.errors import TooFewData
from sharkpop.rows import Results, Row, numbered


def _by_animal(readings: np.ndarray) -> pd.DataFrame:
    """Percentages for each animal. One that is read as 0 every time counts as 0."""
    mean = readings.mean(axis=1)
    scale = 100 / np.where(mean > 0, mean, 1)
    return pd.DataFrame(
        {
            "ape": scale * np.abs(readings - mean[:, None]).mean(axis=1),
            "cv": scale * readings.std(axis=1, ddof=1),
            "agreement": 100.0 * (np.ptp(readings, axis=1) == 0),
        }
    )


def reading_precision(readings: np.ndarray) -> Row:
    """`n`, `ape`, `cv` and `agreement` for a row of counts an animal. Only animals with every reading
    count."""
    readings = np.asarray(readings, dtype=float)
    complete = readings[~np.isnan(readings).any(axis=1)]
    if not len(complete) or readings.shape[1] < 2:
        raise TooFewData("no animal has all of these readings")
    return {"n": len(complete), **_by_animal(complete).mean()}


def mean_over_classes(ape_by_class: np.ndarray) -> float:
    """Lessa and Santana's (1998) index: the plain mean over age classes, leaving out class 0."""
    return float(np.mean(ape_by_class)) if len(ape_by_class) else np.nan


def symmetry_tests(first: np.ndarray, second: np.ndarray) -> list[Row]:
    """Bowker (1948) compares each pair of mirrored cells; Evans and Hoenig (1998) each pair of mirrored
    diagonals."""
    differ = first != second
    gap, side = np.abs(first - second)[differ], pd.Series(np.sign(first - second)[differ])
    rows = []
    for test, pooling in [("bowker", [gap, np.minimum(first, second)[differ]]), ("evans_hoenig", [gap])]:
        if not differ.any():
            rows.append({"test": test, "n": len(first), **TooFewData("the readings never differ").row()})
            continue
        cells = side.groupby(pooling).agg(["sum", "size"])
        statistic = (cells["sum"] ** 2 / cells["size"]).sum()
        rows.append(
            {
                "test": test,
                "n": len(first),
                "statistic": statistic,
                "df": len(cells),
                "p": chdtrc(len(cells), statistic),
                "status": "ok",
            }
        )
    return rows


def age_bias(first: np.ndarray, second: np.ndarray) -> pd.DataFrame:
    """The mean second reading, with its 95% limits, at each value of the first (Campana et al. 1995)."""
    table = pd.Series(second).groupby(first).agg(["size", "mean", "sem"])
    half = table.pop("sem") * stdtrit(table["size"] - 1, 0.975)
    table = table.assign(lower=table["mean"] - half, upper=table["mean"] + half)
    return table.rename(columns={"size": "n"}).rename_axis("first_reading").reset_index()


def _age_classes(animals: pd.DataFrame, columns: list[str], birth_marks: int) -> np.ndarray:
    """The vertebrae with no agreed age are the hard ones, so they are classed too, by their mean reading."""
    by_mean = (animals[columns].mean(axis=1) - birth_marks).clip(lower=0) + 0.5
    return np.floor(animals["bands"].fillna(by_mean).to_numpy(float))


def ape_of_class(animals: pd.DataFrame, birth_marks: int) -> pd.Series:
    """For each animal, the APE of the first two readings in its age class."""
    columns = numbered(animals, "reading")[: int(animals["n_readings"].max())]
    if len(columns) < 2:
        return pd.Series(np.nan, animals.index)
    ape = _by_animal(animals[columns[:2]].to_numpy(float))["ape"].set_axis(animals.index)
    return ape.groupby(_age_classes(animals, columns, birth_marks)).transform("mean")


def describe_readings(results: Results, species: str, animals: pd.DataFrame, birth_marks: int = 0) -> None:
    columns = numbered(animals, "reading")[: int(animals["n_readings"].max())]
    if len(columns) < 2:
        return
    readings = animals[columns].to_numpy(float)
    age_class = _age_classes(animals, columns, birth_marks)
    sets = {"all": tuple(range(len(columns)))} | {
        f"{i + 1}-{j + 1}": (i, j) for i, j in combinations(range(len(columns)), 2)
    }
    for label, picks in sets.items():
        keys = {"species": species, "readings": label}
        chosen = readings[:, picks]
        complete = ~np.isnan(chosen).any(axis=1)
        with results.attempt("precision", keys):
            row = reading_precision(chosen)
            classes = _by_animal(chosen[complete]).groupby(age_class[complete])
            by_class = classes.mean().assign(n=classes.size()).rename_axis("age").reset_index()
            results.add("precision_by_age", keys, by_class)
            results.add(
                "precision",
                keys,
                row
                | {
                    "ape_over_classes": mean_over_classes(
                        by_class.loc[by_class["age"] > 0, "ape"].to_numpy()
                    ),
                    "comparison": _comparison(animals.loc[complete, "readers"], picks),
                    "status": "ok",
                    "note": f"{(~complete).sum()} animals lack one of these readings"
                    if not complete.all()
                    else "",
                },
            )
            if label != "all":
                results.add("symmetry", keys, symmetry_tests(*chosen[complete].T))
                results.add("bias", keys, age_bias(*chosen[complete].T))


def _comparison(readers: pd.Series, picks: tuple[int, ...]) -> str | None:
    """Whether these readings are one reader's or several, where every source says the same."""
    if readers.isna().any():
        return None
    kinds = {len({names.split("|")[i] for i in picks}) == 1 for names in readers.unique()}
    return None if len(kinds) > 1 else "within_reader" if kinds.pop() else "between_readers"
