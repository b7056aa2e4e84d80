"""What the output shaft and its bearings can take."""

from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.errors import DutyError
from gearcat.selection.factors import look_up
from gearcat.selection.methods.worm.formulas import overhung_load_n
from gearcat.selection.methods.worm.lineup import built_as
from gearcat.selection.working import Working

REINFORCED = "wider taper roller bearings and a high-tensile shaft"


def overhung_load(work: Working) -> Value | None:
    """The given load or that of the member on the shaft, whichever is larger."""
    loads = [work.given("overhung_load_n", "Fr")] if work.duty.number("overhung_load_n") else []
    if work.duty.number("pitch_radius_mm"):
        member = work.choice("overhung_member")
        rows = work.catalog.figures("factors", name="overhung_member", condition=member)
        factor = look_up(work, rows, "K", "overhung member factor")
        inputs = (work.torque, factor, work.given("pitch_radius_mm", "R"))
        load = overhung_load_n(*inputs)
        loads.append(work.step("Fr", "overhung load", load, "N", "1000 · {} · {} / {}", *inputs))
    elif work.duty.text("overhung_member"):
        raise DutyError("overhung_member needs pitch_radius_mm, to work out its load.")
    return max(loads, default=None)


def check_overhung(work: Working, unit: Unit, load: Value) -> None:
    standard, reinforced = (_permitted(work, unit, item) for item in ("standard", "reinforced"))
    chosen = standard
    if standard and reinforced and load > (standard.value or 0):
        if work.duty.flag("reinforced_bearings"):
            chosen, work.details["bearings"] = reinforced, "reinforced"
            work.caveat(f"For the overhung load, order it with {REINFORCED}.")
        elif load <= (reinforced.value or 0) and not reinforced.doubtful:
            work.caveat(
                f"With {REINFORCED} it takes {number(reinforced.value or 0)} N "
                f"({reinforced.place}). Set reinforced_bearings to allow them."
            )
    work.assume("the overhung load acts at the middle of the shaft end")
    work.check("overhung_load", load, work.read(chosen, "FrN", "overhung load for this unit", "N"))


def check_standard_shaft(work: Working, unit: Unit) -> None:
    """Heliworm gears can be stronger than the key of the standard shaft."""
    own = {"series": unit.series, "size": unit.size}
    if not work.catalog.figures("properties", name="shaft_torque", series=unit.series):
        return
    figure = work.catalog.figure("properties", name="shaft_torque", **own)
    limit = work.read(figure, "Ts", "torque of the standard shaft", "Nm")
    held = [work.check("shaft", work.torque, limit, "consult")]
    if work.duty.number("peak_torque_nm"):
        figure = work.catalog.figure("properties", name="shaft_overload_torque", **own)
        limit = work.read(figure, "Tsmax", "overload of the standard shaft", "Nm")
        held.append(work.check("shaft_peak", work.given("peak_torque_nm", "Tp"), limit, "consult"))
    if False in held:
        work.consult("The torque is too much for the standard output shaft. Ask about more keys.")


def _permitted(work: Working, unit: Unit, item: str) -> Figure | None:
    own = {"series": built_as(unit), "size": unit.size}
    return work.catalog.figure(
        "properties", name="overhung_load", ratio=unit.ratio, item=item, **own
    )
