"""What the duty asks of every size: torque, speeds, pull and life."""

from typing import NamedTuple

from gearcat.selection.catalog.figures import Value
from gearcat.selection.duty.drum import winding_diameter_mm
from gearcat.selection.methods.winch import fem, formulas
from gearcat.selection.working import Working


class Load(NamedTuple):
    torque: Value
    """The highest of the load cycle."""
    hold: Value
    mean_rpm: Value
    top_input_rpm: Value
    pull: Value | None
    spectrum: str
    life: Value
    life_factor: Value
    efficiency: Value


def work_out_load(work: Working) -> Load:
    winding = _winding_diameter(work)
    torque = _torque(work, winding)
    mean_rpm = _mean_speed(work, _drum_speed(work, winding))
    spectrum = work.choice("load_spectrum")
    life = fem.life(work, spectrum)
    fem.classify(work, spectrum, life)
    factor = work.step("n2·Lh", "life factor", mean_rpm * life, "", "{} · {}", mean_rpm, life)
    work.details["life_factor"] = float(factor)
    work.efficiency = work.catalog.parameter("efficiency")
    return Load(
        torque=torque,
        hold=_hold(work, torque),
        mean_rpm=mean_rpm,
        top_input_rpm=_top_input_speed(work),
        pull=_pull(work, torque, winding),
        spectrum=spectrum,
        life=life,
        life_factor=factor,
        efficiency=work.add(Value(work.efficiency, "η", "efficiency")),
    )


def _winding_diameter(work: Working) -> Value | None:
    if "drum_diameter_mm" not in work.duty.given:
        return None
    drum, rope = work.given("drum_diameter_mm", "Dd"), work.given("rope_diameter_mm", "Dr")
    layers = work.given("rope_layers", "st")
    diameter = winding_diameter_mm(drum, rope, layers)
    template = "{} + (2 · {} − 1) · {}"
    return work.step("Dw", "winding diameter", diameter, "mm", template, drum, layers, rope)


def _torque(work: Working, winding: Value | None) -> Value:
    duty = work.duty
    highest = max((phase.torque_nm for phase in duty.phases), default=duty.torque_nm)
    if (
        winding
        and "rope_pull_kn" in duty.given
        and not duty.given.keys() & {"torque_nm", "power_kw"}
    ):
        pull = work.given("rope_pull_kn", "Fp")
        return work.step("M2req", "drum torque", highest, "Nm", "{} · {} / 2", pull, winding)
    return work.add(Value(highest, "M2req", "drum torque", "Nm"))


def _drum_speed(work: Working, winding: Value | None) -> Value:
    given = work.duty.given
    if not winding or "rope_speed_m_min" not in given or "output_rpm" in given:
        return work.output_speed
    rope, rpm = work.given("rope_speed_m_min", "v"), work.duty.output_rpm
    return work.step("n2", "drum speed", rpm, "rpm", "318.31 · {} / {}", rope, winding)


def _mean_speed(work: Working, speed: Value) -> Value:
    levels = [(phase.output_rpm, phase.time_pct) for phase in work.duty.phases]
    if all(rpm == speed for rpm, _ in levels):
        return speed
    template = f"({' + '.join(['{} · {}'] * len(levels))}) / 100"
    terms = (term for level in levels for term in level)
    mean = formulas.equivalent_rpm(levels)
    return work.step("n2eq", "equivalent speed", mean, "rpm", template, *terms)


def _top_input_speed(work: Working) -> Value:
    n1, n2 = work.input_speed, work.output_speed
    fastest = max((phase.output_rpm for phase in work.duty.phases), default=n2)
    if fastest <= n2:
        return n1
    label = "input speed of the fastest phase"
    return work.step("n1top", label, n1 * fastest / n2, "rpm", "{} · {} / {}", n1, fastest, n2)


def _hold(work: Working, torque: Value) -> Value:
    work.covers("hold_torque_nm")
    if "hold_torque_nm" not in work.duty.given:
        work.assume("at rest the drum holds the running torque (give hold_torque_nm for more)")
    return Value(work.duty.number("hold_torque_nm") or torque, "M2HOLD", "holding torque", "Nm")


def _pull(work: Working, torque: Value, winding: Value | None) -> Value | None:
    if "rope_pull_kn" in work.duty.given:
        return work.given("rope_pull_kn", "Fp")
    if not winding:
        return None
    return work.step("Fp", "rope pull", 2 * torque / winding, "kN", "2 · {} / {}", torque, winding)
