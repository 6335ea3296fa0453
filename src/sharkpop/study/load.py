"""Read a study file, and say on which line each mistake is."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, get_args

import yaml
from pydantic import BaseModel, ValidationError

from sharkpop import limits
from sharkpop.errors import InputError
from sharkpop.species import species_key
from sharkpop.study.settings import Study
from sharkpop.study.sources import LogbookSource
from sharkpop.text import nearest

STUDY_FILE = "config/config.yaml"
Place = tuple[str | int, ...]
BACKSLASH = "inside double quotes a \\ is not read as it stands. Write the path with / or in 'single quotes'."
PLAIN_WORDS = {
    "missing": "this is required; add it",
    "model_type": "write `key: value` pairs here",
    "dict_type": "write `key: value` pairs here",
    "list_type": "write a list here, such as [a, b]",
    "tuple_type": "write a pair here, such as [1, 2]",
    "too_long": "this has too many values; write decimals with a point",
    "string_type": "write one value here",
    "float_parsing": "write a number here, with a decimal point",
    "int_parsing": "write a whole number here",
    "bool_parsing": "write true or false here",
}


def study_file(folder: Path | str) -> Path:
    if not (path := Path(folder, STUDY_FILE)).is_file():
        raise InputError(
            f"{path.resolve()} does not exist. Give a study's folder, or start one with `sharkpop init`."
        )
    return path


def load_study(folder: Path | str, overrides: Mapping[str, Any] | None = None) -> Study:
    """The study in a folder. An `InputError` lists every mistake in its file."""
    study, problems = load_what_is_valid(folder, overrides)
    if problems:
        raise InputError("\n".join(problems))
    return study


def study_from(settings: Mapping[str, Any]) -> Study:
    """From Python's values in place of a file's."""
    try:
        study = Study.model_validate(settings)
        problems = list(_across_sections(study))
    except ValidationError as error:
        problems = [_explain(detail) for detail in error.errors()]
    if problems:
        raise InputError(
            "\n".join(
                f"{'.'.join(p for p in place if isinstance(p, str))}: {why}." for place, why in problems
            )
        )
    return study


def load_what_is_valid(
    folder: Path | str, overrides: Mapping[str, Any] | None = None
) -> tuple[Study, list[str]]:
    """The study less its faulty sections and sources, so that the rest can be checked; and the mistakes."""
    path = study_file(folder)
    marks: dict[Place, yaml.Mark] = {}
    data = _merge(_parse(path.read_bytes(), marks), overrides or {})
    problems: list[tuple[Place, str]] = []
    try:
        study = Study.model_validate(data)
    except ValidationError as error:
        problems = [_explain(detail) for detail in error.errors()]
        study = Study.model_validate(_without(data, [place for place, _ in problems]))
    if not any(place[0] in ("inputs", "cpue") for place, _ in problems):
        problems += _across_sections(study)
    return study, [f"{_where(place, marks)}: {why}." for place, why in problems]


def _without(data: dict[str, Any], faulty: list[Place]) -> dict[str, Any]:
    rest = {key: value for key, value in data.items() if all(place[0] != key for place in faulty)}
    if isinstance(inputs := data.get("inputs"), dict):
        rest["inputs"] = {
            name: value
            for name, value in inputs.items()
            if all(place[:2] != ("inputs", name) for place in faulty)
        }
    return rest


def _parse(content: bytes, marks: dict[Place, yaml.Mark]) -> dict[str, Any]:
    try:
        text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    try:
        node = yaml.compose(text, Loader=yaml.BaseLoader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        if mark and re.search(r'"[^"]*\\', "".join(text.splitlines()[mark.line : mark.line + 1])):
            raise InputError(f"{_at(mark)}: {BACKSLASH}") from None
        raise InputError(
            f"{_at(mark)}: {getattr(error, 'problem', 'this is not text')}. Indent with spaces, "
            "close every bracket, and quote text that has a colon or starts with *."
        ) from None
    data = _as_typed(node, (), marks) if node else {}
    if not isinstance(data, dict):
        raise InputError(f"{STUDY_FILE}, line 1: write `key: value` pairs here.")
    return data


def _as_typed(node: yaml.Node, place: Place, marks: dict[Place, Any]) -> Any:
    """Values stay text for the models to convert, so the flag NO and the code 007 survive."""
    marks.setdefault(place, node.start_mark)
    if len(place) > 12 or len(marks) > 100_000:
        raise InputError(
            f"{_at(node.start_mark)}: this repeats itself without end; write it without aliases."
        )
    if isinstance(node, yaml.SequenceNode):
        return [_as_typed(item, (*place, i), marks) for i, item in enumerate(node.value)]
    if isinstance(node, yaml.ScalarNode):
        if place[-1:] == ("path",) and node.style == '"' and not node.value.isprintable():
            raise InputError(f"{_at(node.start_mark)}: {BACKSLASH}")
        return None if not node.style and node.value in ("", "~", "null", "Null", "NULL") else node.value
    mapping: dict[str, Any] = {}
    for (_, before), (key, value) in pairwise(node.value):
        numbers = all(re.fullmatch(r"-?\d+", str(part.value)) for part in (before, key))
        if numbers and value.value == "" and key.start_mark.index == before.end_mark.index + 1:
            raise InputError(
                f"{_at(before.start_mark)}: '{before.value},{key.value}' has a decimal comma. Write "
                f"{before.value}.{key.value}."
            )
    for key, value in node.value:
        if (name := str(key.value)) in mapping:
            raise InputError(f"{_at(key.start_mark)}: '{name}' is given twice; keep one.")
        marks[(*place, name)] = key.start_mark
        mapping[name] = _as_typed(value, (*place, name), marks)
    inherited = mapping.pop("<<") if isinstance(mapping.get("<<"), dict) else {}
    return inherited | mapping


def _merge(data: Any, overrides: Any) -> Any:
    if not (isinstance(data, dict) and isinstance(overrides, Mapping)):
        return overrides
    return data | {str(key): _merge(data.get(str(key)), value) for key, value in overrides.items()}


def _at(mark: Any) -> str:
    return f"{STUDY_FILE}, line {mark.line + 1}, column {mark.column + 1}" if mark else STUDY_FILE


def _where(place: Place, marks: dict[Place, yaml.Mark]) -> str:
    mark = next((marks[place[:n]] for n in range(len(place), 0, -1) if place[:n] in marks), None)
    return f"{_at(mark)} ({'.'.join(part for part in place if isinstance(part, str))})"


def section_of(annotation: Any) -> type[BaseModel] | None:
    """The section that a field holds, however it is wrapped in lists, maps and options."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(section_of, get_args(annotation))), None)


