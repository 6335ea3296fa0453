"""The sampled animals: their numbers, sizes and sexes (Barreto 2015, chapters 2 and 4)."""

import warnings

import pandas as pd
from scipy import stats

from sharkpop.age_structure.composition import one_row_an_animal
from sharkpop.age_structure.key import length_class
from sharkpop.errors import TooFewData
from sharkpop.rows import Results, Row, Tables, by_sex, select
from sharkpop.study.settings import AgeStructure


def sex_ratio_test(females: int, males: int) -> Row:
    """χ² against one to one, with Yates's correction."""
    if not (females and males):
        raise TooFewData(f"{females} females and {males} males: the test needs both sexes")
    statistic = max(abs(females - males) - 1, 0) ** 2 / (females + males)
    return {"statistic": statistic, "df": 1, "p": stats.chi2.sf(statistic, 1)}


def describe_samples(vertebrae: pd.DataFrame, lengths: pd.DataFrame, settings: AgeStructure) -> Tables:
    results = Results()
    columns = ["species", "sex", "length", "year"]
    for name, table in [
        ("vertebrae", vertebrae[columns]),
        ("lengths", one_row_an_animal(lengths[[*columns, "count"]])),
    ]:
        for species, animals in table.groupby("species"):
            keys = {"input": name, "species": species}
            results.add("counts", keys, animals.groupby("year", dropna=False).size().reset_index(name="n"))
            width = settings.of("class_width", species)
            for sex, rows in by_sex(animals.dropna(subset="length")):
                classes = rows.groupby(length_class(rows["length"], width)).size().rename_axis("length_class")
                results.add(
                    "length_frequencies",
                    keys | {"sex": sex, "class_width": width},
                    classes.reset_index(name="n"),
                )
                cumulative = rows.groupby(rows["length"].round(1)).size().cumsum() / len(rows)
                results.add(
                    "cumulative_lengths", keys | {"sex": sex}, cumulative.reset_index(name="proportion")
                )
            _compare_sexes(results, keys, *(select(animals, sex=sex)["length"] for sex in ("F", "M")))
    return results.tables()


def _compare_sexes(results: Results, keys: Row, females: pd.Series, males: pd.Series) -> None:
    ratio = keys | {"test": "sex_ratio", "n_females": len(females), "n_males": len(males)}
    with results.attempt("sex_comparisons", ratio):
        results.add("sex_comparisons", ratio, sex_ratio_test(len(females), len(males)) | {"status": "ok"})
    females, males = females.dropna(), males.dropna()
    sizes = keys | {"test": "kolmogorov_smirnov", "n_females": len(females), "n_males": len(males)}
    with results.attempt("sex_comparisons", sizes), warnings.catch_warnings():
        if min(len(females), len(males)) < 3:
            raise TooFewData("the test needs three lengths of each sex")
        warnings.filterwarnings("ignore", "ks_2samp: Exact")
        test = stats.ks_2samp(females, males)
        results.add("sex_comparisons", sizes, {"statistic": test.statistic, "p": test.pvalue, "status": "ok"})
