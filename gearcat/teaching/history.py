"""Writing a recipe so that each change can be undone, also after the server was stopped."""

import hashlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import BOM, read_as_saved, read_text, unified, write_atomic
from gearcat.pipeline.store.folders import recipe_path
from gearcat.pipeline.store.locks import catalog_lock
from gearcat.pipeline.transform.recipe.parse import parse_recipe

STEPS_KEPT = 50
BLANK = "format = 1\ndrafted = true\n"
"""Stands in for a recipe that was thrown away."""


class Step(NamedTuple):
    said: str
    before: str
    """The recipe's bytes, as Latin-1, which holds any."""
    after_sha256: str


def recipe_text(root: Path, catalog: str) -> str:
    path = recipe_path(root, catalog)
    return read_text(path) if path.exists() else BLANK


def change(root: Path, catalog: str, said: str, edit: Callable[[str], str]) -> None:
    """Nothing is written unless `edit` gives a valid recipe. Line ends stay as they are."""
    path = recipe_path(root, catalog)
    with catalog_lock(root, catalog):
        saved, before = read_as_saved(path)[0] if path.exists() else BLANK, _bytes(path)
        text = edit(unified(saved))
        if text == unified(saved):
            return
        parse_recipe(text, str(path))
        text = text.replace("\n", "\r\n") if "\r\n" in saved else text
        after = (BOM * saved.startswith(BOM) + text).encode()
        step = Step(said, before.decode("latin-1"), _digest(after))
        _keep(root, catalog, [*_steps(root, catalog), step][-STEPS_KEPT:])
        write_atomic(path, after)


def last_change(root: Path, catalog: str) -> str:
    """What `undo` would take back. Nothing, once the recipe has been edited by other means."""
    steps, now = _steps(root, catalog), _digest(_bytes(recipe_path(root, catalog)))
    return steps[-1].said if steps and steps[-1].after_sha256 == now else ""


def undo(root: Path, catalog: str) -> None:
    with catalog_lock(root, catalog):
        if not last_change(root, catalog):
            raise InputError(
                "there is nothing to undo, or the recipe has been edited since. It stays."
            )
        *earlier, last = _steps(root, catalog)
        write_atomic(recipe_path(root, catalog), last.before.encode("latin-1"))
        _keep(root, catalog, earlier)


def _bytes(path: Path) -> bytes:
    return path.read_bytes() if path.exists() else BLANK.encode()


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _path(root: Path, catalog: str) -> Path:
    return root / ".gearcat" / "undo" / f"{catalog}.json"


def _steps(root: Path, catalog: str) -> list[Step]:
    try:
        return [Step(*one) for one in json.loads(_path(root, catalog).read_bytes())]
    except (FileNotFoundError, ValueError, TypeError):
        return []


def _keep(root: Path, catalog: str, steps: list[Step]) -> None:
    write_atomic(_path(root, catalog), json.dumps(steps).encode())