def _keys_beside(place: Sequence[str | int]) -> list[str]:
    model: type[BaseModel] = Study
    for part in place[:-1]:
        if field := model.model_fields.get(str(part)):
            model = section_of(field.annotation) or model
    return list(model.model_fields)


def _explain(detail: Mapping[str, Any]) -> tuple[Place, str]:
    place = tuple(part for part in detail["loc"] if not re.fullmatch(r"\[\w+\]", str(part)))
    if detail["type"] == "extra_forbidden":
        return (
            place,
            f"unknown key '{place[-1]}'; the nearest valid one is "
            f"'{nearest(place[-1], _keys_beside(place))}'",
        )
    why = PLAIN_WORDS.get(detail["type"]) or detail["msg"].removeprefix("Value error, ")
    typed = f"'{detail['input']}': " if isinstance(detail["input"], str) else ""
    return place, typed + why.replace("Input should be", "this must be")


def _across_sections(study: Study) -> Iterator[tuple[Place, str]]:
    ours = [*LogbookSource.NAMES, *study.cpue.extra_covariates]
    for i, source in enumerate(study.inputs.logbooks):
        for key in ("columns", "constants", "scale"):
            for name in getattr(source, key):
                if name not in ours:
                    why = f"'{name}' is neither one of our names nor in cpue.covariates"
                    yield (
                        ("inputs", "logbooks", i, key, name),
                        f"{why}; the nearest is '{nearest(name, ours)}'",
                    )
    if len({source.catch_unit in ("kg", "t") for source in study.inputs.logbooks}) > 1:
        yield ("inputs", "logbooks"), "`catch_unit` mixes numbers and weights; give each a study of its own"
    if (
        kinds := len({species_key(name) for s in study.inputs.logbooks for name in s.catch})
    ) > limits.FACTOR_LEVELS:
        yield (
            ("inputs", "logbooks"),
            f"`catch` names {kinds} species, above the limit of {limits.FACTOR_LEVELS}; name fewer",
        )
    if not study.inputs.logbooks or not all(source.catch for source in study.inputs.logbooks):
        return
    known = [species for source in study.inputs.logbooks for species in source.catch]
    for group, members in study.species_groups.items():
        if species_key(group) in map(species_key, known):
            yield ("species_groups", group), f"'{group}' is a species already; give the group another name"
        yield from _unknown_species(members, known, ("species_groups", group))
    yield from _unknown_species(study.cpue.species, [*known, *study.species_groups], ("cpue", "species"))


def _unknown_species(names: list[str], known: list[str], place: Place) -> Iterator[tuple[Place, str]]:
    for name in names:
        if species_key(name) not in map(species_key, known):
            yield place, f"no logbook's `catch` has '{name}'; the nearest is '{nearest(name, known)}'"
