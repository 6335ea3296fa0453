"""The `inputs` section: where the data are, and how to read them."""

import re
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from sharkpop.study.section import Section, Several
from sharkpop.text import label_key, nearest

WHEN = ("date", "year", "month", "day")
WHERE = ("lat", "lon")


class Source(Section):
    OURS: ClassVar[tuple[str, ...]] = ()

    path: str = Field(
        min_length=1, description="A file or a glob (CSV, TSV or xlsx), from the study's folder."
    )
    sheet: str | None = Field(None, description="The workbook's sheet. Needed where several sheets fit.")
    columns: dict[str, str | None] = Field(
        {},
        description="`{our name: the file's name}`. Headers match ignoring case, accents and outer spaces; "
        "one that equals our name needs no entry. `null` ignores such a header.",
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
    date_order: Literal["dmy", "mdy", "ymd"] | None = Field(
        None, description="The order of day, month and year. Asked for where a column leaves it open."
    )
    decimal: Literal[".", ","] | None = Field(
        None, description="The decimal mark. Asked for where a number such as 1.000 could be read two ways."
    )
    encoding: str | None = Field(
        None, description="The text encoding, where it is not UTF-8, UTF-16 or Windows-1252."
    )

    @field_validator("columns", "constants")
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
        *("hooks", *WHEN, *WHERE, "flag", "vessel", "trip", "station"),
        *("species", "count", "set"),
    )

    catch: dict[str, str] = Field(
        {},
        description="`{species: column}`; a blank cell is missing, not zero. Leave it out for a file with "
        "a row per set and species, which has `species` and `count` columns.",
    )
    unlisted: Literal["zero", "missing"] = Field(
        "zero", description="With a row per set and species: the count of a species that a set does not list."
    )

    @field_validator("catch")
    @classmethod
    def _species_differ(cls, catch: dict[str, str]) -> dict[str, str]:
        if len(set(map(label_key, catch))) < len(catch):
            raise ValueError("two species differ only in case or spaces; keep one")
        return catch


class IndexSource(Source):
    OURS = ("species", "index", "year", "value", "se_log", "cv")


class MeasuredSource(Source):
    length_unit: Literal["cm", "mm"] = Field("cm", description="The unit of the file's lengths.")


class VertebraSource(MeasuredSource):
    OURS = ("species", "age", "id", "length", "sex", *WHEN, "radius", "mir", "edge", "mature")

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
        *(*WHEN, *WHERE, "sample", "count", "mature"),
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
        [], description="Sources of longline sets."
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
