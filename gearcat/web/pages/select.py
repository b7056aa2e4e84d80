"""Select: a duty, its candidates side by side, and the calculation sheet."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from fastapi import APIRouter, Request
from fastapi.responses import RedirectResponse, Response

from gearcat import Answer, Duty, DutyError, InputError, calculation_sheet
from gearcat.sizing.duty_files import read_duty
from gearcat.sizing.enquiries import enquiry
from gearcat.web.duty_form import duty_query, form_groups, given_keys
from gearcat.web.offers import Offers, printable
from gearcat.web.pages.start import has_figures, start_page
from gearcat.web.site import Site, ThisSite, records
from gearcat.web.wording import link

router = APIRouter()
MAX_SAVED_DUTIES = 60


@router.get("/select")
def select(site: ThisSite, request: Request, unit: str = "") -> Response:
    given = given_keys(request, besides=["unit"])
    if any(not text.strip() for text in request.query_params.values()):
        # A form sends its blank fields too, and the address is meant to be passed on.
        return RedirectResponse(link("select", **given, unit=unit), 303)
    if not has_figures(site):
        return start_page(site)
    answer, fault = None, ""
    try:
        answer = site.workspace.select(given) if given else None
    except DutyError as error:
        fault = str(error)
    return site.page(
        "select",
        400 if fault else 200,
        given=given,
        groups=form_groups(given, fault),
        fault=fault,
        answer=answer,
        offers=_offers(answer, unit, given) if answer else None,
        saved=[] if given else list(_saved(site.workspace.path)),
        suggestions=_suggestions(site),
    )


@router.get("/sheet")
def sheet(site: ThisSite, request: Request, unit: str = "") -> Response:
    given = given_keys(request, besides=["unit"])
    offers = _offers(site.workspace.select(given), unit, given)
    return printable(calculation_sheet(offers.answer, offers.for_sheet()))


@router.get("/enquiry")
def enquire(site: ThisSite, request: Request) -> Response:
    answer = site.workspace.select(given_keys(request))
    return printable(enquiry(site.workspace.path, [answer], every=True).html())


def _offers(answer: Answer, unit: str, given: dict[str, str]) -> Offers:
    return Offers(answer, unit, ("select",), ("sheet",), given)


def _suggestions(site: Site) -> dict[str, list[str]]:
    listed = {
        "application": records(site.workspace.applications()),
        "catalog": site.rows("editions"),
    }
    return {key: sorted({row[key] for row in rows}) for key, rows in listed.items()}


def _saved(root: Path) -> Iterator[tuple[str, Duty, dict[str, str]]]:
    for path in sorted((root / "duties").glob("*.toml"))[:MAX_SAVED_DUTIES]:
        with suppress(DutyError, InputError):  # `make` reports a broken one.
            duty = read_duty(path)
            yield duty.name or path.stem, duty, duty_query(duty)
