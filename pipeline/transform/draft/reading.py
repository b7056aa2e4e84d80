"""A reading of a sheet: which source has which role, and what speaks for that."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.transform.draft.cells import Spec
from gearcat.pipeline.transform.draft.frame import Frame
from gearcat.pipeline.transform.draft.physics import Law
from gearcat.pipeline.transform.draft.roles import FIGURES, LABELS, SPEEDS
from gearcat.pipeline.transform.draft.sources import Numbers, Source


class UnsureError(Exception):
    """Why a table is left out. The text follows "It is left out, since"."""


class Pin(NamedTuple):
    """What a source is known to be. With no role it is not to be read."""

    role: str
    unit: str = ""


Pins = dict[Source, Pin]


@dataclass
class Reading:
    frame: Frame
    roles: dict[Source, str] = field(default_factory=dict)
    units: dict[Source, str] = field(default_factory=dict)
    score: float = 0
    laws: dict[str, Law] = field(default_factory=dict)
    """`speed` and `power`, where the table lets them be tried."""
    holds_for: dict[Source, dict[str, list[str]]] = field(default_factory=dict)
    """For a column that all cases share, those for which physics bears it out."""
    extra: Spec = field(default_factory=dict)
    """Keys of the entry that the roles do not imply."""
    remarks: list[str] = field(default_factory=list)
    fault: str = ""
    """Why it must not be used, whatever its score."""

    def of(self, role: str) -> Source | None:
        return next((source for source, own in self.roles.items() if own == role), None)

    def given(self, worth: float, **sources: Source | None) -> "Reading":
        """A copy in which these sources have these roles."""
        roles = self.roles | {source: role for role, source in sources.items() if source}
        copies = {
            name: getattr(self, name).copy()
            for name in ("units", "laws", "holds_for", "extra", "remarks")
        }
        return replace(self, roles=roles, score=self.score + worth, **copies)

    def labels(self, role: str) -> Numbers:
        source = self.of(role)
        shape = len(self.frame.body), len(self.frame.cases)
        return source.labels if source else np.full(shape, np.nan)

    @property
    def output_rpm(self) -> Numbers:
        """From n1 / i where both are known, since a printed n2 is rounded."""
        exact = self.labels("input_rpm") / np.where(
            self.labels("ratio") > 0, self.labels("ratio"), np.nan
        )
        printed = self.labels("output_rpm")
        return np.where(np.isfinite(exact) & ~(np.abs(printed / exact - 1) > 0.3), exact, printed)

    @property
    def figures(self) -> list[Source]:
        return [source for source, role in self.roles.items() if role in FIGURES]

    @property
    def rates(self) -> bool:
        return any(self.of(role) for role in ("torque", "power", "output_power", "service_factor"))

    def heads(self, *figures: Source | None) -> bool:
        """Whether each speed that a header gives stands over one of these figures at least."""
        keys = {key for s in figures if s for column in s.columns for key, _ in column.case}
        axes = (s for s, role in self.roles.items() if s.where == "header" and role in SPEEDS)
        return not any(figures) or all(axis.key[1] in keys for axis in axes)

    def described(self) -> Iterator[str]:
        for source, role in self.roles.items():
            words = LABELS.get(role) or FIGURES[role].words
            unit = f" in {self.units[source]}" if self.units.get(source) else ""
            yield f"{words.lower()}{unit} from {source.name}"
