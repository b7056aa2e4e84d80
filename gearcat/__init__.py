"""Gearbox catalogs as checked data: tables out of PDFs, ratings in SQL, and selection.

A name's module is imported when the name is first used, so that each command starts fast.
"""

import importlib
from typing import TYPE_CHECKING

from gearcat.version import __version__

if TYPE_CHECKING:
    from gearcat.adding import Added
    from gearcat.building import EditionSummary
    from gearcat.query import Rows
    from gearcat.reading import Table, Tables, tables
    from gearcat.workspace import Workspace, init
    from pipeline.errors import InputError
    from selection.errors import DutyError

_MODULES = {
    "gearcat.adding": ("Added",),
    "gearcat.building": ("EditionSummary",),
    "gearcat.query": ("Rows",),
    "gearcat.reading": ("Table", "Tables", "tables"),
    "gearcat.workspace": ("Workspace", "init"),
    "pipeline.errors": ("InputError",),
    "selection.errors": ("DutyError",),
}

__all__ = [
    "Added",
    "DutyError",
    "EditionSummary",
    "InputError",
    "Rows",
    "Table",
    "Tables",
    "Workspace",
    "__version__",
    "init",
    "tables",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(importlib.import_module(module), name)
        raise AttributeError(f"module 'gearcat' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
