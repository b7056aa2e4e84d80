"""The checks that a table gets from what its columns mean. docs/rules.md lists them."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.config import ValidationDepth, config_context
from pandera.errors import SchemaErrors

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate.rules import (
    form,
    gearmotors,
    labels,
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
    """It is for tables of these kinds, or for all."""

    @property
    def name(self) -> str:
        return self.find.__name__


RATINGS = ("ratings",)
RULES = (
    Rule(form.letters),
    Rule(form.unreadable),
    Rule(speeds.output_speed),
    Rule(labels.reversed_range),
    Rule(labels.wrong_label),
    Rule(structure.duplicate_key),
    Rule(rows.shifted_row, ("ratings", "life_ratings")),
    Rule(structure.doubled_line),
    Rule(rows.stray_row, RATINGS),
    Rule(order.backwards),
    Rule(form.number_mark),
    Rule(twins.printed_twice),
    Rule(form.out_of_range),
    Rule(sharing.shared_figure),
    Rule(sharing.shared_part, ("dimensions",)),
    Rule(gearmotors.standard_motor, RATINGS),
    Rule(physics.actual_ratio, ("ratios",)),
    Rule(physics.power_torque, RATINGS),
    Rule(gearmotors.motor_torque, RATINGS),
    Rule(neighbours.power_speed, RATINGS),
    Rule(neighbours.efficiency, RATINGS),
    Rule(neighbours.neighbours),
    Rule(physics.energy, RATINGS),
    Rule(physics.nominal_torque, RATINGS),
    Rule(spikes.spike, ("dimensions", "properties")),
    Rule(outliers.outlier, outliers.KINDS),
    Rule(order.order),
    Rule(form.hole),
    Rule(form.low_confidence),
)
"""In the order in which they run. What one rule has blamed is no evidence for the next, so the
surest go first, and damage to a whole row is found before it can look like many misreads."""


def check(figures: pd.DataFrame, decimal: str) -> list[Doubt]:
    """Everything that is doubtful in an edition's figures. See `model.frame.to_frame`."""
    evidence = Evidence(Case(figures, decimal))
    kinds = set(figures["kind"])
    rules = [rule for rule in RULES if not rule.kinds or kinds.intersection(rule.kinds)]
    found: dict[str, list[Doubt]] = {}
    checks = [_as_check(rule, evidence, found) for rule in rules]
    schema = pa.DataFrameSchema({"printed": pa.Column(checks=checks)}, name="figures")
    failed = _failures(schema, figures[["printed"]])
    if skipped := [rule.name for rule in rules if rule.name not in found]:
        raise RuntimeError(f"pandera did not run the checks {', '.join(skipped)}.")
    return [
        doubt
        for name, doubts in found.items()
        for doubt in doubts
        if (name, doubt.figures[0]) in failed
    ]


def _as_check(rule: Rule, evidence: Evidence, found: dict[str, list[Doubt]]) -> pa.Check:
    """A check that fails on the cells that the rule blames, and leaves its reasons in `found`."""

    def passes(cells: "pd.Series[str]") -> "pd.Series[bool]":
        # NaN stands for "no such figure" throughout, so numpy's warnings of it mean nothing.
        with np.errstate(all="ignore"):
            found[rule.name] = list(rule.find(evidence))
        blamed = [id_ for doubt in found[rule.name] for id_ in doubt.figures]
        sound = np.ones(len(cells), dtype=bool)
        sound[cells.index.get_indexer(pd.Index(blamed, dtype=object))] = False
        return pd.Series(sound, index=cells.index, dtype=bool)

    return pa.Check(passes, name=rule.name, description=rule.find.__doc__, ignore_na=False)


def _failures(schema: pa.DataFrameSchema, cells: pd.DataFrame) -> set[tuple[str, str]]:
    """Each failed check with its cell. PANDERA_VALIDATION_ENABLED and its like have no say."""
    try:
        with config_context(
            validation_enabled=True, validation_depth=ValidationDepth.SCHEMA_AND_DATA
        ):
            schema.validate(cells, lazy=True)
    except SchemaErrors as errors:
        for error in errors.schema_errors:
            if error.reason_code.name == "CHECK_ERROR":
                raise RuntimeError(f"the check {error.check.name} broke: {error}") from error
        cases = errors.failure_cases
        return set(zip(cases["check"], cases["index"], strict=True))
    return set()
