"""What all parts of a recipe share: unknown keys are refused, and patterns are compiled."""

import re
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict

from pipeline.notation import number_text


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def _compile(pattern: object) -> object:
    if not isinstance(pattern, str):
        return pattern
    try:
        return re.compile(pattern, re.IGNORECASE)
    except (re.error, OverflowError, RecursionError) as error:
        raise ValueError(f"{pattern!r} is no regular expression: {error}") from None


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _text(value: Any) -> Any:
    return number_text(value) if type(value) in (int, float) else value


Regex = Annotated[re.Pattern[str], BeforeValidator(_compile)]
Regexes = Annotated[tuple[Regex, ...], BeforeValidator(_listed)]
Indexes = Annotated[tuple[int, ...], BeforeValidator(_listed)]
Text = Annotated[str, BeforeValidator(_text)]
Fields = dict[str, Text]
