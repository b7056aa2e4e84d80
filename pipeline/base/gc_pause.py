"""Keeping Python's cycle collector away from work that makes many objects and no cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Cells, figures and answers form no cycles, so the collector would only walk them in vain."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running and not gc.get_freeze_count():
            # This makes all that is new old. Otherwise the collector would walk it at once.
            gc.freeze()
            gc.unfreeze()
        if running:
            gc.enable()
