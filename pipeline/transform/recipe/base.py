"""What all parts of a recipe share: unknown keys are refused, and patterns are compiled."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator

from gearcat.pipeline.base.notation import number_text
from gearcat.pipeline.transform.recipe.patterns import Pattern


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, allow_inf_nan=False)


def _compile(pattern: object) -> Pattern:
    if not isinstance(pattern, str):
        raise ValueError("a pattern is text between quotes")
    return Pattern(pattern)


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _text(value: Any) -> Any:
    return (
        number_text(value) if type(value) is float else str(value) if type(value) is int else value
    )


Regex = Annotated[Pattern, PlainValidator(_compile)]
Regexes = Annotated[tuple[Regex, ...], BeforeValidator(_listed)]
Indexes = Annotated[tuple[int, ...], BeforeValidator(_listed)]
Texts = Annotated[tuple[str, ...], BeforeValidator(_listed)]
Text = Annotated[str, BeforeValidator(_text)]
Values = Annotated[tuple[Text, ...], BeforeValidator(_listed)]
Looks = Annotated[
    tuple[Literal["rows", "header", "caption", "earlier"], ...], BeforeValidator(_listed)
]
Fields = dict[str, Text]
