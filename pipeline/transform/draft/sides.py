"""What stands beside the ratings, and the conditions under which figures hold. Words decide."""

import re
from collections.abc import Sequence

import numpy as np

from gearcat.pipeline.transform.draft.cells import text_map
from gearcat.pipeline.transform.draft.headings import (
    FEM_CLASS,
    FOOTNOTE,
    LIFE_SPECTRUM,
    OTHER_RATINGS,
    condition_in,
)
from gearcat.pipeline.transform.draft.physics import share_near
from gearcat.pipeline.transform.draft.reading import Reading
from gearcat.pipeline.transform.draft.roles import FIGURES, role_of
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.pipeline.transform.draft.unit_choice import likely_unit, printed_unit
from gearcat.pipeline.transform.words.codes import FRAMES, names_in
from gearcat.pipeline.transform.words.meaning import Meaning, meaning_of
from gearcat.pipeline.transform.words.mentions import mentions_in
from gearcat.pipeline.transform.words.vocabulary import word_senses

NOT_BESIDE = ("torque", "power", "service_factor", "factor", "oil")
SIDE_WORTH = 0.4
RATING_WORTH = 1.5
"""For a column that is the motor's torque or power times the service factor."""
MIXED_ROWS = 6.0
CONDITIONS = {"life_h", "fem_class", "frequency_hz", "ambient_c", "condition"}


def add_side_figures(reading: Reading, free: Sequence[Source]) -> None:
    rivals: dict[str, list[Source]] = {}
    for source in free:
        if source.holds_figures and (role := _side_role(source, reading)):
            rivals.setdefault(role, []).append(source)
    for role, sources in rivals.items():
        # Where the words leave several, the lowest limit is the safe one.
        source = min(
            sources,
            key=lambda s: (
                not s.meaning.units,
                s.meaning.units[:1] != (FIGURES[role].unit,),
                s.median,
            ),
        )
        unit = _unit(source, role, reading)
        if unit is not None and not reading.of(role):
            reading.roles[source], reading.units[source] = role, unit
            reading.score += SIDE_WORTH if len(reading.figures) > 1 else 3
            reading.score += RATING_WORTH * role.startswith("rated_")
            if len(sources) > 1 and role == "thermal_power":
                reading.remarks.append(
                    "Of its thermal powers the lowest is read, as the one without cooling."
                )


def _side_role(source: Source, reading: Reading) -> str:
    role, torque = role_of(source.meaning), reading.of("torque")
    if role in ("torque", "power") and reading.of("service_factor") and _is_rating(source, reading):
        return f"rated_{role}"
    if role == "input_rpm" and "nominal" in source.meaning.tags:
        return "nominal_input_speed"
    if role == "torque" and not (reading.of("ratio") or reading.of("output_rpm")):
        return "nominal_torque" if not reading.of("input_rpm") else ""
    if (
        role == "torque"
        and torque
        and "maximum" in source.meaning.tags
        and "maximum" not in torque.meaning.tags
    ):
        above = (
            printed_unit(source, "Nm") == printed_unit(torque, "Nm")
            and source.median > 1.2 * torque.median
        )
        return "peak_torque" if above and not reading.of("motor_kw") else ""
    if role == "efficiency" and not (0.2 <= source.median <= 1 or 15 <= source.median <= 100):
        return ""
    if role == "actual_ratio" and not reading.of("ratio"):
        return ""
    if role == "thermal_torque" and not reading.rates:
        return ""
    if role == "power" and reading.of("power") and source.meaning.tags & {"motor"}:
        return "max_motor_power"
    if (
        torque
        and role in ("", "torque", "motor")
        and _by_frames(source)
        and np.nanmax(source.figures / torque.figures, initial=0) == 1
    ):
        return "adapter_torque"
    return role if role in FIGURES and role not in NOT_BESIDE else ""


def _is_rating(source: Source, reading: Reading) -> bool:
    """Whether it is the motor's torque or power times the service factor, and so the unit's own."""
    factor = reading.of("service_factor")
    motors = reading.of("torque" if source.meaning.quantity == "torque" else "motor_kw")
    if not (factor and motors) or source.meaning.units != motors.meaning.units:
        return False
    quotient = source.figures / motors.labels / factor.figures
    known = quotient[np.isfinite(quotient)]
    return bool(known.size and np.mean(np.abs(known - 1) < 0.15) > 0.7)


def _by_frames(source: Source) -> bool:
    heads = [re.match(r"\D*(\d*)", text) for c in source.columns for _, text in c.case]
    frames = np.array([float(head[1] or 0) for head in heads if head])
    return frames.size > 2 and share_near(frames, np.array(FRAMES), 0) == 1


