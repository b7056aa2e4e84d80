"""The application: its pages, its guards, and how a fault is shown."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from gearcat import DutyError, InputError, Workspace
from gearcat.web.guards import HEADERS, guard
from gearcat.web.pages import (
    add,
    browse,
    chart,
    editions,
    figure,
    lists,
    review,
    select,
    sql,
    start,
    teach,
)
from gearcat.web.rebuild import Rebuilder
from gearcat.web.site import Site


def create_app(workspace: Workspace, rebuilder: Rebuilder) -> FastAPI:
    # FastAPI's own documentation pages would load scripts from the network.
    app = FastAPI(openapi_url=None, docs_url=None, redoc_url=None, lifespan=_lifespan)
    app.state.site = Site(workspace, rebuilder)
    app.middleware("http")(guard)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    for page in (start, select, lists, add, teach, browse, chart, figure, review, editions, sql):
        app.include_router(page.router)
    for fault in (InputError, DutyError, HTTPException, RequestValidationError, Exception):
        app.add_exception_handler(fault, _fault_page)
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    yield
    site: Site = app.state.site
    for job in site.addings.values():
        job.cancel()
        job.wait()
    for sized in site.lists.values():
        sized.upload.discard()


def _fault_page(request: Request, error: Exception) -> Response:
    site: Site = request.app.state.site
    status, message = _explained(error)
    if isinstance(error, InputError) and not start.has_figures(site):
        response = start.start_page(site, 503)
    else:
        response = site.page("fault", status, message=message)
    response.headers.update(HEADERS)  # An unforeseen error does not pass back through the guard.
    return response


def _explained(error: Exception) -> tuple[int, str]:
    if isinstance(error, InputError | DutyError):
        return 404 if isinstance(error, InputError) else 400, str(error)
    if isinstance(error, HTTPException):
        known = error.status_code == 404
        return error.status_code, "There is no such page." if known else f"{error.detail}."
    if isinstance(error, RequestValidationError):
        faults = (f"{fault['loc'][-1]}: {fault['msg']}." for fault in error.errors())
        return 400, " ".join(["This address cannot be read.", *faults])
    return 500, "Internal error. Report what the terminal of `gearcat serve` prints."
