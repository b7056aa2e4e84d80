"""Bearing life, with the standard bearings or the reinforced ones."""

from gearcat.selection.catalog.figures import Figure, Value
from gearcat.selection.catalog.units import Unit
from gearcat.selection.methods.planetary.formulas import bearing_life_h
from gearcat.selection.methods.planetary.ratings import nominal_torque
from gearcat.selection.working import Working

ARRANGEMENTS = ("standard", "reinforced")
LIFE_KEYS = ("bearing_life_h", "life_h")
ASK_MARK = "consult_for_some_series"


def check_bearings(work: Working, unit: Unit, torque: Value) -> None:
    """Hold the life against the one wanted. Without one it is only reported, where it is sure."""
    lives = {key: hours for key in LIFE_KEYS if (hours := work.duty.number(key))}
    wanted = max(lives.values(), default=None)
    nominal = nominal_torque(work.catalog, unit)
    speeds = [
        figure
        for condition in ARRANGEMENTS
        for figure in work.catalog.figures(
            "properties", name="bearing_reference_speed", size=unit.size, condition=condition
        )
    ]
    if not (nominal and speeds):
        for key in lives:
            reason = f"The catalog has no bearing data for size {unit.size} to check {key}."
            work.cannot_check(key, reason)
        return
    work.covers(*lives)
    if not wanted and (nominal.doubtful or speeds[0].doubtful):
        return
    for speed in speeds:
        life = _life(work, nominal, speed, torque)
        if not wanted or life >= wanted:
            break
    work.add(life)
    work.details["bearings"] = speed.field("condition") or ""
    if life.known:
        work.details["bearing_life_h"] = float(round(life))
    if wanted:
        work.check("bearing_life", Value(wanted, "Lh", "life wanted", "h"), life)
        if speed is not speeds[0]:
            _note_reinforced(work, unit, speed)


def _life(work: Working, nominal: Figure, speed: Figure, torque: Value) -> Value:
    hours = work.catalog.parameter("bearing_reference_life_h")
    exponent = work.catalog.parameter("bearing_life_exponent")
    rated = Value(nominal.value, "T2N", "nominal torque", "Nm", cells=(nominal,))
    reference = Value(speed.value, "n2L", "reference speed", "rpm", cells=(speed,))
    inputs = (rated, torque, reference, work.output_speed, hours, exponent)
    label = f"life of the {speed.field('condition')} bearings"
    template = "({0} / {1})^{5} · {4} · {2} / {3}"
    return Value(bearing_life_h(*inputs), "Lh10", label, "h", template, inputs, (nominal, speed))


def _note_reinforced(work: Working, unit: Unit, speed: Figure) -> None:
    work.caveat("The standard bearings do not last long enough: order the reinforced ones.")
    ask_for = work.catalog.parameters.get("reinforced_bearings_consult_series", "").split()
    if ASK_MARK in speed.marks and unit.series in ask_for:
        work.consult(f"The maker has to confirm reinforced bearings in {unit.series} {unit.size}.")
