"""What the drafter makes of one table."""

from dataclasses import dataclass, field
from typing import Any

from pipeline.draft.survey import Survey


@dataclass(slots=True)
class Plan:
    table: Survey
    entry: dict[str, Any]
    """The keys of a `[[table]]`."""
    remarks: list[str] = field(default_factory=list)

    def add(self, keys: dict[str, Any]) -> None:
        """Add to the entry's lists and fields."""
        for key, value in keys.items():
            old = self.entry.get(key, type(value)())
            self.entry[key] = old | value if isinstance(value, dict) else old + value