def _unit(source: Source, role: str, reading: Reading) -> str | None:
    """None where it is not known."""
    ours, torque = FIGURES[role].unit, reading.of("torque")
    if role == "efficiency":
        return "per cent" if source.median > 1.5 else ""
    if ours in ("", "rpm"):
        return ours
    kin = reading.units.get(torque, "") if ours == "Nm" and torque else ""
    power = reading.of("power") or reading.of("output_power")
    kin = reading.units.get(power, "") if ours == "kW" and power else kin
    # A bare symbol, in a table that rates nothing, may as well be a letter of a drawing.
    guess = likely_unit(source, ours, reading.frame) if reading.rates or ours == "kW" else ""
    return printed_unit(source, ours) or kin or guess or None


def add_conditions(reading: Reading, free: Sequence[Source]) -> None:
    """Give a role to what else labels the figures."""
    of_heat = bool(reading.of("thermal_power"))
    for source in free:
        role = "" if source in reading.roles else _condition(source, reading)
        over = (source.key[1] in dict(c.case) for s in reading.figures for c in s.columns)
        if source.where == "header" and not any(over):
            continue
        if role in ("ambient_c", "condition") and not of_heat:
            continue
        if role and not reading.of(role) and (source.where != "title" or reading.rates or of_heat):
            reading.roles[source] = role
            reading.score += SIDE_WORTH
    if _mixes_quantities(reading):
        reading.score -= MIXED_ROWS
        reading.fault = (
            reading.fault or "its rows hold several quantities, and it is not clear which"
        )


def _condition(source: Source, reading: Reading) -> str:
    quantity, texts = source.meaning.quantity, source.printed
    if source.kind:
        return source.kind if source.kind in CONDITIONS else ""
    if source.where == "title" or not texts:
        return ""
    if quantity in ("variant", "fem_class"):
        return quantity
    if all(map(LIFE_SPECTRUM.fullmatch, texts)):
        return "load_spectrum"
    heads = [s.words for c in source.columns[:1] for s in c.title]
    near = " ".join(
        heads or (s.words for row in reading.frame.sheet[: reading.frame.depth] for s in row)
    )
    if all(map(FEM_CLASS.fullmatch, texts)) and re.search(
        "FEM|ISO ?4301", " ".join((near, *reading.frame.about))
    ):
        return "fem_class"
    if not source.numeric:
        conditions = {text: condition_in(text) for text in texts}
        if all(conditions.values()) and source.where == "column":
            source.specs = [{"map": text_map(conditions)}]
            return "condition"
        return ""
    if (
        quantity in ("life_factor", "life")
        and source.median >= 100
        and np.isfinite(source.labels).mean() > 0.7
    ):
        return "life_h" if quantity == "life" else "life_factor"
    if source.where == "header" and _by_frames_of(source, reading):
        return "motor"
    if "ambient" in word_senses(near) and source.numbers.max() <= 60 and quantity in ("", "size"):
        return "ambient_c"
    return ""


def _by_frames_of(axis: Source, reading: Reading) -> bool:
    limit = reading.of("adapter_torque") or reading.of("max_motor_power")
    return limit is not None and any(axis.key[1] in dict(c.case) for c in limit.columns)


def _mixes_quantities(reading: Reading) -> bool:
    """Whether its rows are of several quantities, which only the sheet on its side can read."""
    frame, figures = reading.frame, reading.figures
    if not figures:
        return False
    own = {_kind(source.meaning) for source in figures}
    stub = frame.columns[: min(column.index for column in figures[0].columns or frame.columns)]
    titles = [t.words for row in frame.body for t in row[-1].titles[:1] if len(t.words) < 80]
    # A title such as `0.37 kW` is a label, and one that starts with a mark is a footnote.
    bands = [text for text in titles if not FOOTNOTE.match(text)]
    for texts in (*(column.texts for column in stub if not column.numeric), bands):
        kinds = {_kind(meaning_of(text)) for text in texts if not mentions_in(text)} - {None}
        inherited = any(source.inherited for source in figures) and len(set(texts)) > 1
        if len(kinds) > 1 or any(k and k not in own and (inherited or k[1]) for k in kinds):
            return True
        # A line of speeds or ratios among the units' names belongs to the header.
        headings = [text for text in texts if not mentions_in(text) and not names_in(text)]
        speeds = any(meaning_of(text).quantity in ("speed", "ratio") for text in headings)
        if speeds and texts is not bands and sum(map(bool, map(names_in, texts))) > len(headings):
            return True
    return False


def _kind(meaning: Meaning) -> tuple[str, frozenset[str]] | None:
    tags = meaning.tags & OTHER_RATINGS
    if meaning.quantity in ("power", "torque", "efficiency", "radial", "weight"):
        return meaning.quantity, tags
    return ("", tags) if tags and not meaning.quantity else None
