"""The recipe format. docs/recipes.md is its reference."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PositiveInt, StringConstraints

from gearcat.pipeline.transform.recipe.base import (
    Fields,
    Indexes,
    Looks,
    Regex,
    Regexes,
    Strict,
    Text,
    Texts,
    Values,
)
from gearcat.pipeline.transform.recipe.limits import MAX_STEPS
from gearcat.pipeline.transform.recipe.steps import Step, make_step

ValueType = Literal["number", "text", "any"]


class Label(Strict):
    """How the text of a cell becomes fields."""

    field: str = ""
    pattern: Regex | None = None
    """Must match the whole text. Named groups are fields, and group 1 is `field`."""
    map: dict[Regex, Text | Fields] = Field(default_factory=dict)
    """The first pattern found in the text gives the value of `field`, or several fields."""
    split: Regex | None = None
    """Parts a group such as `19/20`. Each part gets the figure."""
    optional: bool = False
    unit: str = ""
    """The printed unit of a number, where it is not the field's."""


class RowLabel(Label):
    """A column of labels: the one with this `header`, the one `at`, or else the next."""

    header: Regex | None = None
    at: int | None = None
    fill: bool = True
    grouped: bool | Indexes = False
    """It stands once in each group of columns, at these positions or under its `header`."""


class Axis(Label):
    """A label that each figure column takes from its header."""

    search: Literal["down", "up", "joined"] = "down"
    row: int | None = None
    values: tuple[Text, ...] = ()
    """The labels from left to right, where the header is lost. An empty one skips its column."""


class Band(Label):
    """A row in the body that labels the rows below it."""

    bold: bool | None = None
    per_column: bool = False
    with_figures: Literal["never", "also", "ends"] = "never"
    """What a match means in a row that has figures: nothing, a band, or the band's end."""


class Title(Label):
    """A label that is searched for in titles. Without it, the figures lack its field."""

    look: Looks = ("rows", "header", "caption")

    @property
    def gives(self) -> set[str]:
        return {self.field, *(self.pattern.groupindex if self.pattern else ())} - {""}


class Part(Strict):
    """One of several figures in a cell. Group 1 of `pattern` is its text."""

    pattern: Regex
    set: Fields = Field(default_factory=dict)


class Column(Strict):
    """What is special about the figure columns that have this `header` or stand `at`."""

    header: Regex | None = None
    at: Indexes = ()
    turn: PositiveInt | None = None
    """Which one it is of the columns that share their whole header, from 1."""
    skip: bool = False
    set: Fields = Field(default_factory=dict)
    each: dict[str, Values] = Field(default_factory=dict)
    """Its figures hold for each of these labels."""
    overrule_unit: bool = False
    omit: tuple[str, ...] = ()
    type: ValueType | None = None
    parts: tuple[Part, ...] = ()
    copy_of: str = ""


def _field_only(value: Any) -> Any:
    return {"field": value} if isinstance(value, str) else value


class Entry(Strict):
    """One `[[table]]`: how to find a kind of table, wherever and however often it is printed."""

    name: str = Field(min_length=1)
    header: Regexes = ()
    contains: Regexes = ()
    caption: Regexes = ()
    section: Regexes = ()
    unless: Regexes = ()
    width: Indexes = ()
    occurrence: Indexes = ()
    optional: bool = False

    skip: str = ""
    copy_of: str = ""
    kind: str = ""
    set: Fields = Field(default_factory=dict)
    type: ValueType = "number"
    decimal: Literal[".", ","] | None = None
    marks: dict[str, str] = Field(default_factory=dict)
    join: Literal["auto", "below", "beside", "none"] = "auto"
    steps: tuple[Annotated[Step, BeforeValidator(make_step)], ...] = Field((), max_length=MAX_STEPS)
    header_rows: Annotated[int, Field(ge=0)] | None = None
    labels: tuple[Annotated[RowLabel, BeforeValidator(_field_only)], ...] = ()
    across: tuple[Annotated[Axis, BeforeValidator(_field_only)], ...] = ()
    caught: tuple[Label, ...] = ()
    """Reads again, as a label, a `field` that a caption or header pattern caught."""
    titles: tuple[Title, ...] = ()
    bands: tuple[Band, ...] = ()
    columns: tuple[Column, ...] = ()
    parts: tuple[Part, ...] = ()


class Derivation(Strict):
    """Figures that the source has lost: those of `table` `where`, times `multiply`, plus `add`."""

    table: str
    where: Fields
    set: Fields = Field(min_length=1)
    multiply: float = 1
    add: float = 0
    reason: str = Field(min_length=1)


class Anchor(Strict):
    """A figure of a table, with the value that it must have."""

    table: str
    where: Fields = Field(default_factory=dict)
    value: float


class Quote(Strict):
    """One `[[quote]]`: a figure of the running text. It lapses when the one `beside` it changes."""

    name: str
    kind: Literal["ratings", "thermal_ratings"]
    set: Fields
    value: float = Field(gt=0, allow_inf_nan=False)
    page: PositiveInt | None = None
    line: PositiveInt | None = None
    beside: Anchor


class Build(Strict):
    """One `[[units]]`: how the units of some series and sizes are built. The last to say holds."""

    series: Regex | None = None
    size: Regex | None = None
    gear_type: str = ""
    arrangement: Literal["inline", "parallel", "right_angle"] | None = None
    output_shaft: Texts = ()
    fixing: Texts = ()
    stages: PositiveInt | None = None
    designation: str = ""


class Region(Strict):
    """One `[[regions]]`: a box round a table that the reader does not find by itself."""

    page: PositiveInt
    box: tuple[float, float, float, float]
    edition: Text = ""
    file: str = ""


class Recipe(Strict):
    format: PositiveInt = 1
    title: str = ""
    maker: str = ""
    drafted: bool = False
    method: Annotated[str, StringConstraints(strip_whitespace=True, to_lower=True)] = ""
    engine: Literal["auto", "pdfplumber", "camelot"] = "auto"
    ignore_permissions: bool = False
    decimal: Literal[".", ","] = "."
    fields: dict[str, Literal["text", "number"]] = Field(default_factory=dict)
    marks: dict[str, str] = Field(default_factory=dict)
    parameters: Fields = Field(default_factory=dict)
    table: tuple[Entry, ...] = ()
    regions: tuple[Region, ...] = ()
    units: tuple[Build, ...] = ()
    derive: tuple[Derivation, ...] = ()
    quote: tuple[Quote, ...] = ()
