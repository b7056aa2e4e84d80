"""Listening on loopback."""

import errno
import socket
from collections.abc import Callable
from contextlib import suppress

import uvicorn

from gearcat import InputError, Workspace
from gearcat.pipeline.store.folders import catalogs
from gearcat.web.app import create_app
from gearcat.web.rebuild import Rebuilder

LOOPBACK = "127.0.0.1"
SHUTDOWN_S = 5


def serve(workspace: Workspace, port: int, announce: Callable[[str], None]) -> None:
    """Serve until interrupted. `announce` gets the address once it can be opened."""
    catalogs(workspace.path)  # Says so now if this is no workspace, and not on every page.
    rebuilder = Rebuilder(workspace)
    config = uvicorn.Config(
        create_app(workspace, rebuilder),
        log_level="warning",
        server_header=False,
        proxy_headers=False,
        ws="none",
        timeout_graceful_shutdown=SHUTDOWN_S,
    )
    with listen(port) as listener, suppress(KeyboardInterrupt):
        announce(f"http://{LOOPBACK}:{listener.getsockname()[1]}/")
        uvicorn.Server(config).run([listener])
    rebuilder.wait()  # Once Python is shutting down, a build can start no more threads.
    if rebuilder.failure:
        raise InputError(f"the last rebuild failed: {rebuilder.failure} Run `gearcat build`.")


def listen(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        why = "is in use" if error.errno == errno.EADDRINUSE else "is not open to this user"
        raise InputError(
            f"port {port} {why}. Name another with --port, or give --port 0 for any free one."
        ) from None
