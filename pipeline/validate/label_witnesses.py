"""A label that the reader was unsure of is right where something else bears it out."""

from collections import defaultdict
from collections.abc import Sequence

from gearcat.pipeline.base.notation import label_bounds
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.model.grid import MIN_CONFIDENCE
from gearcat.pipeline.validate import tolerances as tol

SPEEDS = ("input_rpm", "ratio", "output_rpm")


def unwitnessed(doubts: Sequence[Doubt], figures: Sequence[Figure]) -> list[Doubt]:
    """The doubts, less those on labels that the row's speeds or a sure reading confirm."""
    unsure = {doubt.field for doubt in doubts if doubt.rule == "low_confidence"} - {""}
    if not unsure:
        return list(doubts)
    by_id = {figure.id: figure for figure in figures}
    sure = defaultdict(set)
    for figure in figures:
        for field in unsure.intersection(figure.labels, figure.fields):
            if (figure.labels[field][1].confidence or 1) >= MIN_CONFIDENCE:
                sure[field].add(_mention(figure, field))

    def witnessed(doubt: Doubt) -> bool:
        own = [by_id[id_] for id_ in doubt.figures]
        if doubt.field in SPEEDS and any(map(_speeds_agree, own)):
            return True
        return any(_mention(figure, doubt.field) in sure[doubt.field] for figure in own)

    return [d for d in doubts if not (d.rule == "low_confidence" and d.field and witnessed(d))]


def _mention(figure: Figure, field: str) -> tuple[str | None, ...]:
    """A size could be misread as another that exists, but hardly with that one's ratios too."""
    context = ("series", "size", "ratio") if field in ("series", "size", "ratio") else ()
    return tuple(map(figure.fields.get, (field, *context)))


def _speeds_agree(figure: Figure) -> bool:
    speed, ratio, output = (label_bounds(figure.fields.get(name, ""))[0] for name in SPEEDS)
    return bool(speed and ratio and output and abs(speed / ratio / output - 1) <= tol.SPEEDS_AGREE)
