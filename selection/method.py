"""What a selection method is."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from gearcat.selection.duty.keys import Range
from gearcat.selection.duty.model import Duty
from gearcat.selection.search import Outcome
from gearcat.selection.working import Working


class Method(NamedTuple):
    """A module or package in `methods/` defines `METHOD`. A recipe's `method` is its name."""

    select: Callable[[Working], Iterable[Outcome]]
    """Gives an outcome for each series, or raises NotServed."""
    checks: Mapping[str, Range]
    """The duty keys that it checks, and within which range. See `unchecked`."""
    weighs_phases: bool = False
    """Without this, a varying load counts as its heaviest phase."""
    declines: Callable[[Duty], str | None] | None = None
    """Says why a duty is not for its kind of unit, before any figure is read."""
