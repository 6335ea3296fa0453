"""Published indices as an input."""

import numpy as np
import pytest
from support import screen

from sharkpop.errors import InputError

HEADER = "species,year,value,cv\n"


def test_a_spreadsheets_index_is_read_and_every_row_accounted_for(tmp_path):
    text = "Ano;CPUE;CV\n2001;1,5;0,2\n2002;NA;\n2003;0;0\n2003;0;0\n2004;alto;0,3\n2005;2;\n"
    source = {"columns": {"year": "Ano", "value": "CPUE"}, "constants": {"species": "BSH"}}
    tables = screen(tmp_path, "indices", text, name="Natal.csv", **source)
    kept = tables["indices"]
    assert (list(kept["value"]), set(kept["index"])) == ([1.5, 0, 2], {"Natal"})
    assert list(kept["se_log"]) == pytest.approx([np.sqrt(np.log(1.04)), np.nan, np.nan], nan_ok=True)
    assert [reason[:9] for reason in tables["rejected_indices"]["reason"]] == [
        "filtered:",
        "duplicate",
        "unreadabl",
    ]
    assert list(tables["warnings_indices"]["line"]) == [6, 7, 4]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("A,2001,1,0.2\nA,2002,-0.4,0.2\n", "line 3, column 'value': an index cannot be negative"),
        ("A,2001,1,25\n", "line 2, column 'cv': 25 is too large. Write 25% as 0.25"),
        ("A,2001,1,0.2\nA,2001,2,0.2\n", "line 3, column 'year': A has another value for 2001"),
    ],
)
def test_what_cannot_be_an_index_stops_the_run(tmp_path, rows, words):
    with pytest.raises(InputError, match=words):
        screen(tmp_path, "indices", HEADER + rows)


@pytest.mark.parametrize(
    ("rows", "words"),
    [("A,2001,1,\n", "has one year"), ("A,2001,1,\nA,2002,2,\nA,2003,1500,\n", "another unit")],
)
def test_a_doubtful_index_is_warned_of(tmp_path, rows, words):
    assert words in screen(tmp_path, "indices", HEADER + rows)["warnings_indices"]["message"][0]
