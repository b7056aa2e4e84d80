"""For each role that the laws are about, the sources that may have it."""

from collections.abc import Sequence
from typing import NamedTuple

from gearcat.pipeline.transform.draft.reading import Pins
from gearcat.pipeline.transform.draft.roles import DENIED, SPEEDS, prior
from gearcat.pipeline.transform.draft.sources import Source

ROLES = (*SPEEDS, "torque", "power", "service_factor")
MAX_OPTIONS = 14
PINNED = 30.0
"""What it is worth that the user, or a larger table of the layout, has settled the role."""
WORDS_SUFFICE = 2.5
"""With this much from its words, a source needs no law."""
LAW_SUFFICES = 0.45
"""With a law of this strength, a source needs no words."""
CONTRADICTED = 0.45
"""A law that holds in a smaller share of the rows speaks against a reading."""


class Option(NamedTuple):
    source: Source | None
    worth: float


Options = dict[str, list[Option]]
"""By role. Unless it is pinned, the first option is that the table lacks it."""


def law_role(role: str) -> str:
    return "power" if role in ("motor_kw", "output_power") else role


def options_of(sources: Sequence[Source], pins: Pins) -> Options:
    options = {}
    for role in ROLES:
        pinned = [Option(s, PINNED) for s, pin in pins.items() if law_role(pin.role) == role]
        every = (Option(s, prior(s, role)) for s in sources if s not in pins and not pinned)
        likely = sorted((o for o in every if o.worth > DENIED / 2), key=lambda o: -o.worth)
        options[role] = pinned[:1] or [Option(None, 0), *likely[:MAX_OPTIONS]]
    return options
