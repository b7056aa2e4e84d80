"""Readings of the torque and the power at given speeds, held to P · η = T · n2 / 9550."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.base.units import NM_RPM_PER_KW
from gearcat.pipeline.transform.draft import physics
from gearcat.pipeline.transform.draft.options import (
    CONTRADICTED,
    LAW_SUFFICES,
    PINNED,
    WORDS_SUFFICE,
    Options,
)
from gearcat.pipeline.transform.draft.reading import Pins, Reading
from gearcat.pipeline.transform.draft.roles import DOUBTED, HINTED, LAW, SAID, UNSAID, are_motors
from gearcat.pipeline.transform.draft.sources import Numbers, Source
from gearcat.pipeline.transform.draft.unit_choice import (
    FIT,
    Units,
    best_units,
    likely_unit,
    printed_unit,
)

WORDLESS_ROWS = 8
"""With no word for either, the law must hold in so many rows."""
AGAINST_NATURE = -8.0
"""For a torque that follows the speed, or a power that does not."""
UNSTEADY = -6.0
LOSSLESS, NEARLY_LOSSLESS = 0.992, 0.975
"""Efficiencies above which a power is at the output: if no word says so, and if one does."""


class Load(NamedTuple):
    """A source as the torque or the power, and what speaks for it alone."""

    source: Source | None
    words: float
    trend: float


def load_readings(speeds: Reading, options: Options, pins: Pins) -> Iterator[Reading]:
    """With each torque and power that the words or a law support, and with none."""
    if not (speeds.of("ratio") or speeds.of("output_rpm")):
        yield speeds.given(0)
        return
    rpm, ratio = speeds.output_rpm, speeds.labels("ratio")
    # Without an input speed, the output speed is still known but for a constant.
    pace = rpm if np.isfinite(rpm).any() else 1 / ratio
    torques, powers = (
        [Load(s, w, _trend(s, role, pace)) for s, w in options[role] if s not in speeds.roles]
        for role in ("torque", "power")
    )
    both_said = all(any(o.words >= WORDS_SUFFICE for o in own) for own in (torques, powers))
    for torque, power in product(torques, powers):
        if (torque.source and torque.source is power.source) or not speeds.heads(
            torque.source, power.source
        ):
            continue
        if max(torque.words, power.words) < 0 and (both_said or speeds.score < SAID):
            continue
        worth = torque.words + torque.trend + power.words + power.trend
        reading = speeds.given(worth, torque=torque.source, power=power.source)
        proven = _is_proven(reading, torque, power, rpm, pins)
        odd = (load.trend == AGAINST_NATURE and load.words < PINNED for load in (torque, power))
        if any(odd) and not proven:
            continue
        if _has_torque(reading, torque, proven, options) and _has_power(
            speeds, power, proven, torque, options
        ):
            if power.source and not (torque.source or power.source in pins or pace is rpm):
                reading.fault = "it holds powers, and not the speeds at which they hold"
            _default_units(reading, pins)
            yield reading


def _trend(source: Source | None, role: str, pace: Numbers) -> float:
    if not source or not source.holds_figures:
        return 0
    trend = physics.trend(source.figures, pace)
    if role == "torque":
        return AGAINST_NATURE if trend.follows > 0.75 else 0.7 * (trend.stays + trend.opposes > 0.6)
    if trend.stays + trend.opposes > 0.85 and not are_motors(source):
        return AGAINST_NATURE
    return 3 * max(0, trend.follows - 0.1)


def _has_torque(reading: Reading, torque: Load, proven: bool, options: Options) -> bool:
    if not torque.source or torque.words == PINNED:
        return True
    lever = _lever(torque.source, reading, options) if torque.words != UNSAID else 0
    # Headings can be swapped, and the law of the lever cannot.
    reading.score += lever + (SAID - DOUBTED) * (lever > 0 and torque.words == DOUBTED)
    return proven or lever > 0 or torque.words >= WORDS_SUFFICE or min(torque[1:]) > 0


def _lever(torque: Source, reading: Reading, options: Options) -> float:
    """Of two torques that differ by about the ratio, the lower is at the input."""
    ratio = reading.labels("ratio")
    for other, _ in options["torque"]:
        if other and other is not torque and other.meaning.quantity == "torque":
            if physics.is_geared_up(torque.figures / other.figures, ratio):
                return 1
            if physics.is_geared_up(other.figures / torque.figures, ratio):
                return -SAID
    # Of two that the words do not tell apart, the lower is the safe one.
    return -0.01 * float(np.log(torque.median))


def _has_power(speeds: Reading, power: Load, proven: bool, torque: Load, options: Options) -> bool:
    source = power.source
    if not source or proven or power.words == PINNED:
        return True
    if not source.holds_figures:
        listed = bool(torque.source or options["service_factor"][1:])
        return listed and power.words >= WORDS_SUFFICE
    # In a matrix with sure speeds, figures that follow the speed can only be powers.
    sure = speeds.of("input_rpm") and speeds.score >= 2 * SAID - 1 and source.columns[0].case
    return power.words >= WORDS_SUFFICE or bool(sure and power.trend > 2)


def _is_proven(reading: Reading, torque: Load, power: Load, rpm: Numbers, pins: Pins) -> bool:
    """Score the law, and choose the units. True if it leaves no need for words."""
    if not (torque.source and power.source):
        return False
    law = _law(reading, torque.source, power.source, rpm)
    if not law.power.size:
        return False
    wordless = max(torque.words, power.words) < 0
    if law.steady.mean() < (0.8 if wordless else CONTRADICTED) and law.power.size > 3:
        reading.score += UNSTEADY
        return False
    outcome = _choose_units(reading, law, torque.source, power.source, pins)
    if torque.words >= WORDS_SUFFICE and power.words > HINTED and outcome.share > 0.7:
        return True
    enough = max(torque.words, power.words) >= WORDS_SUFFICE or outcome.rows >= WORDLESS_ROWS
    return enough and outcome.strength >= LAW_SUFFICES and law.is_telling


def _law(reading: Reading, torque: Source, power: Source, rpm: Numbers) -> physics.PowerLaw:
    # A motor's power is exact, and may be printed once for its rows.
    of_motors = are_motors(power) or not power.holds_figures
    rounding = torque.steps / torque.figures / 2
    rounding += 0 if of_motors else np.minimum(power.steps / power.figures, 0.5) / 2
    if slow := reading.of("output_rpm"):
        rounding += np.nan_to_num(slow.steps / slow.labels / 2)
    kw = power.labels if of_motors else power.figures
    return physics.PowerLaw(kw, torque.figures, rpm, reading.labels("ratio"), rounding)


def _choose_units(
    reading: Reading, law: physics.PowerLaw, torque: Source, power: Source, pins: Pins
) -> physics.Law:
    given = {source: pin.unit for source, pin in pins.items()}
    units, rival = best_units(law, torque, power, reading.frame, given)
    outcome = reading.laws["power"] = law.law(units.scale)
    reading.units |= {torque: units.torque, power: units.power}
    reading.score += LAW * outcome.strength + min(units.worth - FIT, 1)
    reading.score += DOUBTED * (outcome.share < CONTRADICTED)
    if rival:
        reading.fault = (
            f"its figures agree in {units.torque} and {units.power}, and as well in "
            f"{rival.torque} and {rival.power}"
        )
    tags = power.meaning.tags
    least = NEARLY_LOSSLESS if "output" in tags else LOSSLESS
    of_gears = power.holds_figures and not are_motors(power) and "input" not in tags
    if of_gears and np.median(law.quotient) * units.scale > least:
        reading.roles[power] = "output_power"
    for source, ours in ((torque, "Nm"), (power, "kW")):
        printed, unit = printed_unit(source, ours), reading.units[source]
        if unit not in (printed, given.get(source), *source.meaning.units):
            name = source.name[0].upper() + source.name[1:]
            remark = f"{name} prints {printed or 'no unit'}. Power and torque agree in {unit}."
            reading.remarks.append(remark)
    return outcome


def _default_units(reading: Reading, pins: Pins) -> None:
    """For a torque or a power that the law has not been tried on."""
    for role, ours in (("torque", "Nm"), ("power", "kW")):
        if not (source := reading.of(role)) or source in reading.units:
            continue
        given = pins[source].unit if source in pins else ""
        unit = reading.units[source] = given or likely_unit(source, ours, reading.frame)
        if not unit and source in pins:
            reading.units[source] = ours
        elif not unit:
            reading.fault = f"it holds {role}s, and nothing says in which unit"
        elif not given and len(source.meaning.units) > 1:
            reading.fault = f"its {role}s may be in {' or '.join(source.meaning.units)}"
        elif not (given or printed_unit(source, ours)):
            reading.remarks.append(f"Its {role}s print no unit. The catalog's {unit} is taken.")
        at_output = source.meaning.tags & {"output", "input", "motor"} == {"output"}
        if role == "power" and at_output and not are_motors(source):
            reading.roles[source] = "output_power"


def hold_shared_columns(reading: Reading) -> None:
    """One torque or power beside several input speeds holds for those that physics bears out."""
    torque, power = reading.of("torque"), reading.of("power") or reading.of("output_power")
    figures = [source for source in (torque, power, reading.of("service_factor")) if source]
    for field in ("input_rpm", "frequency_hz"):
        axis = reading.of(field)
        if not axis or axis.where != "header":
            continue
        shared = [s for s in figures if not any(axis.key[1] in dict(c.case) for c in s.columns)]
        for source in shared if len(shared) < len(figures) else ():
            cases = [g for g, text in enumerate(axis.texts[0]) if text]
            if torque and power and source in (torque, power):
                cases = _borne_out(reading, cases, torque, power, only_one=source is power)
            values = dict.fromkeys(f"{axis.labels[0, g]:g}" for g in cases)
            reading.holds_for.setdefault(source, {})[field] = list(values)


def _borne_out(
    reading: Reading, cases: list[int], torque: Source, power: Source, only_one: bool
) -> list[int]:
    scale = Units(0, reading.units[torque], reading.units[power]).scale / NM_RPM_PER_KW
    every = torque.figures * reading.output_rpm / power.figures * scale
    usual = {g: float(np.nanmedian(every[:, g])) for g in cases if np.isfinite(every[:, g]).any()}
    possible = {g: efficiency for g, efficiency in usual.items() if efficiency <= 1.03}
    if not possible:
        return []
    if only_one:
        return [g for g, own in possible.items() if own > 0.97 * max(possible.values())]
    return [g for g, own in possible.items() if own <= 1.06 * np.median(list(possible.values()))]
