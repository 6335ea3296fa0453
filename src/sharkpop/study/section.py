"""What all sections of the study file share."""

from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
    model_validator,
)

from sharkpop import limits
from sharkpop.species import species_key

T = TypeVar("T")


def _ordered(pair: tuple[Any, Any]) -> tuple[Any, Any]:
    if pair[1] is not None and pair[0] > pair[1]:
        raise ValueError("the first value is above the second; swap them")
    return pair


def _unique(items: list[Any]) -> list[Any]:
    if repeated := [item for i, item in enumerate(items) if item in items[:i]]:
        raise ValueError(f"{repeated[0]} is listed twice; list it once")
    return items


Ordered = AfterValidator(_ordered)
Unique = AfterValidator(_unique)
Several = Annotated[list[T], BeforeValidator(lambda v: v if isinstance(v, list) else [v]), Unique]
BySpecies = Annotated[
    Annotated[T, Tag("[one]")] | Annotated[dict[str, T], Tag("[map]")],
    Discriminator(lambda value: "[map]" if isinstance(value, dict) else "[one]"),
]
Positive = Annotated[float, Field(gt=0)]
Age = Annotated[int, Field(ge=0, le=limits.AGE)]
Year = Annotated[int, Field(ge=1800, le=2200)]
Draws = Annotated[int, Field(ge=100, le=limits.DRAWS)]
Range = Annotated[tuple[float, float], Ordered]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _blank_means_default(cls, data: Any) -> Any:
        if isinstance(data, dict):
            return {k: v for k, v in data.items() if v is not None or k not in cls.model_fields}
        return data

    def of(self, key: str, species: str) -> Any:
        """A setting that is one value, or a map by species that falls back on the default."""
        value = getattr(self, key)
        if not isinstance(value, dict):
            return value
        by_key = {species_key(name): entry for name, entry in value.items()}
        default = type(self).model_fields[key].default
        return by_key.get(species_key(species), None if default == {} else default)
