"""The `inputs` section: where the data are, and how to read them."""

import re
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from sharkpop.species import species_key
from sharkpop.study.section import Ordered, Section, Several
from sharkpop.text import nearest

WHEN = ("date", "year", "month", "day")
WHERE = ("lat", "lon")
MATURITY = ("mature", "mature_female", "mature_male")
NOT_MEASURES = (*WHEN, *MATURITY, "species", "sex", "id", "flag", "vessel", "trip", "station", "set", "skate")


class Join(Section):
    path: str = Field(min_length=1, description="The second table: a file or a glob.")
    by: Several[str] | dict[str, str] = Field(
        min_length=1, description="The key's column or columns; or `{this table's header: the other's}`."
    )
    sheet: str | None = Field(None, description="The second table's sheet.")

    @property
    def keys(self) -> dict[str, str]:
        return self.by if isinstance(self.by, dict) else dict(zip(self.by, self.by, strict=True))


class Source(Section):
    OURS: ClassVar[tuple[str, ...]] = ()

    path: str = Field(min_length=1, description="A file or a glob, from the study's folder.")
    sheet: str | None = Field(
        None,
        description=(
            "The workbook's sheet, the table in an rda or the file in a zip. Needed where several fit."
        ),
    )
    lines: Annotated[tuple[Annotated[int, Field(ge=1)], int | None], Ordered] | None = Field(
        None,
        description=(
            "`[first, last]`, with the header: where one file holds several tables. The last may be `null`."
        ),
    )
    join: Join | None = Field(
        None,
        description=(
            "A second table, matched on a key. The source's own rows are the sets, so one with no match "
            "caught nothing. The other keys may name either table's headers."
        ),
    )
    columns: dict[str, str | None] = Field(
        {},
        description="`{our name: the file's name}`. Headers match ignoring case, accents and outer spaces; "
        "one that equals our name needs no entry. `null` ignores such a header, and `column D` "
        "picks one by its letter.",
    )
    constants: dict[str, str] = Field(
        {}, description="`{our name: value}` for every row; wins over a column."
    )
    codes: dict[str, dict[str, str | None]] = Field(
        {}, description="`{column: {the file's value: ours}}`. `null` makes a value missing."
    )
    keep: dict[str, Several[str]] = Field(
        {}, description="`{the file's column: value or list}`. Other rows are rejected as filtered."
    )
    drop: dict[str, Several[str]] = Field(
        {}, description="`{the file's column: value or list}`. These rows are rejected as filtered."
    )
    fill_down: Several[str] = Field([], description="Columns in which a blank cell repeats the value above.")
    scale: dict[str, float] = Field(
        {},
        description=(
            "`{our name: multiplier}`, such as `{hooks: 100}` for hundreds of hooks. `count` scales all "
            "catches, and `{lat: -1}` makes unsigned latitudes southern."
        ),
    )
    date_order: Literal["dmy", "mdy", "ymd"] | None = Field(
        None, description="The order of day, month and year. Asked for where a column leaves it open."
    )
    decimal: Literal[".", ","] | None = Field(
        None, description="The decimal mark. Asked for where a number such as 1.000 could be read two ways."
    )
    encoding: str | None = Field(
        None, description="The text encoding, where it is not UTF-8, UTF-16 or Windows-1252."
    )

    @property
    def paths(self) -> list[str]:
        return [self.path, *([self.join.path] if self.join else [])]

    def factor(self, name: str) -> float:
        twin = {"hooks": "effort", "effort": "hooks"}.get(name, name)
        return self.scale.get(name, self.scale.get(twin, 1.0))

    @field_validator("scale")
    @classmethod
    def _scales_a_measure(cls, scale: dict[str, float]) -> dict[str, float]:
        for name, factor in scale.items():
            if name in NOT_MEASURES or not (factor > 0 or (name in WHERE and factor)):
                raise ValueError(f"'{name}' cannot be scaled so; scale a measure, by a positive number")
        return scale

    @field_validator("columns", "constants", "scale")
    @classmethod
    def _names_are_ours(cls, mapping: dict[str, Any]) -> dict[str, Any]:
        for name in mapping:
            if cls.OURS and name not in cls.OURS and not re.fullmatch(r"radius_[1-9]\d{0,2}", name):
                raise ValueError(
                    f"'{name}' is not one of our names; the nearest is '{nearest(name, cls.OURS)}'. "
                    "Our name goes on the left"
                )
        return mapping


