"""Other catalogs' units that could stand in for a given one."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gearcat.selection.answer import Candidate, LeftOut
from gearcat.selection.answer_json import facts, plain
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.selection.selector import Selector

TOKEN_LOAD_NM = 1.0
"""Any unit carries it, so a duty with this load only asks what the unit is rated for."""
MAX_EXCESS_PCT = 300
"""Beyond this much more torque a unit is another class of machine."""


class Replacement(NamedTuple):
    """Differences are the replacement's figure less the original's. None where one is not known."""

    unit: Candidate
    torque_difference_pct: float
    ratio_difference_pct: float
    input_shaft_difference_mm: float | None
    output_shaft_difference_mm: float | None


class Replacements(NamedTuple):
    original: Candidate
    found: list[Replacement]
    """Nearest in torque first, those with a doubtful figure last."""
    left_out: list[LeftOut]

    def to_dict(self) -> dict[str, Any]:
        return {
            "original": _record(self.original),
            "replacements": [
                _record(one.unit) | {name: plain(getattr(one, name)) for name in one._fields[1:]}
                for one in self.found
            ],
            "left_out": [left._asdict() for left in self.left_out],
        }


def replacements(selector: Selector, unit: Mapping[str, object]) -> Replacements:
    """The smallest size of each series that is rated for the unit's torque at about its ratio.

    This compares mechanical ratings at service factor 1. Whether one suits is a matter of the duty.
    """
    duty = Duty.of({"application_factor": 1, "torque_nm": TOKEN_LOAD_NM}, over=unit)
    original = _original(selector, duty)
    like = duty.replace(
        **dict.fromkeys(("catalog", "edition", "series", "size")),
        torque_nm=original.rated_torque_nm,
        ratio=original.actual_ratio,
    )
    answer = selector.select(like)
    others = [c for c in answer.candidates if c.catalog != original.catalog and c.rated_torque_nm]
    found = [_compared(original, other) for other in others]
    found = [one for one in found if one.torque_difference_pct <= MAX_EXCESS_PCT]
    found.sort(key=lambda one: (bool(doubts(one.unit)), abs(one.torque_difference_pct)))
    served = {original.catalog, *(one.unit.catalog for one in found)}
    reasons = dict(answer.left_out)
    reasons |= {c.catalog: "no size is rated for this torque and ratio." for c in answer.rejected}
    reasons |= {c.catalog: f"the nearest, {c.label}, is far too strong." for c in others[::-1]}
    left_out = [LeftOut(name, why) for name, why in sorted(reasons.items()) if name not in served]
    return Replacements(original, found, left_out)


def doubts(unit: Candidate) -> list[str]:
    """What is unsure about its mechanical rating."""
    sizing = (check for check in unit.checks if check.on_fail == "reject")
    places = (f"{f.place} is {f.status}" for c in sizing for f in c.figures if f.doubtful)
    beyond = (reason for reason in unit.reasons if "beyond" in reason and "rpm" in reason)
    return list(dict.fromkeys([*places, *beyond]))


def _original(selector: Selector, duty: Duty) -> Candidate:
    if not duty.text("size"):
        raise DutyError("name the unit to replace by its series and size.")
    answer, name = selector.select(duty), duty.named_unit
    if len(answer.candidates) > 1:
        units = ", ".join(f"{found.label} ({found.catalog})" for found in answer.candidates)
        raise DutyError(f"{name} may be {units}. Give its series and catalog.")
    if not answer.best:
        reasons = [why for found in answer.rejected for why in found.reasons]
        reasons += sorted((why for _, why in answer.left_out), key=lambda why: "ratio" not in why)
        raise DutyError(f"cannot rate {name}: {reasons[0] if reasons else 'no catalog has it.'}")
    if not answer.best.rated_torque_nm:
        raise DutyError(f"cannot rate {name}: {' '.join(answer.best.reasons)}")
    return answer.best


def _compared(original: Candidate, other: Candidate) -> Replacement:
    def less(name: str) -> float | None:
        new, old = getattr(other, name), getattr(original, name)
        return None if new is None or old is None else new - old

    torque = (less("rated_torque_nm") or 0) / (original.rated_torque_nm or 1) * 100
    ratio = (other.actual_ratio / original.actual_ratio - 1) * 100
    return Replacement(other, torque, ratio, less("input_shaft_mm"), less("output_shaft_mm"))


def _record(unit: Candidate) -> dict[str, Any]:
    of_a_duty = ("verdict", "speed_error_pct", "service_factor", "cooling", "motor_kw")
    known = {name: value for name, value in facts(unit).items() if name not in of_a_duty}
    return known | {"doubts": doubts(unit), "assumptions": list(unit.assumptions)}
