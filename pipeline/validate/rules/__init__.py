"""The checks that a table gets from what its columns mean. docs/rules.md lists them."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.frame import Frame
from gearcat.pipeline.validate.rules import (
    dimensions,
    form,
    gearmotors,
    labels,
    motor_powers,
    neighbours,
    order,
    outliers,
    physics,
    rows,
    speeds,
    spikes,
    structure,
    twins,
)
from gearcat.pipeline.validate.rules import shared_parts as sharing
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence

Finder = Callable[[Evidence], Iterable[Doubt]]


class Rule(NamedTuple):
    find: Finder
    kinds: tuple[str, ...] = ()
    """It may blame figures of these kinds, or of all."""
    needs_page: bool = False
    """It reads the printed text or the table's layout."""

    @property
    def name(self) -> str:
        return self.find.__name__

    def is_for(self, kind: str) -> bool:
        return not self.kinds or kind in self.kinds


RATINGS = ("ratings",)
RULES = (
    Rule(form.letters, needs_page=True),
    Rule(form.unreadable, needs_page=True),
    Rule(speeds.output_speed),
    Rule(labels.reversed_range),
    Rule(labels.wrong_label, needs_page=True),
    Rule(structure.duplicate_key, needs_page=True),
    Rule(rows.shifted_row, ("ratings", "life_ratings"), needs_page=True),
    Rule(structure.doubled_line, needs_page=True),
    Rule(rows.stray_row, RATINGS, needs_page=True),
    Rule(order.backwards),
    Rule(form.number_mark, needs_page=True),
    Rule(twins.printed_twice, needs_page=True),
    Rule(form.out_of_range),
    Rule(dimensions.odd_dimension, ("dimensions",), needs_page=True),
    Rule(sharing.shared_figure, needs_page=True),
    Rule(sharing.shared_part, ("dimensions",), needs_page=True),
    Rule(motor_powers.standard_motor, RATINGS),
    Rule(physics.actual_ratio, ("ratios",)),
    Rule(physics.tooth_counts, ("ratios",), needs_page=True),
    Rule(physics.power_torque, ("ratings", "ratios")),
    Rule(motor_powers.motor_torque, RATINGS),
    Rule(gearmotors.listed_torque, ("gearmotors",)),
    Rule(gearmotors.service_factor, ("gearmotors", "ratings")),
    Rule(physics.over_cap, RATINGS),
    Rule(neighbours.power_speed, RATINGS),
    Rule(neighbours.efficiency, RATINGS),
    Rule(neighbours.neighbours),
    Rule(physics.energy, ("ratings", "ratios")),
    Rule(physics.nominal_torque, ("ratings", "properties")),
    Rule(physics.peak_torque, ("ratings", "properties")),
    Rule(spikes.spike, ("dimensions", "properties")),
    Rule(outliers.outlier, outliers.KINDS, needs_page=True),
    Rule(order.order),
    Rule(form.hole, needs_page=True),
    Rule(form.low_confidence, needs_page=True),
    Rule(neighbours.slightly_high, ("ratings", "life_ratings", "thermal_ratings"), needs_page=True),
)
"""In the order in which they run. What one rule has blamed is no evidence for the next, so the
surest go first, and damage to a whole row is found before it can look like many misreads."""


def run(figures: Frame, decimal: str, on_page: bool = True) -> list[Doubt]:
    """What the rules doubt in the figures of one edition. See `model.frame.to_frame`.

    Without `on_page` they come from a frame, which has lost their text and their table's layout.
    """
    kinds = set(figures["kind"])
    rules = (r for r in RULES if any(map(r.is_for, kinds)) and (on_page or not r.needs_page))
    # NaN stands for "no such figure" throughout, so numpy's warnings of it mean nothing.
    with np.errstate(all="ignore"):
        evidence = Evidence(Case(figures, decimal, on_page))
        return [doubt for rule in rules for doubt in rule.find(evidence)]
