"""Names that have been released keep working: released_names.txt may only grow."""

from pathlib import Path

import sharkpop
from sharkpop.study.load import section_of
from sharkpop.study.settings import Study
from sharkpop.tables.catalogue import catalogue


def sections(model, name="study"):
    yield name, list(model.model_fields)
    for key, field in model.model_fields.items():
        if section := section_of(field.annotation):
            yield from sections(section, f"{name}.{key}")


def names_today():
    tables = {name: [column.name for column in table.columns] for name, table in catalogue().items()}
    return {"python": sharkpop.__all__, **dict(sections(Study)), **tables}


def test_no_released_key_column_or_function_is_gone():
    today = names_today()
    for line in Path(__file__).with_name("released_names.txt").read_text().splitlines():
        owner, *names = line.split()
        assert set(names) <= set(today[owner]), owner
