"""SQL: a read-only box, and the example queries."""

import threading

from fastapi import APIRouter, Request
from fastapi.responses import Response

from gearcat import InputError, Rows, Workspace, example_queries
from gearcat.output.rows import cell_text, is_number
from gearcat.web.guards import from_elsewhere
from gearcat.web.site import ThisSite

router = APIRouter()
MAX_ROWS = 1000
MAX_CELL_CHARACTERS = 500
TIMEOUT_S = 5
_running = threading.BoundedSemaphore(2)
"""Slow queries must leave threads and cores for the other pages."""


@router.get("/sql")
def sql(site: ThisSite, request: Request, query: str = "") -> Response:
    held_back = bool(query.strip()) and from_elsewhere(request)
    result, fault = None, ""
    if query.strip() and not held_back:
        try:
            result = _run(site.workspace, query)
        except InputError as error:
            fault = str(error)
    rows = result.rows if result else []
    return site.page(
        "sql",
        400 if fault else 200,
        query=query,
        held_back=held_back,
        fault=fault,
        result=result,
        texts=[[_text(value) for value in row] for row in rows],
        numeric=[any(map(is_number, column)) for column in zip(*rows, strict=True)],
        examples=example_queries(),
        views=site.rows("views"),
        max_rows=MAX_ROWS,
        timeout_s=TIMEOUT_S,
    )


def _run(workspace: Workspace, query: str) -> Rows:
    if not _running.acquire(blocking=False):
        raise InputError("other queries are still running. Try again in a few seconds.")
    try:
        return workspace.query(query, max_rows=MAX_ROWS, timeout_s=TIMEOUT_S)
    finally:
        _running.release()


def _text(value: object) -> str:
    text = cell_text(value)
    return f"{text[:MAX_CELL_CHARACTERS]}…" if len(text) > MAX_CELL_CHARACTERS else text
