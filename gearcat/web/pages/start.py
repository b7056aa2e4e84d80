"""Start: what to do in a workspace that has no catalog yet, or is not built."""

from contextlib import suppress

from fastapi import APIRouter, Request
from fastapi.responses import RedirectResponse, Response

from gearcat import InputError
from gearcat.web.site import Site, ThisSite
from gearcat.web.wording import link

router = APIRouter()


@router.get("/")
def home(site: ThisSite) -> Response:
    return RedirectResponse(link("select")) if has_figures(site) else start_page(site)


@router.post("/build")
def build(site: ThisSite, request: Request) -> Response:
    site.rebuilder.request(None)
    return _back(request)


@router.get("/rebuild")
def rebuild_state(site: ThisSite) -> Response:
    return site.page("rebuild")


@router.post("/rebuild")
def rebuild_again(site: ThisSite, request: Request) -> Response:
    site.rebuilder.start()
    return _back(request)


def _back(request: Request) -> Response:
    came_from = request.headers.get("referer", "")
    return RedirectResponse(came_from if came_from.startswith(str(request.base_url)) else "/", 303)


def has_figures(site: Site) -> bool:
    with suppress(InputError):
        return bool(site.rows("editions"))
    return False


def start_page(site: Site, status: int = 200) -> Response:
    fault = ""
    if site.has_database_file:
        try:
            site.rows("editions")
        except InputError as error:
            fault = str(error)
    return site.page("start", status, filed=site.filed(), fault=fault)
