"""The chart of rated torque against output speed across makers, with the duty marked."""

from fastapi import APIRouter, Request
from fastapi.responses import Response

from gearcat import DutyError, duty_keys
from gearcat.web.duty_form import form_fields, given_keys
from gearcat.web.site import ThisSite
from gearcat.web.torque_chart import torque_chart

router = APIRouter()
SPEED_TOLERANCE = 0.1
"""Wide enough to show ratings for 1440 or 1450 rpm beside those for 1500."""
FORM_KEYS = ("power_kw", "torque_nm", "input_rpm", "output_rpm", "ratio")


@router.get("/chart")
def chart(site: ThisSite, request: Request, whole: bool = False) -> Response:
    given = given_keys(request, besides=["whole"])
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
        chart=torque_chart(ratings, answer, whole),
        rated={rating["catalog"] for rating in ratings},
        whole=whole,
    )
