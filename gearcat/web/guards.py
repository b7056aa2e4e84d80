"""Keeping other sites out. Any page that the user has open can send requests to loopback."""

import re
from collections.abc import Awaitable, Callable

from fastapi import Request
from fastapi.responses import PlainTextResponse, Response

# Any port, so that a tunnel may forward another one.
OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?", re.IGNORECASE)
CLOSED = "default-src 'none'; base-uri 'none'; frame-ancestors 'none'"
SHEET_POLICY = f"{CLOSED}; form-action 'none'; style-src 'unsafe-inline'; img-src data:"
"""The calculation sheet is one file, so its style is inline. It has no script."""
HEADERS = {
    "Content-Security-Policy": (
        f"{CLOSED}; form-action 'self'; style-src 'self'; script-src 'self'; img-src 'self'; "
        "connect-src 'self'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


async def guard(request: Request, answer: Callable[[Request], Awaitable[Response]]) -> Response:
    refusal = _refusal(request)
    response = PlainTextResponse(refusal, 403) if refusal else await answer(request)
    for name, value in HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def from_elsewhere(request: Request) -> bool:
    """Whether the browser says that another site's page made the request."""
    return request.headers.get("sec-fetch-site", "none") not in ("same-origin", "none")


def _refusal(request: Request) -> str | None:
    host = request.headers.get("host", "")
    if not OWN_HOST.fullmatch(host):
        return "gearcat answers only to 127.0.0.1 and localhost. Open the address that it printed."
    own = f"http://{host}".lower()
    is_link = request.method == "GET" and request.headers.get("sec-fetch-dest") == "document"
    if request.headers.get("origin", own) != own or (from_elsewhere(request) and not is_link):
        return "gearcat refuses requests that another site's page makes."
    return None
