"""What selection gives back."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gearcat.selection.answer_json import candidate_record, duty_record, short_record
from gearcat.selection.candidate import Candidate, Check
from gearcat.selection.duty.model import Duty

__all__ = ["Answer", "Candidate", "Check", "LeftOut"]


class LeftOut(NamedTuple):
    catalog: str
    reason: str


@dataclass(slots=True)
class Answer:
    duty: Duty
    candidates: list[Candidate] = field(default_factory=list)
    """Best first: by verdict, then by fit."""
    rejected: list[Candidate] = field(default_factory=list)
    """The next smaller size of each candidate, and the best try of a series without one."""
    left_out: list[LeftOut] = field(default_factory=list)
    too_small: list[Candidate] = field(default_factory=list)
    """The part of `rejected` whose series has no candidate."""
    closest: Candidate | None = None
    """Where there is no candidate, the unit that fails by least."""
    error: str | None = None
    """What is wrong with one of several duties. It then has no candidates."""

    @property
    def best(self) -> Candidate | None:
        return self.candidates[0] if self.candidates else None

    def to_dict(self) -> dict[str, Any]:
        """One item of `gearcat select --format json`."""
        return {
            "duty": duty_record(self.duty),
            "candidates": [candidate_record(found) for found in self.candidates],
            "rejected": [short_record(found) for found in self.rejected],
            "left_out": [left._asdict() for left in self.left_out],
            "closest": short_record(self.closest) if self.closest else None,
        } | ({"error": self.error} if self.error else {})