class LogbookSource(Source):
    NAMES: ClassVar[tuple[str, ...]] = (
        *("hooks", "effort", *WHEN, *WHERE, "flag", "vessel", "trip", "station"),
        *("species", "count", "set", "skate"),
    )

    catch: dict[str, str | list[str]] = Field(
        {},
        description="`{species: column}`, or a list of columns to add up; a blank cell is missing, not zero. "
        "Leave it out for a file with "
        "a row per set and species, which has `species` and `count` columns.",
    )
    unlisted: Literal["zero", "missing"] = Field(
        "zero", description="With a row per set and species: the count of a species that a set does not list."
    )

    catch_unit: Literal["number", "raised", "kg", "t"] = Field(
        "number",
        description=(
            "`raised` is for counts that may be fractions. It and the weights give a Tweedie index, and "
            "leave out the thesis's models of counts."
        ),
    )

    @property
    def catch_headers(self) -> list[str]:
        return [
            header
            for entry in self.catch.values()
            for header in ([entry] if isinstance(entry, str) else entry)
        ]

    @field_validator("catch")
    @classmethod
    def _species_differ(cls, catch: dict[str, Any]) -> dict[str, Any]:
        if len(set(map(species_key, catch))) < len(catch):
            raise ValueError("two of these are names of one species; list both columns under one name")
        return catch


class IndexSource(Source):
    OURS = ("species", "index", "year", "value", "se_log", "cv")


class MeasuredSource(Source):
    length_unit: Literal["cm", "mm"] = Field("cm", description="The unit of the file's lengths.")


class VertebraSource(MeasuredSource):
    OURS = (
        "species",
        "age",
        "id",
        "length",
        "sex",
        *WHEN,
        "radius",
        "mir",
        "edge",
        *MATURITY,
        "reading",
        "reader",
        "band",
        "band_radius",
    )

    readings: Several[str] = Field([], description="The columns of independent band counts, in order.")
    readers: list[str] = Field(
        [],
        description="Who made each reading, such as `[A, A, B]`, for precision within and between readers.",
    )

    @model_validator(mode="after")
    def _a_reader_each(self) -> Self:
        if self.readers and len(self.readers) != len(self.readings):
            raise ValueError("`readers` needs one name for each column of `readings`")
        return self


class LengthSource(MeasuredSource):
    OURS = (
        *("species", "length", "total_length", "interdorsal_length", "sex"),
        *(*WHEN, *WHERE, "sample", "count", *MATURITY),
    )


class LifeHistorySource(MeasuredSource):
    OURS = (
        *(
            "species",
            "name",
            "source",
            "growth_model",
            "age_at_maturity",
            "length_at_maturity",
            "max_age",
            "litter_size",
        ),
        *("cycle_years", "linf", "k", "t0", "z", "age_at_recruitment", "first_birth_age", "temperature"),
        *("linf_se", "k_se", "t0_se", "linf_k_correlation", "age_at_maturity_se", "length_at_maturity_se"),
        *("max_age_se", "litter_size_se", "z_se", "weight_a", "weight_b", "litter_a", "litter_b"),
        *("pregnancy_l50", "pregnancy_slope", "m", "m_se", "l0", "l0_se", "maternity_a50", "maternity_slope"),
        *("litter_intercept", "litter_slope"),
    )


def _path_alone(value: Any) -> Any:
    return {"path": value} if isinstance(value, str) else value


class Inputs(Section):
    logbooks: Several[Annotated[LogbookSource, BeforeValidator(_path_alone)]] = Field(
        [], description="Sources of sets, tows or other units of fishing."
    )
    indices: Several[Annotated[IndexSource, BeforeValidator(_path_alone)]] = Field(
        [], description="Sources of published indices of abundance, alone or beside logbooks."
    )
    vertebrae: Several[Annotated[VertebraSource, BeforeValidator(_path_alone)]] = Field(
        [], description="Sources of aged animals."
    )
    lengths: Several[Annotated[LengthSource, BeforeValidator(_path_alone)]] = Field(
        [], description="Sources of measured animals."
    )
    life_history: Annotated[LifeHistorySource | None, BeforeValidator(_path_alone)] = Field(
        None, description="One file with a row a species: its path, or a source with the keys below."
    )

    def sources(self, name: str) -> list[Any]:
        value = getattr(self, name)
        return value if isinstance(value, list) else [value] * (value is not None)

    def present(self) -> list[str]:
        return [name for name in type(self).model_fields if self.sources(name)]
