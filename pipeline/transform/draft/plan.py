"""What the drafter makes of one table."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.transform.recipe.model import Entry

if TYPE_CHECKING:
    from gearcat.pipeline.transform.draft.survey import Survey

Spec = dict[str, Any]
"""The keys of a `[[table]]`, or of a part of one."""


class UnsureError(Exception):
    """Why a table is left out of the draft."""


def entry_of(spec: Spec) -> Entry:
    try:
        return Entry.model_validate(spec)
    except ValidationError:
        raise UnsureError("its words are too many to be made into patterns") from None


@dataclass(slots=True, eq=False)
class Plan:
    table: "Survey"
    entry: Spec = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    guess: str = ""
    """What the table does not say. Unless the figures bear it out, the entry is commented out."""
    meanings: list[dict[str, str]] = field(default_factory=list)
    """The entry's own dicts that name a power or a torque."""
    figures: list[Figure] = field(default_factory=list)
    """What the entry reads, once it has been tried."""

    def add(self, keys: Spec) -> None:
        """Add to the entry's lists and fields."""
        for key, value in keys.items():
            if isinstance(value, dict):
                self.entry.setdefault(key, {}).update(value)
            else:
                old = self.entry.get(key, [])
                self.entry[key] = old + [item for item in value if item not in old]
