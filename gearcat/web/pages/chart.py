"""The chart of rated torque against output speed across makers, with the duty marked."""

from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from fastapi import APIRouter, Request
from fastapi.responses import Response

from gearcat import Answer, DutyError, duty_keys
from gearcat.web.duty_form import form_fields, given_keys
from gearcat.web.scales import Scale
from gearcat.web.site import Record, ThisSite

router = APIRouter()
WIDTH, HEIGHT = 1200, 620
LEFT_PX, RIGHT_PX, TOP_PX, BOTTOM_PX = 84, 16, 12, 48
HEADROOM = 1.3
SPEED_TOLERANCE = 0.1
"""Wide enough to show ratings for 1440 or 1450 rpm beside those for 1500."""
FORM_KEYS = ("power_kw", "torque_nm", "input_rpm", "output_rpm", "ratio")


class Curve(NamedTuple):
    """One size over its ratios."""

    ratings: list[Record]
    is_candidate: bool

    @property
    def name(self) -> str:
        return " ".join(filter(None, itemgetter("series", "size", "variant")(self.ratings[0])))

    @property
    def joined(self) -> list[Record]:
        """No line rests on a doubtful figure, nor runs from one motor's torque to another's."""
        sound = (r for r in self.ratings if r["status"] not in ("suspect", "unreadable"))
        return [rating for rating in sound if not rating["motor"]]


@router.get("/chart")
def chart(site: ThisSite, request: Request) -> Response:
    given = given_keys(request)
    speed_key = duty_keys()["input_rpm"]
    answer, fault, input_rpm = None, "", float(speed_key.default or 0)
    try:
        input_rpm = float(speed_key.read(given.get("input_rpm", input_rpm)))
        if given.keys() - {"input_rpm"}:
            answer = site.workspace.select(given)
            input_rpm = answer.duty.input_rpm
    except DutyError as error:
        fault = str(error)
    ratings = site.rows("chart", input_rpm=input_rpm, tolerance=SPEED_TOLERANCE)
    fields = form_fields(given, fault)
    return site.page(
        "chart",
        400 if fault else 200,
        given=given,
        fields=[fields[name] for name in FORM_KEYS],
        kept={name: text for name, text in given.items() if name not in FORM_KEYS},
        fault=fault,
        duty=answer.duty if answer else None,
        input_rpm=input_rpm,
        catalogs=[row for row in site.rows("editions") if row["newest"]],
        curves=_curves(ratings, answer),
        axes=_axes(ratings, answer) if ratings else None,
        size=(WIDTH, HEIGHT),
    )


def _curves(ratings: list[Record], answer: Answer | None) -> dict[str, list[Curve]]:
    found = {(c.catalog, c.series, c.size, c.variant) for c in answer.candidates} if answer else ()
    curves: dict[str, list[Curve]] = {}
    for unit, run in groupby(ratings, itemgetter("catalog", "series", "size", "variant")):
        curves.setdefault(unit[0], []).append(Curve(list(run), unit in found))
    return curves


def _axes(ratings: list[Record], answer: Answer | None) -> tuple[Scale, Scale]:
    speeds = [rating["output_rpm"] for rating in ratings]
    torques = [rating["torque_nm"] for rating in ratings]
    if answer:
        speeds.append(answer.duty.output_rpm)
        torques.append(answer.duty.torque_nm)
    return (
        Scale(min(speeds) / HEADROOM, max(speeds) * HEADROOM, LEFT_PX, WIDTH - RIGHT_PX, True),
        Scale(min(torques) / HEADROOM, max(torques) * HEADROOM, HEIGHT - BOTTOM_PX, TOP_PX, True),
    )
