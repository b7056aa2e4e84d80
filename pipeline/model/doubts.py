"""What a check has to say, before decisions turn it into a finding."""

from dataclasses import dataclass

from gearcat.pipeline.model.figures import Place


@dataclass(frozen=True, slots=True)
class Doubt:
    rule: str
    message: str
    """What is wrong and why we think so. The place is added for it."""
    figures: tuple[str, ...] = ()
    """Ids of the figures that it makes suspect. The first gives the place."""
    suggested: str = ""
    """What `gearcat correct` should be given: a figure in the printed unit, a label for
    `field`, a move such as `size by -1`, or `drop`."""
    field: str = ""
    """Set where the figures' label is in doubt, and not their values."""
    overstates: bool = False
    """Whether the figure as printed makes a unit look stronger than it is."""
    too_low: bool = False
    """Whether its figures are capacities that can only be higher, and so are safe as printed."""
    table: str = ""
    subject: str = ""
    place: Place | None = None
    """These three say what a doubt without figures is about."""
    at_least: float | None = None
    """Set where the doubt is too slight for a finding: so much of the rating is borne out."""
