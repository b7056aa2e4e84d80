"""A label that the reader was unsure of is right where something else bears it out."""

from collections import defaultdict
from collections.abc import Sequence

from gearcat.pipeline.base.notation import label_bounds
from gearcat.pipeline.base.units import NM_RPM_PER_KW
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.validate import tolerances as tol

SPEEDS = ("input_rpm", "ratio", "output_rpm")


def unwitnessed(doubts: Sequence[Doubt], figures: Sequence[Figure]) -> list[Doubt]:
    """The doubts, less those on labels that physics or another cell's reading confirms."""
    unsure = {doubt.field for doubt in doubts if doubt.rule == "low_confidence"} - {""}
    if not unsure:
        return list(doubts)
    by_id = {figure.id: figure for figure in figures}
    cells = defaultdict(set)
    for figure in figures:
        for field in unsure.intersection(figure.labels, figure.fields):
            cells[field, _mention(figure, field)].add(figure.labels[field][1])

    def witnessed(doubt: Doubt) -> bool:
        own = [by_id[id_] for id_ in doubt.figures]
        if doubt.field in SPEEDS and (any(map(_speeds_agree, own)) or _powers_agree(own)):
            return True
        return any(len(cells[doubt.field, _mention(figure, doubt.field)]) > 1 for figure in own)

    return [d for d in doubts if not (d.rule == "low_confidence" and d.field and witnessed(d))]


def _mention(figure: Figure, field: str) -> tuple[str | None, ...]:
    """A size could be misread as another that exists, but hardly with that one's ratios too."""
    context = ("series", "size", "ratio") if field in ("series", "size", "ratio") else ()
    return tuple(map(figure.fields.get, (field, *context)))


def _speeds_agree(figure: Figure) -> bool:
    speed, ratio, output = (label_bounds(figure.fields.get(name, ""))[0] for name in SPEEDS)
    return bool(speed and ratio and output and abs(speed / ratio / output - 1) <= tol.SPEEDS_AGREE)


def _powers_agree(figures: Sequence[Figure]) -> bool:
    """Whether most powers and torques under a label agree at the speed that it gives."""
    rows: dict[str, dict[str, float]] = defaultdict(dict)
    for figure in figures:
        speed, ratio = (label_bounds(figure.fields.get(name, ""))[0] for name in SPEEDS[:2])
        if figure.kind == "ratings" and figure.value and speed and ratio:
            row = rows[figure.key.partition(";")[2]]
            row |= {figure.fields["name"]: figure.value, "rpm": speed / ratio}
    low, high = tol.GEAR_EFFICIENCY
    pairs = [row for row in rows.values() if {"power", "torque"} <= row.keys()]
    agree = [low < r["torque"] * r["rpm"] / NM_RPM_PER_KW / r["power"] < high for r in pairs]
    return 2 * sum(agree) > len(agree)
