"""Proposing readings of a sheet, and ranking them by physics and words.

The speeds come first, then power and torque at those speeds, then the service factor, the other
figures and the units' names. Only the best few go on from one round to the next.
"""

from collections.abc import Iterable, Sequence

from gearcat.pipeline.base.notation import parse_number
from gearcat.pipeline.transform.draft import physics
from gearcat.pipeline.transform.draft.frame import Frame
from gearcat.pipeline.transform.draft.headings import HEADLINE_LENGTH
from gearcat.pipeline.transform.draft.loads import hold_shared_columns, load_readings
from gearcat.pipeline.transform.draft.names import name_units
from gearcat.pipeline.transform.draft.options import (
    PINNED,
    ROLES,
    WORDS_SUFFICE,
    Option,
    Options,
    law_role,
    options_of,
)
from gearcat.pipeline.transform.draft.reading import Pins, Reading
from gearcat.pipeline.transform.draft.roles import (
    DOUBTED,
    HINTED,
    SAID,
    SPEEDS,
    UNSAID,
    are_motors,
    prior,
)
from gearcat.pipeline.transform.draft.sides import add_conditions, add_side_figures
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.pipeline.transform.draft.speeds import speed_readings
from gearcat.pipeline.transform.words.vocabulary import word_senses

KEPT_SPEEDS, KEPT_LOADS = 5, 6
IDLE_ROW = 2.0
SLOWEST_MOTOR_RPM = 650


def readings_of(frame: Frame, sources: Sequence[Source], pins: Pins) -> list[Reading]:
    """Best first. Those with a fault come last."""
    options = options_of(sources, pins)
    speeds = _best(speed_readings(frame, options), KEPT_SPEEDS)
    loads = _best((r for one in speeds for r in load_readings(one, options, pins)), KEPT_LOADS)
    readings = [_with_service_factor(reading, options) for reading in loads]
    for reading in readings:
        free = [source for source in sources if source not in reading.roles and source not in pins]
        _add_pins(reading, pins)
        add_side_figures(reading, free)
        add_conditions(reading, free)
        reading.fault = reading.fault or _fault(reading, options, pins)
        if not reading.rates:
            # Only ratings can show that an earlier table's speed or power holds for them too.
            unsure = [s for s, role in reading.roles.items() if s.borrowed and role != "series"]
            reading.roles = {s: r for s, r in reading.roles.items() if s in pins or s not in unsure}
        name_units(reading, sources, pins)
        hold_shared_columns(reading)
        reading.score -= IDLE_ROW * _idle_rows(reading)
    return sorted(readings, key=lambda reading: (bool(reading.fault), -reading.score))


def _best(readings: Iterable[Reading], count: int) -> list[Reading]:
    return sorted(readings, key=lambda reading: -reading.score)[:count]


def _add_pins(reading: Reading, pins: Pins) -> None:
    for source, pin in pins.items():
        if pin.role and (source not in reading.roles or pin.role == "output_power"):
            reading.roles[source] = pin.role
        if pin.unit:
            reading.units[source] = pin.unit
        # A pin has ruled out the other options. Against other frames it is worth a word.
        reading.score += SAID - PINNED * (law_role(pin.role) in ROLES)


def _with_service_factor(reading: Reading, options: Options) -> Reading:
    """With one, the table lists gearmotors, and its torques are what the motors give."""
    torque, power = reading.of("torque"), reading.of("power")
    of_motors = power is not None and (are_motors(power) or not power.holds_figures)
    best = Option(None, 0)
    for source, worth in options["service_factor"] if torque or power else ():
        if source and source not in reading.roles:
            level = physics.levels(torque.figures, source.figures).strength if torque else 0
            # A nameless column beside motor powers is more safely taken for one than not.
            likely = (
                of_motors and worth == UNSAID and source.median < 5 and min(source.numbers) >= 0.3
            )
            worth += 1.8 * likely + 4 * level * (likely or worth > 0)
            best = max(best, Option(source, worth), key=lambda option: option.worth)
    # Beside a column of standard motors, other powers are the gear unit's own.
    rival = any(s and s.holds_figures and are_motors(s) and w > 0 for s, w in options["power"])
    motors = 2 if of_motors else DOUBTED * rival
    reading = reading.given(best.worth + motors * bool(best.source), service_factor=best.source)
    if power and (best.source or not power.holds_figures):
        reading.roles[power] = "motor_kw"
    elif best.source:
        reading.fault = "it lists service factors, and the motors' power was not found"
    return reading


def _fault(reading: Reading, options: Options, pins: Pins) -> str:
    ratio, slow = reading.of("ratio"), reading.of("output_rpm")
    fast = slow and slow.median > SLOWEST_MOTOR_RPM and slow not in pins
    if slow and fast and not ratio and physics.share_of_motor_speeds(slow.numbers) > 0.8:
        return "its speeds are those of motors, and it has no ratio"
    if not reading.heads(*reading.figures):
        return "it is not clear what its columns stand for"
    headlines = [word_senses(t) for t in reading.frame.about[:1] if len(t) <= HEADLINE_LENGTH]
    beside = any("accessory" in said and "gearbox" not in said for said in headlines)
    if beside and not (pins or any(law.strength for law in reading.laws.values())):
        return "its title says that it is about brakes, couplings or the like"
    if reading.rates:
        return ""
    said = (
        option.worth > WORDS_SUFFICE for role in ("torque", "power") for option in options[role]
    )
    if (ratio or slow) and any(said):
        return "its figures do not behave as the powers or torques that it says they are"
    guessed = (
        prior(s, r) < HINTED for s, r in reading.roles.items() if r in SPEEDS and s not in pins
    )
    if "speed" not in reading.laws and any(guessed):
        return "it is not clear what its rows and columns stand for"
    return ""


def _idle_rows(reading: Reading) -> int:
    """A header row of numbers that labels nothing is more likely a row of figures."""
    frame, read = reading.frame, {source.key for source in reading.roles}
    titles = [column.title for source in reading.figures[:1] for column in source.columns]
    return sum(
        ("header", r) not in read
        and any(title[r].own and parse_number(title[r].words) for title in titles)
        and not (r in frame.axes and frame.axes[r].meaning.quantity == "stages")
        for r in range(frame.depth)
    )
