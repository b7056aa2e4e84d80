"""A lesson: all that the user has said of one layout. It travels in the page's address."""

from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.units import CONVERSIONS
from gearcat.pipeline.transform.draft.roles import FIGURES, LABELS

ROLES = (
    {role: words for role, words in LABELS.items() if role != "unit_name"}
    | {"size": "Size or model"}
    | {role: figure.words for role, figure in FIGURES.items()}
)
TYPED = ("series", "size", "input_rpm", "ratio", "motor_kw")
"""What a table may hold for without printing it."""
QUESTIONS = {
    "Gear units": ("size", "ratio", "input_rpm", "output_rpm", "torque", "power"),
    "Gearmotors": (
        *("size", "motor_kw", "ratio", "input_rpm", "output_rpm", "torque", "service_factor"),
    ),
    "Thermal powers": ("size", "thermal_power", "ambient_c", "condition", "ratio", "input_rpm"),
    "Factors": (
        *("factor", "hours_per_day", "load_class", "application", "starts_per_hour"),
        *("ambient_c", "duty_cycle_pct", "prime_mover"),
    ),
    "Dimensions": ("size", "dimension"),
}
"""For each kind of table, what the page asks the user to point at, in turn."""
MAX_HEADER_ROWS = 9
Short = Annotated[str, StringConstraints(max_length=60)]


class Lesson(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    turned: bool = False
    """Whether each quantity has a row, and not a column."""
    header_rows: int = Field(default=1, ge=0, le=MAX_HEADER_ROWS)
    roles: dict[Short, Short] = Field(default_factory=dict)
    """By spot. With an empty role it is not to be read."""
    units: dict[Short, Short] = Field(default_factory=dict)
    """By role."""
    typed: dict[Short, Short] = Field(default_factory=dict)
    alone: bool = False
    """It is for one table, and not for its layout."""

    @property
    def is_for_one_table(self) -> bool:
        """A size that the table does not print cannot be that of the next table too."""
        return self.alone or bool(self.typed.keys() & {"size", "ratio", "motor_kw"})

    def changed(self, **fields: object) -> Self:
        return self.model_validate(self.model_dump() | fields).checked()

    def with_role(self, spot: str, role: str) -> Self:
        """The role leaves the spot that had it. A unit stays only where nothing has moved."""
        if self.roles.get(spot) == role:
            return self
        roles = {other: own for other, own in self.roles.items() if own != role or not own}
        gone = role, self.roles.get(spot)
        return self.changed(
            roles=roles | {spot: role},
            units={own: unit for own, unit in self.units.items() if own not in gone},
            typed={own: text for own, text in self.typed.items() if own != role},
        )

    def checked(self) -> Self:
        if unknown := (set(self.roles.values()) - {"", *ROLES}) | (self.typed.keys() - set(TYPED)):
            raise InputError(f"A table cannot be taught {min(unknown)!r}.")
        if any(set(text) & set("{};|=") for text in self.typed.values()):
            raise InputError("A typed name cannot hold any of { } ; | =.")
        return self


def our_unit(role: str) -> str:
    return "kW" if role == "motor_kw" else FIGURES[role].unit if role in FIGURES else ""


def units_for(role: str) -> list[str]:
    """
    >>> units_for("weight"), units_for("efficiency"), units_for("ratio")
    (['kg', 'lb'], ['-', 'per cent'], [])
    """
    if role == "efficiency":
        return ["-", "per cent"]
    ours = our_unit(role)
    return [name for name, (unit, _) in CONVERSIONS.items() if unit == ours] if ours else []
