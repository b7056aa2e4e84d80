"""The bearing in the drive, which carries one end of the drum."""

from gearcat.selection.candidate import OnFail
from gearcat.selection.catalog.figures import Value
from gearcat.selection.catalog.units import Unit
from gearcat.selection.methods.winch import formulas
from gearcat.selection.methods.winch.load import Load
from gearcat.selection.methods.winch.rating import limit
from gearcat.selection.working import Working

N_PER_KN = 1000


def check_bearing(work: Working, unit: Unit, load: Load) -> None:
    given = work.duty.given
    if load.pull is None:
        asked = given.keys() & {"bearing_life_h", "drum_length_mm"}
        say = work.consult if asked else work.caveat
        say("The drum bearing is not checked. Give rope_pull_kn, or the drum and rope diameters.")
        return
    # The whole pull is only a bound, so a size that fails it may yet do.
    on_fail: OnFail = "reject" if "drum_length_mm" in given else "consult"
    pull = Value(load.pull * N_PER_KN, "Fp", "rope pull", "N")
    running, nearest = _radial_loads(work, unit, pull)
    wanted = work.given("bearing_life_h", "Lh") if "bearing_life_h" in given else load.life
    work.check("bearing_life", wanted, _life(work, unit, running, load.mean_rpm), on_fail)
    peak = max(load.torque, load.hold, Value(work.duty.number("peak_torque_nm") or 0, "M2peak"))
    parts = nearest, peak, load.torque
    label, force = "greatest bearing load", nearest * peak / load.torque
    greatest = work.step("Fr2max", label, force, "N", "{} · {} / {}", *parts)
    static = limit(work, unit, "bearing_static_load", "C0")
    work.check("bearing_static_load", greatest, static, on_fail)


def _radial_loads(work: Working, unit: Unit, pull: Value) -> tuple[Value, Value]:
    """With the rope where the duty puts it, and with the rope at the drive's end."""
    if "drum_length_mm" not in work.duty.given:
        work.assume("the drive's bearing takes the whole rope pull (give drum_length_mm)")
        whole = work.step("Fr2", "bearing load", pull, "N", "{}", pull)
        return whole, whole
    length, at = work.given("drum_length_mm", "l"), work.given("rope_position_mm", "x")
    offset = limit(work, unit, "bearing_offset", "Z")

    def load_at(symbol: str, label: str, position: float) -> Value:
        parts = pull, length, position, offset
        force = formulas.bearing_load(*parts)
        return work.step(symbol, label, force, "N", "{0} · ({1} − {2}) / ({1} + {3})", *parts)

    running = load_at("Fr2", "bearing load", at)
    return running, load_at("Fr2(0)", "bearing load at the drum's end", 0) if at else running


def _life(work: Working, unit: Unit, force: Value, rpm: Value) -> Value:
    rating = limit(work, unit, "bearing_dynamic_load", "C")
    exponent = work.catalog.parameter("bearing_exponent")
    hours = formulas.bearing_life_h(rating, force, rpm, exponent)
    template = "({} / {})^{} · 16667 / {}"
    return work.step("L10h", "bearing life", hours, "h", template, rating, force, exponent, rpm)
