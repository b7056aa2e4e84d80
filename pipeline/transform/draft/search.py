"""Proposing readings of a sheet, and ranking them by physics and words.

The speeds come first, then power and torque at those speeds, then the service factor. Only the
best few go on to the next round.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product

import numpy as np

from gearcat.pipeline.base.notation import parse_number
from gearcat.pipeline.transform.draft import physics
from gearcat.pipeline.transform.draft.frame import Frame
from gearcat.pipeline.transform.draft.names import name_units
from gearcat.pipeline.transform.draft.reading import Pins, Reading
from gearcat.pipeline.transform.draft.roles import (
    DENIED,
    DOUBTED,
    HINTED,
    LAW,
    SAID,
    SPEEDS,
    UNSAID,
    motor_share,
    prior,
    role_of,
)
from gearcat.pipeline.transform.draft.sides import add_conditions, add_side_figures
from gearcat.pipeline.transform.draft.sources import Numbers, Source
from gearcat.pipeline.transform.draft.unit_choice import best_units, likely_unit, printed_unit

KEPT_SPEEDS, KEPT_READINGS, MAX_CANDIDATES = 5, 6, 14
PINNED = 30.0
IDLE_ROW = 2.0
WORDS_SUFFICE = 2.5
LAW_SUFFICES = 0.45
WORDLESS_ROWS = 8
CONTRADICTED = 0.45
"""A law that holds in fewer of the rows than this speaks against a reading."""

Option = tuple[Source | None, float]


def readings_of(frame: Frame, sources: Sequence[Source], pins: Pins) -> list[Reading]:
    """Best first. Those with a fault come last."""
    search = Search(frame, sources, pins)
    speeds = _best(search.speeds(), KEPT_SPEEDS)
    loads = _best((r for s in speeds for r in search.loads(s)), KEPT_READINGS)
    readings = [search.service_factor(reading) for reading in loads]
    for reading in readings:
        free = [s for s in sources if s not in reading.roles and s not in pins]
        for source, pin in pins.items():
            if pin.role and source not in reading.roles:
                reading.roles[source] = pin.role
            if pin.unit:
                reading.units[source] = pin.unit
            if pin.role == "output_power":
                reading.roles[source] = pin.role
        add_side_figures(reading, free)
        add_conditions(reading, free)
        if (
            not reading.rates
            and "speed" not in reading.laws
            and any(
                s not in pins and prior(s, r) < HINTED
                for s, r in reading.roles.items()
                if r in SPEEDS
            )
        ):
            reading.fault = reading.fault or "it is not clear what its rows and columns stand for"
        if not _heads_all(reading, *reading.figures):
            reading.fault = reading.fault or "it is not clear what its columns stand for"
        if not reading.rates:
            reading.roles = {
                s: r
                for s, r in reading.roles.items()
                if s in pins or not _is_borrowed(s) or r == "series"
            }
        name_units(reading, sources, pins)
        _hold_shared_columns(reading)
        reading.score -= IDLE_ROW * _idle_rows(reading)
        # What the user has said is no evidence for one reading against another.
        reading.score -= PINNED * sum(
            pins[s].role != ""
            and _core(pins[s].role) in (*SPEEDS, "torque", "power", "service_factor")
            for s in pins
        ) - SAID * len(pins)
    return sorted(readings, key=lambda reading: (bool(reading.fault), -reading.score))


def _core(role: str) -> str:
    return "power" if role in ("motor_kw", "output_power") else role


def _heads_all(reading: Reading, *figures: Source | None) -> bool:
    """Whether each speed that a header gives stands over one of the figures at least."""
    heads = {key for s in figures if s for column in s.columns for key, _ in column.case}
    axes = (s for s, role in reading.roles.items() if s.where == "header" and role in SPEEDS)
    return not any(figures) or all(axis.key[1] in heads for axis in axes)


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


def _is_borrowed(source: Source) -> bool:
    """Whether it comes from the title of an earlier table."""
    return source.where == "title" and "earlier" in source.specs[0].get("look", ())


def _spread(numbers: Numbers) -> float:
    return float(np.diff(np.percentile(numbers, [10, 90]))[0])


def _best(readings: Iterator[Reading], count: int) -> list[Reading]:
    return sorted(readings, key=lambda reading: -reading.score)[:count]


class Search:
    def __init__(self, frame: Frame, sources: Sequence[Source], pins: Pins) -> None:
        self.frame, self.pins = frame, pins
        roles = (*SPEEDS, "torque", "power", "service_factor")
        self.options = {role: self._options(sources, role) for role in roles}

    def _options(self, sources: Sequence[Source], role: str) -> list[Option]:
        if pinned := [s for s, pin in self.pins.items() if _core(pin.role) == role]:
            return [(pinned[0], PINNED)]
        worths = [(s, prior(s, role)) for s in sources if s not in self.pins]
        likely = sorted((o for o in worths if o[1] > DENIED / 2), key=lambda option: -option[1])
        return [(None, 0), *likely[:MAX_CANDIDATES]]

    def speeds(self) -> Iterator[Reading]:
        empty = Reading(self.frame)
        for (ratio, a), (slow, b) in product(self.options["ratio"], self.options["output_rpm"]):
            # What no word supports needs the law, and so a partner.
            if (ratio and ratio is slow) or (not slow and a < 0) or (slow and not ratio and b <= 0):
                continue
            if ratio and not slow and a < WORDS_SUFFICE and not self.frame.book.is_about_gears:
                continue
            free = None
            if ratio and slow:
                # Among many nameless columns, some pair comes near the law by chance.
                exact = min(a, b) > 0 or physics.is_exact(ratio.labels, slow.labels, slow.steps)
                if not exact and not any(c > 1 for _, c in self.options["input_rpm"]):
                    continue
                free = physics.speed_law(ratio.labels, slow.labels, slow.steps, None)
            for fast, c in self.options["input_rpm"]:
                reading = empty.given(a + b + c, ratio=ratio, output_rpm=slow, input_rpm=fast)
                if fast and fast in (ratio, slow):
                    continue
                if not free and fast and fast.where == "column" and c < HINTED:
                    continue
                if not free:
                    reading.score -= 0.5 * bool(fast and _is_borrowed(fast))
                elif not (exact or c > 1) or not self._speed_law(reading, free, sum(worth > 0 for worth in (a, b)), c):
                    continue
                yield reading

    def _speed_law(self, reading: Reading, free: physics.Law, said: int, fast_worth: float) -> bool:
        """Score the law. False where it does not bear out what the words leave open."""
        ratio, slow, fast = map(reading.of, SPEEDS)
        assert ratio and slow
        law = (
            physics.speed_law(ratio.labels, slow.labels, slow.steps, fast.labels) if fast else free
        )
        products = (ratio.labels * slow.labels)[law.holds]
        if fast and fast.where == "title" and fast_worth < PINNED:
            if law.share < max(free.share - 0.06, CONTRADICTED):
                return False
            if _is_borrowed(fast) and abs(np.median(products) / fast.median - 1) > 0.02:
                return False
        if law.share < CONTRADICTED and physics.trend(slow.labels, ratio.labels).follows > 0.7:
            return False
        if said < 2 and (law.share < 0.7 or law.strength < LAW_SUFFICES):
            return False
        if law.count:
            reading.laws["speed"] = law
        reading.score += (LAW if fast else LAW - 1) * law.strength + law.share * bool(fast)
        reading.score += DOUBTED * (law.count > 2 and law.share < CONTRADICTED) * (1 + bool(fast))
        return True

    def loads(self, speeds: Reading) -> Iterator[Reading]:
        """With each torque and power that the words or a law support, and with none."""
        rpm, ratio = speeds.output_rpm, speeds.labels("ratio")
        if not (speeds.of("ratio") or speeds.of("output_rpm")):
            yield speeds.given(0)
            return
        # Without an input speed, the output speed is still known but for a constant.
        pace = rpm if np.isfinite(rpm).any() else 1 / np.where(ratio > 0, ratio, np.nan)
        torques, powers = (
            [
                (s, w, self._trend(s, role, pace))
                for s, w in self.options[role]
                if s not in speeds.roles
            ]
            for role in ("torque", "power")
        )
        both_said = all(any(w >= WORDS_SUFFICE for _, w, _ in own) for own in (torques, powers))
        for (torque, a, a_trend), (power, b, b_trend) in product(torques, powers):
            if (torque and torque is power) or not _heads_all(speeds, torque, power):
                continue
            if torque and power and max(a, b) < 0 and (speeds.score < SAID or both_said):
                continue
            reading = speeds.given(a + b + a_trend + b_trend, torque=torque, power=power)
            strength = self._power_law(reading, torque, power, rpm) if torque and power else 0
            proven = strength >= LAW_SUFFICES and self._varies(reading, torque, power, max(a, b))
            if torque and power and a >= WORDS_SUFFICE and b > HINTED and "power" in reading.laws:
                proven = proven or reading.laws["power"].share > 0.7
            above = self._over_input_torque(torque, ratio) if torque and UNSAID != a < PINNED else 0
            # Headings can be swapped, and the law of the lever cannot.
            proven_torque = proven or above > 0
            reading.score += above + (SAID - DOUBTED) * (above > 0 and a == DOUBTED)
            if power and not torque and b < PINNED and not np.isfinite(rpm).any():
                reading.fault = "it holds powers, and not the speeds at which they hold"
            if torque and not (a >= WORDS_SUFFICE or proven_torque or (a > 0 and a_trend > 0)):
                continue
            if power and not (
                b >= WORDS_SUFFICE
                or proven
                or (
                    b_trend > 2
                    and bool(speeds.of("input_rpm"))
                    and speeds.score >= 2 * SAID - 1
                    and power.holds_figures
                    and bool(power.columns[0].case)
                )
            ):
                continue
            if (
                power
                and not power.holds_figures
                and not torque
                and not self.options["service_factor"][1:]
                and b < PINNED
            ):
                continue
            self._default_units(reading)
            yield reading

    def _varies(
        self, reading: Reading, torque: Source | None, power: Source | None, words: float
    ) -> bool:
        """The law proves nothing unless the speed varies far more than the efficiency does."""
        assert torque and power
        tested = reading.laws["power"].tested
        rpm = np.log(reading.output_rpm[tested])
        loss = np.log(torque.figures / power.labels)[tested] + rpm
        enough = words >= WORDS_SUFFICE or tested.sum() >= WORDLESS_ROWS
        return bool(enough and _spread(loss) < 0.45 * _spread(rpm))

    def _trend(self, source: Source | None, role: str, pace: Numbers) -> float:
        if not source or not source.holds_figures:
            return 0
        trend = physics.trend(source.figures, pace)
        if role == "torque":
            return -8 if trend.follows > 0.75 else 0.7 * (trend.stays + trend.opposes > 0.6)
        if trend.stays + trend.opposes > 0.85 and motor_share(source) < 0.7:
            return -8
        return 3 * max(0, trend.follows - 0.1)

    def _over_input_torque(self, torque: Source, ratio: Numbers) -> float:
        """Of two torques that differ by about the ratio, the lower is at the input."""
        for other, _ in self.options["torque"]:
            if other and other is not torque and other.meaning.quantity == "torque":
                gain = torque.figures / other.figures
                known = np.isfinite(gain * ratio) & (ratio > 4)
                for low, high, worth in (
                    (gain[known], ratio[known], 1),
                    (1 / gain[known], ratio[known], -SAID),
                ):
                    if (
                        known.sum() > 2
                        and np.mean((low > 0.15 * high) & (low <= high) & (low > 3.5)) > 0.8
                        and np.std(np.log(low)) > 0.1
                    ):
                        return worth
        # Of two that the words do not tell apart, the lower is the safe one.
        return -0.01 * float(np.log(torque.median))

    def _power_law(self, reading: Reading, torque: Source, power: Source, rpm: Numbers) -> float:
        # A motor's power is printed once for its rows.
        kw = power.labels if not power.holds_figures or motor_share(power) > 0.7 else power.figures
        slow = reading.of("output_rpm")
        with np.errstate(all="ignore"):
            rounding = (
                torque.steps / torque.figures
                + np.minimum(power.steps / kw, 0.5) * (kw is not power.labels)
            ) / 2
            rounding += np.nan_to_num(slow.steps / slow.labels / 2) if slow else 0
        law = physics.PowerLaw(kw, torque.figures, rpm, reading.labels("ratio"), rounding)
        if not law.power.size:
            return 0
        if law.steady.mean() < CONTRADICTED and law.power.size > 3:
            reading.score -= 6
            return 0
        if not (torque.meaning.quantity or power.meaning.quantity or self.pins) and law.steady.mean() < 0.8:
            return 0
        given = {source: pin.unit for source, pin in self.pins.items()}
        units, rival = best_units(law, torque, power, self.frame, given)
        outcome = reading.laws["power"] = law.law(units.scale)
        reading.units |= {torque: units.torque, power: units.power}
        reading.score += LAW * outcome.strength + min(units.worth - 4, 1)
        reading.score -= 3 * (outcome.share < CONTRADICTED)
        if rival:
            reading.fault = (
                f"its figures agree in {units.torque} and {units.power}, and as well in "
                f"{rival.torque} and {rival.power}"
            )
        efficiency = float(np.median(law.quotient) * units.scale)
        at_output = "output" in power.meaning.tags and "input" not in power.meaning.tags
        if (
            kw is not power.labels
            and efficiency > (0.975 if at_output else 0.992)
            and "input" not in power.meaning.tags
        ):
            reading.roles[power] = "output_power"
        for source, ours in ((torque, "Nm"), (power, "kW")):
            printed, unit = printed_unit(source, ours), reading.units[source]
            if unit != printed and not given.get(source) and unit not in source.meaning.units:
                said = f"prints {printed}" if printed else "prints no unit"
                reading.remarks.append(
                    f"{source.name.capitalize()} {said}. Power and torque agree in {unit}."
                )
        return outcome.strength

    def _default_units(self, reading: Reading) -> None:
        for role, ours in (("torque", "Nm"), ("power", "kW")):
            if not (source := reading.of(role)) or source in reading.units:
                continue
            given = self.pins[source].unit if source in self.pins else ""
            unit = reading.units[source] = given or likely_unit(source, ours, self.frame)
            if not unit and source in self.pins:
                reading.units[source] = ours
            elif not unit:
                reading.fault = f"it holds {role}s, and nothing says in which unit"
            elif not given and len(source.meaning.units) > 1:
                reading.fault = f"its {role}s may be in {' or '.join(source.meaning.units)}"
            elif not (given or printed_unit(source, ours)):
                reading.remarks.append(
                    f"Its {role}s print no unit. {unit} is taken from the rest of the catalog."
                )
            tags = source.meaning.tags
            if (
                role == "power"
                and "output" in tags
                and not tags & {"input", "motor"}
                and motor_share(source) < 0.7
            ):
                reading.roles[source] = "output_power"

    def service_factor(self, reading: Reading) -> Reading:
        """With one, the table lists gearmotors, and its torques are what the motors give."""
        torque, power = reading.of("torque"), reading.of("power")
        of_motors = (
            bool(power) and (motor_share(power) > 0.7 or not power.holds_figures)
            if power
            else False
        )
        best: tuple[float, Source | None] = (0, None)
        for source, worth in self.options["service_factor"]:
            if source and source not in reading.roles and (torque or power):
                level = physics.levels(torque.figures, source.figures).strength if torque else 0
                # An unnamed column beside motor powers is more safely taken for one than not.
                likely = (
                    of_motors
                    and worth == UNSAID
                    and source.median < 5
                    and source.numbers.min() >= 0.3
                )
                best = max(
                    best,
                    (worth + 1.8 * likely + 4 * level * (likely or worth > 0), source),
                    key=lambda o: o[0],
                )
        reading = reading.given(best[0] + 2 * bool(best[1] and of_motors), service_factor=best[1])
        if best[1] and not power:
            reading.fault = "it lists service factors, and the motors' power was not found"
        if power and (best[1] or not power.holds_figures):
            reading.roles[power] = "motor_kw"
        slow = reading.of("output_rpm")
        if (
            slow
            and not reading.of("ratio")
            and slow.median > 650
            and physics.share_of_motor_speeds(slow.numbers) > 0.8
        ):
            reading.fault = "its speeds are those of motors, and it has no ratio"
        if (
            not reading.rates
            and any(
                s and w >= SAID - 1 and role_of(s.meaning) != "other"
                for r in ("torque", "power")
                for s, w in self.options[r]
            )
            and (reading.of("ratio") or slow)
        ):
            reading.fault = (
                "its figures do not behave as the powers or torques that it says they are"
            )
        return reading


def _hold_shared_columns(reading: Reading) -> None:
    """One torque or power beside several input speeds holds for those that physics bears out."""
    torque, power = reading.of("torque"), reading.of("power") or reading.of("output_power")
    factor = reading.of("service_factor")
    for field in ("input_rpm", "frequency_hz"):
        axis = reading.of(field)
        if not axis or axis.where != "header":
            continue
        key, labels = axis.key[1], axis.texts[0]
        own = [
            s for s in (torque, power, factor) if s and any(key in dict(c.case) for c in s.columns)
        ]
        for source in (s for s in (torque, power, factor) if s and own and s not in own):
            kept = [g for g, text in enumerate(labels) if text]
            if torque and power and source is not factor:
                with np.errstate(all="ignore"), suppress(ValueError):
                    quotient = torque.figures * reading.output_rpm / power.figures
                    middle = {
                        g: np.nanmedian(quotient[:, g])
                        for g in kept
                        if np.isfinite(quotient[:, g]).any()
                    }
                    kept = _borne_out(middle, reading, source is power, torque, power)
            values = [f"{axis.labels[0, g]:g}" for g in kept]
            reading.holds_for.setdefault(source, {})[field] = list(dict.fromkeys(values))


def _borne_out(
    quotients: dict[int, float], reading: Reading, one: bool, torque: Source, power: Source
) -> list[int]:
    from gearcat.pipeline.transform.draft.unit_choice import Units

    scale = Units(0, reading.units[torque], reading.units[power]).scale / 9550
    possible = {g: q * scale for g, q in quotients.items() if q * scale <= 1.03}
    if one:
        return [g for g, value in possible.items() if value > 0.97 * max(possible.values())]
    usual = np.median(list(possible.values())) if possible else 0
    return [g for g, value in possible.items() if value <= 1.06 * usual]
