"""The columns that several views share, each with its type, range and meaning."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

import pandas as pd
import pandera.pandas as pa
from pandera.api.extensions import register_check_method

from gearcat.pipeline.model.fields import NUMBER_FIELDS, TEXT_FIELDS, in_key

STATUSES = ("printed", "corrected", "derived", "suspect", "unreadable", "on_request")


# pandera's own `gt` raises a TypeError on a column that holds one `???`, and so hides the rest.
@register_check_method(statistics=["limit"])  # type: ignore[untyped-decorator]
def number_above(column: "pd.Series[Any]", *, limit: float) -> "pd.Series[bool]":
    return ~(pd.to_numeric(column, errors="coerce") <= limit)


@register_check_method(statistics=["limit"])  # type: ignore[untyped-decorator]
def number_at_least(column: "pd.Series[Any]", *, limit: float) -> "pd.Series[bool]":
    return ~(pd.to_numeric(column, errors="coerce") < limit)


def column(description: str, **settings: Any) -> Any:
    """A column that a frame may leave out, and that may hold NULL."""
    settings = {"nullable": True, "required": False, **settings}
    return pa.Field(description=description, **settings)


def needed(description: str, **settings: Any) -> Any:
    """A column that a frame must have, with no NULL."""
    return pa.Field(description=description, **settings)


def lowest(what: str) -> Any:
    return column(f"Lower end of the range of {what}. NULL where it is open or not given.")


def highest(what: str) -> Any:
    return column(f"Upper end of the range of {what}. NULL where it is open or not given.")


SERIES, SIZE = "The type, without its mounting letter.", "The size, as printed."
Series = Annotated[str, needed(SERIES)]
Size = Annotated[str, needed(SIZE)]
AnySeries = Annotated[str, column(f"{SERIES} NULL is for all.")]
AnySize = Annotated[str, column(f"{SIZE} NULL is for all.")]
Model = Annotated[str, column("The unit's name as printed, or else its series and size.")]
Variant = Annotated[
    str,
    column("The mounting or design that the figure is for, if the catalog names one."),
]
Motor = Annotated[str, column("The motor that the figure is for.")]
Item = Annotated[str, column("The part or accessory that the figure is for.")]
Condition = Annotated[str, column("The site, cooling or other case for which the figure holds.")]
Industry = Annotated[str, column("The industry under which the catalog lists the application.")]
Heading = Annotated[str, column("The heading within the industry.")]
Application = Annotated[str, column("The driven machine, in the catalog's words.")]
LoadClass = Annotated[str, column("The class of shock load.")]

Ratio = Annotated[float, column("Nominal ratio.", number_above=0)]
InputRpm = Annotated[float, column("Input speed, rpm.", number_above=0)]
OutputRpm = Annotated[float, column("Nominal output speed, rpm.", number_at_least=0)]
LifeFactor = Annotated[float, column("Output speed in rpm times life in hours.", number_above=0)]
LifeH = Annotated[
    float, column("The life for which the figure holds, hours, where the catalog rates by it.")
]
FemClass = Annotated[
    str, column("The FEM class for which the figure holds, where the catalog rates by it.")
]
FrequencyHz = Annotated[
    float, column("The mains frequency for which the figure holds, where the catalog states one.")
]

Name = Annotated[str, needed("What the figure is.")]
Value = Annotated[
    float,
    needed("The figure, in its unit. NULL where it is lost, on request or words.", nullable=True),
]
Text = Annotated[str, column("The figure in words, where it is no plain number.")]
Unit = Annotated[str, column("The unit of value.")]
Status = Annotated[str, column("How far the figure can be trusted.", isin=STATUSES)]
Notes = Annotated[str, column("What the figure's footnote marks mean.")]

Key = Annotated[str, column("All the fields that tell the figure from others in its table.")]
TableName = Annotated[str, column("The table's name in the recipe.")]
Page = Annotated[pd.Int32Dtype, column("Page of a PDF source, from 1.")]
Line = Annotated[pd.Int32Dtype, column("Line of a text source, from 1.")]
Printed = Annotated[str, column("The text in the source.")]
CellId = Annotated[str, column("Joins to cells, with catalog and edition.")]
Grid = Annotated[pd.Int32Dtype, needed("Which table of extracted/, from 0.")]


class View(pa.DataFrameModel):
    """A view of the database. Its docstring is the view's comment."""

    catalog: str = column("The catalog's id: its folder under raw/.")
    edition: str = column("The edition's name: its folder under raw/<catalog>/.")

    class Config:
        coerce = True


class FigureView(View):
    """The view of one kind of figure. `Config.name` is the kind."""

    _figures: ClassVar[Mapping[str, str]]

    @classmethod
    def figure_columns(cls) -> Mapping[str, str]:
        return cls._figures

    @classmethod
    def label_columns(cls) -> dict[str, str]:
        """The columns that say what a row is for, each with its field."""
        fields = {name: re.sub("_(min|max)$", "", name) for name in cls.__fields__}
        fields |= {name: "name" for name in cls._figures.values() if name in fields}
        known = (*TEXT_FIELDS, *NUMBER_FIELDS)
        return {n: f for n, f in fields.items() if f in known and n not in cls._figures}

    @classmethod
    def key_columns(cls) -> list[str]:
        """No two rows of one table agree in all of these."""
        return [name for name, field in cls.label_columns().items() if in_key(field, ())]
