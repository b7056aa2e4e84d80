"""Starting and braking, against the greatest dynamic torque."""

from gearcat.selection.catalog.figures import Value
from gearcat.selection.catalog.units import Unit
from gearcat.selection.mechanics import shaft_torque_nm
from gearcat.selection.methods.winch import formulas
from gearcat.selection.methods.winch.load import Load
from gearcat.selection.methods.winch.rating import highest_rating, limit
from gearcat.selection.working import Working


def check_overloads(work: Working, unit: Unit, load: Load) -> None:
    allowed = limit(work, unit, "max_dynamic_torque", "M2maxFEM")
    # The tops of the rating tables lie a few per cent above this limit.
    work.check("dynamic_torque", load.torque, allowed, "consult")
    stresses = [
        stress
        for stress in (
            _check_start(work, unit, load, allowed),
            _check_stop(work, unit, load, allowed),
        )
        if stress is not None
    ]
    if not stresses:
        work.caveat(
            "Starting and braking are not checked. Give motor_kw or start_torque_nm, "
            "and brake_torque_nm."
        )
    elif not (highest := highest_rating(work, unit)) >= allowed:
        # The limit is printed once for a size, and some of its ratios are far weaker.
        work.check("overload_at_ratio", max(stresses), highest, "consult")


def _check_start(work: Working, unit: Unit, load: Load, allowed: Value) -> Value | None:
    driving = _driving_torques(work, unit, load)
    if not driving:
        return None
    strongest, share = max(driving), _load_share(work)
    if strongest < load.torque:
        work.consult(f"The motor cannot start the load: it gives {strongest.text} at the drum.")
    torque = formulas.start_torque_nm(strongest, load.torque, share)
    template = "({0} − {1}) · {2} + {1}"
    start = work.step(
        "M2start", "torque in a start", torque, "Nm", template, strongest, load.torque, share
    )
    work.check("start", start, allowed)
    return start


def _driving_torques(work: Working, unit: Unit, load: Load) -> list[Value]:
    """The motor's starting torque at the output, by each way that the duty states it."""
    label, found = "starting torque at the output", []
    if "start_torque_nm" in work.duty.given:
        parts = work.given("start_torque_nm", "Mstart"), Value(unit.ratio, "i"), load.efficiency
        torque = parts[0] * parts[1] * parts[2]
        found.append(work.step("Md", label, torque, "Nm", "{} · {} · {}", *parts))
    work.covers("motor_kw")
    if "start_ratio" in work.duty.given or ("motor_kw" in work.duty.given and not found):
        times, rated = work.given("start_ratio", "Mstart/MN"), _motor_torque(work, unit, load)
        found.append(work.step("Md", label, times * rated, "Nm", "{} · {}", times, rated))
    return found


def _motor_torque(work: Working, unit: Unit, load: Load) -> Value:
    power = Value(work.motor_kw, "Pm", "motor power", "kW")
    if "motor_kw" not in work.duty.given:
        work.assume(f"the motor is the smallest standard one that will do: {power.text}")
    eta, ratio, rpm = load.efficiency, Value(unit.ratio, "i"), work.input_speed
    torque = shaft_torque_nm(power, rpm) * ratio * eta
    label, template = "rated motor torque at the output", "9550 · {} / {} · {} · {}"
    return work.step("M2available", label, torque, "Nm", template, power, rpm, ratio, eta)


def _check_stop(work: Working, unit: Unit, load: Load, allowed: Value) -> Value | None:
    if "brake_torque_nm" not in work.duty.given:
        return None
    setting, ratio, eta = (
        work.given("brake_torque_nm", "Mf"),
        Value(unit.ratio, "i"),
        load.efficiency,
    )
    label = "brake torque at the output"
    brake = work.step("Mb", label, setting * ratio / eta, "Nm", "{} · {} / {}", setting, ratio, eta)
    parts = brake, load.torque, _load_share(work)
    torque = formulas.braking_torque_nm(*parts)
    stop = work.step("M2brake", "torque in a stop", torque, "Nm", "({0} + {1}) · {2} − {1}", *parts)
    work.check("braking_torque", stop, allowed)
    # The catalog's formula has the load help the brake. A hanging load on its way down does not.
    torque = formulas.braking_torque_nm(brake, -load.torque, parts[2])
    label = "torque in a stop while lowering"
    lowering = work.step("M2lower", label, torque, "Nm", "({0} − {1}) · {2} + {1}", *parts)
    work.check("braking_while_lowering", lowering, allowed)
    if brake < load.torque:
        work.consult(f"The brake cannot stop a hanging load: it gives {brake.text} at the drum.")
    return lowering


def _load_share(work: Working) -> Value:
    label = "the load's share of the inertia"
    if "load_inertia_kgm2" not in work.duty.given:
        work.assume(
            "the motor's own inertia takes up none of a start or a stop (give both inertias)"
        )
        return Value(1, "J/(J+J0)", label)
    load, motor = work.given("load_inertia_kgm2", "J"), work.given("motor_inertia_kgm2", "J0")
    return Value(load / (load + motor), "J/(J+J0)", label, "", "{0} / ({0} + {1})", (load, motor))
