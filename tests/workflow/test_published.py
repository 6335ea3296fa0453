"""The recomputed values against an independent recomputation, and against changes to their inputs."""

import copy

import pandas as pd
import pytest
from support import ROOT, reference

from sharkpop.published.comparison import NO_REASON, compare, compare_with_papers, read_paper
from sharkpop.published.papers import PAPERS

FILES = sorted((ROOT / "resources/published").glob("*.yaml"))


@pytest.fixture(scope="module")
def ours():
    return compare_with_papers(FILES, 2015)["comparison"]


def test_all_215_values_and_verdicts_match_an_independent_recomputation(ours):
    both = pd.read_csv(reference("published/values.csv")).merge(ours, on="id", suffixes=("_theirs", ""))
    assert both["verdict"].value_counts().to_dict() == {"reproduced": 193, "differs": 22}
    for column in ("verdict", "published", "tolerance"):
        assert list(both[column]) == list(both[f"{column}_theirs"])
    assert both["computed"].to_numpy() == pytest.approx(both["recomputed"].to_numpy(), rel=1e-4, abs=1e-6)


def test_every_difference_has_a_stated_reason(ours):
    assert not ours.query("~agrees")["note"].isin(["", NO_REASON]).any()


def test_the_readme_has_the_counts(ours):
    counts, fitted = (
        ours["verdict"].value_counts(),
        ours.query("verdict == 'reproduced'")["fitted_inputs"].sum(),
    )
    assumed = ours.query("verdict == 'assumed'")
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    for words in (
        f"{len(ours)} values",
        f"{counts['reproduced']} are reproduced",
        f"{fitted} of them",
        f"{counts['differs']} differ",
        f"{(~assumed['agrees']).sum()} of the {len(assumed)}",
    ):
        assert words in readme


def scaled(value):
    if isinstance(value, dict):
        return {key: scaled(item) for key, item in value.items()}
    return (
        [scaled(item) for item in value]
        if isinstance(value, list)
        else value * 1.07
        if isinstance(value, int | float)
        else value
    )


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_changing_any_input_changes_a_computed_value(file):
    paper = read_paper(file)

    def computed(inputs):
        return dict(PAPERS[file.stem](inputs, 1))

    before = computed(paper["inputs"])
    special = {"draws": 500, "within_groups": [], "estimators": ["HoenigO"], "gauntlet_last_age": 1}
    special |= {"left_out": {}, "listed_estimators": ["HoenigO"]}
    for name, value in paper["inputs"].items():
        assert computed(paper["inputs"] | {name: special.get(name, scaled(value))}) != before, name


def test_a_changed_input_changes_the_verdict():
    paper = read_paper(ROOT / "resources/published/barreto2015.yaml")
    changed = copy.deepcopy(paper)
    changed["inputs"]["table5"]["BSH"]["z"] = 0.7
    verdicts = [
        {row["id"]: row["verdict"] for row in compare("barreto2015", p, 1)}["barreto2015.table5.BSH.lambda"]
        for p in (paper, changed)
    ]
    assert verdicts == ["reproduced", "differs"]
